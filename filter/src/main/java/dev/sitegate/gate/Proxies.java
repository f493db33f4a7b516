package dev.sitegate.gate;

import static java.util.stream.Collectors.toList;

import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigKey;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The proxies whose word on a client's address is believed. */
public final class Proxies {
  private static final Pattern FORWARDED_FOR =
      Pattern.compile("(?:^|;)\\s*for=\"?([^\";]*)", Pattern.CASE_INSENSITIVE);

  private final List<Network> trusted;

  public Proxies(Config config) {
    this.trusted = config.list(ConfigKey.PROXIES, Network::parse);
  }

  public boolean trusts(String peer) {
    return Network.anyContains(trusted, peer);
  }

  /**
   * The client's address. A proxy writes only one of the two headers and passes the other on as the
   * client sent it, so where they disagree the client is unknown, and this is the empty text.
   *
   * @param headers the lines of a request header, by name
   */
  public String client(String peer, Function<String, List<String>> headers) {
    if (!trusts(peer)) {
      return peer;
    }
    List<String> plain = hops(headers.apply("X-Forwarded-For"), hop -> hop);
    List<String> standard =
        hops(
            headers.apply("Forwarded"),
            hop -> {
              Matcher address = FORWARDED_FOR.matcher(hop);
              return address.find() ? address.group(1) : "";
            });
    if (plain.isEmpty() || standard.isEmpty()) {
      return walk(peer, plain.isEmpty() ? standard : plain);
    }
    return walk(peer, plain).equals(walk(peer, standard)) ? walk(peer, plain) : "";
  }

  private static List<String> hops(List<String> lines, UnaryOperator<String> address) {
    return lines.stream()
        .flatMap(line -> Arrays.stream(line.split(",", -1)))
        .map(address)
        .map(Network::bare)
        .collect(toList());
  }

  /**
   * From the right, to the first hop that is not one of ours: all left of it is the client's word.
   */
  private String walk(String peer, List<String> hops) {
    String client = peer;
    for (int i = hops.size() - 1; i >= 0 && trusts(client); i--) {
      client = hops.get(i);
    }
    return client;
  }
}
