package dev.sitegate.admin.web.accounts;

import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.accounts.Person;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.admin.http.Exchange;
import dev.sitegate.admin.leaver.Belonging;
import dev.sitegate.admin.service.Services;
import dev.sitegate.admin.web.screen.Frame;
import dev.sitegate.admin.web.screen.PagePaths;
import dev.sitegate.admin.web.screen.Question;
import dev.sitegate.admin.web.screen.Screen;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;

/** The page that lists all that works in one person's name, and ends it. */
public final class PersonPages {
  private final Services services;
  private final Screen screen;

  public PersonPages(Services services, Screen screen) {
    this.services = services;
    this.screen = screen;
  }

  /** The name is in the query, since a provider's may hold a slash. */
  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/person", Role.ADMIN, this::show),
        Endpoint.post("/person", Role.ADMIN, this::end));
  }

  private Person person(Exchange exchange) {
    return services.people.named(exchange.actor(), exchange.query().get("name"));
  }

  private void show(Exchange exchange) throws IOException {
    Person person = person(exchange);
    List<Belonging> belongings = services.belongings.of(exchange.actor(), person);
    screen.send(exchange, 200, (templates, frame) -> templates.person(frame, person, belongings));
  }

  private void end(Exchange exchange) throws IOException {
    Person person = person(exchange);
    String here =
        PagePaths.person(person.hasNamesake() ? person.provided().get(0).subject() : person.name());
    List<String> ticked = exchange.form().all("end");
    Predicate<Belonging> chosen = each -> ticked.contains(each.key());
    List<String> ending =
        services.belongings.end(exchange.actor().trying(true), person, chosen).stream()
            .map(each -> Frame.capital(each.description()))
            .toList();
    if (ending.isEmpty()) {
      screen.done(exchange, "Nothing that is theirs was ticked.", here);
    } else if (screen.isConfirmed(
        exchange,
        new Question("End these of " + person.name() + "?", "End them", null, here, here),
        ending)) {
      int ended = services.belongings.end(exchange.actor(), person, chosen).size();
      screen.done(
          exchange,
          "Ended " + Text.count(ended, "thing") + " of " + person.name() + ".",
          person.providersNote().stream().toList(),
          here);
    }
  }
}
