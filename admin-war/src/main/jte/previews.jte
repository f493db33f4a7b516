@import dev.sitegate.admin.catalog.Previews
@import dev.sitegate.admin.web.screen.Form
@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.model.Site
@import java.util.List
@param Frame frame
@param Site site
@param List<Previews.Link> links
@param Form form
@param String newLink
!{boolean editable = frame.actor().mayEdit(site.scope());}
@template.part.page(frame = frame, title = "Preview links of " + site.id(), section = "Sites", content = @`
  @template.part.heading(frame = frame, scope = site.scope(), tab = "previews")
  @template.part.once(label = newLink.startsWith("?") ? "Add this to any address of the site." : "Here is the link.", secret = newLink)
  <div class="columns">
    <section class="card">
      <h2>Links that work now</h2>
      <p class="muted">A preview link lets its holder past this site’s curtains. What is disabled stays closed.</p>
      <ul class="items">
        @for(Previews.Link link : links)
          <li>
            <div>${link.label().isEmpty() ? link.id() : link.label()} <small>Expires @template.part.time(at = link.expires())</small></div>
            @if(editable)
              <form method="post" action="${frame.url("/sites/" + site.id() + "/previews/" + link.id() + "/revoke")}">
                @template.part.csrf(frame = frame)
                <button class="risky">Revoke</button>
              </form>
            @endif
          </li>
        @else
          <li class="muted">None.</li>
        @endfor
      </ul>
    </section>
    @if(editable)
      <form class="card" method="post">
        <h2>New link</h2>
        @template.part.csrf(frame = frame)
        @template.part.field(form = form, name = "label", label = "Who or what it is for")
        @template.part.field(form = form, name = "page", label = "Page to open", type = "url",
            hint = "Optional. Without it you get a suffix that works on any address of the site.")
        @template.part.field(form = form, name = "lifetime", label = "Lasts", hint = "Like 2h or 7d, up to 90d.")
        <button class="primary">Create link</button>
      </form>
    @endif
  </div>
`)
