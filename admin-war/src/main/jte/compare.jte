@import dev.sitegate.admin.catalog.Comparison
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param Form form
@param boolean ready
@param List<Comparison.Difference> rows
@param List<String> suggestions
@template.part.page(frame = frame, title = "Compare", section = "Compare", content = @`
  <header class="heading">
    <div>
      <h1>Compare two sites</h1>
      <p>The statuses and values in force, and the windows ahead. Secrets stay closed, so two that are set apart count as different.</p>
    </div>
  </header>
  <form class="filters">
    @template.part.field(form = form, name = "left", label = "Site", list = "sites", required = true)
    @template.part.field(form = form, name = "right", label = "Other site", list = "sites", required = true)
    <datalist id="sites">
      @for(String site : suggestions)
        <option value="${site}"></option>
      @endfor
    </datalist>
    <label class="tick"><input type="checkbox" name="all" checked="${form.values().flag("all")}"> Also what is the same</label>
    <button>Compare</button>
  </form>
  @if(ready && rows.isEmpty())
    <p class="card empty">They do not differ.</p>
  @elseif(ready)
    <div class="card flush">
      <table class="list changes">
        <thead>
          <tr><th>What</th><th>${form.value("left")}</th><th>${form.value("right")}</th></tr>
        </thead>
        <tbody>
          @for(Comparison.Difference row : rows)
            <tr>
              <th scope="row">
                ${row.app().isEmpty() ? "whole site" : row.app()} · ${row.what()}
                @if(row.differs() && form.values().flag("all"))
                  <span class="tag changed">Differs</span>
                @endif
              </th>
              <td data-label="${form.value("left")}"><span class="lines">${row.left()}</span></td>
              <td data-label="${form.value("right")}"><span class="lines">${row.right()}</span></td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
`)
