@import dev.sitegate.admin.attention.Concern
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Scope
@import java.util.List
@param Frame frame
@param List<Concern> concerns
@param boolean brief
<%-- Of each kind only the worst, so that one kind cannot push another out of sight. --%>
!{List<Concern> shown = Concern.worstOfEachKind(concerns, brief ? 3 : 100);}
<div id="attention" data-refresh="${frame.url(brief ? "/attention?brief=true" : "/attention")}">
  @if(!shown.isEmpty())
    <section class="card attention" aria-label="Needs attention">
      @if(brief)
        <h2>Needs attention</h2>
      @endif
      <ul>
        @for(Concern concern : shown)
          <li>
            <span class="tag ${concern.kind().isFailure() ? "bad" : "warn"}">${concern.kind().label}</span>
            <span>
              @if(concern.site().isEmpty() || concern.kind() == Concern.Kind.NOT_STARTED)
                <a href="${frame.url("/nodes")}">${concern.name()}</a>
              @elseif(concern.kind() == Concern.Kind.LIMITED)
                <a href="${frame.limitsUrl(Scope.site(concern.site()), concern.app())}">${concern.name()}</a>
              @else
                <a href="${frame.ownerUrl(Scope.site(concern.site()))}#traffic">${concern.name()}</a>
              @endif
              ${concern.detail()}
            </span>
          </li>
        @endfor
      </ul>
      @if(shown.size() < concerns.size() && brief)
        <p class="help"><a href="${frame.url("/attention")}">And ${concerns.size() - shown.size()} more</a></p>
      @elseif(shown.size() < concerns.size())
        <p class="help">And ${concerns.size() - shown.size()} more, which the API lists.</p>
      @endif
    </section>
  @elseif(!brief)
    <p class="card empty">Nothing needs attention.</p>
  @endif
</div>
