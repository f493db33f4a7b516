package dev.sitegate.admin.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.admin.store.HeapBudget;
import dev.sitegate.files.FileType;
import dev.sitegate.headers.Proxies;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One HTTP request to the admin, and its response. */
public final class Exchange {
  /** The heap that a byte of a body takes once it is parsed, at worst. */
  private static final int PARSED = 30;

  /** The same for a file, which is only copied. */
  private static final int COPIED = 8;

  /** The same for an upload while the container holds it. */
  private static final int UPLOADED = 3;

  private static final int CHUNK_BYTES = 8 * 1024;

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Proxies proxies;
  private final HeapBudget.Share heap;
  private Map<String, String> variables = Map.of();
  private @Nullable Actor actor;
  private @Nullable Params query;
  private @Nullable Params form;
  private long mostUploaded;
  private @Nullable Collection<Part> parts;

  public Exchange(
      HttpServletRequest request,
      HttpServletResponse response,
      Proxies proxies,
      HeapBudget.Share heap) {
    this.heap = heap;
    this.proxies = proxies;
    this.request = request;
    this.response = response;
  }

  public HttpServletRequest request() {
    return request;
  }

  public HttpServletResponse response() {
    return response;
  }

  /** The decoded path within the admin. */
  public String path() {
    return requireNonNullElse(request.getPathInfo(), "/");
  }

  /**
   * The context path, which every link begins with. It is the configured one, not the client's
   * spelling.
   */
  public String base() {
    return request.getServletContext().getContextPath();
  }

  public String header(String name) {
    return requireNonNullElse(request.getHeader(name), "");
  }

  public List<String> headerLines(String name) {
    return Collections.list(request.getHeaders(name));
  }

  /** The client's address, by the word of the listed proxies. */
  public String address() {
    return proxies.client(request.getRemoteAddr(), this::headerLines);
  }

  public boolean isSecure() {
    return request.isSecure() || Proxies.claimHttps(this::headerLines);
  }

  /** The admin's address as the browser has it, as far as the request tells. */
  public String ownUrl() {
    String host = header("Host");
    if (proxies.trusts(request.getRemoteAddr()) && !header("X-Forwarded-Host").isEmpty()) {
      host = header("X-Forwarded-Host").split(",", -1)[0].strip();
    }
    if (!host.matches("(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d{1,5})?")) {
      throw new Refusal(Refusal.Why.MALFORMED, "The request names no valid host");
    }
    return (isSecure() ? "https://" : "http://") + host + base();
  }

  public void bind(Map<String, String> matched) {
    variables = matched;
  }

  /**
   * The segment that a name in the endpoint's braces stands for; empty if the endpoint has no such
   * name.
   */
  public String variable(String name) {
    return variables.getOrDefault(name, "");
  }

  /** The site or group that the endpoint names, or else the whole app. */
  public Scope scope() {
    return Params.scope(variable("site"), variable("group"));
  }

  /** The site, group, app or pair that the endpoint names. */
  public Level level() {
    return new Level(scope(), variable("app"));
  }

  /** The stored file of that site or group which {@code path} and {@code app} name. */
  public Key file(Params named) {
    actor().requireSight(scope());
    return Key.file(scope(), named.get("app"), FileType.pathOf(named.get("path").strip()));
  }

  /** The apps and features that the path, the query and a form that has been read name. */
  public List<String> namedApps() {
    return Stream.of(variable("app"), query().get("app"), form == null ? "" : form.get("app"))
        .filter(app -> !app.isEmpty())
        .toList();
  }

  public long revision() {
    return number("revision");
  }

  /** The segment of this name, which must be a number. */
  public long number(String name) {
    if (!variable(name).matches("\\d{1,18}")) {
      throw new Refusal(
          Refusal.Why.NOT_FOUND, Text.quote(variable(name)) + " is not the number of a " + name);
    }
    return Long.parseLong(variable(name));
  }

  public void actAs(@Nullable Actor who) {
    actor = who;
  }

  public boolean isSignedIn() {
    return actor != null;
  }

  public Actor actor() {
    if (actor == null) {
      throw new Refusal(Refusal.Why.NOT_SIGNED_IN, "Sign in first");
    }
    return actor;
  }

  public Params query() {
    if (query == null) {
      query = Params.parse(request.getQueryString());
    }
    return query;
  }

  /** The body, up to the limit of 1 MiB, or a small one from somebody who is not signed in. */
  public byte[] body() throws IOException {
    return body(isSignedIn() ? Limits.BODY_BYTES : SlowBodies.ANONYMOUS_BYTES, PARSED);
  }

  /** The body as a stored file's content. */
  public byte[] fileBody() throws IOException {
    return body(Limits.FILE_BYTES, COPIED);
  }

  private byte[] body(int most, int heapPerByte) throws IOException {
    byte[] body = SlowBodies.gathered(request);
    if (body == null && request.getContentLengthLong() <= most) {
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      InputStream in = request.getInputStream();
      byte[] chunk;
      do {
        chunk = in.readNBytes(CHUNK_BYTES);
        heap.reserve((long) chunk.length * heapPerByte);
        read.writeBytes(chunk);
      } while (chunk.length == CHUNK_BYTES && read.size() <= most);
      body = read.toByteArray();
    }
    if (body == null || body.length > most) {
      throw new Refusal(
          Refusal.Why.TOO_LARGE,
          "The request is larger than the limit of "
              + (most >= Limits.BODY_BYTES ? (most >> 20) + " MiB" : (most >> 10) + " KiB"));
    }
    return body;
  }

  /** Lets the form hold a file, which lifts the limit on the body. */
  public void takeUpload(long mostBytes) {
    mostUploaded = mostBytes;
  }

  /** The posted form. Of one with a file, the fields beside the file. */
  public Params form() throws IOException {
    if (form == null) {
      form =
          mostUploaded > 0 && header("Content-Type").startsWith("multipart/")
              ? fieldsOfParts()
              : Params.parse(new String(body(), UTF_8));
    }
    return form;
  }

  private Params fieldsOfParts() throws IOException {
    Params fields = new Params();
    for (Part part : parts()) {
      if (part.getSubmittedFileName() == null) {
        try (InputStream in = part.getInputStream()) {
          fields.add(part.getName(), new String(in.readNBytes(2 * Limits.FILE_BYTES + 2), UTF_8));
        }
      }
    }
    return fields;
  }

  /** The file that was chosen in the form's field of this name, if one was. */
  public Optional<Part> upload(String name) throws IOException {
    return !header("Content-Type").startsWith("multipart/")
        ? Optional.empty()
        : parts().stream()
            .filter(
                part ->
                    part.getName().equals(name)
                        && !requireNonNullElse(part.getSubmittedFileName(), "").isEmpty())
            .findFirst();
  }

  /**
   * The container keeps them in memory, since a file could hold secrets and outlast a killed admin.
   */
  public Collection<Part> parts() throws IOException {
    if (parts == null) {
      long length = request.getContentLengthLong();
      if (length < 0) {
        throw new Refusal(Refusal.Why.LENGTH_REQUIRED, "An upload must have a Content-Length");
      } else if (length > mostUploaded) {
        throw new Refusal(Refusal.Why.TOO_LARGE, "The file is larger than the limit of 2 MiB");
      }
      heap.reserve(
          Math.min(length, Runtime.getRuntime().maxMemory()) * UPLOADED
              + Math.min(length, 2L * Limits.FILE_BYTES) * COPIED);
      try {
        parts = request.getParts();
      } catch (IllegalStateException | ServletException e) {
        throw new Refusal(
            Refusal.Why.TOO_LARGE, "The upload is broken, or larger than the container allows");
      }
    }
    return parts;
  }

  public void send(int status, String type, String text) throws IOException {
    send(status, type, text.getBytes(UTF_8));
  }

  public void send(int status, String type, byte[] bytes) throws IOException {
    response.setStatus(status);
    response.setContentType(type);
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }

  /** Sends text as it is written, without holding all of it. */
  public void stream(String type, TextFiles.Content text) throws IOException {
    response.setContentType(type);
    text.writeTo(new OutputStreamWriter(response.getOutputStream(), UTF_8));
  }

  /** A long answer is sent as it is written. A short one keeps its Content-Length. */
  public void sendJson(int status, Object json) throws IOException {
    response.setStatus(status);
    response.setContentType("application/json");
    OutputStream unflushed =
        new FilterOutputStream(response.getOutputStream()) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
          }

          @Override
          public void flush() {}
        };
    Json.writeIndented(json, new OutputStreamWriter(unflushed, UTF_8));
  }

  /** Without scheme or host, which behind a proxy only the browser knows. */
  public void redirect(String path) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader("Location", base() + path);
  }
}
