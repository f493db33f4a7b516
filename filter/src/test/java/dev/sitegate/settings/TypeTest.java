package dev.sitegate.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.settings.schema.Type;
import dev.sitegate.settings.schema.Typed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INTEGER      | ' +25 '                   | 25
          DECIMAL      | ' 0.200'                  | 0.200
          DECIMAL      | 1e3                       | 1000
          BOOLEAN      | ' TRUE'                   | true
          BOOLEAN      | off                       | false
          MULTI_CHOICE | 'a, b,a'                  | ["a","b"]
          DATE_TIME    | 2031-03-01 23:00+01:00    | 2031-03-01T22:00:00Z
          DURATION     | 1h 30m                    | PT1H30M
          JSON         | '{"b": null, "a": 1.0}'   | {"a":1.0,"b":null}
          """)
  void readsWhatPeopleType(Type type, String typed, String canonical) {
    assertThat(type.toText(type.read(new Typed(typed)))).isEqualTo(canonical);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INTEGER   | 1,500               | separator is ambiguous
          INTEGER   | 1.000               | separator is ambiguous
          INTEGER   | 3000000000          | is outside what the type holds
          INTEGER   | ١٢                  | is not a whole number
          DECIMAL   | 0,19                | separator is ambiguous
          DECIMAL   | 1e9999              | limit of 1,000 digits
          DECIMAL   | NaN                 | is not a number
          BOOLEAN   | maybe               | is not true or false
          DATE      | 01/02/2031          | year-month-day
          DATE      | 2031-02-30          | is not a date that exists
          DATE_TIME | 2031-03-01T22:00:00 | has no time zone
          DURATION  | 30                  | with a unit
          JSON      | '{"a":1,"a":2}'     | a duplicate key
          JSON      | 'null'              | reset the setting
          """)
  void refusesWhatIsAmbiguousOrWrongAndSaysWhy(Type type, String typed, String why) {
    assertThatThrownBy(() -> type.read(new Typed(typed)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(why);
  }

  @Test
  void refusesWhatAStoreCouldNotKeep() {
    assertThat(Type.TEXT.read("x".repeat(65_536))).asString().hasSize(65_536);
    assertThatThrownBy(() -> Type.TEXT.read("é".repeat(32_769))).hasMessageContaining("64 KiB");
    assertThatThrownBy(() -> Type.TEXT.read("a\0b")).hasMessageContaining("NUL");
    assertThatThrownBy(() -> Type.TEXT.read("\ud83d")).hasMessageContaining("surrogate");
    assertThatThrownBy(() -> Type.STRING.read("a\nb")).hasMessageContaining("line break");
    assertThatThrownBy(() -> Type.JSON.read(new Typed("[".repeat(27) + "]".repeat(27))))
        .hasMessageContaining("32 levels");
  }
}
