package dev.sitegate.servlet.template;

import dev.sitegate.overrides.SiteFolders;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The response of a site's own page. Faces, for one, makes a form's action from the path of the
 * file that it renders, so the site's folder is taken out of the URLs that the page encodes.
 */
final class OverrideResponse extends HttpServletResponseWrapper {
  private final String folder;
  private boolean forwardEnded;

  OverrideResponse(HttpServletResponse response, String site) {
    super(response);
    this.folder = SiteFolders.SITES + "/" + site + "/";
  }

  private @Nullable String outsideFolder(@Nullable String url) {
    return url == null ? null : url.replace(folder, "/");
  }

  @Override
  public String encodeURL(@Nullable String url) {
    return super.encodeURL(outsideFolder(url));
  }

  @Override
  public String encodeRedirectURL(@Nullable String url) {
    return super.encodeRedirectURL(outsideFolder(url));
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    super.sendRedirect(outsideFolder(location));
  }

  /** Says that the page which a forward led to is done. */
  void endForward() {
    forwardEnded = true;
  }

  /**
   * After a forward, Tomcat 11 unwraps the response and suspends its own. A filter that has
   * buffered the page could then write nothing, so by that time there is nothing to unwrap.
   */
  @Override
  public @Nullable ServletResponse getResponse() {
    return forwardEnded ? null : super.getResponse();
  }
}
