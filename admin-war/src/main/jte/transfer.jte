@import dev.sitegate.admin.store.ChangeSummary
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Impact
@import dev.sitegate.input.Problem
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param Form form
@param Impact impact
@param List<ChangeSummary> changes
@template.part.page(frame = frame, title = "Import and export", section = "Transfer", content = @`
  <header class="heading"><h1>Import and export</h1></header>
  <div class="columns">
    @if(frame.actor().seesEverySite())
      <form class="card" id="import" method="post" enctype="multipart/form-data" data-answer-in="outcome" data-no-draft>
        <h2>Import</h2>
        @template.part.csrf(frame = frame)
        <div class="field">
          <label for="file">File</label>
          <input id="file" name="file" type="file"  required>
          <small>A table with a row for each site, a site document in JSON or YAML, a dumpdata of django.contrib.sites, django_site_config or django-site-configs, or a django-sysconfig export.</small>
        </div>
        @template.part.field(form = form, name = "site", label = "Into site", hint = "Only for django-sysconfig. Empty means app-wide.")
        <div class="ticks field">
          <label><input type="checkbox" name="replace" checked="${form.values().flag("replace")}"> Remove what the document does not mention</label>
          <label><input type="checkbox" name="keep" value="statuses" checked="${form.values().all("keep").contains("statuses")}"> Leave statuses as they are</label>
          <label><input type="checkbox" name="keep" value="files" checked="${form.values().all("keep").contains("files")}"> Leave stored files as they are</label>
          <label><input type="checkbox" name="strict" checked="${form.values().flag("strict")}"> Refuse it if there is anything to note</label>
          <label><input type="checkbox" name="quiet" checked="${form.values().flag("quiet")}"> Do not call the applications’ listeners</label>
        </div>
        @template.part.field(form = form, name = "reason", label = "Reason, for the history (optional)")
        <button class="primary" name="dryRun" value="true">Show the changes</button>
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
    @elseif(impact != null)
      @template.part.openings(openings = impact.openings(), again = impact.again())
      <div class="notice warn" role="status">
        <strong>Not imported yet. It would make ${Text.count(impact.changes(), "change")}, affecting the status of ${Text.count(impact.pairs(), "pair")}.</strong>
        @for(String note : impact.notes())
          <p>${note}.</p>
        @endfor
        @if(!frame.isAdmin())
          <p>Importing it takes an admin.</p>
        @elseif(!changes.isEmpty())
          <input type="hidden" form="import" name="shown" value="${impact.digest()}">
          <p><button class="danger" form="import" name="confirmed" value="true">Import this</button></p>
        @endif
      </div>
      @if(!changes.isEmpty())
        <div class="card flush">
          @template.part.changes(changes = changes)
        </div>
        @if(changes.size() < impact.changes())
          <p class="muted">These are the first ${Text.count(changes.size(), "change")}. The command line’s dry run lists all.</p>
        @endif
      @endif
    @endif
  </div>
`)
