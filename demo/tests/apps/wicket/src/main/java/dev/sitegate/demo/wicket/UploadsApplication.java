package dev.sitegate.demo.wicket;

import org.apache.wicket.Page;
import org.apache.wicket.authroles.authentication.AbstractAuthenticatedWebSession;
import org.apache.wicket.authroles.authentication.AuthenticatedWebApplication;
import org.apache.wicket.authroles.authentication.AuthenticatedWebSession;
import org.apache.wicket.authroles.authentication.pages.SignInPage;
import org.apache.wicket.authroles.authorization.strategies.role.Roles;
import org.apache.wicket.markup.html.WebPage;
import org.apache.wicket.request.Request;

/** Takes uploads from those who have signed in, on Wicket's own page for that. */
@SuppressWarnings("removal") // Old applications have that page.
public class UploadsApplication extends AuthenticatedWebApplication {
  /** Knows one user. */
  public static class SignIn extends AuthenticatedWebSession {
    private static final long serialVersionUID = 1L;

    public SignIn(Request request) {
      super(request);
    }

    @Override
    protected boolean authenticate(String name, String password) {
      return name.equals("pat") && password.equals("secret");
    }

    @Override
    public Roles getRoles() {
      return isSignedIn() ? new Roles(Roles.USER) : new Roles();
    }
  }

  @Override
  public Class<? extends Page> getHomePage() {
    return UploadsPage.class;
  }

  @Override
  protected Class<? extends AbstractAuthenticatedWebSession> getWebSessionClass() {
    return SignIn.class;
  }

  @Override
  protected Class<? extends WebPage> getSignInPageClass() {
    return SignInPage.class;
  }
}
