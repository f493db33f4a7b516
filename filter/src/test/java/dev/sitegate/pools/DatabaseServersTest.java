package dev.sitegate.pools;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseServersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:postgresql://DB:5432/acme?password=a@b | jdbc:postgresql db
          jdbc:postgresql://db:6432/acme              | jdbc:postgresql db:6432
          jdbc:postgresql://a:1,b:2/acme              | jdbc:postgresql a:1,b:2
          jdbc:postgresql://[::1]:5433/acme           | jdbc:postgresql [::1]:5433
          jdbc:mysql://user:secret@db:3306/acme       | jdbc:mysql db:3306
          jdbc:sqlserver://db:1433;databaseName=acme  | jdbc:sqlserver db:1433
          jdbc:oracle:thin:@db:1521:ACME              | jdbc:oracle db:1521
          jdbc:oracle:thin:@//db:1521/acme            | jdbc:oracle db:1521
          jdbc:h2:mem:acme                            | jdbc:h2
          """)
  void aServerIsKnownByItsHostAndPort(String url, String address) {
    assertThat(DatabaseServers.addressOf(url).strip()).isEqualTo(address);
  }

  @Test
  void aDriversMessageIsReportedWithoutTheUrlAndThePassword() {
    assertThat(
            new Login("jdbc:h2:x;KEY=k", "sa", "hunter2")
                .hiddenIn("No jdbc:h2:x;KEY=k with hunter2"))
        .isEqualTo("No jdbc:h2:... with (secret)");
  }
}
