package dev.sitegate.headers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sitegate.config.Config;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
          203.0.113.1 | '' | 'for=198.51.100.9;host="x,for=192.0.2.7"' | 198.51.100.9
          203.0.113.1 | '' | 'host="x;for=192.0.2.7";for=198.51.100.9' | 198.51.100.9
          203.0.113.1 | '' | 'for=192.0.2.7;x=", for=198.51.100.9'     | ''
          203.0.113.1 | '' | 'for=198.51.100.9;for=192.0.2.7'          | ''
          203.0.113.1 | '' | 'for=192.0.2.7, proto=https'              | ''
          203.0.113.1 | '' | 'for="192.0.2.7:_a",, for=203.0.113.2:80' | 192.0.2.7
          203.0.113.1 | 192.0.2.1 | 'for="192.0.2.1'                   | ''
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
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          198.51.100.9 | a.example               | ''                                              | own
          203.0.113.1  | ''                      | for=192.0.2.1                                   | own
          203.0.113.1  | A.example.:8443         | ''                                              | a.example
          203.0.113.1  | 'forged, [2001:db8::1]' | ''                                              | [2001:db8::1]
          203.0.113.1  | ''                      | 'host=forged, for=192.0.2.1;host="a:1"'         | a
          203.0.113.1  | ''                      | 'for=192.0.2.1;host=a, for=203.0.113.2;host=in' | a
          203.0.113.1  | ''                      | 'host=forged, for=192.0.2.1'                    | own
          203.0.113.1  | a                       | 'for=192.0.2.1;host=b'                          | ''
          203.0.113.1  | a                       | 'host="a'                                       | ''
          203.0.113.1  | a/b                     | ''                                              | ''
          """)
  void aHostComesOnlyFromWhatListedProxiesAdded(
      String peer, String forwardedHost, String forwarded, String host) {
    Proxies proxies =
        new Proxies(
            Config.of(
                Map.of("sitegate.proxies", "203.0.113.0/24", "sitegate.forwarded-host", "true")));

    assertThat(
            proxies.host(
                "own",
                peer,
                name ->
                    Stream.of(name.equals("Forwarded") ? forwarded : forwardedHost)
                        .filter(line -> !line.isEmpty())
                        .toList()))
        .isEqualTo(host);
  }

  @Test
  void aForwardedHostNeedsAskingForAndAProxy() {
    assertThat(
            new Proxies(Config.of(Map.of("sitegate.proxies", "::1")))
                .host("own", "::1", name -> List.of("host=a")))
        .isEqualTo("own");
    assertThatThrownBy(() -> new Proxies(Config.of(Map.of("sitegate.forwarded-host", "true"))))
        .hasMessageContaining("sitegate.proxies, which lists none");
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
