package dev.sitegate.model;

import org.jspecify.annotations.Nullable;

/** Whose an entry is: one site's, one group's, or the app's on all sites. */
public final class Scope {
  /** The three kinds of scope. */
  public enum Type {
    APP_WIDE,
    SITE,
    GROUP
  }

  public static final Scope APP_WIDE = new Scope(Type.APP_WIDE, "");

  /** Marks a group in {@link #storedText}. No site's name begins with it. */
  private static final String GROUP_SIGN = "@";

  private final Type type;
  private final String id;

  private Scope(Type type, String id) {
    this.type = type;
    this.id = id;
  }

  public static Scope site(String id) {
    return new Scope(Type.SITE, id);
  }

  public static Scope group(String id) {
    return new Scope(Type.GROUP, id);
  }

  /** For input in which a site may be left out, which then means all sites. */
  public static Scope siteOrAppWide(String id) {
    return id.isEmpty() ? APP_WIDE : site(id);
  }

  static Scope of(Type type, String id) {
    return type == Type.APP_WIDE ? APP_WIDE : new Scope(type, id);
  }

  /** The opposite of {@link #storedText}. */
  public static Scope ofStoredText(String text) {
    return text.startsWith(GROUP_SIGN)
        ? group(text.substring(GROUP_SIGN.length()))
        : siteOrAppWide(text);
  }

  /**
   * {@code acme}, {@code @gold} or nothing. Sealed values, the copy on disk and the digest of a
   * catalog hold it, so it must never change.
   */
  public String storedText() {
    return isGroup() ? GROUP_SIGN + id : id;
  }

  /** The site's or the group's name. It is empty for the whole app. */
  public String id() {
    return id;
  }

  public boolean isAppWide() {
    return type == Type.APP_WIDE;
  }

  public boolean isSite() {
    return type == Type.SITE;
  }

  public boolean isGroup() {
    return type == Type.GROUP;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scope && type == ((Scope) other).type && id.equals(((Scope) other).id);
  }

  @Override
  public int hashCode() {
    return type.hashCode() * 31 + id.hashCode();
  }

  /** "acme", "group gold" or "the app". */
  @Override
  public String toString() {
    return isAppWide() ? "the app" : isGroup() ? "group " + id : id;
  }
}
