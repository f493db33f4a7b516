@import dev.sitegate.admin.web.screen.Frame
@import dev.sitegate.admin.web.screen.Menu
@param Frame frame
@param String section
<header class="side">
  <a class="brand" href="${frame.url("/")}">
    <img src="${frame.asset("icon.svg")}" alt="" width="24" height="24"> Sitegate
  </a>
  <button type="button" class="opener" popovertarget="main-menu">Menu@if(frame.waiting() > 0) <span class="count">${frame.waiting()}</span>@endif</button>
  <%-- A popover only on a phone. On a wider page the styles keep it in view. --%>
  <div id="main-menu" popover>
    <nav aria-label="Main">
      @for(Menu.Group group : Menu.of(frame.actor(), frame.waiting()))
        <div role="group" aria-label="${group.name()}">
          <small aria-hidden="true">${group.name()}</small>
          @for(Menu.Entry entry : group.entries())
            <a href="${frame.url(entry.path())}" aria-current="${entry.section().equals(section) ? "page" : null}">${entry.label()}@if(entry.section().equals("Proposals") && frame.waiting() > 0) <span class="count">${frame.waiting()}</span>@endif</a>
          @endfor
        </div>
      @endfor
    </nav>
    <form class="me" method="post" action="${frame.url("/sign-out")}" data-signs-out>
      @template.part.csrf(frame = frame, once = false)
      <a href="${frame.url("/account")}">${frame.actor().name()}</a>
      <button class="quiet">Sign out</button>
    </form>
  </div>
</header>
