package dev.sitegate.pools;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a database is, and who signs in there. The user and the password may be empty. */
public final class Login {
  final String url;
  final String user;
  final String password;

  public Login(String url, String user, String password) {
    this.url = url;
    this.user = user;
    this.password = password;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Login
        && url.equals(((Login) other).url)
        && user.equals(((Login) other).user)
        && password.equals(((Login) other).password);
  }

  @Override
  public int hashCode() {
    return Objects.hash(url, user, password);
  }

  /** Who signs in, which the URL may say too. */
  String role() {
    return url.matches("(?s).*[?&]user=.*")
        ? url.replaceFirst("(?s).*[?&]user=([^&]*).*", "$1")
        : user;
  }

  /** The last part of the URL's path, which for most drivers names the database. */
  String database() {
    return withoutParameters(url).replaceFirst("(?s).*[/:]", "");
  }

  /** A driver's message, without the URL and the password, which some drivers quote. */
  String hiddenIn(String message) {
    String text = url.isEmpty() ? message : message.replace(url, this + ":...");
    return password.isEmpty() ? text : text.replace(password, "(secret)");
  }

  /** Such as {@code jdbc:mysql}. The rest of a URL may hold a password. */
  @Override
  public String toString() {
    return driverOf(url);
  }

  static String driverOf(String url) {
    return url.replaceFirst("(?s)^(jdbc:[\\w-]+)?.*", "$1");
  }

  static String withoutParameters(String url) {
    return url.replaceFirst("(?s)[?;].*", "");
  }
}
