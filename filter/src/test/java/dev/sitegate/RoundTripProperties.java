package dev.sitegate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.json.Json;
import dev.sitegate.settings.Handles;
import dev.sitegate.settings.Hashed;
import dev.sitegate.settings.Schema;
import dev.sitegate.settings.Setting;
import dev.sitegate.settings.schema.Type;
import dev.sitegate.settings.schema.Typed;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Each type, by handle, as typed text, as stored JSON, and sealed. */
class RoundTripProperties {
  private static final String SEED = "20310301";

  private static <T> void survives(Function<String, Setting.Builder<T>> type, T value) {
    Setting<T> plain = type.apply("app.all.plain").build();
    Setting<T> secret = type.apply("app.all.secret").secret().build();
    Schema schema =
        Schema.parse(
            Schema.of("app")
                .section(
                    "all",
                    "",
                    plain,
                    secret,
                    type.apply("app.all.preset").defaultValue(value).build())
                .build()
                .toString());
    Type kind = Handles.field(plain).type();
    try (TestSite site = TestSite.open("acme", schema)) {
      SiteApp app = Sitegate.current();
      site.set(plain, value).set(secret, value);
      assertThat(List.of(app.get(plain), app.get(secret), app.get("all.preset")))
          .containsOnly(value);

      app.reset(plain);
      site.set("all.plain", new Typed(kind.toText(value)));
      assertThat(app.get(plain)).isEqualTo(value);

      app.reset(plain);
      site.set("all.plain", Json.parseStored(Json.write(kind.toJson(value))));
      assertThat(app.get(plain)).isEqualTo(value);
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
        Arbitraries.strings().withChars(" \"'\\<>&,[]{}\n\r\t-01né"),
        Arbitraries.strings().withCharRange('\u0001', '\ud7ff'),
        Arbitraries.just("\ud83d\ude00 null"));
  }

  @Provide
  Arbitrary<Object> json() {
    return Arbitraries.recursive(
        () ->
            Arbitraries.<Object>oneOf(
                texts(), Arbitraries.longs(), Arbitraries.of(true, false, new BigDecimal("1.50"))),
        inner ->
            Arbitraries.<Object>oneOf(
                inner.list().ofMaxSize(3), Arbitraries.maps(texts(), inner).ofMaxSize(3)),
        0,
        3);
  }

  @Property(seed = SEED, tries = 60)
  void string(@ForAll("texts") String value) {
    survives(Setting::string, value.replaceAll("[\r\n]", ""));
  }

  @Property(seed = SEED, tries = 60)
  void text(@ForAll("texts") String value) {
    survives(Setting::text, value);
  }

  @Property(seed = SEED, tries = 60)
  void integer(@ForAll int value) {
    survives(Setting::integer, value);
  }

  @Property(seed = SEED, tries = 60)
  void longInteger(@ForAll long value) {
    survives(Setting::longInteger, value);
  }

  @Property(seed = SEED, tries = 60)
  void decimal(@ForAll BigInteger digits, @ForAll byte scale) {
    survives(Setting::decimal, new BigDecimal(digits, Math.abs(scale)));
  }

  @Property(seed = SEED)
  void bool(@ForAll boolean value) {
    survives(Setting::bool, value);
  }

  @Property(seed = SEED, tries = 60)
  void choice(@ForAll("texts") String value) {
    survives(path -> Setting.choice(path).choice(value + "x", "").choice(value, ""), value);
  }

  @Property(seed = SEED, tries = 60)
  void multiChoice(@ForAll("texts") String value, @ForAll boolean none) {
    survives(
        path -> Setting.multiChoice(path).choice(value + "x", "").choice(value, ""),
        none ? List.of() : List.of(value, value + "x"));
  }

  @Property(seed = SEED, tries = 60)
  void date(@ForAll short days) {
    survives(Setting::date, LocalDate.ofEpochDay(days * 20L));
  }

  @Property(seed = SEED, tries = 60)
  void dateTime(@ForAll int seconds, @ForAll int nanos) {
    survives(Setting::dateTime, Instant.ofEpochSecond(seconds * 20L, nanos));
  }

  @Property(seed = SEED, tries = 60)
  void duration(@ForAll int seconds, @ForAll char nanos) {
    survives(Setting::duration, Duration.ofSeconds(seconds, nanos));
  }

  @Property(seed = SEED, tries = 60)
  void anyJson(@ForAll("json") Object value) {
    survives(Setting::json, value);
  }

  @Property(seed = SEED, tries = 60)
  void hashed(@ForAll("texts") String token) {
    Setting<Hashed> setting = Setting.hashed("app.all.token").build();
    try (TestSite site =
        TestSite.open("acme", Schema.of("app").section("all", "", setting).build())) {
      site.set(setting.path(), token);

      assertThat(Stream.of(token, token + " ").map(Sitegate.current().get(setting)::matches))
          .containsExactly(true, false);
    }
  }
}
