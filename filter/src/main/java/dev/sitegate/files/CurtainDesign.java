package dev.sitegate.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.json.JsonSource;
import dev.sitegate.text.Times;
import dev.sitegate.text.Zones;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The look of the built-in curtain, as the designer stores it. Every part is plain text, and may be
 * empty.
 */
public final class CurtainDesign {
  public static final CurtainDesign PLAIN = JsonCursor.read(Map.of(), CurtainDesign::new);

  private static final Pattern COLOUR = Pattern.compile("#\\p{XDigit}{6}");
  private static final Pattern LOGO =
      Pattern.compile("[\\w-]{1,64}\\.(png|jpe?g|gif|webp|avif|svg)");

  private final String title;
  private final String text;
  private final String background;
  private final String ink;
  private final String logo;
  private final @Nullable Instant back;
  private final @Nullable ZoneId zone;

  /** Reads a design, noting what is wrong with it. */
  public CurtainDesign(JsonCursor json) {
    json.object("title", "text", "background", "ink", "logo", "back", "zone");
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

  private static ZoneId zoneOf(String name) {
    return Zones.named(name)
        .orElseThrow(
            () -> new IllegalArgumentException("must be a time zone such as Europe/Berlin"));
  }

  private static String matching(JsonCursor json, Pattern form, String what) {
    String given = json.text("");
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

  public byte[] toBytes() {
    return Json.writeIndented(
            new JsonObject()
                .withAny("title", title)
                .withAny("text", text)
                .withAny("background", background)
                .withAny("ink", ink)
                .withAny("logo", logo)
                .with("back", back)
                .with("zone", zone))
        .getBytes(UTF_8);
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

  /** The zone in which the page gives times. */
  public ZoneId zone() {
    return zone != null ? zone : ZoneId.of("UTC");
  }
}
