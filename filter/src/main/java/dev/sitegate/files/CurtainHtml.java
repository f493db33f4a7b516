package dev.sitegate.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sitegate.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Makes the HTML of a curtain: the built-in page in a design, or somebody's own with its
 * placeholders filled in.
 */
public final class CurtainHtml {
  public static final String USUAL_TITLE = "We’ll be back soon";
  public static final String USUAL_TEXT =
      "We are doing some maintenance. Please try again in a little while.";

  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{sitegate\\.([a-z.]+)}");
  private static final DateTimeFormatter UNTIL =
      DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm VV", Locale.ENGLISH);

  private final String builtIn;

  public CurtainHtml() {
    try (InputStream in = requireNonNull(CurtainHtml.class.getResourceAsStream("curtain.html"))) {
      this.builtIn = new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The built-in page.
   *
   * @param logoUrl empty for no logo
   * @param link where its button leads; empty for none
   * @param message the status's own, which follows the design's text
   */
  public String builtIn(
      CurtainDesign design,
      String logoUrl,
      String link,
      String siteName,
      String message,
      @Nullable Instant until) {

    String title = titleOf(design);
    String colours =
        String.format(
            " style=\"--page: %1$s; --card: %1$s; --line: %2$s33; --ink: %2$s; --soft: %2$s;"
                + " --accent: %2$s\"",
            design.background(), design.ink());

    return fill(
        builtIn,
        Map.of(
            "language", design.language().isEmpty() ? "en" : design.language(),
            "colours", design.ink().isEmpty() ? "" : colours,
            "logo", logoUrl.isEmpty() ? "" : "<img src=\"" + Text.html(logoUrl) + "\" alt=\"\">",
            "site.name", Text.html(siteName),
            "tab",
                design.title().isEmpty() && title.equals(USUAL_TITLE)
                    ? "Back soon"
                    : Text.html(title.isEmpty() ? siteName : title),
            "title", Text.html(title),
            "message", Text.html(textOf(design, message)),
            "button",
                link.isEmpty()
                    ? ""
                    : "<a href=\""
                        + Text.html(link)
                        + "\">"
                        + Text.html(buttonOf(design, link))
                        + "</a>",
            "until", Text.html(returnOf(design, until))));
  }

  /** The page's own words are English, so a design in another language gets none of them. */
  private static boolean isEnglish(CurtainDesign design) {
    return design.language().matches("(?i)|en(-.*)?");
  }

  /** Its title, or the one that stands in. It may be empty. */
  public static String titleOf(CurtainDesign design) {
    if (!design.title().isEmpty() || !isEnglish(design)) {
      return design.title();
    }
    return design.isTemporary()
        ? USUAL_TITLE
        : design.redirects() ? "We have moved" : "Not available";
  }

  /** Its text and then the status's message, or the text that stands in. It may be empty. */
  public static String textOf(CurtainDesign design, String message) {
    String text = (design.text() + "\n\n" + message).strip();
    return text.isEmpty() && isEnglish(design) && design.isTemporary() ? USUAL_TEXT : text;
  }

  /** The words on its button. With no link there are none. */
  public static String buttonOf(CurtainDesign design, String link) {
    return design.button().isEmpty() ? link : design.button();
  }

  /** The line about the expected return. It may be empty. */
  public static String returnOf(CurtainDesign design, @Nullable Instant until) {
    if (until == null) {
      return "";
    }
    ZonedDateTime local = until.atZone(design.zone());
    Locale locale = Locale.forLanguageTag(design.language());
    String time =
        design.language().isEmpty()
            ? UNTIL.format(local)
            : new DateTimeFormatterBuilder()
                .appendLocalized(FormatStyle.LONG, FormatStyle.SHORT)
                .appendPattern(" z")
                .toFormatter(locale)
                .format(local);
    if (design.backText().isEmpty()) {
      return !design.isTemporary() ? "" : isEnglish(design) ? "Expected back on " + time : time;
    }
    return design.backText().contains("{time}")
        ? design.backText().replace("{time}", time)
        : design.backText() + " " + time;
  }

  /** Somebody's own page. */
  public static String own(String html, String site, String siteName, String app, String message) {
    return fill(
        html,
        Map.of(
            "site.id",
            Text.html(site),
            "site.name",
            Text.html(siteName),
            "app",
            Text.html(app),
            "message",
            Text.html(message)));
  }

  private static String fill(String template, Map<String, String> html) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found -> Matcher.quoteReplacement(html.getOrDefault(found.group(1), found.group())));
  }
}
