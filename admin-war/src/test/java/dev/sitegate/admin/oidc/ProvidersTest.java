package dev.sitegate.admin.oidc;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import dev.sitegate.admin.access.Grant;
import dev.sitegate.admin.http.Params;
import dev.sitegate.admin.testing.Http;
import dev.sitegate.admin.testing.Logs;
import dev.sitegate.admin.testing.Receiver;
import dev.sitegate.admin.testing.Rig;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonObject;
import java.net.URI;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mock provider that answers as Google, Entra and Cognito are documented to. */
class ProvidersTest {
  private static Rig rig;
  private static Receiver provider;
  private static RSAKey key;
  private static volatile Receiver.Answer tokens;
  private static volatile Receiver.Answer userInfo;

  private final Logs logs = new Logs();
  private Http browser;

  @BeforeAll
  static void start() throws JOSEException {
    key = new RSAKeyGenerator(2048).keyID("one").generate();
    rig = Rig.withSamples();
    provider = rig.keep(new Receiver());
    rig.keys.putAll(
        Map.of(
            "sitegate.admin.auth",
            "oidc",
            "sitegate.admin.oidc.issuer",
            provider.url(),
            "sitegate.admin.oidc.client-id",
            "admin",
            "sitegate.admin.oidc.roles-claim",
            "groups"));
    String metadata =
        """
        {"issuer": "%1$s", "authorization_endpoint": "%1$s/auth", "token_endpoint": "%1$s/token",
         "userinfo_endpoint": "%1$s/me", "end_session_endpoint": "%1$s/logout?p=1", "jwks_uri": "%1$s/keys",
         "response_types_supported": ["code"], "subject_types_supported": ["public"],
         "id_token_signing_alg_values_supported": ["RS256"]}
        """
            .formatted(provider.url());
    provider.answer(
        request ->
            switch (request.path()) {
              case "/keys" -> new Receiver.Answer(200, new JWKSet(key).toString());
              case "/token" -> tokens;
              case "/me" -> userInfo;
              default -> new Receiver.Answer(200, metadata);
            });
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @BeforeEach
  void sayNothingMore() {
    userInfo = new Receiver.Answer(200, "{\"sub\": \"1\"}");
  }

  @AfterEach
  void forget() {
    logs.close();
    rig.sql("delete from $ns.account");
  }

  private static String signed(RSAKey by, Map<String, ?> claims) throws JOSEException {
    JWTClaimsSet.Builder all =
        new JWTClaimsSet.Builder()
            .issuer(provider.url())
            .audience("admin")
            .subject("1")
            .issueTime(new Date())
            .expirationTime(Date.from(Instant.now().plusSeconds(300)));
    claims.forEach(all::claim);
    SignedJWT token =
        new SignedJWT(new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("one").build(), all.build());
    token.sign(new RSASSASigner(by));
    return token.serialize();
  }

  private Http.Reply signIn(Map<String, ?> claims) throws JOSEException {
    return signIn(
        claims,
        token ->
            new Receiver.Answer(
                200,
                Json.write(
                    Map.of("access_token", "a", "token_type", "Bearer", "id_token", token))));
  }

  private Http.Reply signIn(Map<String, ?> claims, Function<String, Receiver.Answer> answer)
      throws JOSEException {
    browser = rig.http();
    Params sent =
        Params.parse(URI.create(browser.get("/sign-in/start").header("Location")).getRawQuery());
    tokens =
        answer.apply(
            signed(key, new JsonObject().withAll(claims).with("nonce", sent.get("nonce"))));
    return browser.get("/sign-in/callback?code=c&state=" + sent.get("state"));
  }

  @ParameterizedTest
  @CsvSource({"429, 503", "503, 503", "401, 403"})
  void userInfoThatFailsIsNotTakenForNoRole(int answered, int shown) throws JOSEException {
    userInfo =
        new Receiver.Answer(
            answered, "{\"error\": \"busy\", \"error_description\": \"Quota\\r\\nspent\"}");

    Http.Reply reply = signIn(Map.of());

    assertThat(reply.status()).isEqualTo(shown);
    assertThat(reply.body()).doesNotContain("no role");
    assertThat(logs.containing("HTTP " + answered + ", busy, Quota"))
        .singleElement()
        .asString()
        .contains("\\nspent");
    assertThat(signIn(Map.of("groups", "sitegate-viewer")).status())
        .as("only the name was missing")
        .isEqualTo(303);
  }

  @ParameterizedTest
  @CsvSource({"nothing, 303", "key, 403", "sub, 403", "aud, 403", "iss, 403", "unsigned, 403"})
  void signedUserInfoCountsIfItIsTheProvidersAndAboutThisUser(String fault, int status)
      throws JOSEException {
    JsonObject claims = new JsonObject().with("groups", "sitegate-admin").with(fault, "other");
    String body =
        fault.equals("unsigned")
            ? new PlainJWT(
                    new JWTClaimsSet.Builder()
                        .subject("1")
                        .claim("groups", "sitegate-admin")
                        .build())
                .serialize()
            : signed(fault.equals("key") ? new RSAKeyGenerator(2048).generate() : key, claims);
    userInfo = new Receiver.Answer(200, body, Map.of("Content-Type", "application/jwt"));

    Http.Reply reply = signIn(Map.of());

    assertThat(reply.status()).isEqualTo(status);
    assertThat(reply.body()).doesNotContain("no role");
  }

  @Test
  void aRefusedCodeIsLoggedInTheProvidersWords() throws JOSEException {
    signIn(
        Map.of(),
        token ->
            new Receiver.Answer(
                401,
                "{\"error\": \"invalid_client\", \"error_description\": \"The secret has"
                    + " expired\"}"));

    assertThat(logs.containing("invalid_client, The secret has expired")).hasSize(1);
  }

  @Test
  void tooManyGroupsAreNamedAndARoleBySubjectGetsPastThem() throws JOSEException {
    Map<String, ?> overage = Map.of("_claim_names", Map.of("groups", "src1"));
    assertThat(signIn(overage).body()).contains("too many groups").doesNotContain("no role");
    assertThat(rig.run("record")).contains("subject is 1");

    rig.run("user add ada --subject 1 --role admin");

    assertThat(signIn(overage).status()).isEqualTo(303);
    assertThat(browser.get("/users").body()).contains("signs in at the provider");
  }

  @Test
  void aRoleByAddressTakesAVerifiedOneAndThenSticksToThatUser() throws JOSEException {
    Http.Reply added =
        rig.api("admin")
            .send(
                "POST",
                "/api/v1/users",
                "{\"name\": \"kim@example.com\", \"provider\": true, \"role\": \"editor\","
                    + " \"sites\": [\"acme\"]}");
    assertThat(added.json("provider")).isEqualTo(true);
    rig.services.accounts.add(Rig.ROOT, "local@example.com", Rig.PASSWORD, Grant.EVERYTHING);

    assertThat(
            List.of(
                signIn(Map.of("email", "kim@example.com")),
                signIn(Map.of("email", "kim@example.com", "email_verified", false)),
                signIn(Map.of("email", "\u212aim@example.com", "email_verified", true)),
                signIn(
                    Map.of(
                        "preferred_username",
                        "kim@example.com",
                        "email",
                        "eve@example.com",
                        "email_verified",
                        true)),
                signIn(Map.of("email", "local@example.com", "email_verified", true))))
        .allMatch(reply -> reply.status() == 403 && reply.body().contains("no role"));
    assertThat(
            signIn(
                    Map.of(
                        "email",
                        "Kim@example.com",
                        "email_verified",
                        true,
                        "groups",
                        "sitegate-admin"))
                .status())
        .isEqualTo(303);
    Http kim = browser;
    assertThat(kim.get("/").body()).contains("Acme").doesNotContain("Globex");
    assertThat(
            signIn(
                    Map.of(
                        "sub",
                        "2",
                        "email",
                        "kim@example.com",
                        "email_verified",
                        true,
                        "groups",
                        ""))
                .status())
        .isEqualTo(403);

    rig.run("user edit kim@example.com --all-sites");
    assertThat(kim.get("/").body()).contains("Globex");
    assertThat(rig.cliWithInput(Rig.PASSWORD, "user", "password", "kim@example.com").err())
        .contains("has none here");
    rig.run("user remove kim@example.com");
    assertThat(kim.get("/").status()).isEqualTo(303);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 60, 150})
  void signingOutKeepsItsHeadersAndItsAddressShortAndSuitsCognito(int groups) throws JOSEException {
    signIn(
        Map.of(
            "groups",
            Stream.concat(
                    Stream.of("sitegate-viewer"),
                    Stream.generate(() -> new UUID(1, 1).toString()).limit(groups))
                .toList()));

    Http.Reply reply = browser.post("/sign-out", "csrf", Rig.csrf(browser.get("/")));

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.headers().toString()).hasSizeLessThan(1_000);
    Params query =
        Params.parse(
            URI.create(reply.find("content=\"0; url=(.*?)\"").replace("&amp;", "&")).getRawQuery());
    assertThat(List.of(query.get("p"), query.get("client_id"))).containsExactly("1", "admin");
    assertThat(query.get("logout_uri"))
        .endsWith("/sign-in")
        .isEqualTo(query.get("post_logout_redirect_uri"));
    assertThat(query.has("id_token_hint")).isEqualTo(groups == 1);
  }

  @Test
  void aRoleByAddressAlsoWinsWhereOnlyTheUserInfoHasThat() throws JOSEException {
    userInfo =
        new Receiver.Answer(
            200, "{\"sub\": \"1\", \"email\": \"ada@example.com\", \"email_verified\": \"true\"}");
    Map<String, ?> claims = Map.of("preferred_username", "ada", "groups", "sitegate-admin");
    signIn(claims);
    assertThat(browser.get("/users").status()).isEqualTo(200);

    rig.run("user add ada@example.com --provider --role viewer");

    assertThat(browser.get("/users").status()).isEqualTo(303);
    signIn(claims);
    assertThat(browser.get("/users").status()).isEqualTo(403);
  }

  @Test
  void theProvidersPeopleAreListedByTheirOwnNamesAndCanBeSignedOut() throws JOSEException {
    signIn(Map.of("sub", "7", "preferred_username", "Müller, Jörg", "groups", "sitegate-admin"));
    assertThat(browser.get("/users").body()).contains("Müller, Jörg</a>");
    rig.run("token add his --role editor --for", "müller, jörg");
    assertThat(rig.run("user show", "Müller, Jörg")).contains("1 sign-in", "the token his");
    assertThat(rig.run("user sign-out", "Müller, Jörg")).contains("Ended 1 sign-in");
    assertThat(browser.get("/").status()).isEqualTo(303);
  }

  @Test
  void removingAUserEndsTheProvidersSignInOfThatNameAndSaysThatTheyCanReturn()
      throws JOSEException {
    rig.services.accounts.add(Rig.ROOT, "dave", Rig.PASSWORD, Grant.LEAST);
    signIn(Map.of("sub", "8", "preferred_username", "Dave", "groups", "sitegate-admin"));
    assertThat(browser.get("/users").status()).isEqualTo(200);
    assertThat(rig.run("user remove dave")).contains("can sign in again");
    assertThat(browser.get("/users").status()).isEqualTo(303);
  }

  @Test
  void aClaimMakesACustomerOnlyWithItsSite() throws JOSEException {
    assertThat(signIn(Map.of("groups", "sitegate-customer")).status()).isEqualTo(403);
    signIn(Map.of("groups", "sitegate-customer:acme"));
    assertThat(browser.get("/").body()).contains("Your look");
  }

  @Test
  void endingOnePersonByTheirSubjectLeavesTheirNamesakeSignedIn() throws JOSEException {
    signIn(Map.of("sub", "21", "preferred_username", "Kim", "groups", "sitegate-viewer"));
    Http first = browser;
    signIn(Map.of("sub", "22", "preferred_username", "Kim", "groups", "sitegate-viewer"));
    assertThat(rig.refused("token add kims --role viewer --for Kim")).contains("several people");
    rig.run("user end 21");
    assertThat(List.of(first.get("/").status(), browser.get("/").status()))
        .containsExactly(303, 200);
  }
}
