package dev.sitegate.headers;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.model.Hosts;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The proxies whose word on a request is believed. A proxy writes either Forwarded or the
 * X-Forwarded headers, and passes the other on as the client sent it. So where the two disagree, or
 * Forwarded does not parse, the answer is unknown, which is the empty text.
 */
public final class Proxies {
  /** The lines of a request's headers, by name. */
  public interface Headers {
    List<String> lines(String name);
  }

  private static final Pattern HOST = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::\\d*)?");

  private final List<Network> trusted;
  private final boolean nameHosts;

  public Proxies(Config config) {
    this.trusted = config.list(ConfigKey.PROXIES, Network::parse);
    this.nameHosts = config.flag(ConfigKey.FORWARDED_HOST);
    if (nameHosts && trusted.isEmpty()) {
      throw new ConfigException(
          ConfigKey.FORWARDED_HOST
              + " believes only the proxies in "
              + ConfigKey.PROXIES
              + ", which lists none");
    }
  }

  public boolean trusts(String peer) {
    return Network.anyContains(trusted, peer);
  }

  /** Whether {@link #host} is worth asking. */
  public boolean nameHosts() {
    return nameHosts;
  }

  /** The client's address. */
  public String client(String peer, Headers headers) {
    if (!trusts(peer)) {
      return peer;
    }
    List<Forwarded> elements = Forwarded.parse(headers.lines("Forwarded"));
    if (elements == null) {
      return "";
    }
    List<String> plain = items(headers.lines("X-Forwarded-For"));
    List<String> standard = clients(elements);
    return agreed(
        plain.isEmpty() ? null : Network.bare(plain.get(outermost(plain))),
        standard.isEmpty() ? null : Network.bare(standard.get(outermost(standard))),
        peer);
  }

  /** The host that the client asked for, without a port. {@code own} is the request's. */
  public String host(String own, String peer, Headers headers) {
    if (!nameHosts || !trusts(peer)) {
      return own;
    }
    List<Forwarded> elements = Forwarded.parse(headers.lines("Forwarded"));
    if (elements == null) {
      return "";
    }
    // Nothing tells which items of this list are the proxies', so only the last is sure to be.
    List<String> plain = items(headers.lines("X-Forwarded-Host"));
    String standard =
        elements.stream()
            .skip(outermost(clients(elements)))
            .map(Forwarded::host)
            .filter(host -> !host.isEmpty())
            .findFirst()
            .orElse(null);
    return agreed(
        plain.isEmpty() ? null : withoutPort(plain.get(plain.size() - 1)),
        standard == null ? null : withoutPort(standard),
        own);
  }

  /** Whether anybody says that the client came over TLS. One that lies only locks itself out. */
  public static boolean claimHttps(Headers headers) {
    return items(headers.lines("X-Forwarded-Proto")).stream()
            .limit(1)
            .anyMatch("https"::equalsIgnoreCase)
        || requireNonNullElse(Forwarded.parse(headers.lines("Forwarded")), List.<Forwarded>of())
            .stream()
            .limit(1)
            .anyMatch(Forwarded::isHttps);
  }

  private static String agreed(@Nullable String one, @Nullable String other, String withNeither) {
    if (one == null || other == null) {
      return requireNonNullElse(one, requireNonNullElse(other, withNeither));
    }
    return one.equalsIgnoreCase(other) ? one : "";
  }

  private static String withoutPort(String authority) {
    Matcher host = HOST.matcher(authority);
    return host.matches() ? Hosts.fold(host.group(1)) : "";
  }

  private static List<String> items(List<String> lines) {
    return lines.stream()
        .flatMap(line -> Arrays.stream(line.split(",", -1)))
        .map(String::strip)
        .collect(toList());
  }

  private static List<String> clients(List<Forwarded> elements) {
    return elements.stream().map(Forwarded::client).collect(toList());
  }

  /**
   * The index of what our outermost proxy added: from the right, the first hop that is not one of
   * ours. All left of it is the client's word.
   */
  private int outermost(List<String> hops) {
    int index = Math.max(0, hops.size() - 1);
    while (index > 0 && trusts(hops.get(index))) {
      index--;
    }
    return index;
  }
}
