package dev.sitegate.admin.formats;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.settings.schema.AppSettings;
import dev.sitegate.settings.schema.Field;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes sites as a table: what each has of its own. Secrets, and values that are not served, are
 * left out.
 */
public final class TableWriter {
  private static final CsvFactory CSV =
      CsvFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final Map<String, AppSettings> settings = new HashMap<>();
  private final List<TableColumn> columns = new ArrayList<>(TableColumn.OF_SITE);
  private final List<Site> sites;

  public TableWriter(Catalog catalog, List<Site> sites) {
    this.sites = sites;
    if (sites.stream().allMatch(site -> site.schedule().status() == Status.ENABLED)) {
      columns.removeIf(column -> column.holds() == TableColumn.Holds.SITE_STATUS);
    }
    catalog
        .apps()
        .forEach(
            (id, app) -> {
              settings.put(id, AppSettings.of(app));
              columns.add(new TableColumn(TableColumn.Holds.STATUS, id, ""));
            });
    for (String app : catalog.apps().keySet()) {
      Set<String> fields = new TreeSet<>();
      sites.forEach(site -> fields.addAll(site.pair(app).values().keySet()));
      fields.stream()
          .map(field -> new TableColumn(TableColumn.Holds.VALUE, app, field))
          .filter(column -> sites.stream().anyMatch(site -> valueOf(site, column) != null))
          .forEach(columns::add);
    }
  }

  public void writeTo(Writer out) throws IOException {
    try (JsonGenerator csv = CSV.createGenerator(out)) {
      csv.setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
      writeRow(csv, TableColumn::toString);
      for (Site site : sites) {
        writeRow(csv, column -> textOf(site, column));
      }
    }
    out.flush();
  }

  private void writeRow(JsonGenerator csv, Function<TableColumn, @Nullable String> texts)
      throws IOException {
    csv.writeStartArray();
    for (TableColumn column : columns) {
      String text = texts.apply(column);
      csv.writeString(text == null ? "" : Cells.write(text));
    }
    csv.writeEndArray();
  }

  /** Null for an empty cell. */
  private @Nullable String textOf(Site site, TableColumn column) {
    Schedule own = site.pair(column.app()).schedule();
    return switch (column.holds()) {
      case SITE -> site.id();
      case NAME -> unlessEmpty(site.name());
      case HOSTS -> unlessEmpty(String.join(" ", site.hosts()));
      case GROUPS -> unlessEmpty(String.join(" ", site.groups()));
      case SITE_STATUS -> site.schedule().word();
      case STATUS -> own.inherits() ? null : own.word();
      case VALUE -> valueOf(site, column);
    };
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }

  private @Nullable String valueOf(Site site, TableColumn column) {
    Object stored = site.pair(column.app()).values().get(column.field());
    AppSettings judge = requireNonNull(settings.get(column.app()));
    Field field = judge.schema().fields().get(column.field());
    if (stored == null || field == null || field.isSecret()) {
      return !judge.app().hasSchema() && stored instanceof String text ? text : null;
    }
    Object value = judge.decode(site.scope(), column.field(), stored, misfit -> {});
    return value == null ? null : field.type().toText(value);
  }
}
