package dev.sitegate.admin.formats;

import dev.sitegate.edit.Draft;
import dev.sitegate.model.Names;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.text.Text;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a table's column holds.
 *
 * @param app for a status or a value
 * @param field for a value: {@code section.field}
 */
record TableColumn(Holds holds, String app, String field) {
  enum Holds {
    SITE,
    NAME,
    HOSTS,
    GROUPS,
    SITE_STATUS,
    STATUS,
    VALUE
  }

  /** The columns that describe the site itself. */
  static final List<TableColumn> OF_SITE =
      Stream.of(Holds.SITE, Holds.NAME, Holds.HOSTS, Holds.GROUPS, Holds.SITE_STATUS)
          .map(holds -> new TableColumn(holds, "", ""))
          .toList();

  /** Reads a header in any letter case. */
  static TableColumn parse(Draft draft, String header) {
    Optional<TableColumn> own = ofSite(header);
    List<String> parts = Arrays.stream(header.split("\\.", -1)).map(String::strip).toList();
    boolean isStatus =
        parts.size() == 1 || (parts.size() == 2 && parts.get(1).equalsIgnoreCase("status"));
    if (own.isPresent()) {
      return own.get();
    } else if (!(parts.stream().allMatch(Names::isValid)
            || (isStatus && Names.isFeature(parts.get(0))))
        || !(isStatus || parts.size() == 3)) {
      throw new IllegalArgumentException(
          "is not a known column; use site, name, hosts, groups, site status, an app's name, or"
              + " app.section.field");
    }
    String app = spelledAs(parts.get(0), draft.base().apps().keySet());
    if (isStatus) {
      return new TableColumn(Holds.STATUS, app, "");
    }
    String field = parts.get(1) + "." + parts.get(2);
    if (!draft.hasApp(app) || !draft.app(app).hasSchema()) {
      return new TableColumn(
          Holds.VALUE,
          app,
          spelledAs(parts.get(1), Set.of()) + "." + spelledAs(parts.get(2), Set.of()));
    }
    AppSettings settings = draft.settings(app);
    return new TableColumn(
        Holds.VALUE,
        app,
        settings.field(spelledAs(field, settings.schema().fields().keySet())).path().field());
  }

  private static Optional<TableColumn> ofSite(String header) {
    return OF_SITE.stream()
        .filter(column -> column.toString().equalsIgnoreCase(header))
        .findFirst();
  }

  /**
   * The known name that it stands for. A new one is taken in lower case, unless it is in camel
   * case.
   */
  static String spelledAs(String written, Collection<String> known) {
    return known.contains(written)
        ? written
        : known.stream()
            .filter(written::equalsIgnoreCase)
            .findFirst()
            .orElse(written.matches(".*[a-z][A-Z].*") ? written : written.toLowerCase(Locale.ROOT));
  }

  /** Its header. */
  @Override
  public String toString() {
    return switch (holds) {
      case STATUS -> ofSite(app).isPresent() ? app + ".status" : app;
      case SITE_STATUS -> "site status";
      case VALUE -> app + "." + field;
      default -> Text.word(holds);
    };
  }
}
