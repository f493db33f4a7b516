package dev.sitegate.system.rig;

import static dev.sitegate.system.rig.UndertowMain.all;
import static dev.sitegate.system.rig.UndertowMain.text;
import static dev.sitegate.system.rig.UndertowMain.texts;

import io.undertow.security.idm.Account;
import io.undertow.security.idm.Credential;
import io.undertow.security.idm.IdentityManager;
import io.undertow.security.idm.PasswordCredential;
import io.undertow.servlet.api.DeploymentInfo;
import io.undertow.servlet.api.LoginConfig;
import io.undertow.servlet.api.SecurityConstraint;
import io.undertow.servlet.api.SecurityInfo;
import io.undertow.servlet.api.TransportGuaranteeType;
import io.undertow.servlet.api.WebResourceCollection;
import java.security.Principal;
import java.util.Map;
import java.util.Set;
import org.w3c.dom.Element;

/** Gives Undertow the constraints and the login of a web.xml, and the tests' users. */
final class UndertowSecurity implements IdentityManager {
  private static final Map<String, String> ROLES =
      Map.of("sam", "staff", "gus", "guest", "una", "undeclared");

  private record User(String getName) implements Account, Principal {
    @Override
    public Principal getPrincipal() {
      return this;
    }

    @Override
    public Set<String> getRoles() {
      return Set.of(ROLES.get(getName));
    }
  }

  static void read(Element xml, DeploymentInfo info) {
    all(xml, "security-role").forEach(role -> info.addSecurityRole(text(role, "role-name")));
    all(xml, "security-constraint")
        .forEach(constraint -> info.addSecurityConstraint(constraint(constraint)));
    info.setDenyUncoveredHttpMethods(!all(xml, "deny-uncovered-http-methods").isEmpty());
    for (Element login : all(xml, "login-config")) {
      info.setIdentityManager(new UndertowSecurity())
          .setConfidentialPortManager(exchange -> 8443)
          .setLoginConfig(
              text(login, "auth-method").equals("FORM")
                  ? new LoginConfig(
                      "FORM",
                      "shop",
                      text(login, "form-login-page"),
                      text(login, "form-error-page"))
                  : new LoginConfig("BASIC", "shop"));
    }
  }

  private static SecurityConstraint constraint(Element xml) {
    return new SecurityConstraint()
        .addWebResourceCollection(
            new WebResourceCollection()
                .addUrlPatterns(texts(xml, "url-pattern"))
                .addHttpMethods(texts(xml, "http-method"))
                .addHttpMethodOmissions(texts(xml, "http-method-omission")))
        .addRolesAllowed(texts(xml, "role-name"))
        .setEmptyRoleSemantic(
            all(xml, "auth-constraint").isEmpty()
                ? SecurityInfo.EmptyRoleSemantic.PERMIT
                : SecurityInfo.EmptyRoleSemantic.DENY)
        .setTransportGuaranteeType(
            all(xml, "transport-guarantee").isEmpty()
                ? TransportGuaranteeType.NONE
                : TransportGuaranteeType.CONFIDENTIAL);
  }

  @Override
  public Account verify(Account account) {
    return account;
  }

  @Override
  public Account verify(String name, Credential credential) {
    boolean right = new String(((PasswordCredential) credential).getPassword()).equals("pw");
    return right && ROLES.containsKey(name) ? new User(name) : null;
  }

  @Override
  public Account verify(Credential credential) {
    return null;
  }
}
