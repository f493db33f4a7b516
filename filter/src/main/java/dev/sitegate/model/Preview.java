package dev.sitegate.model;

import dev.sitegate.json.JsonObject;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** A link that lets its holder past one site's curtains for a while. Only its hash is stored. */
public final class Preview {
  private final String label;
  private final Instant expires;

  public Preview(String label, Instant expires) {
    this.label = label;
    this.expires = expires.truncatedTo(ChronoUnit.SECONDS);
  }

  static Preview fromRow(Map<String, ?> row) {
    return new Preview(
        Column.LABEL.text(row), Instant.ofEpochSecond(Long.parseLong(Column.EXPIRES.text(row))));
  }

  Map<String, Object> toRow() {
    return new JsonObject().with("label", label).with("expires", expires.getEpochSecond());
  }

  public String label() {
    return label;
  }

  public Instant expires() {
    return expires;
  }
}
