package dev.sitegate.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What each kind of entry must keep to. A new kind needs a sample here. */
class KindTest {
  private static final Schedule CLOSED = Schedule.of(Status.CURTAINED, "Soon", List.of());

  private static Map<String, Object> sampleRow(Kind kind) {
    return switch (kind) {
      case SITE -> Codec.SITE.write(new Heading("Acme", "First", CLOSED, true));
      case APP, GROUP -> Codec.HEADING.write(new Heading("", "First", CLOSED, true));
      case HOST -> Codec.PRESENCE.write(true);
      case PREVIEW -> Codec.PREVIEW.write(new Preview("Review", Instant.EPOCH));
      case APP_SCHEMA -> Codec.SCHEMA.write(Map.of("version", 2));
      case APP_CHOICES -> Codec.CHOICES.write(List.of("a"));
      case APP_ADOPTED -> Codec.FIELD.write(Map.of("type", "string"));
      case FEATURE -> Codec.FEATURE.write(FeatureDefinition.MISSING);
      case FEATURE_DESIGN -> Codec.DESIGN.write(Map.of("status", 403));
      case APP_VALUE, SITE_VALUE -> Codec.VALUE.write("text");
      case GROUP_VALUE -> Codec.VALUE.write(new Sealed("a:b:c:d"));
      case SITE_APP, GROUP_APP -> Codec.PAIR.write(CLOSED.inherit());
      case RESTART -> Codec.RESTART.write("now");
      case SITE_GROUP -> Codec.POSITION.write(2L);
      case APP_LIMIT, SITE_LIMIT, GROUP_LIMIT -> Codec.LIMIT.write(new RequestLimit(5, 10));
      case SITE_FILE, GROUP_FILE -> Codec.FILE.write(new StoredFile("0123456789", 5));
      case ACTIVE_KEY -> Codec.KEY_ID.write("7");
    };
  }

  /** The site, the group, the app and the entry all have the same name, so that all parents fit. */
  private static Key sampleKey(Kind kind) {
    List<String> parts =
        kind.keyColumns().stream().map(column -> column.isEmpty() ? "" : "x").toList();
    return new Key(kind, parts.get(0), parts.get(1), parts.get(2));
  }

  @Test
  void aCatalogGivesBackOneEntryOfEachKindAndEachAfterItsParents() {
    CatalogBuilder builder = Catalog.EMPTY.edit();
    Stream.of(Kind.values())
        .forEach(kind -> builder.putUnlessOrphan(sampleKey(kind), sampleRow(kind)));
    List<Key> visited = new ArrayList<>();

    builder
        .build(Revision.NONE)
        .forEachEntry(
            (key, row) -> {
              assertThat(row).as(key.toString()).isEqualTo(sampleRow(key.kind()));
              assertThat(visited.containsAll(key.parents())).as(key.toString()).isTrue();
              visited.add(key);
            });

    assertThat(visited).map(Key::kind).containsExactlyInAnyOrder(Kind.values());
  }

  @ParameterizedTest
  @EnumSource
  void itsRowHasOnlyItsColumnsAndCountsForNothingWithoutItsParents(Kind kind) {
    CatalogBuilder builder = Catalog.EMPTY.edit();
    builder.putUnlessOrphan(sampleKey(kind), sampleRow(kind));

    assertThat(builder.row(sampleKey(kind)) != null).isEqualTo(kind.parents().isEmpty());
    assertThat(kind.codec().columns().stream().map(Column::toString).toList())
        .containsAll(sampleRow(kind).keySet());
  }

  /** The history's queries tell a group's entries, and values, by the name of their table. */
  @ParameterizedTest
  @EnumSource
  void itsTableIsNamedForWhatItHolds(Kind kind) {
    assertThat(List.of(kind.table().startsWith("group"), kind.table().endsWith("value")))
        .containsExactly(kind.isOfGroup(), kind.isValue());
  }

  @ParameterizedTest
  @CsvSource({"'', the app", "acme, acme", "@gold, group gold"})
  void aScopeKeepsTheTextThatSealedValuesAreBoundTo(String stored, String words) {
    assertThat(Scope.ofStoredText(stored))
        .hasToString(words)
        .extracting(Scope::storedText)
        .isEqualTo(stored);
  }
}
