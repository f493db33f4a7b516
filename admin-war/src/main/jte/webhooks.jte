@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.webhook.BodyFormat
@import dev.sitegate.admin.webhook.Webhooks
@import java.util.List
@param Frame frame
@param List<Webhooks.Hook> hooks
@param Form form
@param String secret
@template.part.page(frame = frame, title = "Webhooks", section = "Webhooks", content = @`
  <header class="heading">
    <div>
      <h1>Webhooks</h1>
      <p>Each revision and proposal is posted to these, signed, for a program or a chat channel.</p>
    </div>
  </header>
  @template.part.once(label = "Here is its signing secret.", secret = secret)
  <div class="columns">
    <section class="card">
      <h2>Receivers</h2>
      <ul class="items">
        @for(Webhooks.Hook hook : hooks)
          <li>
            <div class="address">
              <div><a href="${frame.url("/webhooks/" + hook.id())}">${hook.url()}</a></div>
              <small>${hook.site().isEmpty() ? "All sites" : hook.site()} · ${hook.body().toString()} · ${hook.waiting()} waiting</small>
              @if(!hook.problem().isEmpty())
                <small>${hook.problem()}</small>
              @endif
            </div>
            @if(hook.hasEnded())
              <span class="badge">Ended</span>
            @elseif(!hook.problem().isEmpty())
              <span class="badge disabled">Failing</span>
            @endif
          </li>
        @else
          <li class="muted">None.</li>
        @endfor
      </ul>
    </section>
    <form class="card" method="post" data-no-draft>
      <h2>New webhook</h2>
      @template.part.csrf(frame = frame)
      @template.part.field(form = form, name = "url", label = "URL", type = "url", required = true)
      @template.part.field(form = form, name = "site", label = "Only for this site (optional)")
      @template.part.select(form = form, name = "format", label = "Format", options = List.of(BodyFormat.values()))
      <p class="help">Standard has all the data, for a program. Mattermost and Google Chat take slack.</p>
      <button class="primary">Add webhook</button>
    </form>
  </div>
`)
