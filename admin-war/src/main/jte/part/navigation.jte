@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param String section
!{List<String> pages = List.of("Board", "Sites", "Groups", "Plans", "Apps", "Compare", "History", "Proposals", "Nodes", "Explain", "Transfer", "Users", "Tokens", "Webhooks", "Record");}
<header class="side">
  <a class="brand" href="${frame.url("/")}">
    <img src="${frame.asset("icon.svg")}" alt="" width="24" height="24"> Sitegate
  </a>
  <nav aria-label="Main">
    @for(String page : pages.subList(0, frame.isAdmin() ? 15 : 11).stream().filter(name -> !name.matches("Groups|Plans") || frame.actor().seesEverySite()).toList())
      <a href="${frame.url(page.equals("Board") ? "/" : "/" + page.toLowerCase(java.util.Locale.ROOT))}"
         aria-current="${page.equals(section) ? "page" : null}">${page.equals("Transfer") ? "Import, export" : page}@if(page.equals("Proposals") && frame.waiting() > 0) <span class="count">${frame.waiting()}</span>@endif</a>
    @endfor
  </nav>
  <form class="me" method="post" action="${frame.url("/sign-out")}">
    @template.part.csrf(frame = frame)
    <a href="${frame.url("/account")}">${frame.actor().name()}</a>
    <button class="quiet">Sign out</button>
  </form>
</header>
