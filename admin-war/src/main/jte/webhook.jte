@import dev.sitegate.admin.attention.Alerts
@import dev.sitegate.admin.store.ListPage
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.webhook.Webhooks
@import dev.sitegate.text.Text
@param Frame frame
@param Webhooks.Hook hook
@param ListPage<Webhooks.Delivery> deliveries
!{String here = frame.url("/webhooks/" + hook.id());}
@template.part.page(frame = frame, title = "Webhook " + hook.id(), section = "Webhooks", content = @`
  <header class="heading">
    <div>
      <p class="crumbs"><a href="${frame.url("/webhooks")}">Webhooks</a></p>
      <h1>Webhook ${hook.id()}</h1>
      <p class="address">${hook.url()} · ${hook.site().isEmpty() ? "all sites" : hook.site()} · ${hook.body().toString()}</p>
      @if(hook.hasEnded())
        <p>${hook.problem()}.</p>
      @endif
    </div>
    <form method="post" action="${here}/test">
      @template.part.csrf(frame = frame)
      <button>Send a test</button>
    </form>
  </header>
  <div id="deliveries" data-refresh="${frame.with("offset", deliveries.offset())}">
    @if(deliveries.total() == 0)
      <p class="card empty">Nothing has been sent yet.</p>
    @else
      <form class="card flush" method="post">
        @template.part.csrf(frame = frame)
        <table class="list">
          <thead>
            <tr><th>Message</th><th>When</th><th>State</th><th>Last attempt</th><th>Action</th></tr>
          </thead>
          <tbody>
            @for(Webhooks.Delivery delivery : deliveries.items())
              !{boolean waiting = delivery.state().equals("waiting");}
              <tr>
                <th scope="row">
                  @if(delivery.subject() == 0 || Alerts.isAbout(delivery.type()))
                    ${delivery.type()}
                  @else
                    <a href="${frame.url((delivery.type().startsWith("revision") ? "/history/" : "/proposals/") + delivery.subject())}">${delivery.type()} ${delivery.subject()}</a>
                  @endif
                </th>
                <td data-label="When">@template.part.time(at = delivery.at())</td>
                <td data-label="State"><div><span class="badge ${waiting ? "curtained" : delivery.state().equals("delivered") ? "enabled" : ""}">${Frame.capital(delivery.state())}</span></div></td>
                <td data-label="Last attempt"><div class="address">${delivery.outcome()} <small>${Text.count(delivery.attempts(), "attempt")}</small></div></td>
                <td>
                  <div class="buttons">
                    <button formaction="${here}/deliveries/${delivery.id()}/resend">${waiting ? "Try now" : "Resend"}</button>
                    @if(waiting)
                      <button class="risky" formaction="${here}/deliveries/${delivery.id()}/skip">Skip</button>
                    @endif
                  </div>
                </td>
              </tr>
            @endfor
          </tbody>
        </table>
      </form>
    @endif
    @template.part.pager(frame = frame, slice = deliveries, noun = "message")
  </div>
  <form class="buttons" method="post" action="${here}/delete">
    @template.part.csrf(frame = frame)
    <button class="risky">Remove webhook</button>
  </form>
`)
