package dev.sitegate.admin.attention;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_EMPTY;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.sitegate.text.Text;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that needs attention.
 *
 * @param site empty for a node's
 * @param node empty for a site's
 * @param detail a sentence without its stop
 * @param weight orders those of one kind, the heaviest first
 * @param last when it was last seen, if that is not now
 */
public record Concern(
    Kind kind,
    @JsonInclude(NON_EMPTY) String site,
    @JsonInclude(NON_EMPTY) String app,
    @JsonInclude(NON_EMPTY) String node,
    String detail,
    @JsonIgnore double weight,
    @JsonIgnore @Nullable Instant last) {

  /** The most urgent first. */
  public enum Kind {
    HANGING("Hanging"),
    FAILING("Failing"),
    NOT_STARTED("Did not start"),
    NODE("Node"),
    LIMITED("Limited"),
    SLOW("Slow");

    public final String label;

    Kind(String label) {
      this.label = label;
    }

    /** Whether visitors get no answer, or an error. */
    public boolean isFailure() {
      return compareTo(NODE) < 0;
    }

    @JsonValue
    @Override
    public String toString() {
      return Text.word(this);
    }
  }

  /** Such as "shop for acme", or a node's. */
  public String name() {
    return site.isEmpty() ? node : app + " for " + site;
  }

  /** Keeps their order. */
  public static List<Concern> worstOfEachKind(List<Concern> sorted, int most) {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> sorted.stream().filter(concern -> concern.kind == kind).limit(most))
        .toList();
  }

  static Concern ofSite(Kind kind, String site, String app, String detail, double weight) {
    return new Concern(kind, site, app, "", detail, weight, null);
  }
}
