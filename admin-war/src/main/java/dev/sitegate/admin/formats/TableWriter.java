package dev.sitegate.admin.formats;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.sitegate.model.Catalog;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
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

  private final StoredCells stored;
  private final List<TableColumn> columns = new ArrayList<>(TableColumn.OF_SITE);
  private final List<Site> sites;

  public TableWriter(Catalog catalog, List<Site> sites) {
    this.sites = sites;
    this.stored = new StoredCells(catalog);
    if (sites.stream().allMatch(site -> site.schedule().status() == Status.ENABLED)) {
      columns.removeIf(column -> column.holds() == TableColumn.Holds.SITE_STATUS);
    }
    catalog
        .apps()
        .keySet()
        .forEach(app -> columns.add(new TableColumn(TableColumn.Holds.STATUS, app, "")));
    for (String app : catalog.apps().keySet()) {
      Set<String> fields = new TreeSet<>();
      sites.forEach(site -> fields.addAll(site.pair(app).values().keySet()));
      fields.stream()
          .map(field -> new TableColumn(TableColumn.Holds.VALUE, app, field))
          .filter(column -> sites.stream().anyMatch(site -> stored.textOf(site, column) != null))
          .forEach(columns::add);
    }
  }

  public void writeTo(Writer out) throws IOException {
    try (JsonGenerator csv = CSV.createGenerator(out)) {
      csv.setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
      writeRow(csv, TableColumn::toString);
      for (Site site : sites) {
        writeRow(csv, column -> stored.textOf(site, column));
      }
    }
    out.flush();
  }

  private void writeRow(JsonGenerator csv, Function<TableColumn, @Nullable String> texts)
      throws IOException {
    csv.writeStartArray();
    for (TableColumn column : columns) {
      String text = texts.apply(column);
      csv.writeString(
          text == null ? "" : stored.isTyped(column) ? Cells.writeTyped(text) : Cells.write(text));
    }
    csv.writeEndArray();
  }
}
