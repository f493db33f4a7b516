package dev.sitegate.gate;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sitegate.headers.Network;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class PathProperties {
  private static final List<String> APPS = List.of("shop", "blog");

  @Provide
  Arbitrary<String> paths() {
    return Arbitraries.of(
            "/a", "/b c", "/é", "/", "/.", "/..", "\\", ";x", ".", " ", "%2e", "?", "+", "#")
        .list()
        .ofMaxSize(7)
        .map(parts -> "/" + String.join("", parts));
  }

  @Property(seed = "1", tries = 2000)
  void aResolvedPathHasNothingLeftToResolve(@ForAll("paths") String path) {
    String resolved = Paths.resolve(path);

    assertThat(Paths.isIrregular(resolved)).isFalse();
    assertThat(resolved).startsWith("/").doesNotContain("//", "/../", "/./", ";", "\\");
  }

  @Property(seed = "2", tries = 2000)
  void anEncodedPathIsThatPathToAnyReader(@ForAll("paths") String path) {
    String whole = "/x" + path;

    assertThat(URI.create(Paths.encode(whole)).getPath()).isEqualTo(whole);
    assertThat(Paths.contextPath(Paths.encode(whole))).isEqualTo(whole);
  }

  @Provide
  Arbitrary<List<String>> segments() {
    return Arbitraries.of("a", "ab", "*", "a*", "*b", "a*a", "{site}")
        .list()
        .ofMaxSize(3)
        .uniqueElements();
  }

  @Provide
  Arbitrary<String> plainPaths() {
    return Arbitraries.of("/a", "/ab", "/aa", "/b", "/shop", "/shop", "/A")
        .list()
        .ofMinSize(1)
        .ofMaxSize(5)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "3", tries = 5000)
  void aRouteMatchesWhatItsRegularExpressionDoes(
      @ForAll("segments") List<String> segments, @ForAll("plainPaths") String path) {
    String start = segments.stream().map(segment -> "/" + segment).collect(joining());
    String expression =
        start.replace("*", "[^/]*").replace("{site}", "[^/]+") + "/(shop|blog)(/.*)?";

    assertThat(
            PathPattern.route(start + "/{app}/**").within("", APPS).match(path, false)
                != Route.NO_MATCH)
        .isEqualTo(path.matches(expression));
  }

  @Property(seed = "4", tries = 2000)
  void anyTextIsARouteOrIsRefusedWithItsReason(
      @ForAll @Size(max = 7) List<@IntRange(max = 9) Integer> draws) {
    List<String> parts =
        List.of("/", "/", "{site}", "{app}", "{context}", "*", "/**", "=shop", "a", "..");
    String text = draws.stream().map(parts::get).collect(joining());

    Throwable refusal = catchThrowable(() -> PathPattern.route(text).within("/a", APPS));

    assertThat(
            refusal == null
                || (refusal instanceof IllegalArgumentException
                    && refusal.getMessage().startsWith("\"")))
        .isTrue();
  }

  @Property(seed = "5", tries = 1000)
  void aRangeHoldsTheAddressesThatShareItsFirstBits(
      @ForAll int address,
      @ForAll @IntRange(max = 32) int bits,
      @ForAll @IntRange(max = 31) int flipped) {
    Network range = Network.parse(dotted(address) + "/" + bits);

    assertThat(
            Network.anyContains(
                List.of(range), dotted(address ^ (Integer.MIN_VALUE >>> flipped)) + ":443"))
        .isEqualTo(flipped >= bits);
  }

  private static String dotted(int address) {
    return IntStream.of(24, 16, 8, 0)
        .mapToObj(shift -> "" + ((address >>> shift) & 255))
        .collect(joining("."));
  }
}
