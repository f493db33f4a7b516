package dev.sitegate.admin.formats;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.sitegate.edit.AppEdits;
import dev.sitegate.edit.Draft;
import dev.sitegate.edit.GroupEdits;
import dev.sitegate.edit.SiteEdits;
import dev.sitegate.edit.StatusEdits;
import dev.sitegate.edit.ValueEdits;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.input.Problem;
import dev.sitegate.model.Key;
import dev.sitegate.model.Names;
import dev.sitegate.model.Schedule;
import dev.sitegate.model.Scope;
import dev.sitegate.model.Site;
import dev.sitegate.model.Status;
import dev.sitegate.secrets.SecretException;
import dev.sitegate.settings.BadValueException;
import dev.sitegate.settings.schema.Field;
import dev.sitegate.settings.schema.Type;
import dev.sitegate.settings.schema.Typed;
import dev.sitegate.text.Spelling;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays a table with a row for each site over a draft. An empty cell changes nothing, and nor does a
 * number that is only spelled otherwise.
 */
public final class TableReader {

  private static final int LETTERS = 26;
  private static final Pattern STATUS = Pattern.compile("(?i)enabled|curtained|disabled|inherited");

  private final Draft draft;
  private final TableText table;

  /** By their index. One whose header is empty or wrong has none. */
  private final Map<Integer, TableColumn> columns = new TreeMap<>();

  private final Set<TableColumn> named = new HashSet<>();

  /** By their index, the columns that have any text, and those that have a status. */
  private final BitSet filled = new BitSet();

  private final BitSet withStatus = new BitSet();

  private final List<Problem> problems = new ArrayList<>();
  private final Map<String, Integer> lineOfSite = new HashMap<>();
  private final Set<String> newApps = new HashSet<>();
  private final Set<String> uncheckedApps = new TreeSet<>();

  private final StoredCells stored;

  /** The sites that have no row, and whose ids a spreadsheet would alter. */
  private final List<String> alterableIds = new ArrayList<>();

  private int emptied;

  private TableReader(Draft draft, TableText table) {
    this.stored = new StoredCells(draft.base());
    this.draft = draft;
    this.table = table;
  }

  /**
   * Reads a table into a draft, or fails with every bad cell's line and column.
   *
   * @param onEachCell runs before a cell is kept, and may throw to keep the table from growing
   */
  public static void read(Draft draft, String name, byte[] bytes, Runnable onEachCell)
      throws IOException {
    TableReader reader = new TableReader(draft, TableText.read(name, bytes, onEachCell));
    reader.readAll();
    if (!reader.problems.isEmpty()) {
      throw new InvalidInputException(name, reader.problems);
    }
  }

  private void readAll() {
    for (TableText.Row row : table.rows()) {
      for (int i = 0; i < row.cells().size(); i++) {
        String text = withStatus.get(i) ? null : Cells.read(row.cell(i));
        if (text != null) {
          filled.set(i);
          withStatus.set(i, STATUS.matcher(text).matches());
        }
      }
    }
    TableText.Row header = table.header();
    for (int i = 0; i < header.cells().size(); i++) {
      int index = i;
      attempt(header, index, text -> addColumn(index, text));
    }
    if (!problems.isEmpty()) {
      return;
    }
    int siteColumn = indexOf(TableColumn.Holds.SITE);
    int hostsColumn = indexOf(TableColumn.Holds.HOSTS);
    // Hosts are freed first, so that a table can move one from a site to another.
    for (TableText.Row row : hostsColumn < 0 ? List.<TableText.Row>of() : table.rows()) {
      String site = Cells.read(row.cell(siteColumn));
      if (site != null && draft.hasSite(site) && Cells.read(row.cell(hostsColumn)) != null) {
        SiteEdits.setHosts(draft, site, List.of());
      }
    }
    draft
        .base()
        .forEachSite(
            site ->
                Optional.of(site.id()).filter(Conversions::mayAlter).ifPresent(alterableIds::add));
    alterableIds.removeAll(
        table.rows().stream().map(row -> Cells.read(row.cell(siteColumn))).collect(toSet()));
    table.rows().forEach(row -> readRow(row, siteColumn));
    if (emptied > 0) {
      draft.note(
          "Left alone: "
              + Text.count(emptied, "empty cell")
              + " for which something is stored. To take a value away, write "
              + Cells.RESET);
    }
    uncheckedApps.forEach(
        app ->
            draft.note(
                "The app "
                    + app
                    + " has no schema yet, so its values are stored unchecked and unencrypted"));
  }

  private void addColumn(int index, String header) {
    TableColumn column = TableColumn.parse(draft, header);
    if (!named.add(column)) {
      throw new IllegalArgumentException("is the second column of that name; keep one of the two");
    }
    if (!column.app().isEmpty()
        && !draft.hasApp(column.app())
        && !(column.holds() == TableColumn.Holds.VALUE && newApps.contains(column.app()))) {
      checkNewApp(index, column);
    }
    columns.put(index, column);
  }

  /** A table may bring a new app, but a slip in a header must not make one. */
  private void checkNewApp(int index, TableColumn column) {
    List<String> known =
        Stream.concat(
                TableColumn.OF_SITE.stream().map(TableColumn::toString),
                draft.base().apps().keySet().stream())
            .toList();
    boolean ofOtherWords = column.holds() == TableColumn.Holds.STATUS && !withStatus.get(index);
    boolean isEmpty = !filled.get(index);
    if (Names.isFeature(column.app())) {
      throw new IllegalArgumentException(
          "is not a known feature"
              + Spelling.hint(column.app(), known)
              + ". Add a new one first, with its paths and its default");
    } else if (!isEmpty
        && draft.base().apps().size() + newApps.size() >= Limits.APPS
        && !newApps.contains(column.app())) {
      throw new IllegalArgumentException("would add an app past the limit of 1,000");
    } else if (column.app().matches("status|state|active|enabled")) {
      throw new IllegalArgumentException(
          "does not say which app's status it is; put the app's name in its place, or write site"
              + " status for the whole site");
    } else if (known.stream()
        .anyMatch(
            name ->
                Spelling.distance(column.app(), name) <= name.length() / 2
                    && Spelling.distance(column.app(), name) <= 2)) {
      throw new IllegalArgumentException(
          "is not a known column or app"
              + Spelling.hint(column.app(), known)
              + ". For a new app, add that first");
    } else if (ofOtherWords && !isEmpty) {
      throw new IllegalArgumentException(
          "is not a known column or app; remove the column, or name it for a setting, as in"
              + " app.section.field");
    } else if (!isEmpty && newApps.add(column.app())) {
      draft.note("There was no app " + column.app() + ", so the table adds it");
    }
  }

  private int indexOf(TableColumn.Holds holds) {
    return columns.entrySet().stream()
        .filter(column -> column.getValue().holds() == holds)
        .mapToInt(Map.Entry::getKey)
        .findFirst()
        .orElse(-1);
  }

  private void readRow(TableText.Row row, int siteColumn) {
    String site = Cells.read(row.cell(siteColumn));
    if (site == null) {
      problem(row, siteColumn, "is empty, but the row is not; give the site's id");
    } else if (isTotal(row, site)) {
      problem(
          row,
          siteColumn,
          "looks like a row of totals; remove it, or if it is a site, give it a name or a status");
    } else if (attempt(row, siteColumn, id -> addSite(id, row.line()))) {
      for (int i = 0; i < row.cells().size(); i++) {
        TableColumn column = columns.get(i);
        String cell = row.cell(i);
        attempt(row, i, text -> readCell(site, column, text, Cells.isToTheLetter(cell)));
      }
      columns.forEach(
          (index, column) ->
              emptied +=
                  Cells.read(row.cell(index)) == null && storedText(site, column) != null ? 1 : 0);
    }
  }

  private boolean isTotal(TableText.Row row, String site) {
    return site.matches("(?i)totals?|sum")
        && !draft.hasSite(site)
        && columns.entrySet().stream()
            .filter(
                column ->
                    column.getValue().holds() != TableColumn.Holds.SITE
                        && column.getValue().holds() != TableColumn.Holds.VALUE)
            .allMatch(column -> Cells.read(row.cell(column.getKey())) == null);
  }

  private void addSite(String id, int line) {
    Integer earlier = lineOfSite.putIfAbsent(id, line);
    if (earlier != null) {
      throw new IllegalArgumentException(
          Text.quote(id) + " is on line " + earlier + " already; keep one of the two");
    } else if (!draft.hasSite(id)) {
      for (String known : alterableIds) {
        if (Conversions.isDamaged(known, id)) {
          throw Conversions.damage(known, id, "add the site first");
        }
      }
      SiteEdits.add(draft, id);
    }
  }

  private @Nullable String storedText(String id, TableColumn column) {
    Site site = draft.base().site(id);
    return site == null ? null : stored.textOf(site, column);
  }

  private void readCell(
      String site, @Nullable TableColumn column, String text, boolean toTheLetter) {
    if (column == null) {
      throw new IllegalArgumentException(
          "has no header; put quotes around a cell that holds the separator");
    }
    String old = requireNonNullElse(storedText(site, column), "");
    if (!toTheLetter && text.equalsIgnoreCase(Cells.RESET)) {
      reset(site, column);
    } else if (toTheLetter && stored.isTyped(column) && text.equals(old)) {
      return;
    } else if (toTheLetter) {
      // Whoever edits a guarded cell leaves its apostrophe, even where the new text needs none.
      store(
          site,
          column,
          text.matches("'\\d+") && Conversions.mayAlter(old) ? text.substring(1) : text);
    } else if (!Conversions.isDamaged(old, text)) {
      store(site, column, text);
    } else if (!stored.isTyped(column) || !Conversions.meanTheSame(old, text)) {
      throw Conversions.damage(old, text, "write '" + text);
    }
  }

  private void reset(String site, TableColumn column) {
    switch (column.holds()) {
      case VALUE -> draft.put(Key.value(Scope.site(site), column.app(), column.field()), null);
      case STATUS -> readStatus(site, column.app(), Schedule.INHERITED_WORD);
      case SITE_STATUS ->
          throw new IllegalArgumentException(
              "a whole site always has a status; write enabled, curtained or disabled");
      default -> store(site, column, "");
    }
  }

  private void store(String site, TableColumn column, String text) {
    switch (column.holds()) {
      case NAME -> SiteEdits.describe(draft, site, text, draft.site(site).description());
      case HOSTS -> SiteEdits.setHosts(draft, site, words(text));
      case GROUPS ->
          GroupEdits.setGroups(
              draft,
              site,
              words(text).stream()
                  .map(group -> TableColumn.spelledAs(group, draft.groups().keySet()))
                  .toList());
      case SITE_STATUS -> setStatus(site, "", Status.parse(text));
      case STATUS -> readStatus(site, column.app(), text);
      case VALUE -> readValue(site, column, text);
      default -> {}
    }
  }

  private static List<String> words(String text) {
    return Arrays.stream(text.split("[,;\\s\\h]+")).filter(word -> !word.isEmpty()).toList();
  }

  private void readStatus(String site, String app, String word) {
    Status status = word.equalsIgnoreCase(Schedule.INHERITED_WORD) ? null : Status.parse(word);
    AppEdits.ensure(draft, app);
    if (status == null) {
      StatusEdits.inherit(draft, Scope.site(site), app);
    } else {
      setStatus(site, app, status);
    }
  }

  /** A table says nothing of windows, so they stay. */
  private void setStatus(String id, String app, Status status) {
    Scope site = Scope.site(id);
    Schedule old = StatusEdits.schedule(draft, site, app);
    if (old.inherits() || old.status() != status) {
      StatusEdits.setSchedule(draft, site, app, old.withStatus(status));
    }
    StatusEdits.noteKeptWindows(draft, site, app);
  }

  private void readValue(String id, TableColumn column, String text) {
    Scope site = Scope.site(id);
    AppEdits.ensure(draft, column.app());
    if (!draft.app(column.app()).hasSchema()) {
      ValueEdits.keep(draft, Key.value(site, column.app(), column.field()), Limits.storable(text));
      uncheckedApps.add(column.app());
      return;
    }
    Field field = draft.settings(column.app()).field(column.field());
    ValueEdits.setImported(draft, site, field, new Typed(plain(field.type(), text)));
  }

  /**
   * A number without what a spreadsheet's format has added. It separates by semicolons just where
   * the comma is the decimal sign; elsewhere, one before three digits may group thousands.
   */
  private String plain(Type type, String text) {
    if (type == Type.DECIMAL
        && table.separator() == ';'
        && text.matches("[+-]?[1-9]\\d{0,2}\\.\\d{3}")) {
      throw new IllegalArgumentException(
          Text.quote(text)
              + " is ambiguous in a table with semicolons; write "
              + text.replace(".", "")
              + " or "
              + text.replace('.', ','));
    }
    String pointed = table.separator() == ';' ? text.replace(',', '.') : text;
    if (type == Type.DECIMAL && text.matches("[+-]?\\d+,\\d+")) {
      return text.matches("[+-]?[1-9]\\d{0,2},\\d{3}") ? pointed : text.replace(',', '.');
    }
    boolean whole =
        (type == Type.INTEGER || type == Type.LONG) && pointed.matches("[+-]?\\d+\\.00?");
    return whole ? pointed.substring(0, pointed.indexOf('.')) : text;
  }

  /** Gives a cell that is not empty to {@code reader}, and says whether that took it. */
  private boolean attempt(TableText.Row row, int column, Consumer<String> reader) {
    if (problems.size() > Limits.PROBLEMS) {
      return false;
    }
    try {
      Optional.ofNullable(Cells.read(row.cell(column))).ifPresent(reader);
      return true;
    } catch (BadValueException e) {
      e.errors().values().forEach(errors -> errors.forEach(error -> problem(row, column, error)));
    } catch (InvalidInputException e) {
      e.problems().forEach(problem -> problem(row, column, problem.message()));
    } catch (IllegalArgumentException | SecretException e) {
      problem(row, column, String.valueOf(e.getMessage()));
    }
    return false;
  }

  private void problem(TableText.Row row, int column, String message) {
    String header = Cells.trim(table.header().cell(column));
    String place = "column " + letters(column) + (header.isEmpty() ? "" : " " + Text.quote(header));
    if (problems.size() <= Limits.PROBLEMS) {
      problems.add(
          new Problem(
              place,
              problems.size() < Limits.PROBLEMS
                  ? message
                  : "the list of problems stops here, at 1,000",
              row.line()));
    }
  }

  /** As a spreadsheet names a column: A, B, ... AA. */
  private static String letters(int column) {
    return (column < LETTERS ? "" : letters(column / LETTERS - 1))
        + (char) ('A' + column % LETTERS);
  }
}
