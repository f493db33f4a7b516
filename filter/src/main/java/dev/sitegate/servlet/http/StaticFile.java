package dev.sitegate.servlet.http;

import static java.util.Objects.requireNonNullElse;

import dev.sitegate.secrets.Digests;
import dev.sitegate.text.TextFiles;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.NoSuchFileException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sends a file of the webapp. A forward would not do: where the application maps {@code /} to its
 * own servlet, nothing is left that serves files from WEB-INF.
 */
public final class StaticFile {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})-(\\d{0,18})");

  private StaticFile() {}

  public static boolean isRead(HttpServletRequest request) {
    return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
  }

  /** Returns false, having sent nothing, if the file has gone. */
  public static boolean send(
      ServletContext context, String path, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    URL url = context.getResource(path);
    if (url == null) {
      return false;
    }
    URLConnection file = url.openConnection();
    file.setUseCaches(false);
    try (InputStream in = file.getInputStream()) {
      long length = file.getContentLengthLong();
      String tag =
          '"'
              + Digests.sha256(path + " " + length + " " + file.getLastModified()).substring(0, 20)
              + '"';
      response.setContentType(
          requireNonNullElse(context.getMimeType(path), "application/octet-stream"));
      // An error page keeps its status, whatever the client has in its cache.
      boolean conditional = response.getStatus() == HttpServletResponse.SC_OK && isRead(request);
      if (conditional) {
        response.setHeader("ETag", tag);
        response.setDateHeader("Last-Modified", file.getLastModified());
        response.setHeader("Accept-Ranges", "bytes");
      }
      if (conditional && requireNonNullElse(request.getHeader("If-None-Match"), "").contains(tag)) {
        response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
      } else {
        boolean mayCut =
            conditional && tag.equals(requireNonNullElse(request.getHeader("If-Range"), tag));
        sendContent(in, length, mayCut ? request.getHeader("Range") : null, request, response);
      }
      return true;
    } catch (FileNotFoundException | NoSuchFileException gone) {
      return false;
    }
  }

  /** Honours a single range with a start. For any other, the whole file is a legal answer. */
  private static void sendContent(
      InputStream in,
      long length,
      @Nullable String wanted,
      HttpServletRequest request,
      HttpServletResponse response)
      throws IOException {
    OutputStream out;
    try {
      out = response.getOutputStream();
    } catch (IllegalStateException writerInUse) {
      response.getWriter().write(TextFiles.decodeOrLatin1(in.readAllBytes()));
      return;
    }
    long first = 0;
    long last = length < 0 ? Long.MAX_VALUE - 1 : length - 1;
    Matcher range = RANGE.matcher(requireNonNullElse(wanted, ""));
    if (length >= 0 && range.matches()) {
      long end = range.group(2).isEmpty() ? last : Math.min(last, Long.parseLong(range.group(2)));
      if (Long.parseLong(range.group(1)) <= end) {
        first = Long.parseLong(range.group(1));
        last = end;
        response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
        response.setHeader("Content-Range", "bytes " + first + "-" + last + "/" + length);
      }
    }
    if (length >= 0) {
      response.setContentLengthLong(last - first + 1);
    }
    if (!request.getMethod().equals("HEAD")) {
      copy(in, out, first, last);
    }
  }

  private static void copy(InputStream in, OutputStream out, long first, long last)
      throws IOException {
    byte[] buffer = new byte[8192];
    for (long at = in.skip(first); at <= last; ) {
      int read =
          in.read(buffer, 0, (int) Math.min(buffer.length, (at < first ? first : last + 1) - at));
      if (read < 0) {
        return;
      }
      if (at >= first) {
        out.write(buffer, 0, read);
      }
      at += read;
    }
  }
}
