@import dev.sitegate.admin.store.ChangeSummary
@import dev.sitegate.admin.store.Result
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.input.Problem
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Form form
@param Result result
@param List<ChangeSummary> changes
@template.part.page(frame = frame, title = "Import and export", section = "Transfer", content = @`
  <header class="heading"><h1>Import and export</h1></header>
  <div class="columns">
    @if(frame.isAdmin())
      <form class="card" id="import" method="post" enctype="multipart/form-data" data-answer-in="outcome">
        <h2>Import</h2>
        @template.part.csrf(frame = frame)
        <div class="field">
          <label for="file">File</label>
          <input id="file" name="file" type="file" accept=".json,.yaml,.yml,.csv,.tsv,.txt" required>
          <small>A table with a row for each site, a site document in JSON or YAML, a dumpdata of django.contrib.sites, django_site_config or django-site-configs, or a django-sysconfig export.</small>
        </div>
        @template.part.field(form = form, name = "site", label = "Into site", hint = "Only for django-sysconfig. Empty means app-wide.")
        <div class="ticks field">
          <label><input type="checkbox" name="replace" checked="${form.values().flag("replace")}"> Remove what the document does not mention</label>
          <label><input type="checkbox" name="quiet" checked="${form.values().flag("quiet")}"> Do not call the applications’ listeners</label>
        </div>
        @template.part.field(form = form, name = "reason", label = "Reason, for the history (optional)")
        <div class="buttons">
          <button name="dryRun" value="true">Check first</button>
          <button class="primary">Import</button>
        </div>
      </form>
    @endif
    <section class="card">
      <h2>Export</h2>
      <p class="muted">Your sites, with their groups, statuses, values and files, in an order that diffs well. Secrets stay encrypted.</p>
      <div class="buttons">
        <a class="button" href="${frame.url("/export")}">Download sites.json</a>
        <a class="button" href="${frame.url("/export?format=yaml")}">sites.yaml</a>
        <a class="button" href="${frame.url("/export?format=csv")}">sites.csv</a>
      </div>
      <p class="help">The table is for a spreadsheet, and is no backup: it has only each site’s name, hosts, groups, statuses and plain values.</p>
    </section>
  </div>
  <div id="outcome" tabindex="-1">
    @if(!form.problems().isEmpty())
      <div class="notice bad" role="alert">
        <strong>Nothing was imported.</strong>
        <ul>
          @for(Problem problem : form.problems())
            <li>${problem.toString()}</li>
          @endfor
        </ul>
      </div>
    @elseif(result != null)
      <div class="notice ${result.dryRun() ? "warn" : "good"}" role="status">
        <strong>
          ${result.dryRun() ? "Not imported yet. It would make" : "Imported, with"} ${Text.count(result.changes().size(), "change")},
          affecting the status of ${Text.count(result.pairsAffected(), "pair")}.
        </strong>
        @for(String note : result.notes())
          <p>${note}.</p>
        @endfor
        @if(result.dryRun() && !changes.isEmpty())
          <p><button class="danger" form="import" name="confirmed" value="true">Import this</button></p>
        @elseif(!changes.isEmpty())
          <p><a href="${frame.url("/history/" + result.revision())}">Revision ${result.revision()}</a></p>
        @endif
      </div>
      @if(!changes.isEmpty())
        <div class="card flush">
          @template.part.changes(changes = changes)
        </div>
        @if(changes.size() < result.changes().size())
          <p class="muted">These are the first ${changes.size()}.</p>
        @endif
      @endif
    @endif
  </div>
`)
