package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.access.Role;
import dev.sitegate.admin.store.CatalogStore;
import dev.sitegate.config.Config;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds people by name, among the accounts and those who have signed in through the provider or the
 * container.
 */
public final class People {
  private final CatalogStore store;
  private final Accounts accounts;
  private final Config config;

  public People(CatalogStore store, Accounts accounts, Config config) {
    this.store = store;
    this.accounts = accounts;
    this.config = config;
  }

  /** Those who have signed in through the OpenID provider, by name. */
  public List<Person.ProviderUser> ofProvider(Actor actor) {
    actor.require(Role.ADMIN);
    return store
        .database()
        .list(
            row ->
                new Person.ProviderUser(
                    row.getString("subject"),
                    row.getString("name"),
                    row.getString("email"),
                    row.getString("role") == null ? null : Grant.read(row),
                    row.getTimestamp("signed_in").toInstant()),
            "select * from $ns.provider_user order by lower(name), subject");
  }

  /** The names of all that are known. The container keeps its users to itself. */
  public List<String> names(Actor actor) {
    return Stream.concat(
            accounts.list(actor).stream().map(Accounts.Account::name),
            ofProvider(actor).stream().map(Person.ProviderUser::name))
        .distinct()
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .toList();
  }

  /**
   * Whoever has this name, or at the provider this address or subject. One who has left is found
   * too, by the name alone.
   */
  public Person named(Actor actor, String written) {
    String text = InvalidInputException.at("name", () -> Limits.storable(written.strip()));
    if (text.isEmpty()) {
      throw new InvalidInputException("name", "must name somebody");
    }
    List<Person.ProviderUser> all = ofProvider(actor);
    List<Person.ProviderUser> provided =
        all.stream()
            .filter(
                user ->
                    Person.areAlike(user.name(), text)
                        || user.email().equalsIgnoreCase(text)
                        || user.subject().equals(text))
            .toList();
    String name = provided.isEmpty() ? text : provided.get(0).name();
    Accounts.Account account =
        accounts.list(actor).stream()
            .filter(
                each ->
                    each.name().equals(AccountRules.fold(text))
                        || provided.stream()
                            .anyMatch(user -> user.subject().equals(each.subject())))
            .findFirst()
            .orElse(null);
    return new Person(
        account == null || !provided.isEmpty() ? name : account.name(),
        account,
        provided,
        all.stream()
            .anyMatch(user -> !provided.contains(user) && Person.areAlike(user.name(), name)));
  }

  /**
   * The one who is to hold a token, or with no name null. A misspelt name would count as a second
   * person.
   */
  public @Nullable Person holder(Actor actor, String written) {
    if (written.isBlank()) {
      return null;
    }
    Person person = named(actor, written);
    if (person.provided().size() > 1) {
      throw new InvalidInputException(
          "for",
          "the provider has several people of that name; give their address or their subject");
    } else if (person.account() == null
        && person.provided().isEmpty()
        && SignIns.Auth.of(config) != SignIns.Auth.CONTAINER) {
      throw new InvalidInputException(
          "for",
          "there is no user "
              + Text.quote(written)
              + Spelling.hint(written, names(actor))
              + ". One of the provider's is known once they have signed in");
    }
    return person;
  }

  /** Takes somebody off the list of the provider's people, until they sign in again. */
  public void forget(Actor actor, Person person) {
    actor.require(Role.ADMIN);
    store
        .database()
        .execute(
            "delete from $ns.provider_user where 'subject:' || subject = any (?)", person.ids());
  }
}
