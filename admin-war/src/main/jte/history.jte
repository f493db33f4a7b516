@import dev.sitegate.admin.approval.Proposal
@import dev.sitegate.admin.history.History
@import dev.sitegate.admin.web.operations.HistoryListing
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.text.Text
@import java.util.List
@param Frame frame
@param HistoryListing listing
!{Form search = new Form(frame.query(), List.of());}
@template.part.page(frame = frame, title = "History", section = "History", content = @`
  <header class="heading"><h1>History</h1></header>
  <form class="filters" role="search">
    @template.part.field(form = search, name = "site", label = "Site id")
    @if(!listing.groups().isEmpty())
      @template.part.select(form = search, name = "group", label = "Group", options = listing.groups(), none = "All")
    @endif
    @template.part.select(form = search, name = "app", label = "App", options = listing.apps(), none = "All")
    @template.part.field(form = search, name = "field", label = "Setting")
    @template.part.field(form = search, name = "author", label = "Who")
    @template.part.field(form = search, name = "since", label = "From", type = "date")
    @template.part.field(form = search, name = "until", label = "To", type = "date")
    <input type="hidden" name="zone" value="${search.value("zone")}" data-own-zone>
    <button>Filter</button>
  </form>
  <noscript><p class="help">Days are in UTC.</p></noscript>
  @if(!listing.rejected().isEmpty())
    <section class="card">
      <h2>Proposals that they rejected or withdrew</h2>
      <ul class="items">
        @for(Proposal proposal : listing.rejected())
          <li>
            <div>
              <a href="${frame.url("/proposals/" + proposal.id())}">Proposal ${proposal.id()}</a>
              <small>${proposal.decidedBy()} · @template.part.time(at = proposal.decided())${proposal.comment().isEmpty() ? "" : " · " + proposal.comment()}</small>
            </div>
          </li>
        @endfor
      </ul>
    </section>
  @endif
  @for(History.Entry entry : listing.entries())
    <article class="card flush revision">
      <header>
        <h2><a href="${frame.url("/history/" + entry.revision())}">Revision ${entry.revision()}</a></h2>
        <span class="muted">${entry.author()} · @template.part.time(at = entry.at())</span>
        @if(!entry.reason().isEmpty())
          <q>${entry.reason()}</q>
        @endif
      </header>
      @template.part.changes(changes = entry.changes().items())
      @if(entry.changes().hasNext())
        <footer><a href="${frame.url("/history/" + entry.revision())}">All ${Text.count(entry.changes().total(), "change")}</a></footer>
      @endif
    </article>
  @else
    <p class="card empty">No change found.</p>
  @endfor
  @if(listing.hasOlder())
    <nav class="pager" aria-label="Pages of the history">
      <a class="button" rel="next" href="${frame.with("before", listing.entries().get(listing.entries().size() - 1).revision())}">Older</a>
    </nav>
  @endif
`)
