package dev.sitegate.servlet.curtain;

import static java.util.stream.Collectors.toList;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainHtml;
import dev.sitegate.files.FileKind;
import dev.sitegate.gate.Paths;
import dev.sitegate.live.OwnerFiles;
import dev.sitegate.live.PairView;
import dev.sitegate.log.Log;
import dev.sitegate.model.Site;
import dev.sitegate.overrides.OverrideSearch;
import dev.sitegate.servlet.template.Overrides;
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
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Renders the curtain: a stored one, else the one in the site's folder, else the application's,
 * else the built-in one.
 */
final class CurtainPage {
  private static final Pattern OWN_BASE = Pattern.compile("<base[\\s>]", Pattern.CASE_INSENSITIVE);
  private static final List<Pattern> BEFORE_BASE =
      Stream.of("<head(\\s[^>]*)?>", "<html(\\s[^>]*)?>", "<!doctype[^>]*>", "^")
          .map(tag -> Pattern.compile(tag, Pattern.CASE_INSENSITIVE))
          .collect(toList());

  private final ServletContext context;

  private final Clock clock;
  private final CurtainHtml pages = new CurtainHtml();
  private final Consumer<List<String>> problems;

  /** By the name of each page that fails, its problem. */
  private final Map<String, String> broken = new ConcurrentSkipListMap<>();

  CurtainPage(ServletContext context, Clock clock, Consumer<List<String>> problems) {
    this.problems = problems;
    this.context = context;

    this.clock = clock;
  }

  /**
   * {@code base} is what the page's relative links are to start from, however deep the request is.
   */
  String render(
      HttpServletRequest request,
      HttpServletResponse response,
      PairView pair,
      Overrides overrides,
      String message,
      @Nullable Instant until,
      String base) {
    Site site = pair.site();
    OverrideSearch.Candidate page = overrides.search().curtainPage();
    if (page != null) {
      OwnerFiles.Found stored = page.stored;
      String file = page.path;
      String name = stored != null ? stored.path + " with the hash " + stored.hash : file;
      String place = stored != null ? site.id() + " " + stored.path : file;
      try {
        String html;
        if (stored != null && stored.type.kind() == FileKind.DESIGN) {
          return designed(
              CurtainDesign.parse(stored.content().bytes()), site, message, until, base);
        } else if (file.endsWith(".jsp")) {
          html = run(stored == null ? file : overrides.curtainPage(stored), request, response);
        } else {
          String own =
              stored != null
                  ? TextFiles.decodeOrLatin1(stored.content().bytes())
                  : read(context.getResourceAsStream(file));
          html = CurtainHtml.own(own, site.id(), site.displayName(), pair.app().id(), message);
        }
        if (broken.remove(place) != null) {
          problems.accept(List.copyOf(broken.values()));
        }
        return withBase(html, base);
      } catch (IOException | ServletException | RuntimeException e) {
        String problem = "The curtain " + name + " failed, so the built-in one is shown";
        if (!problem.equals(broken.put(place, problem))) {
          Log.warn("The cause of a failed curtain, " + name + ":", e);
          problems.accept(List.copyOf(broken.values()));
        }
      }
    }
    return builtIn(site.displayName(), message, until);
  }

  private String designed(
      CurtainDesign design, Site site, String message, @Nullable Instant until, String base) {
    Instant expected =
        design.back() != null && design.back().isAfter(clock.instant()) ? design.back() : null;
    return pages.builtIn(
        design,
        design.logo().isEmpty() ? "" : base + design.logo(),
        site.displayName(),
        message,
        until != null ? until : expected);
  }

  String builtIn(String siteName, String message, @Nullable Instant until) {
    return pages.builtIn(CurtainDesign.PLAIN, "", siteName, message, until);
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
  private String run(@Nullable String jsp, HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    if (jsp == null) {
      throw new FileNotFoundException("the container cannot be given it");
    }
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
