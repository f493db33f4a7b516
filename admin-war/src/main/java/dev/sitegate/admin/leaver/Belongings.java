package dev.sitegate.admin.leaver;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.accounts.Accounts;
import dev.sitegate.admin.accounts.Person;
import dev.sitegate.admin.accounts.Tokens;
import dev.sitegate.admin.service.Services;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.text.Text;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and ends what works in somebody's name: account, sign-ins, tokens, webhooks, preview links
 * and proposals.
 */
public final class Belongings {
  /** The history says who made a link, and the link's own row what is left of it. */
  private static final String PREVIEWS =
      """
      select c.site, c.name, split_part(author, ', approved by ', 1), $ns.behind_token(author, at)
      from $ns.preview p
      join $ns.change c on (c.site, c.kind, c.app, c.name) = (p.site, 'preview', '', p.hash) and c.before is null
      join $ns.revision on number = c.revision
      """;

  private final Services services;

  public Belongings(Services services) {
    this.services = services;
  }

  public List<Belonging> of(Actor actor, Person person) {
    List<Belonging> all = new ArrayList<>();
    Accounts.Account account = person.account();
    if (account != null) {
      all.add(
          new Belonging(
              Belonging.Kind.ACCOUNT,
              account.name(),
              "the account " + account.name() + ", " + account.grant()));
    }
    int signIns = services.signIns.of(actor, person).size();
    if (signIns > 0) {
      all.add(new Belonging(Belonging.Kind.SIGN_INS, "", Text.count(signIns, "sign-in")));
    }
    for (Tokens.Token token : services.tokens.list(actor)) {
      if (token.expires().isAfter(services.store.now())
          && isTheirs(
              person, token.person(), token.holder() != null ? token.holder() : token.madeBy())) {
        all.add(
            new Belonging(
                Belonging.Kind.TOKEN,
                token.name(),
                "the token " + token.name() + ", " + token.grant()));
      }
    }
    Stream.of(webhooks(person), previews(person), proposals(person))
        .flatMap(List::stream)
        .flatMap(Optional::stream)
        .forEach(all::add);
    return all;
  }

  private static boolean isTheirs(Person person, @Nullable String id, @Nullable String... names) {
    return (id != null && person.ids().contains(id))
        || Arrays.stream(names).anyMatch(person::isCalled);
  }

  private List<Optional<Belonging>> webhooks(Person person) {
    return services
        .store
        .database()
        .list(
            row ->
                !isTheirs(person, row.getString(3), row.getString(4), row.getString(5))
                    ? Optional.empty()
                    : Optional.of(
                        new Belonging(
                            Belonging.Kind.WEBHOOK,
                            row.getString(1),
                            "webhook "
                                + row.getString(1)
                                + ", to "
                                + URI.create(row.getString(2)).getHost())),
            "select id, url, person, made_by, $ns.behind_token(made_by, created) from $ns.webhook"
                + " order by id");
  }

  private List<Optional<Belonging>> previews(Person person) {
    Catalog catalog = services.store.read();
    return services
        .store
        .database()
        .list(
            row -> {
              Site site = catalog.site(row.getString(1));
              String hash = row.getString(2);
              return site == null || !isTheirs(person, null, row.getString(3), row.getString(4))
                  ? Optional.empty()
                  : services.previews.of(site).stream()
                      .filter(link -> hash.startsWith(link.id()))
                      .findFirst()
                      .map(
                          link ->
                              new Belonging(
                                  Belonging.Kind.PREVIEW_LINK,
                                  site.id() + "/" + link.id(),
                                  "the preview link "
                                      + (link.label().isEmpty()
                                          ? link.id()
                                          : Text.quote(link.label()))
                                      + " of "
                                      + site.id()));
            },
            PREVIEWS);
  }

  private List<Optional<Belonging>> proposals(Person person) {
    return services
        .store
        .database()
        .list(
            row ->
                !isTheirs(person, row.getString(2), row.getString(3), row.getString(4))
                    ? Optional.empty()
                    : Optional.of(
                        new Belonging(
                            Belonging.Kind.PROPOSAL,
                            row.getString(1),
                            "proposal " + row.getString(1))),
            "select id, person, author, $ns.behind_token(author, at) from $ns.proposal where state"
                + " = 'pending' order by id");
  }

  /**
   * What to tell an admin who has taken rights from somebody. Their tokens keep their own, since a
   * deployment may need one.
   */
  public List<String> notesOf(Actor actor, String name) {
    Person person = services.people.named(actor, name);
    List<String> left =
        of(actor, person).stream()
            .filter(each -> each.kind().compareTo(Belonging.Kind.TOKEN) >= 0)
            .map(Belonging::description)
            .toList();
    List<String> notes = new ArrayList<>();
    if (!left.isEmpty()) {
      notes.add("These are theirs and still work: " + String.join("; ", left) + ".");
    }
    if (person.account() == null || !person.account().provider()) {
      person.providersNote().ifPresent(notes::add);
    }
    return notes;
  }

  /**
   * Ends the chosen ones, each as its own command would, and gives those. A dry run only gives
   * them.
   */
  public List<Belonging> end(Actor actor, Person person, Predicate<Belonging> chosen) {
    List<Belonging> all = of(actor, person);
    List<Belonging> ending = all.stream().filter(chosen).toList();
    if (!actor.dryRun()) {
      ending.forEach(each -> end(actor, person, each));
      if (ending.size() == all.size()) {
        services.people.forget(actor, person);
      }
    }
    return ending;
  }

  private void end(Actor actor, Person person, Belonging belonging) {
    String id = belonging.id();
    switch (belonging.kind()) {
      case ACCOUNT -> services.accounts.remove(actor, id);
      case SIGN_INS -> services.signIns.endAllOf(actor, person);
      case TOKEN -> services.tokens.remove(actor, id);
      case WEBHOOK -> services.webhooks.remove(actor, Long.parseLong(id));
      case PREVIEW_LINK ->
          services.previews.revoke(
              actor, id.substring(0, id.indexOf('/')), id.substring(id.indexOf('/') + 1));
      case PROPOSAL -> services.proposals.reject(actor, Long.parseLong(id), "");
    }
  }
}
