@import dev.sitegate.admin.accounts.AccessRecord
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param ListPage<AccessRecord.Entry> entries
!{Form search = new Form(frame.query(), List.of());}
@template.part.page(frame = frame, title = "Record", section = "Record", content = @`
  <header class="heading">
    <div>
      <h1>Record</h1>
      <p>Sign-ins, failures, rejected proposals, and changes to accounts, tokens, keys and webhooks.</p>
    </div>
  </header>
  <form class="filters" role="search">
    @template.part.field(form = search, name = "q", label = "Name, address or text", type = "search")
    @template.part.select(form = search, name = "event", label = "Kind", options = List.of(AccessRecord.Event.values()), none = "All")
    <button>Filter</button>
  </form>
  @if(entries.total() == 0)
    <p class="card empty">No entry found.</p>
  @else
    <div class="card flush">
      <table class="list">
        <thead>
          <tr><th>Who</th><th>What</th><th>When</th><th>From</th></tr>
        </thead>
        <tbody>
          @for(AccessRecord.Entry entry : entries.items())
            <tr>
              <th scope="row" class="address">${entry.who()}</th>
              <td data-label="What"><div class="address">${Frame.capital(entry.detail())}</div></td>
              <td data-label="When">@template.part.time(at = entry.at())</td>
              <td data-label="From">${entry.address()}</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  @template.part.pager(frame = frame, slice = entries, noun = "line")
`)
