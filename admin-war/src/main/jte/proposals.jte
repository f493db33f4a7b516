@import dev.sitegate.admin.approval.Proposal
@import dev.sitegate.admin.approval.Proposals
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.text.Text
@param Frame frame
@param ListPage<Proposals.Review> reviews
@template.part.page(frame = frame, title = "Proposals", section = "Proposals", content = @`
  <header class="heading">
    <div>
      <h1>Proposals</h1>
      <p>Changes to what is protected wait here for a second person.</p>
    </div>
  </header>
  @for(Proposals.Review review : reviews.items())
    !{Proposal proposal = review.proposal();}
    <article class="card flush revision">
      <header>
        <h2><a href="${frame.url("/proposals/" + proposal.id())}">Proposal ${proposal.id()}</a></h2>
        @template.part.proposalState(state = proposal.state())
        <span class="muted">${proposal.author()} · @template.part.time(at = proposal.at())</span>
        @if(!proposal.reason().isEmpty())
          <q>${proposal.reason()}</q>
        @endif
      </header>
      @template.part.changes(changes = review.described(0, Proposals.CHANGES_LISTED))
      @if(review.changeCount() > Proposals.CHANGES_LISTED)
        <footer><a href="${frame.url("/proposals/" + proposal.id())}">All ${Text.count(review.changeCount(), "change")}</a></footer>
      @endif
    </article>
  @else
    <p class="card empty">There is no proposal.${frame.isCustomer() ? "" : " An admin can protect a site, group or app on its page."}</p>
  @endfor
  @template.part.pager(frame = frame, slice = reviews, noun = "proposal")
`)
