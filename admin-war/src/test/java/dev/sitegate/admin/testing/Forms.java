package dev.sitegate.admin.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** Posts the forms of a page as a browser would. */
public final class Forms {
  private Forms() {}

  /**
   * Presses the button with this text or label on a page at {@code path}. {@code typed} are names
   * and values in turn.
   */
  public static Http.Reply press(
      Http client, String path, Http.Reply page, String label, String... typed) {
    Element button =
        Jsoup.parse(page.body()).select("main button").stream()
            .filter(each -> each.text().equals(label) || each.attr("aria-label").equals(label))
            .findFirst()
            .orElseThrow(() -> new AssertionError("No " + label + " in " + text(page)));
    FormElement form = (FormElement) button.closest("form");
    form.select("option:not([value])").forEach(option -> option.attr("value", option.text()));
    List<String> fields = new ArrayList<>(List.of(typed));
    List<String> names = IntStream.range(0, typed.length / 2).mapToObj(i -> typed[2 * i]).toList();
    form.formData().stream()
        .filter(
            field ->
                !names.contains(field.key())
                    && form.select("button[name='" + field.key() + "']").isEmpty())
        .forEach(field -> fields.addAll(List.of(field.key(), field.value())));
    if (button.hasAttr("name")) {
      fields.addAll(List.of(button.attr("name"), button.attr("value")));
    }
    String action =
        button.hasAttr("formaction")
            ? button.attr("formaction")
            : form.hasAttr("action") ? form.attr("action") : path;
    return client.post(action, fields.toArray(String[]::new));
  }

  /** The same on the page as it is now. */
  public static Http.Reply press(Http client, String path, String label, String... typed) {
    return press(client, path, client.get(path), label, typed);
  }

  /** The words of the page that an answer is, or leads to. */
  public static String textAfter(Http client, Http.Reply answer) {
    return text(answer.status() == 303 ? client.get(answer.header("Location")) : answer);
  }

  public static String text(Http.Reply page) {
    return Jsoup.parse(page.body()).select("main").text();
  }
}
