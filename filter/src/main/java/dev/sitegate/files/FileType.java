package dev.sitegate.files;

import static java.util.Objects.requireNonNull;

import dev.sitegate.model.Names;
import dev.sitegate.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The kind and media type of a stored file, which its path alone decides. What is not listed here
 * is refused.
 */
public final class FileType {
  /** Where the Spring Boot starter looks for Thymeleaf's and FreeMarker's templates. */
  public static final String TEMPLATES = "/templates/";

  private static final int LONGEST_PATH = 255;
  private static final Pattern ODD_LETTER =
      Pattern.compile("[\\\\%;:?#*\"<>|\\p{C}\\p{Zl}\\p{Zp}]");
  private static final Pattern APPLICATIONS_OWN =
      Pattern.compile(
          "/META-INF/.*|/WEB-INF/((classes|lib)/.*|.*\\.xml)|.*/web\\.xml|.*\\.(class|jar|war)",
          Pattern.CASE_INSENSITIVE);
  private static final Map<String, FileType> BY_ENDING = new TreeMap<>();
  private static final FileType DESIGN = new FileType(FileKind.DESIGN, "application/json");
  private static final FileType VIEW = new FileType(FileKind.TEMPLATE, "text/plain");

  static {
    list(
        FileKind.ASSET,
        "png image/png",
        "jpg image/jpeg",
        "jpeg image/jpeg",
        "gif image/gif",
        "webp image/webp",
        "avif image/avif",
        "ico image/x-icon",
        "woff font/woff",
        "woff2 font/woff2",
        "ttf font/ttf",
        "otf font/otf",
        "css text/css",
        "txt text/plain");
    list(
        FileKind.ACTIVE,
        "html text/html",
        "htm text/html",
        "svg image/svg+xml",
        "js text/javascript",
        "mjs text/javascript",
        "json application/json",
        "webmanifest application/manifest+json",
        "xml application/xml",
        "pdf application/pdf");
    Stream.of("jsp", "jspx", "ftl", "ftlh", "ftlx").forEach(ending -> BY_ENDING.put(ending, VIEW));
  }

  private final FileKind kind;
  private final String mediaType;

  private FileType(FileKind kind, String mediaType) {
    this.kind = kind;
    this.mediaType = mediaType;
  }

  private static void list(FileKind kind, String... endingsWithTypes) {
    for (String line : endingsWithTypes) {
      int space = line.indexOf(' ');
      BY_ENDING.put(line.substring(0, space), new FileType(kind, line.substring(space + 1)));
    }
  }

  /** A path as it is stored: with a slash in front. */
  public static String pathOf(String written) {
    return written.startsWith("/") ? written : "/" + written;
  }

  /**
   * The type of the file at a path within the webapp.
   *
   * @throws IllegalArgumentException with the reason, if no file may be stored there
   */
  public static FileType of(String path) {
    String fault = faultOf(path);
    if (fault != null) {
      throw new IllegalArgumentException(Text.quote(path) + " " + fault);
    }
    return ofValid(path);
  }

  private static FileType ofValid(String path) {
    if (path.equals(CurtainFiles.DESIGN)) {
      return DESIGN;
    }
    FileType listed = requireNonNull(BY_ENDING.get(ending(path)));
    // An application may keep its styles and scripts there, as JSPWiki does. No engine is given
    // those.
    boolean isView =
        path.startsWith(TEMPLATES)
            && listed.isText()
            && !ending(path).matches("css|m?js|json|svg|webmanifest");
    return isView ? VIEW : listed;
  }

  /** Like {@link #of}, but null for a path that only plain SQL could have stored. */
  public static @Nullable FileType find(String path) {
    return faultOf(path) == null ? ofValid(path) : null;
  }

  private static @Nullable String faultOf(String path) {
    List<String> segments = Arrays.asList(path.split("/", -1));
    if (!path.startsWith("/") || segments.contains("..")) {
      return "leaves the webapp; give a path within it, such as /images/logo.png";
    } else if (path.length() > LONGEST_PATH) {
      return "is longer than the limit of 255 characters";
    } else if (ODD_LETTER.matcher(path).find()) {
      return "holds a control character or one of \\ % ; : ? # * \" < > |, which containers read in"
          + " different ways";
    } else if (segments.stream()
        .skip(1)
        .anyMatch(name -> name.isBlank() || name.endsWith(".") || !name.equals(name.strip()))) {
      return "has a part that is empty, ends in a dot, or has a space at its edge";
    } else if (APPLICATIONS_OWN.matcher(path).matches()) {
      return "is the application's code or configuration, which nobody may store";
    } else if (Names.isPrivateFolder(segments.get(1)) && !path.startsWith("/WEB-INF/")) {
      return "must spell WEB-INF in capitals";
    } else if (path.startsWith("/WEB-INF/sites/")) {
      return "lies in a site's folder; give the path of the file that it stands in for";
    }
    return BY_ENDING.containsKey(ending(path))
        ? null
        : "is of a kind that cannot be stored; its name must end in one of "
            + String.join(", ", BY_ENDING.keySet());
  }

  /** What follows the last dot, in lower case. */
  public static String ending(String path) {
    return path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  public FileKind kind() {
    return kind;
  }

  /** Without a charset. */
  public String mediaType() {
    return mediaType;
  }

  public boolean isText() {
    return mediaType.startsWith("text/") || mediaType.endsWith("json") || mediaType.endsWith("xml");
  }

  public boolean isImage() {
    return mediaType.startsWith("image/");
  }
}
