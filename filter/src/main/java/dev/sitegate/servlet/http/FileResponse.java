package dev.sitegate.servlet.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sitegate.headers.ByteRange;
import dev.sitegate.secrets.Digests;
import dev.sitegate.text.TextFiles;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers with a file as a container's default servlet does, conditions and ranges included. */
public final class FileResponse {
  private static final String BOUNDARY = "sitegate-" + Digests.randomToken(18);

  private final FileContent file;
  private final HttpServletRequest request;
  private final HttpServletResponse response;

  private FileResponse(FileContent file, HttpServletRequest request, HttpServletResponse response) {
    this.file = file;
    this.request = request;
    this.response = response;
  }

  public static void send(
      FileContent file, HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    // An error page keeps its status, whatever the client has in its cache.
    if (response.getStatus() != HttpServletResponse.SC_OK
        || !Dispatch.isRead(request)
        || Dispatch.isInclude(request)) {
      new FileResponse(file, request, response).sendBody(null);
      return;
    }
    response.setHeader("ETag", file.tag);
    response.setHeader("Accept-Ranges", "bytes");
    if (file.modified > 0) {
      response.setDateHeader("Last-Modified", file.modified);
    }
    int status = Preconditions.statusOf(request, file);
    if (status == HttpServletResponse.SC_OK) {
      boolean mayCut = request.getMethod().equals("GET") && Preconditions.allowRange(request, file);
      new FileResponse(file, request, response)
          .sendBody(mayCut ? request.getHeader("Range") : null);
    } else {
      response.setStatus(status);
    }
  }

  private void sendBody(@Nullable String wanted) throws IOException {
    response.setContentType(file.type);
    OutputStream out;
    try {
      out = response.getOutputStream();
    } catch (IllegalStateException writerInUse) {
      try (InputStream in = file.bytes.open()) {
        response.getWriter().write(TextFiles.decodeOrLatin1(in.readAllBytes()));
      }
      return;
    }
    List<ByteRange> ranges = wanted == null ? null : ByteRange.parse(wanted, file.length);
    if (ranges == null) {
      sendWhole(out);
    } else if (ranges.isEmpty()) {
      response.setStatus(HttpServletResponse.SC_REQUESTED_RANGE_NOT_SATISFIABLE);
      response.setHeader("Content-Range", "bytes */" + file.length);
    } else if (ranges.size() == 1) {
      response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
      response.setHeader("Content-Range", ranges.get(0).within(file.length));
      setLength(response, ranges.get(0).length());
      askToRevalidate(out);
      copy(ranges.get(0), out);
    } else {
      sendParts(ranges, out);
    }
  }

  private void sendWhole(OutputStream out) throws IOException {
    if (file.length >= 0) {
      setLength(response, file.length);
    }
    askToRevalidate(out);
    if (!request.getMethod().equals("HEAD")) {
      copy(new ByteRange(0, (file.length < 0 ? Long.MAX_VALUE : file.length) - 1), out);
    }
  }

  /**
   * Left to itself, a browser keeps a file for a tenth of its age. Filters such as Tomcat's
   * ExpiresFilter set the application's own rule at the first write, so an empty one comes first.
   */
  private void askToRevalidate(OutputStream out) throws IOException {
    if (response.containsHeader("ETag") && !Dispatch.isInclude(request)) {
      if (file.length > 0) {
        out.write(new byte[0], 0, 0);
      }
      if (!response.containsHeader("Cache-Control") && !response.containsHeader("Expires")) {
        response.setHeader("Cache-Control", "no-cache");
      }
    }
  }

  private void sendParts(List<ByteRange> ranges, OutputStream out) throws IOException {
    response.setStatus(HttpServletResponse.SC_PARTIAL_CONTENT);
    response.setContentType("multipart/byteranges; boundary=" + BOUNDARY);
    for (ByteRange range : ranges) {
      String head =
          "Content-Type: " + file.type + "\r\nContent-Range: " + range.within(file.length);
      out.write(("\r\n--" + BOUNDARY + "\r\n" + head + "\r\n\r\n").getBytes(ISO_8859_1));
      copy(range, out);
    }
    out.write(("\r\n--" + BOUNDARY + "--\r\n").getBytes(ISO_8859_1));
  }

  private void copy(ByteRange range, OutputStream out) throws IOException {
    if (file.whole != null) {
      out.write(file.whole, (int) range.first(), (int) range.length());
      return;
    }
    byte[] buffer = new byte[(int) Math.min(8192, range.first() + range.length())];
    try (InputStream in = file.bytes.open()) {
      long end = range.first() + range.length();
      for (long at = in.skip(range.first()); at < end; ) {
        long left = (at < range.first() ? range.first() : end) - at;
        int read = in.read(buffer, 0, (int) Math.min(buffer.length, left));
        if (read < 0) {
          return;
        }
        if (at >= range.first()) {
          out.write(buffer, 0, read);
        }
        at += read;
      }
    }
  }

  /** Servlet 3.0 has no setContentLengthLong. */
  private static void setLength(HttpServletResponse response, long length) {
    if (length <= Integer.MAX_VALUE) {
      response.setContentLength((int) length);
    } else {
      response.setHeader("Content-Length", Long.toString(length));
    }
  }
}
