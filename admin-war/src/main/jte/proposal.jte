@import dev.sitegate.admin.approval.Proposal
@import dev.sitegate.admin.web.operations.ProposalDetails
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.text.Text
@param Frame frame
@param Proposal proposal
@param ProposalDetails details
@param String previewQuery
!{String here = frame.url("/proposals/" + proposal.id()); boolean own = proposal.isBy(frame.actor());}
@template.part.page(frame = frame, title = "Proposal " + proposal.id(), section = "Proposals", content = @`
  <header class="heading">
    <div>
      <p class="crumbs"><a href="${frame.url("/proposals")}">Proposals</a></p>
      <h1>Proposal ${proposal.id()}</h1>
      <p>@template.part.proposalState(state = proposal.state()) ${proposal.author()} · @template.part.time(at = proposal.at())</p>
      @if(!proposal.reason().isEmpty())
        <q>${proposal.reason()}</q>
      @endif
    </div>
  </header>
  @template.part.once(label = "Once this is approved, add this to any address of the site.", secret = previewQuery)
  @if(proposal.state() == Proposal.State.STALE)
    <p class="notice bad">This proposal is stale, because of: ${String.join(", ", proposal.stale())}. Reject it, and make the change anew.</p>
  @elseif(proposal.isOpen())
    <p class="notice warn">
      Nothing has changed yet. It reaches <strong>${Text.count(proposal.sitesReached(), "site")}</strong>,
      and gives another status to <strong>${Text.count(proposal.pairsAffected(), "pair")}</strong> of site and app.
    </p>
    @if(details.openings() != null)
      @template.part.openings(openings = details.openings())
    @endif
  @else
    <div class="notice ${proposal.revision() == null ? "" : "good"}">
      ${Frame.capital(proposal.state())} by ${proposal.decidedBy()}, @template.part.time(at = proposal.decided()).
      @if(proposal.revision() != null && !frame.isCustomer())
        It is <a href="${frame.url("/history/" + proposal.revision())}">revision ${proposal.revision()}</a>.
      @endif
      @if(!proposal.comment().isEmpty())
        <p><q>${proposal.comment()}</q></p>
      @endif
    </div>
  @endif
  <div class="card flush">
    @template.part.changes(changes = details.changes().items())
  </div>
  @for(ProposalDetails.Content content : details.contents())
    <section class="card">
      <h2>${Frame.capital(content.key())}</h2>
      @if(content.lines() != null)
        @template.part.diff(diff = content.lines())
      @endif
      @if(content.download() != null)
        <p class="help"><a href="${frame.url(content.download())}">Download the proposed file</a></p>
      @endif
    </section>
  @endfor
  @template.part.pager(frame = frame, slice = details.changes(), noun = "change")
  @if(proposal.isOpen())
    <form class="card narrow" method="post" action="${here}/reject">
      <h2>Decide</h2>
      @if(!details.whyNot().isEmpty())
        <p class="muted">${details.whyNot()}.</p>
      @endif
      @if(details.whyNot().isEmpty() || own)
        @template.part.csrf(frame = frame)
        <div class="field">
          <label for="comment">Comment (optional)</label>
          <textarea id="comment" name="comment" rows="2" maxlength="1000"></textarea>
        </div>
        <div class="buttons">
          @if(details.whyNot().isEmpty() && proposal.state() == Proposal.State.PENDING)
            <button class="primary" formaction="${here}/approve">Approve</button>
          @endif
          <button class="risky">${own ? "Withdraw" : "Reject"}</button>
        </div>
      @endif
    </form>
  @endif
`)
