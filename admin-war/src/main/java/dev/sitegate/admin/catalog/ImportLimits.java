package dev.sitegate.admin.catalog;

import dev.sitegate.files.FileType;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Codec;
import dev.sitegate.model.Hosts;
import dev.sitegate.model.Key;
import dev.sitegate.model.Kind;
import dev.sitegate.model.Sealed;
import dev.sitegate.secrets.SealedForm;
import dev.sitegate.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds what plain SQL has stored past the limits that every other way in holds to. */
public final class ImportLimits {
  /** A value lies within six levels of a document. */
  private static final int VALUE_DEPTH = Limits.JSON_DEPTH - 6;

  private ImportLimits() {}

  /** A sentence on the entries that an import would refuse, if there are any. */
  public static Optional<String> passedBy(Catalog catalog) {
    List<String> faults = new ArrayList<>();
    if (catalog.siteCount() > Limits.SITES || catalog.apps().size() > Limits.APPS) {
      faults.add("there are more than 100,000 sites or 1,000 apps");
    }
    catalog.forEachEntry(
        (key, row) -> {
          try {
            check(key, row);
          } catch (IllegalArgumentException e) {
            faults.add(Text.oneLine(key + ": " + e.getMessage()));
          }
        });
    return faults.stream()
        .findFirst()
        .map(
            first ->
                "Plain SQL has stored "
                    + Text.count(faults.size(), "thing")
                    + " that an import would refuse; mend that before you rely on an export. First,"
                    + " "
                    + first);
  }

  private static void check(Key key, Map<String, ?> row) {
    Object stored = key.kind().isValue() ? Codec.VALUE.read(row) : null;
    if (stored instanceof Sealed secret) {
      SealedForm.parse(secret);
    } else if (stored != null) {
      Json.canonical(stored, VALUE_DEPTH);
      Limits.storable(stored instanceof Map || stored instanceof List ? Json.write(stored) : "");
    } else if (key.kind().isFile()) {
      FileType.of(key.name());
    } else if (key.kind() == Kind.HOST) {
      Hosts.parseOfSite(key.name());
    } else if (Json.items(row.get("windows")).size() > Limits.WINDOWS) {
      throw new IllegalArgumentException("has more than the limit of 100 windows");
    }
  }
}
