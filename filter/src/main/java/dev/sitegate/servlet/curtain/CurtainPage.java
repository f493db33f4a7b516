package dev.sitegate.servlet.curtain;

import static java.util.stream.Collectors.toList;

import dev.sitegate.gate.Paths;
import dev.sitegate.live.PairView;
import dev.sitegate.log.Log;
import dev.sitegate.servlet.template.SiteFiles;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Renders the curtain: the site's own, else the application's, else the built-in one. */
final class CurtainPage {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{sitegate\\.([a-z.]+)}");
  private static final Pattern OWN_BASE = Pattern.compile("<base[\\s>]", Pattern.CASE_INSENSITIVE);
  private static final List<Pattern> BEFORE_BASE =
      Stream.of("<head(\\s[^>]*)?>", "<html(\\s[^>]*)?>", "<!doctype[^>]*>", "^")
          .map(tag -> Pattern.compile(tag, Pattern.CASE_INSENSITIVE))
          .collect(toList());
  private static final DateTimeFormatter UNTIL =
      DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  private final ServletContext context;
  private final SiteFiles files;
  private final String builtIn;
  private final Set<String> broken = ConcurrentHashMap.newKeySet();

  CurtainPage(ServletContext context, SiteFiles files) {
    this.context = context;
    this.files = files;
    try {
      this.builtIn = read(CurtainPage.class.getResourceAsStream("curtain.html"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * {@code base} is what the page's relative links are to start from, however deep the request is.
   */
  String render(
      HttpServletRequest request,
      HttpServletResponse response,
      PairView pair,
      String message,
      @Nullable Instant until,
      String base) {
    String file = files.curtainFile(pair.site().id(), "curtain.jsp", "curtain.html");
    if (file != null) {
      try {
        Map<String, String> values =
            Map.of(
                "site.id",
                pair.site().id(),
                "site.name",
                pair.site().displayName(),
                "app",
                pair.app().id(),
                "message",
                message);
        String html =
            file.endsWith(".jsp")
                ? run(file, request, response)
                : fill(read(context.getResourceAsStream(file)), values);
        broken.remove(file);
        return withBase(html, base);
      } catch (IOException | ServletException | RuntimeException e) {
        if (broken.add(file)) {
          Log.warn("The curtain " + file + " failed, so the built-in one is shown", e);
        }
      }
    }
    return builtIn(pair.site().displayName(), message, until);
  }

  String builtIn(String siteName, String message, @Nullable Instant until) {
    return fill(
        builtIn,
        Map.of(
            "site.name", siteName,
            "message",
                message.isEmpty()
                    ? "We are doing some maintenance. Please try again in a little while."
                    : message,
            "until", until == null ? "" : "Expected back on " + UNTIL.format(until)));
  }

  private static String fill(String template, Map<String, String> values) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    values.containsKey(found.group(1))
                        ? Text.html(values.get(found.group(1)))
                        : found.group()));
  }

  private static String withBase(String html, String base) {
    if (OWN_BASE.matcher(html).find()) {
      return html;
    }
    int at =
        BEFORE_BASE.stream()
            .map(tag -> tag.matcher(html))
            .filter(Matcher::find)
            .findFirst()
            .orElseThrow()
            .end();
    return html.substring(0, at) + "<base href=\"" + Text.html(base) + "\">" + html.substring(at);
  }

  private static String read(@Nullable InputStream content) throws IOException {
    if (content == null) {
      throw new FileNotFoundException("it has gone");
    }
    try (InputStream in = content) {
      return TextFiles.decodeOrLatin1(in.readAllBytes());
    }
  }

  /** Into a buffer, so that a page which fails halfway can still be replaced. */
  private String run(String jsp, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    StringWriter html = new StringWriter();
    PrintWriter writer = new PrintWriter(html);
    HttpServletRequest asGet =
        new HttpServletRequestWrapper(request) {
          // A JSP refuses PUT and DELETE, but the curtain is the answer to every method.
          @Override
          public String getMethod() {
            return "GET";
          }
        };
    HttpServletResponse buffer =
        new HttpServletResponseWrapper(response) {
          @Override
          public PrintWriter getWriter() {
            return writer;
          }

          @Override
          public ServletOutputStream getOutputStream() {
            throw new IllegalStateException("The curtain is text");
          }

          @Override
          public void flushBuffer() {}
        };
    context.getRequestDispatcher(Paths.encode(jsp)).include(asGet, buffer);
    return html.toString();
  }
}
