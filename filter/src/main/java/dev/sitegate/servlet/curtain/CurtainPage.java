package dev.sitegate.servlet.curtain;

import static java.util.stream.Collectors.toList;

import dev.sitegate.files.CurtainDesign;
import dev.sitegate.files.CurtainHtml;
import dev.sitegate.files.FileKind;
import dev.sitegate.gate.Paths;
import dev.sitegate.live.OwnerFiles;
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
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Renders the curtain that a {@link CurtainSearch} has chosen, or the built-in one if that fails.
 */
final class CurtainPage {
  static final CurtainDesign BUSY =
      CurtainDesign.ofStored(
          Map.of(
              "title",
              "Very busy just now",
              "text",
              "There are too many requests at the moment. Please try again in a few seconds."));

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

  /** Reads a stored design. One that fails is reported, and the plain one stands in. */
  CurtainDesign read(Site site, OwnerFiles.Found stored) {
    try {
      CurtainDesign design = CurtainDesign.parse(stored.content().bytes());
      works(site.id() + " " + stored.path);
      return design;
    } catch (RuntimeException e) {
      fails(site.id() + " " + stored.path, stored.path + " with the hash " + stored.hash, e);
      return CurtainDesign.PLAIN;
    }
  }

  String render(
      HttpServletRequest request,
      HttpServletResponse response,
      Closing closing,
      Overrides overrides) {
    Site site = closing.pair.site();
    OverrideSearch.Candidate page = closing.choice.page;
    OwnerFiles.Found stored = page == null ? null : page.stored;
    if (page != null && (stored == null || stored.type.kind() != FileKind.DESIGN)) {
      String file = page.path;
      String place = stored != null ? site.id() + " " + stored.path : file;
      try {
        String html;
        if (file.endsWith(".jsp")) {
          html = run(stored == null ? file : overrides.curtainPage(stored), request, response);
        } else {
          String own =
              stored != null
                  ? TextFiles.decodeOrLatin1(stored.content().bytes())
                  : read(context.getResourceAsStream(file));
          html =
              CurtainHtml.own(
                  own, site.id(), site.displayName(), closing.pair.app().id(), closing.message);
        }
        works(place);
        return withBase(html, closing.base);
      } catch (IOException | ServletException | RuntimeException e) {
        fails(place, stored != null ? stored.path + " with the hash " + stored.hash : file, e);
      }
    }
    return designed(closing);
  }

  private void works(String place) {
    if (broken.remove(place) != null) {
      problems.accept(List.copyOf(broken.values()));
    }
  }

  private void fails(String place, String name, Exception cause) {
    String problem = "The curtain " + name + " failed, so the built-in one is shown";
    if (!problem.equals(broken.put(place, problem))) {
      Log.warn("The cause of a failed curtain, " + name + ":", cause);
      problems.accept(List.copyOf(broken.values()));
    }
  }

  private String designed(Closing closing) {
    CurtainDesign design = closing.choice.design;

    return pages.builtIn(
        design,
        design.logo().isEmpty() ? "" : closing.base + design.logo(),
        closing.link,
        closing.pair.site().displayName(),
        closing.message,
        design.expected(closing.end, clock.instant()));
  }

  /** It runs none of the site's own pages, since a refusal must cost next to nothing. */
  String busy(Site site) {
    return pages.builtIn(BUSY, "", "", site.displayName(), "", null);
  }

  /** The page of a node that knows no site. */
  String plain() {
    return pages.builtIn(CurtainDesign.PLAIN, "", "", "", "", null);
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
