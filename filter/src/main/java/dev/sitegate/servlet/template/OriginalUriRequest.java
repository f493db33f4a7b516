package dev.sitegate.servlet.template;

import dev.sitegate.overrides.SiteFolders;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.function.BooleanSupplier;

/**
 * A request for a site's own file, with the URI that the original would see, so that a form can
 * post to itself.
 */
final class OriginalUriRequest extends HttpServletRequestWrapper {
  private final String folder;
  private final BooleanSupplier hidesPath;

  /**
   * @param hidesPath whether the servlet path is the original's too. The JSP servlet finds the file
   *     by it, so that must end before the request gets there.
   */
  OriginalUriRequest(HttpServletRequest request, String site, BooleanSupplier hidesPath) {
    super(request);
    this.folder = SiteFolders.SITES + "/" + site + "/";
    this.hidesPath = hidesPath;
  }

  @Override
  public String getServletPath() {
    String path = super.getServletPath();
    return hidesPath.getAsBoolean() && path.startsWith(folder)
        ? path.substring(folder.length() - 1)
        : path;
  }

  @Override
  public String getRequestURI() {
    return super.getRequestURI().replace(folder, "/");
  }

  @Override
  public StringBuffer getRequestURL() {
    return new StringBuffer(super.getRequestURL().toString().replace(folder, "/"));
  }
}
