package dev.sitegate.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.config.Config;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          198.51.100.9     | 192.0.2.1                  | ''                            | 198.51.100.9
          203.0.113.1      | ''                         | ''                            | 203.0.113.1
          203.0.113.1      | 192.0.2.1                  | ''                            | 192.0.2.1
          203.0.113.1      | '192.0.2.1, 198.51.100.9'  | ''                            | 198.51.100.9
          203.0.113.1      | '192.0.2.1:5, 203.0.113.2' | ''                            | 192.0.2.1
          203.0.113.1      | '192.0.2.1, unknown'       | ''                            | unknown
          0:0:0:0:0:0:0:1  | ''                         | 'proto=https;For="[2001:db8::1]:80"' | 2001:db8::1
          203.0.113.1      | 192.0.2.1                  | for=192.0.2.1                 | 192.0.2.1
          203.0.113.1      | 198.51.100.9               | for=192.0.2.1                 | ''
          """)
  void believesOnlyWhatListedProxiesAdded(
      String peer, String forwardedFor, String forwarded, String client) {
    Proxies proxies = new Proxies(Config.of(Map.of("sitegate.proxies", "203.0.113.0/24, ::1")));

    assertThat(
            proxies.client(
                peer,
                name ->
                    Stream.of(name.equals("Forwarded") ? forwarded : forwardedFor)
                        .filter(line -> !line.isEmpty())
                        .toList()))
        .isEqualTo(client);
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.0/25, 192.0.2.127, true",
    "192.0.2.0/25, 192.0.2.128, false",
    "192.0.2.1, ::ffff:192.0.2.1, true",
    "0.0.0.0/0, ::1, false",
    "2001:db8::/32, [2001:db8::5%eth0], true",
    "0.0.0.0/0, localhost, false",
    "::/0, '', false"
  })
  void aRangeHoldsItsAddressesAndNoNames(String range, String address, boolean held) {
    assertThat(Network.anyContains(List.of(Network.parse(range)), address)).isEqualTo(held);
  }

  @ParameterizedTest
  @ValueSource(strings = {"localhost", "192.0.2.0/33", "192.0.2", "1", "::1/"})
  void whatIsNoRangeIsRefused(String range) {
    assertThatThrownBy(() -> Network.parse(range))
        .hasMessageContaining("is not an address or a range");
  }
}
