package dev.sitegate.admin.web.screen;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.admin.http.Exchange;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the page after a change says of it. It travels in a cookie, so any replica can show it.
 *
 * @param revision 0 if nothing went to the nodes
 */
public record Flash(String message, List<String> notes, long revision) {
  private static final int MOST_NOTES = 4;
  private static final int LONGEST_BYTES = 500;

  public void leave(Exchange exchange) {
    Cookies.set(exchange, Cookies.FLASH, encoded());
  }

  String encoded() {
    List<String> shown = new ArrayList<>(notes.stream().limit(MOST_NOTES).map(Flash::cut).toList());
    if (notes.size() > MOST_NOTES) {
      shown.add("And " + Text.count(notes.size() - MOST_NOTES, "more note") + ".");
    }
    String lines = revision + "\n" + cut(message) + "\n" + String.join("\n", shown);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(lines.getBytes(UTF_8));
  }

  private static String cut(String text) {
    byte[] bytes = Text.oneLine(text).getBytes(UTF_8);
    return bytes.length <= LONGEST_BYTES
        ? Text.oneLine(text)
        : new String(bytes, 0, LONGEST_BYTES, UTF_8) + "…";
  }

  static @Nullable Flash take(Exchange exchange) {
    String cookie = Cookies.get(exchange, Cookies.FLASH);
    // A script that fetches a page leaves it for the one that is shown.
    if (cookie.isEmpty() || !exchange.header("X-Sitegate-Background").isEmpty()) {
      return null;
    }
    Cookies.set(exchange, Cookies.FLASH, "");
    try {
      List<String> lines =
          new String(Base64.getUrlDecoder().decode(cookie), UTF_8).lines().toList();
      return new Flash(lines.get(1), lines.subList(2, lines.size()), Long.parseLong(lines.get(0)));
    } catch (IllegalArgumentException | IndexOutOfBoundsException notOurs) {
      return null;
    }
  }
}
