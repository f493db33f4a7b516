package dev.sitegate.headers;

import dev.sitegate.model.Addresses;
import dev.sitegate.text.Text;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A range of addresses, such as {@code 192.0.2.0/24}. */
public final class Network {
  private static final int IPV4_OFFSET_BITS = 96;

  private final BigInteger prefix;
  private final int hostBits;

  private Network(BigInteger address, int hostBits) {
    this.prefix = address.shiftRight(hostBits);
    this.hostBits = hostBits;
  }

  /** Reads an address, or a range in CIDR form. */
  public static Network parse(String text) {
    String[] parts = text.split("/", 2);
    BigInteger address = address(parts[0]);
    int width = parts[0].contains(":") ? 128 : 128 - IPV4_OFFSET_BITS;
    if (address == null
        || (parts.length == 2
            && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > width))) {
      throw new IllegalArgumentException(
          Text.quote(text) + " is not an address or a range such as 192.0.2.0/24 or 2001:db8::/32");
    }
    return new Network(address, parts.length == 2 ? width - Integer.parseInt(parts[1]) : 0);
  }

  /** Any address in its IPv6 form, so that {@code ::ffff:192.0.2.1} equals {@code 192.0.2.1}. */
  private static @Nullable BigInteger address(String text) {
    byte[] bytes = Addresses.ipv6(text.contains(":") ? text : "::ffff:" + text);
    return bytes == null || !(text.contains(":") || text.contains("."))
        ? null
        : new BigInteger(1, bytes);
  }

  /** Whether any of the ranges holds the address, which may have brackets, a port or a zone. */
  public static boolean anyContains(List<Network> networks, String written) {
    BigInteger address = networks.isEmpty() ? null : address(bare(written));
    return address != null
        && networks.stream()
            .anyMatch(network -> address.shiftRight(network.hostBits).equals(network.prefix));
  }

  /** The address without brackets, port or zone. */
  static String bare(String written) {
    return written
        .strip()
        .replaceFirst("^\\[(.*)](:[\\w.-]+)?$", "$1")
        .replaceFirst("^([\\d.]+):(\\d+|_[\\w.-]+)$", "$1")
        .replaceFirst("%.*", "");
  }
}
