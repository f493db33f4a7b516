package dev.sitegate.admin.accounts;

import dev.sitegate.admin.access.Grant;
import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Somebody as the admin knows them under one name: by an account, from the OpenID provider, both or
 * neither.
 *
 * @param provided more than one where the provider gives several people that name
 * @param hasNamesake whether the name alone could mean somebody else, who is not among those
 */
public record Person(
    String name,
    Accounts.@Nullable Account account,
    List<ProviderUser> provided,
    boolean hasNamesake) {
  /**
   * Somebody who has signed in through the provider.
   *
   * @param grant what the provider gave them then, or null
   */
  public record ProviderUser(
      String subject, String name, String email, @Nullable Grant grant, Instant signedIn) {}

  /** What {@link Caller#person} may be for them. The one that lasts best comes first. */
  public List<String> ids() {
    return Stream.concat(
            Stream.concat(
                    provided.stream().map(ProviderUser::subject),
                    Stream.ofNullable(account == null ? null : account.subject()))
                .map(subject -> "subject:" + subject),
            Stream.of(SignIns.person(name)).filter(id -> !hasNamesake))
        .distinct()
        .toList();
  }

  /** A warning that nothing here keeps them out, if the provider gives them a role. */
  public Optional<String> providersNote() {
    return provided.stream()
        .flatMap(user -> Stream.ofNullable(user.grant()))
        .findFirst()
        .map(
            grant ->
                "The provider last made them "
                    + grant
                    + ". They can sign in again until it takes that away.");
  }

  /** Whether the history, the record or a sign-in means them by this name. */
  public boolean isCalled(@Nullable String other) {
    return !hasNamesake && other != null && areAlike(name, other);
  }

  /** The second release stored a comma in a provider's name as an underscore. */
  static boolean areAlike(String one, String other) {
    return folded(one).equals(folded(other));
  }

  private static String folded(String name) {
    return Normalizer.normalize(AccountRules.fold(name), Normalizer.Form.NFC)
        .replaceAll("[:,]", "_");
  }
}
