package dev.sitegate.files;

import java.util.List;

/** Where a curtain's page may lie, in a webapp, in a site's folder or among the stored files. */
public final class CurtainFiles {
  /** The folder of the page and of its images. */
  public static final String FOLDER = "/WEB-INF/sitegate/";

  public static final String JSP = FOLDER + "curtain.jsp";
  public static final String HTML = FOLDER + "curtain.html";

  /** A {@link CurtainDesign}. It counts only as a stored file. */
  public static final String DESIGN = FOLDER + "curtain.json";

  /** Those that count in a folder, the first choice first. */
  public static final List<String> IN_FOLDER = List.of(JSP, HTML);

  /** Those that count among the stored files, the first choice first. */
  public static final List<String> STORED = List.of(JSP, HTML, DESIGN);

  private CurtainFiles() {}
}
