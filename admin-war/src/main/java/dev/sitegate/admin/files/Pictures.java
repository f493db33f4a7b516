package dev.sitegate.admin.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sitegate.files.FileType;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a picture from a file that only has the name of one. */
public final class Pictures {
  /**
   * How PNG, JPEG, GIF, WebP, AVIF, ICO and BMP begin. A browser shows any of them under any of
   * their names.
   */
  private static final Pattern START =
      Pattern.compile(
          "(?s)\\x89PNG\\r"
              + "\\n"
              + "|\\xff\\xd8\\xff|GIF8[79]a|RIFF....WEBP|....ftyp|\\x00\\x00\\x01\\x00|BM....\\x00{4}");

  private static final int HEAD_BYTES = 4_096;

  private Pictures() {}

  /** What is wrong, if the path is a picture's and the content is none. */
  public static Optional<String> faultOf(String path, byte[] content) {
    FileType type = FileType.find(path);
    String head = new String(content, 0, Math.min(content.length, HEAD_BYTES), ISO_8859_1);
    boolean fits =
        type == null
            || !type.isImage()
            || (type.isText() ? head.contains("<") : START.matcher(head).lookingAt());
    return fits
        ? Optional.empty()
        : Optional.of(
            "is named like a picture, but does not hold one, so browsers would show nothing");
  }
}
