package dev.sitegate.system.rig;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sitegate.admin.testing.Http;
import java.net.HttpCookie;
import java.net.URI;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A client that keeps its cookies by path, as a browser does. */
public final class Visitor {
  private record Place(String name, String path) {}

  private final int port;
  private final Map<Place, String> cookies = new LinkedHashMap<>();

  /** The path of the page that was opened last. */
  private String at = "/";

  public Visitor(int port) {
    this.port = port;
  }

  /** The value of the cookie of that name and path, or null. */
  public String cookie(String name, String path) {
    return cookies.get(new Place(name, path));
  }

  public Http.Reply get(String path) {
    return send(path, http -> http.get(path));
  }

  /** Posts a form, from names and values in turn. */
  public Http.Reply post(String path, String... fields) {
    return send(path, http -> http.post(path, fields));
  }

  /** Follows redirects from a reply to a request for {@code path}. */
  public Http.Reply follow(String path, Http.Reply reply) {
    at = path;
    Http.Reply last = reply;
    for (int hops = 0; last.status() / 100 == 3; hops++) {
      assertThat(hops).as("redirects, the last to " + at).isLessThan(10);
      at = resolve(at, last.header("Location"));
      last = get(at);
    }
    return last;
  }

  public Http.Reply open(String path) {
    return follow(path, get(path));
  }

  /** Opens a page and posts its first form, with its own inputs and these, as names and values. */
  public Http.Reply submit(String path, String... fields) {
    Http.Reply page = open(path);
    String action =
        resolve(at, page.find("<form[^>]* action=[\"'](.*?)[\"']").replace("&amp;", "&"));
    Map<String, String> form = new LinkedHashMap<>();
    Pattern.compile("<input[^>]*type=\"(hidden|submit)\"[^>]*>")
        .matcher(page.body())
        .results()
        .map(input -> input.group())
        .filter(input -> input.contains(" name="))
        .forEach(input -> form.put(attribute(input, "name"), attribute(input, "value")));
    IntStream.range(0, fields.length / 2).forEach(i -> form.put(fields[2 * i], fields[2 * i + 1]));
    return follow(
        action,
        post(
            action,
            form.entrySet().stream()
                .flatMap(field -> Stream.of(field.getKey(), field.getValue()))
                .toArray(String[]::new)));
  }

  private static String attribute(String tag, String name) {
    return tag.replaceFirst("(?s).*? " + name + "=\"(.*?)\".*|.*", "$1");
  }

  /** The path and query that a link on the page at {@code path} leads to. */
  public static String resolve(String path, String link) {
    String page = path.replaceFirst("\\?.*", "");
    URI target =
        URI.create("http://localhost" + page).resolve(link.startsWith("?") ? page + link : link);
    return target.getRawPath() + (target.getRawQuery() == null ? "" : "?" + target.getRawQuery());
  }

  /** Lets {@code request} send what it likes to {@code path}, with the cookies for that path. */
  public Http.Reply send(String path, Function<Http, Http.Reply> request) {
    String plain = path.replaceFirst("[?;].*", "") + "/";
    String header =
        cookies.entrySet().stream()
            .filter(cookie -> plain.startsWith(cookie.getKey().path().replaceFirst("/?$", "/")))
            .sorted(Comparator.comparingInt(cookie -> -cookie.getKey().path().length()))
            .map(cookie -> cookie.getKey().name() + "=" + cookie.getValue())
            .collect(joining("; "));
    Http.Reply reply =
        request.apply(header.isEmpty() ? new Http(port) : new Http(port).with("Cookie", header));
    for (String set : reply.headers().getOrDefault("set-cookie", List.of())) {
      HttpCookie cookie = HttpCookie.parse(set).get(0);
      Place place = new Place(cookie.getName(), Objects.toString(cookie.getPath(), "/"));
      cookies.compute(place, (same, old) -> cookie.hasExpired() ? null : cookie.getValue());
    }
    return reply;
  }
}
