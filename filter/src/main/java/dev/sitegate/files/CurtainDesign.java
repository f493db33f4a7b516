package dev.sitegate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.input.InvalidInputException;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.json.JsonSource;
import dev.sitegate.text.Times;
import dev.sitegate.text.Zones;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The look, the words and the HTTP status of the built-in curtain, as the designer stores it. Every
 * part is plain text, and may be empty.
 */
public final class CurtainDesign {

  private static final Pattern COLOUR = Pattern.compile("#\\p{XDigit}{6}");
  private static final Pattern LOGO =
      Pattern.compile("[\\w-]{1,64}\\.(png|jpe?g|gif|webp|avif|svg)");

  private static final Pattern LANGUAGE = Pattern.compile("[A-Za-z]{2,3}(-[A-Za-z0-9]{2,8}){0,4}");

  /** The path comes last and brings its own slash, so that it cannot change the host. */
  private static final Pattern LINK =
      Pattern.compile(
          "https?://[^/?#{}\\\\]+(/[^{}]*)?\\{path}|(https?://[^/{]|mailto:|/(?![/\\\\]))[^{}]*");

  private static final Pattern STATUS = Pattern.compile("200|30[12378]|[45]\\d\\d");
  private static final Set<Integer> TEMPORARY = Set.of(429, 502, 503, 504);

  /** The members that the second release does not know. */
  private static final List<String> OF_REASON =
      List.of("status", "language", "backText", "link", "button");

  public static final CurtainDesign PLAIN = JsonCursor.read(Map.of(), CurtainDesign::new);

  private final int status;
  private final String language;
  private final String backText;
  private final String link;
  private final String button;
  private final String title;
  private final String text;
  private final String background;
  private final String ink;
  private final String logo;
  private final @Nullable Instant back;
  private final @Nullable ZoneId zone;

  /** Reads a design, noting what is wrong with it. */
  public CurtainDesign(JsonCursor json) {
    json.object(
        "title",
        "text",
        "background",
        "ink",
        "logo",
        "back",
        "zone",
        "status",
        "language",
        "backText",
        "link",
        "button");
    String code =
        matching(
            json.get("status"), STATUS, "200, a redirect such as 301, or a status from 400 to 599");
    this.status = STATUS.matcher(code).matches() ? Integer.parseInt(code) : 0;
    this.language = matching(json.get("language"), LANGUAGE, "a language tag such as de or pt-BR");
    this.backText = json.get("backText").text("");
    this.link = json.get("link").text("").strip();
    this.button = json.get("button").text("");
    checkLink(json);
    this.title = json.get("title").text("");
    this.text = json.get("text").text("");
    this.background = matching(json.get("background"), COLOUR, "a colour such as #1c2128");
    this.ink = matching(json.get("ink"), COLOUR, "a colour such as #1c2128");
    this.logo =
        matching(
            json.get("logo"), LOGO, "the name of an image beside the curtain, such as logo.png");
    this.back = json.get("back").parse(Times::instant);
    this.zone = json.get("zone").parse(CurtainDesign::zoneOf);
    if (json.has("background") != json.has("ink")) {
      json.get("ink").problem("give both colours, background and ink, or neither");
    }
  }

  private void checkLink(JsonCursor json) {
    if (!link.isEmpty()
        && !(link.matches("[!-~]{1,2000}")
            && LINK.matcher(link.replace("{site}", "site")).matches())) {
      json.get("link")
          .problem(
              "must begin with https://, http://, mailto: or /, and have only ASCII and no space."
                  + " It may hold {site}, and a whole URL may end in {path}");
    } else if (link.isEmpty() && (redirects() || !button.isEmpty())) {
      json.get("link").problem("is required for a redirect, and for a button");
    } else if (redirects() && !link.startsWith("http")) {
      json.get("link")
          .problem("must be a whole URL for a redirect, such as https://new.example{path}");
    }
  }

  private static ZoneId zoneOf(String name) {
    return Zones.named(name)
        .orElseThrow(
            () -> new IllegalArgumentException("must be a time zone such as Europe/Berlin"));
  }

  private static String matching(JsonCursor json, Pattern form, String what) {
    String given = json.text("").strip();
    if (json.isPresent() && !form.matcher(given).matches()) {
      json.problem("must be " + what);
    }
    return given;
  }

  /**
   * Reads the stored file.
   *
   * @throws InvalidInputException if the bytes are no design
   */
  public static CurtainDesign parse(byte[] bytes) {
    return JsonSource.of(CurtainFiles.DESIGN, bytes).read(CurtainDesign::new);
  }

  /** Reads a feature's design. One that plain SQL has broken gives the plain curtain. */
  public static CurtainDesign ofStored(@Nullable Object json) {
    try {
      return JsonCursor.read(json, CurtainDesign::new);
    } catch (InvalidInputException broken) {
      return PLAIN;
    }
  }

  /** Whether a stored design has any member that the second release would refuse. */
  public static boolean givesReason(byte[] stored) {
    try {
      return OF_REASON.stream()
          .anyMatch(Json.members(JsonSource.of("", stored).parse())::containsKey);
    } catch (InvalidInputException noJson) {
      return false;
    }
  }

  public byte[] toBytes() {
    return Json.writeIndented(toJson()).getBytes(UTF_8);
  }

  public JsonObject toJson() {
    return new JsonObject()
        .with("status", status == 0 ? null : status)
        .withAny("language", language)
        .withAny("title", title)
        .withAny("text", text)
        .withAny("link", link)
        .withAny("button", button)
        .withAll(look())
        .with("back", Objects.toString(back, null))
        .withAny("backText", backText)
        .with("zone", Objects.toString(zone, null));
  }

  private JsonObject look() {
    return new JsonObject()
        .withAny("background", background)
        .withAny("ink", ink)
        .withAny("logo", logo);
  }

  /** This design with the other's logo, and with its colours and zone unless this has its own. */
  public CurtainDesign inLookOf(CurtainDesign other) {
    return JsonCursor.read(
        other.look().with("zone", Objects.toString(other.zone, null)).withAll(toJson()),
        CurtainDesign::new);
  }

  /** The HTTP status, or 0 for that of {@code sitegate.curtain.status}. */
  public int status() {
    return status;
  }

  /** Whether it is for a closing that will end by itself, so that a client may try again. */
  public boolean isTemporary() {
    return status == 0 || TEMPORARY.contains(status);
  }

  /** Whether visitors are sent to {@link #link}. */
  public boolean redirects() {
    return status / 100 == 3;
  }

  /** A language tag. */
  public String language() {
    return language;
  }

  /** The words before the expected return, or around it if they hold {@code {time}}. */
  public String backText() {
    return backText;
  }

  /** Where its button or its redirect leads, as it is written. */
  public String link() {
    return link;
  }

  /**
   * The link with its placeholders filled in.
   *
   * @param path within the app and with its query, as it stands in a URL
   */
  public String link(String site, String path) {
    return link.replace("{site}", site)
        .replace("/{path}", "{path}")
        .replace("{path}", path.startsWith("/") ? path : "/" + path);
  }

  /** The words on its button. */
  public String button() {
    return button;
  }

  public String title() {
    return title;
  }

  public String text() {
    return text;
  }

  public String background() {
    return background;
  }

  /** The colour of the text. */
  public String ink() {
    return ink;
  }

  /** The name of an image in {@link FileType#CURTAIN}. */
  public String logo() {
    return logo;
  }

  /** When the site is expected back, unless a window knows better. */
  public @Nullable Instant back() {
    return back;
  }

  /**
   * The return that visitors are told of: the end of a window, or else its own while that lies
   * ahead.
   */
  public @Nullable Instant expected(@Nullable Instant windowEnd, Instant now) {
    return windowEnd != null ? windowEnd : back != null && back.isAfter(now) ? back : null;
  }

  /** The zone in which the page gives times. */
  public ZoneId zone() {
    return zone != null ? zone : ZoneId.of("UTC");
  }
}
