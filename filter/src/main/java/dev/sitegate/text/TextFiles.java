package dev.sitegate.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sitegate.input.Limits;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;

/** Opens text files as editors save them, and replaces files without a moment of half a file. */
public final class TextFiles {
  /** Writes a file's content. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private TextFiles() {}

  /**
   * Decodes UTF-8, or UTF-16 in either byte order, with or without a byte-order mark. Reading fails
   * with a {@link CharacterCodingException} on other bytes rather than guess a code page.
   */
  public static Reader reader(InputStream bytes) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, 4);
    byte[] head = in.readNBytes(4);
    String mark =
        String.format("%08x", ByteBuffer.wrap(Arrays.copyOf(head, 4)).getInt())
            .substring(0, 2 * head.length);
    Charset charset = UTF_8;
    int skip = 0;
    if (mark.startsWith("efbbbf")) {
      skip = 3;
    } else if (mark.equals("fffe0000") || mark.equals("0000feff")) {
      charset = Charset.forName("UTF-32");
    } else if (mark.startsWith("fffe") || mark.startsWith("feff")) {
      charset = StandardCharsets.UTF_16;
    } else if (head.length > 1 && (head[0] == 0 || head[1] == 0)) {
      charset = head[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    in.unread(head, skip, head.length - skip);
    return new InputStreamReader(in, charset.newDecoder());
  }

  /** The bytes as text, decoded as by {@link #reader}. */
  public static String decode(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    reader(new ByteArrayInputStream(bytes)).transferTo(text);
    return text.toString();
  }

  /**
   * A small file as text. One that is not Unicode is Latin-1, as properties files long had to be.
   */
  public static String readSmall(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(Limits.BODY_BYTES + 1);
    }
    if (bytes.length > Limits.BODY_BYTES) {
      throw new IOException("it is larger than the limit of 1 MiB");
    }
    return decodeOrLatin1(bytes);
  }

  /** The bytes as Unicode text if they are that, and otherwise as Latin-1. */
  public static String decodeOrLatin1(byte[] bytes) throws IOException {
    try {
      return decode(bytes);
    } catch (CharacterCodingException notUnicode) {
      return new String(bytes, ISO_8859_1);
    }
  }

  /** Why a file could not be used, in words: the JDK's own message is often just the path. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (failure instanceof NotDirectoryException) {
      return "it is not a folder";
    }
    return failure instanceof AccessDeniedException ? "permission is denied" : Text.cause(failure);
  }

  /**
   * Writes a file in UTF-8, atomically and durably. A file that exists keeps its permissions; a new
   * one is for its owner only.
   */
  public static void replace(Path file, Content content) throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file.toAbsolutePath();
    Path folder = target.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new NoSuchFileException(String.valueOf(folder));
    }
    Path draft = Files.createTempFile(folder, "." + target.getFileName(), ".tmp");
    try {
      try (FileOutputStream bytes = new FileOutputStream(draft.toFile());
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8))) {
        content.writeTo(out);
        out.flush();
        bytes.getFD().sync();
      }
      if (exists) {
        copyAccess(target, draft);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      view.setPermissions(old.permissions());
      try {
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException notOurs) {
        // Only root may give a file away; for anyone else the permissions are the most to keep.
      }
    }
  }
}
