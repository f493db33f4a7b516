package dev.sitegate.model;

import static java.util.stream.Collectors.joining;

import dev.sitegate.text.Text;
import java.net.IDN;
import java.text.Normalizer;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Host names in the form in which browsers send them, and the store keeps them. */
public final class Hosts {
  private static final Pattern DOTS = Pattern.compile("[.\u3002\uff0e\uff61]");

  /**
   * Sharp s, final sigma and the two joiners. {@link IDN} follows IDNA 2003, which turns these into
   * other names; browsers keep them, by UTS 46.
   */
  private static final Pattern DEVIATIONS = Pattern.compile("[\u00df\u1e9e\u03c2\u200c\u200d]");

  /** Soft hyphens, variation selectors and the like, which browsers drop. */
  private static final Pattern IGNORED =
      Pattern.compile("[\u00ad\u034f\u180b-\u180f\u200b\u2060-\u2064\ufe00-\ufe0f\ufeff]");

  private static final Pattern INTERNATIONAL =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}\\p{So}\u200c\u200d_-]+");

  /** How a site's host begins if it stands for all names below the rest of it. */
  private static final String WILDCARD = "*.";

  private Hosts() {}

  /**
   * Like {@link #parse}, for one of a site's hosts, which may be such as {@code *.acme.example}.
   */
  public static String parseOfSite(String text) {
    String host = text.strip();
    if (!host.contains("*")) {
      return parse(text);
    }
    String rest = isWildcard(host) ? toAscii(host.substring(WILDCARD.length())) : null;
    if (rest == null
        || fold(rest).isEmpty()
        || !Addresses.isHostname("x." + rest.replace('_', 'x'))) {
      throw new IllegalArgumentException(
          Text.quote(text)
              + " is not a host name; a star may stand only for the whole beginning of one, as in"
              + " *.shop.example.org");
    }
    return WILDCARD + fold(rest);
  }

  public static boolean isWildcard(String host) {
    return host.startsWith(WILDCARD);
  }

  /**
   * What somebody has written, in ASCII and lower case, without a closing dot.
   *
   * @throws IllegalArgumentException if it is no host name or address
   */
  public static String parse(String text) {
    String host = text.strip();
    byte[] address =
        host.startsWith("[") && host.endsWith("]")
            ? Addresses.ipv6(host.substring(1, host.length() - 1))
            : null;
    if (address != null) {
      return "[" + Addresses.shortest(address) + "]";
    }
    String ascii = toAscii(host);
    // Underscores are not legal in host names, but internal networks use them and browsers agree.
    if (ascii == null || !Addresses.isHost(ascii.replace('_', 'x'))) {
      throw new IllegalArgumentException(
          Text.quote(text)
              + " is not a host name such as shop.example.org; leave out scheme, port and path");
    }
    return fold(ascii);
  }

  /** A host as a container names it, in the stored form. Undertow drops an address's brackets. */
  public static String fold(String host) {
    String plain = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
    return (plain.indexOf(':') < 0 || plain.startsWith("[") ? plain : "[" + plain + "]")
        .toLowerCase(Locale.ROOT);
  }

  /** The name with each international label in Punycode, or null if one cannot be. */
  public static @Nullable String toAscii(String name) {
    StringJoiner ascii = new StringJoiner(".");
    for (String label : DOTS.split(name, -1)) {
      String encoded = labelToAscii(label);
      if (encoded == null) {
        return null;
      }
      ascii.add(encoded);
    }
    return ascii.toString();
  }

  private static @Nullable String labelToAscii(String label) {
    try {
      if (!DEVIATIONS.matcher(label).find()) {
        return IDN.toASCII(label);
      }
    } catch (IllegalArgumentException e) {
      // It knows only Unicode 3.2, and refuses an Arabic or Hebrew label that ends in a digit.
    }
    // Letter by letter, or a capital sigma at the end would become a final one.
    String lower =
        Normalizer.normalize(IGNORED.matcher(label).replaceAll(""), Normalizer.Form.NFKC)
            .codePoints()
            .mapToObj(letter -> Character.toString(letter).toLowerCase(Locale.ROOT))
            .collect(joining());
    String mapped = Normalizer.normalize(lower, Normalizer.Form.NFC);
    if (mapped.length() > Punycode.LONGEST || !INTERNATIONAL.matcher(mapped).matches()) {
      return null;
    }
    return mapped.chars().allMatch(c -> c < 128) ? mapped : "xn--" + Punycode.encode(mapped);
  }
}
