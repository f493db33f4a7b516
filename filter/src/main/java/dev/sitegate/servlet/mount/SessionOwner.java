package dev.sitegate.servlet.mount;

import dev.sitegate.headers.CookieHeaders;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The site that a request's HTTP session must belong to, and where that site's cookie goes. */
public final class SessionOwner {
  /** The session attribute that names the site. It moves between nodes with its session. */
  public static final String ATTRIBUTE = "dev.sitegate.site";

  private final String site;
  private final @Nullable String cookiePath;

  private final boolean refused;

  /** With no {@code cookiePath}, the host keeps the sites' cookies apart. */
  SessionOwner(String site, @Nullable String cookiePath) {
    this(site, cookiePath, false);
  }

  private SessionOwner(String site, @Nullable String cookiePath, boolean refused) {
    this.site = site;
    this.cookiePath = cookiePath;
    this.refused = refused;
  }

  /**
   * For a request that gets 404. The error page is kept from other sites' sessions, and changes no
   * other: a new cookie would end a visitor's login, or show that a disabled site exists.
   *
   * @param site empty if there is no such site
   */
  static SessionOwner ofRefusal(String site) {
    return new SessionOwner(site, null, true);
  }

  public String site() {
    return site;
  }

  /** Whether a session with this value of {@link #ATTRIBUTE} is the site's. */
  public boolean owns(@Nullable Object mark) {
    return site.equals(mark) || (refused && (mark == null || mark.equals("")));
  }

  /**
   * Marks the request's session, by the functions that read and write its attributes. One without a
   * mark is new by now, because the request was kept from any that it brought.
   */
  public void claim(Function<String, @Nullable Object> read, BiConsumer<String, Object> write) {
    try {
      if (!refused && read.apply(ATTRIBUTE) == null) {
        write.accept(ATTRIBUTE, site);
      }
    } catch (IllegalStateException invalidatedMeanwhile) {
      // Then there is nothing left to mark.
    }
  }

  /**
   * The path for the session cookie, or null to leave it. Browsers take __Host- only at the root.
   */
  public @Nullable String cookiePath(String cookieName) {
    return CookieHeaders.needsRootPath(cookieName) ? null : cookiePath;
  }

  /** A Set-Cookie header, moved to the site's path if it sets the session cookie. */
  public String move(String setCookie, String cookieName) {
    String path = cookiePath(cookieName);
    return path != null && CookieHeaders.nameOf(setCookie).equals(cookieName)
        ? CookieHeaders.mapPath(setCookie, unused -> path)
        : setCookie;
  }
}
