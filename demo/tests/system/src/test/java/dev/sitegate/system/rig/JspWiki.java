package dev.sitegate.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a visitor does in JSPWiki, at the root of its host. */
public final class JspWiki {
  private static final String PASSWORD = "Qz7!wk-Lm2#xRt9v";
  private static final String TOKEN = "X-XSRF-TOKEN";

  private JspWiki() {}

  private static String token(Http.Reply page) {
    return page.find("name=\"" + TOKEN + "\"[^>]*value=\"(.*?)\"");
  }

  /** Makes the account tester, which signs the visitor in. */
  public static void register(Http visitor) {
    visitor.post(
        "/Login.jsp?tab=register",
        TOKEN,
        token(visitor.get("/Login.jsp")),
        "action",
        "saveProfile",
        "loginname",
        "tester",
        "password",
        PASSWORD,
        "password2",
        PASSWORD,
        "fullname",
        "Test Account",
        "email",
        "");
  }

  /** Whether tester can sign in. */
  public static boolean signsIn(Http visitor) {
    visitor.post(
        "/Login.jsp",
        TOKEN,
        token(visitor.get("/Login.jsp")),
        "j_username",
        "tester",
        "j_password",
        PASSWORD,
        "submitlogin",
        "Login");
    return isSignedIn(visitor);
  }

  public static boolean isSignedIn(Http visitor) {
    return visitor.get("/Wiki.jsp?page=Main").body().contains("Logout.jsp");
  }

  /** Saves a page through the editor's own form, whose hidden fields keep spam out. */
  public static void write(Http visitor, String page, String text) {
    String path = "/Edit.jsp?page=" + page;
    List<String> fields = new ArrayList<>(List.of("_editedtext", text, "ok", "Save"));
    Pattern.compile("<input[^>]*type=.hidden[^>]*>")
        .matcher(visitor.get(path).find("(?s)(<form[^>]*id=\"editform\".*?</form>)"))
        .results()
        .forEach(
            input ->
                Stream.of("name", "value")
                    .forEach(
                        name ->
                            fields.add(
                                input
                                    .group()
                                    .replaceFirst(
                                        "(?s).*\\s" + name + "=[\"'](.*?)[\"'].*|.*", "$1"))));
    assertThat(visitor.post(path, fields.toArray(String[]::new)).header("Location"))
        .endsWith("/Wiki.jsp?page=" + page);
  }
}
