package dev.sitegate.admin.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sitegate.admin.access.Actor;
import dev.sitegate.admin.access.Refusal;
import dev.sitegate.admin.catalog.Documents;
import dev.sitegate.admin.catalog.Level;
import dev.sitegate.input.Limits;
import dev.sitegate.json.Json;
import dev.sitegate.text.Text;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
public final class Exchange {
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private Map<String, String> variables = Map.of();
  private @Nullable Actor actor;
  private @Nullable Params query;
  private @Nullable Params form;
  private boolean takesUpload;

  public Exchange(HttpServletRequest request, HttpServletResponse response) {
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

  public void bind(Map<String, String> matched) {
    variables = matched;
  }

  /**
   * The segment that a name in the route's braces stands for; empty if the route has no such name.
   */
  public String variable(String name) {
    return variables.getOrDefault(name, "");
  }

  /** The site, app or pair that the route names. */
  public Level level() {
    return new Level(variable("site"), variable("app"));
  }

  public long revision() {
    if (!variable("revision").matches("\\d{1,18}")) {
      throw new Refusal(
          Refusal.Why.NOT_FOUND,
          Text.quote(variable("revision")) + " is not the number of a revision");
    }
    return Long.parseLong(variable("revision"));
  }

  public void actAs(Actor who) {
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

  /** The body, up to the limit of 1 MiB. */
  public byte[] body() throws IOException {
    byte[] body =
        request.getContentLengthLong() > Limits.BODY_BYTES
            ? null
            : request.getInputStream().readNBytes(Limits.BODY_BYTES + 1);
    if (body == null || body.length > Limits.BODY_BYTES) {
      throw new Refusal(Refusal.Why.TOO_LARGE, "The request is larger than the limit of 1 MiB");
    }
    return body;
  }

  /** Lets the form hold a file, which lifts the limit on the body to that of a document. */
  public void takeUpload() {
    takesUpload = true;
  }

  /** The posted form. Of one with a file, the fields beside the file. */
  public Params form() throws IOException {
    if (form == null) {
      form =
          takesUpload && header("Content-Type").startsWith("multipart/")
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
          fields.add(part.getName(), new String(in.readNBytes(Limits.VALUE_BYTES + 1), UTF_8));
        }
      }
    }
    return fields;
  }

  public Collection<Part> parts() throws IOException {
    if (request.getContentLengthLong() > Limits.DOCUMENT_BYTES + Limits.BODY_BYTES) {
      throw Documents.tooLarge();
    }
    try {
      return request.getParts();
    } catch (IllegalStateException | ServletException e) {
      throw new Refusal(
          Refusal.Why.TOO_LARGE, "The upload is broken, or larger than the limit of 64 MiB");
    }
  }

  public void send(int status, String type, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    response.setStatus(status);
    response.setContentType(type);
    response.setContentLength(bytes.length);
    response.getOutputStream().write(bytes);
  }

  public void sendJson(int status, Object json) throws IOException {
    send(status, "application/json", Json.writeIndented(json));
  }

  /** Without scheme or host, which behind a proxy only the browser knows. */
  public void redirect(String path) {
    response.setStatus(HttpServletResponse.SC_SEE_OTHER);
    response.setHeader("Location", base() + path);
  }
}
