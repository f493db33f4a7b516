package dev.sitegate.servlet.curtain;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.gate.GateOptions;
import dev.sitegate.headers.Network;
import dev.sitegate.headers.Proxies;
import dev.sitegate.model.Preview;
import dev.sitegate.model.Site;
import dev.sitegate.secrets.Digests;
import dev.sitegate.servlet.http.Dispatch;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may pass a curtain: a container role, an address range, or the holder of a preview link. */
public final class Bypass {
  private static final String PREVIEW = "sitegate-preview";
  private static final Pattern LINK =
      Pattern.compile("(?:^|&)" + PREVIEW + "=([\\w-]{1,100})(?:&|$)");

  private final List<String> roles;
  private final List<Network> networks;
  private final boolean hasRules;
  private final Proxies proxies;
  private final Clock clock;

  public Bypass(GateOptions options, Clock clock) {
    this.roles = options.bypassRoles();
    this.networks = options.bypassNetworks();
    this.hasRules = !roles.isEmpty() || !networks.isEmpty();
    this.proxies = options.proxies();
    this.clock = clock;
  }

  public boolean hasRoles() {
    return !roles.isEmpty();
  }

  public boolean admits(HttpServletRequest request, Site site) {
    return (!site.previews().isEmpty()
            && (secondsLeft(site, linkToken(request)) > 0 || hasCookie(request, site)))
        || (hasRules
            && (hasRole(request)
                || (!networks.isEmpty() && Network.anyContains(networks, client(request)))));
  }

  private boolean hasRole(HttpServletRequest request) {
    for (int i = 0; i < roles.size(); i++) {
      if (request.isUserInRole(roles.get(i))) {
        return true;
      }
    }
    return false;
  }

  private String client(HttpServletRequest request) {
    return proxies.client(request.getRemoteAddr(), name -> Dispatch.headerLines(request, name));
  }

  /** Reads the query string itself: asking for a parameter would consume a form's body. */
  private static @Nullable String linkToken(HttpServletRequest request) {
    Matcher link = LINK.matcher(requireNonNullElse(request.getQueryString(), ""));
    return link.find() ? link.group(1) : null;
  }

  /** Gives the holder of a valid preview link a cookie, so that the next pages open too. */
  public void rememberLink(HttpServletRequest request, HttpServletResponse response, Site site) {
    String token = site.previews().isEmpty() ? null : linkToken(request);
    long seconds = secondsLeft(site, token);
    if (seconds > 0) {
      boolean secure =
          request.isSecure()
              || (proxies.trusts(request.getRemoteAddr())
                  && Proxies.claimHttps(name -> Dispatch.headerLines(request, name)));
      // On the root path, because a site's apps may be separate webapps.
      response.addHeader(
          "Set-Cookie",
          cookieName(site)
              + "="
              + token
              + "; Max-Age="
              + seconds
              + "; Path=/; HttpOnly; SameSite=Lax"
              + (secure ? "; Secure" : ""));
      response.setHeader("Referrer-Policy", "same-origin");
    }
  }

  private boolean hasCookie(HttpServletRequest request, Site site) {
    return Arrays.stream(requireNonNullElse(request.getCookies(), new Cookie[0]))
        .anyMatch(
            cookie ->
                cookie.getName().equals(cookieName(site))
                    && secondsLeft(site, cookie.getValue()) > 0);
  }

  private long secondsLeft(Site site, @Nullable String token) {
    Preview preview = token == null ? null : site.previews().get(Digests.sha256(token));
    return preview == null
        ? 0
        : preview.expires().getEpochSecond() - clock.instant().getEpochSecond();
  }

  private static String cookieName(Site site) {
    return PREVIEW + "-" + site.id();
  }
}
