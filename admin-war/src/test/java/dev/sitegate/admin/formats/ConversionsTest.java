package dev.sitegate.admin.formats;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConversionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1e5|1.00E+05|true",
        "12345678901234567890|1.23456789012346E+19|true",
        "1234567890123456|1234567890123450|true",
        "true|TRUE|true",
        "3-4|04-Mar|true",
        "10:30|10:30:00 AM|true",
        "2031-03-01|3/1/2031|true",
        "1.250|1250|true",
        "007|8|false",
        "0.20|0.25|false",
        "1.54|1.5|false",
        "2031-03-01|2031-03-02|false"
      })
  void whatASpreadsheetMakesOfACellIsToldFromAnEdit(
      String original, String saved, boolean damaged) {
    assertThat(Conversions.isDamaged(original, saved)).isEqualTo(damaged);
  }
}
