@import dev.sitegate.admin.accounts.Person
@import dev.sitegate.admin.http.Params
@import dev.sitegate.admin.leaver.Belonging
@import dev.sitegate.admin.web.screen.Frame
@import java.util.List
@param Frame frame
@param Person person
@param List<Belonging> belongings
@template.part.page(frame = frame, title = person.name(), section = "Users", content = @`
  <header class="heading">
    <div>
      <p class="crumbs"><a href="${frame.url("/users")}">Users</a></p>
      <h1>${person.name()}</h1>
      <p>
        What they and their tokens did:
        <a href="${frame.url("/history" + new Params().with("author", person.name()))}">the history</a> and
        <a href="${frame.url("/record" + new Params().with("q", person.name()))}">the record</a>.
      </p>
    </div>
  </header>
  @if(person.providersNote().isPresent())
    <p class="notice warn narrow">${person.providersNote().get()}</p>
  @endif
  @if(belongings.isEmpty())
    <p class="card empty narrow">Nothing works in this name.</p>
  @else
    <form class="card narrow" method="post" data-no-draft>
      <h2>All that works in their name</h2>
      @template.part.csrf(frame = frame)
      <div class="ticks field address">
        @for(Belonging belonging : belongings)
          <label><input type="checkbox" name="end" value="${belonging.key()}" checked> ${Frame.capital(belonging.description())}</label>
        @endfor
      </div>
      <p class="help">Untick what must go on, such as a token that a deployment needs.</p>
      <button class="risky">End the ticked</button>
    </form>
  @endif
`)
