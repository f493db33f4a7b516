package dev.sitegate.admin.oidc;

import static java.util.stream.Collectors.joining;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.nimbusds.oauth2.sdk.ErrorObject;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.openid.connect.sdk.UserInfoSuccessResponse;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.sitegate.text.Text;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the provider's errors, and its user info. */
final class ProviderAnswers {
  private static final int LONGEST_SAID = 1_000;
  private static final int TOO_MANY_REQUESTS = 429;

  private ProviderAnswers() {}

  /**
   * Fails with the provider's own description of its error.
   *
   * @throws IOException if the provider is busy or has failed
   * @throws GeneralSecurityException if it refuses
   */
  static void requireSuccess(HTTPResponse answer) throws IOException, GeneralSecurityException {
    int status = answer.getStatusCode();
    if (status == TOO_MANY_REQUESTS || status >= HTTPResponse.SC_SERVER_ERROR) {
      throw new IOException(describe(answer));
    } else if (status != HTTPResponse.SC_OK) {
      throw new GeneralSecurityException(describe(answer));
    }
  }

  /** The claims about this subject, from an answer that is plain or signed. */
  static Map<String, Object> userInfo(
      HTTPResponse answer, IDTokenValidator validator, String subject)
      throws IOException, GeneralSecurityException {
    requireSuccess(answer);
    try {
      UserInfoSuccessResponse info = UserInfoSuccessResponse.parse(answer);
      Map<String, Object> claims =
          info.getUserInfo() != null
              ? info.getUserInfo().toJSONObject()
              : verified(info.getUserInfoJWT(), validator);
      if (!subject.equals(claims.get("sub"))) {
        throw new GeneralSecurityException("it is about somebody else");
      }
      return claims;
    } catch (ParseException | BadJOSEException | JOSEException e) {
      throw new GeneralSecurityException(e.getMessage(), e);
    }
  }

  /** By the keys that the ID token was held to. The issuer and the audience may be left out. */
  private static Map<String, Object> verified(JWT signed, IDTokenValidator validator)
      throws BadJOSEException, JOSEException, GeneralSecurityException {
    DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    processor.setJWSKeySelector(keysOf(validator));
    JWTClaimsSet claims = processor.process(signed, null);
    if ((claims.getIssuer() != null
            && !claims.getIssuer().equals(validator.getExpectedIssuer().getValue()))
        || (!claims.getAudience().isEmpty()
            && !claims.getAudience().contains(validator.getClientID().getValue()))) {
      throw new GeneralSecurityException("it is from another issuer, or for another client");
    }
    return claims.toJSONObject();
  }

  @SuppressWarnings(
      "unchecked") // The library declares it raw. It takes any context, and none is passed.
  private static JWSKeySelector<SecurityContext> keysOf(IDTokenValidator validator) {
    return validator.getJWSKeySelector();
  }

  /** An error in the provider's own words, which stand in the body or in a header. */
  private static String describe(HTTPResponse answer) {
    ErrorObject error = ErrorObject.parse(answer);
    String said =
        Stream.of(error.getCode(), rawDescription(answer), answer.getWWWAuthenticate())
            .filter(Objects::nonNull)
            .collect(joining(", "));
    String line =
        Text.oneLine(said.isEmpty() ? Objects.toString(answer.getBody(), "").strip() : said);
    return "HTTP "
        + answer.getStatusCode()
        + (line.isEmpty() ? "" : ", " + line.substring(0, Math.min(line.length(), LONGEST_SAID)));
  }

  /**
   * The library drops the letters that OAuth forbids there, and Entra's descriptions have line
   * breaks.
   */
  private static @Nullable String rawDescription(HTTPResponse answer) {
    try {
      return answer.getBodyAsJSONObject().getAsString("error_description");
    } catch (ParseException notJson) {
      return null;
    }
  }
}
