package dev.sitegate.admin.access;

/**
 * Who stands behind a request to the pages or the API.
 *
 * @param person the same for somebody and for the tokens that count as theirs
 * @param behind who holds the token or else has made it, by name; empty if it counts as nobody's
 */
public record Caller(String person, String address, String behind, Kind kind) {
  /** How they have come in. */
  public enum Kind {
    SIGN_IN,
    TOKEN,
    HELD_TOKEN
  }

  public Caller(String person, String address) {
    this(person, address, "", Kind.SIGN_IN);
  }
}
