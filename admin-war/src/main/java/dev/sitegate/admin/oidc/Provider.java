package dev.sitegate.admin.oidc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.Request;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.sitegate.admin.http.Params;
import dev.sitegate.config.Config;
import dev.sitegate.config.ConfigException;
import dev.sitegate.config.ConfigKey;
import dev.sitegate.log.Log;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The admin's client for one OpenID Connect provider, which signs users in by the authorization
 * code flow. The provider's signing keys are fetched for each sign-in, so it can rotate them at any
 * time.
 *
 * <p>Request threads share the provider's metadata under this object's lock. One of them fetches it
 * while the others wait.
 */
public final class Provider {
  private static final int TIMEOUT_MILLIS = 5_000;
  private static final int MOST_KEY_BYTES = 512 * 1024;
  private static final int LONGEST_HINT = 3_000;

  /** Anybody can ask for the sign-in page, and that must not flood the provider. */
  private static final long REMEMBERED_NANOS = TimeUnit.SECONDS.toNanos(3);

  /**
   * One try at signing in. All of it derives from a secret that only the browser keeps, so any
   * replica can finish it.
   */
  public record Attempt(String secret, URI callback) {
    public String state() {
      return Digests.sha256("state " + secret);
    }

    Nonce nonce() {
      return new Nonce(Digests.sha256("nonce " + secret));
    }

    CodeVerifier verifier() {
      return new CodeVerifier(Digests.sha256("verifier " + secret));
    }
  }

  private final Issuer issuer;
  private final ClientID client;
  private final @Nullable Path secretFile;
  private final String rolesClaim;
  private final Scope scope = new Scope("openid");

  @GuardedBy("this")
  private @Nullable OIDCProviderMetadata metadata;

  @GuardedBy("this")
  private String outage = "";

  @GuardedBy("this")
  private long staleAt = System.nanoTime();

  /** Checks the configuration. It does not connect yet. */
  public Provider(Config config) {
    for (ConfigKey key : List.of(ConfigKey.ADMIN_OIDC_ISSUER, ConfigKey.ADMIN_OIDC_CLIENT_ID)) {
      if (config.get(key).isEmpty()) {
        throw new ConfigException(ConfigKey.ADMIN_AUTH + "=oidc needs " + key);
      }
    }
    this.issuer = config.get(ConfigKey.ADMIN_OIDC_ISSUER, Provider::issuer);
    this.client = new ClientID(config.get(ConfigKey.ADMIN_OIDC_CLIENT_ID));
    this.secretFile =
        config.has(ConfigKey.ADMIN_OIDC_CLIENT_SECRET_FILE)
            ? config.path(ConfigKey.ADMIN_OIDC_CLIENT_SECRET_FILE, "")
            : null;
    this.rolesClaim = config.get(ConfigKey.ADMIN_OIDC_ROLES_CLAIM);
    Arrays.stream(config.get(ConfigKey.ADMIN_OIDC_SCOPES).split("[,\\s]+"))
        .filter(name -> !name.isEmpty())
        .forEach(scope::add);
    try {
      secret();
    } catch (IOException e) {
      throw new ConfigException(String.valueOf(e.getMessage()));
    }
  }

  private static Issuer issuer(String url) {
    if (!url.matches(
        "(https://[^/?#\\s]+|http://(localhost|127(\\.\\d+){3}|\\[::1])(:\\d+)?)(/[^?#\\s]*)?")) {
      throw new IllegalArgumentException(
          "must be the provider's address, with https:// unless it is on loopback");
    }
    return new Issuer(URI.create(url));
  }

  /** Read for each sign-in, so that it can be rotated. Null for a public client. */
  private @Nullable Secret secret() throws IOException {
    try {
      return secretFile == null ? null : new Secret(TextFiles.readSmall(secretFile).strip());
    } catch (IOException e) {
      throw new IOException(
          ConfigKey.ADMIN_OIDC_CLIENT_SECRET_FILE
              + ", "
              + secretFile
              + ", cannot be read: "
              + TextFiles.reason(e),
          e);
    }
  }

  private synchronized OIDCProviderMetadata metadata() throws IOException {
    if (System.nanoTime() - staleAt >= 0) {
      try {
        metadata = OIDCProviderMetadata.resolve(issuer, TIMEOUT_MILLIS, TIMEOUT_MILLIS);
        outage = "";
      } catch (GeneralException | IOException e) {
        metadata = null;
        if (outage.isEmpty()) {
          Log.warn(
              "The OpenID provider " + issuer + " cannot be used: " + Text.oneLine(Text.cause(e)));
        }
        outage = Text.cause(e);
      }
      staleAt = System.nanoTime() + REMEMBERED_NANOS;
    }
    if (metadata == null) {
      throw new IOException(outage);
    }
    return metadata;
  }

  public boolean isUp() {
    try {
      return metadata().getAuthorizationEndpointURI() != null;
    } catch (IOException down) {
      return false;
    }
  }

  /**
   * Where to send the browser.
   *
   * @param afresh whether the provider is to ask who they are, even if it knows
   */
  public URI start(Attempt attempt, boolean afresh) throws IOException {
    return new AuthenticationRequest.Builder(ResponseType.CODE, scope, client, attempt.callback())
        .endpointURI(metadata().getAuthorizationEndpointURI())
        .state(new State(attempt.state()))
        .nonce(attempt.nonce())
        .prompt(afresh ? new Prompt(Prompt.Type.LOGIN) : null)
        .codeChallenge(attempt.verifier(), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  /**
   * Redeems the code that the browser has brought back.
   *
   * @param claimedIssuer who the browser says that it comes from, or empty
   * @throws GeneralSecurityException if the provider refuses, or its answer fails a check
   */
  public Identity finish(Attempt attempt, String code, String claimedIssuer)
      throws IOException, GeneralSecurityException {
    OIDCProviderMetadata known = metadata();
    if (code.isBlank() || (!claimedIssuer.isEmpty() && !claimedIssuer.equals(issuer.getValue()))) {
      throw new GeneralSecurityException("The answer has no code, or is another provider's");
    }
    try {
      OIDCTokens tokens =
          redeem(
              known,
              new AuthorizationCodeGrant(
                  new AuthorizationCode(code), attempt.callback(), attempt.verifier()));
      IDTokenValidator validator = validator(known);
      IDTokenClaimsSet verified = validator.validate(tokens.getIDToken(), attempt.nonce());
      String subject = verified.getSubject().getValue();
      UserClaims claims = new UserClaims(subject, verified.toJSONObject(), rolesClaim);
      if (known.getUserInfoEndpointURI() != null && claims.areIncomplete()) {
        try {
          claims.add(
              ProviderAnswers.userInfo(
                  send(
                      new UserInfoRequest(known.getUserInfoEndpointURI(), tokens.getAccessToken())),
                  validator,
                  subject));
        } catch (IOException | GeneralSecurityException e) {
          claims.noteFailure(e);
        }
      }
      return claims.identity(tokens.getIDTokenString());
    } catch (BadJOSEException | JOSEException | ParseException | java.text.ParseException e) {
      throw new GeneralSecurityException(e.getMessage(), e);
    }
  }

  /** The claim in which the provider gives roles. */
  public String rolesClaim() {
    return rolesClaim;
  }

  private OIDCTokens redeem(OIDCProviderMetadata known, AuthorizationGrant grant)
      throws IOException, ParseException, GeneralSecurityException {
    Secret secret = secret();
    List<ClientAuthenticationMethod> offered = known.getTokenEndpointAuthMethods();
    boolean basic =
        offered == null || offered.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC);
    TokenRequest.Builder request =
        secret == null
            ? new TokenRequest.Builder(known.getTokenEndpointURI(), client, grant)
            : new TokenRequest.Builder(
                known.getTokenEndpointURI(),
                basic
                    ? new ClientSecretBasic(client, secret)
                    : new ClientSecretPost(client, secret),
                grant);
    HTTPResponse answer = send(request.build());
    ProviderAnswers.requireSuccess(answer);
    if (!(OIDCTokenResponseParser.parse(answer) instanceof OIDCTokenResponse success)) {
      throw new GeneralSecurityException("The provider sent no tokens");
    } else if (success.getOIDCTokens().getIDToken() == null) {
      throw new GeneralSecurityException("The provider sent no ID token");
    }
    return success.getOIDCTokens();
  }

  /** It takes only signatures by the provider's public keys, whatever else the provider offers. */
  private IDTokenValidator validator(OIDCProviderMetadata known)
      throws IOException, java.text.ParseException {
    JWKSet keys =
        JWKSet.load(known.getJWKSetURI().toURL(), TIMEOUT_MILLIS, TIMEOUT_MILLIS, MOST_KEY_BYTES);
    return new IDTokenValidator(
        issuer,
        client,
        new JWSVerificationKeySelector<>(
            Set.copyOf(JWSAlgorithm.Family.SIGNATURE), new ImmutableJWKSet<>(keys)),
        null);
  }

  private static HTTPResponse send(Request request) throws IOException {
    HTTPRequest http = request.toHTTPRequest();
    http.setConnectTimeout(TIMEOUT_MILLIS);
    http.setReadTimeout(TIMEOUT_MILLIS);
    http.setFollowRedirects(false);
    return http.send();
  }

  /**
   * Where the browser signs out at the provider, if that has such a place. An ID token that lists
   * many groups would make the address too long for the provider, so it is left out. The provider
   * then asks the user to confirm.
   */
  public Optional<URI> signOut(String idToken, URI back) throws IOException {
    URI endpoint = metadata().getEndSessionEndpointURI();
    if (endpoint == null) {
      return Optional.empty();
    }
    // Cognito takes the way back under a name of its own, which the others ignore.
    Params query =
        new Params()
            .with("id_token_hint", idToken.length() > LONGEST_HINT ? "" : idToken)
            .with("client_id", client)
            .with("post_logout_redirect_uri", back)
            .with("logout_uri", back);
    return Optional.of(
        URI.create(
            endpoint
                + (endpoint.getRawQuery() == null ? "?" : "&")
                + query.toString().substring(1)));
  }
}
