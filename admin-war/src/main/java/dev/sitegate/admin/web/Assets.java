package dev.sitegate.admin.web;

import static java.util.stream.Collectors.joining;

import dev.sitegate.admin.http.Bundled;
import dev.sitegate.admin.http.Endpoint;
import dev.sitegate.files.FileType;
import dev.sitegate.secrets.Digests;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The styles and scripts of the pages. All come from the admin's own jars. */
final class Assets {
  private static final String EDITOR = "/META-INF/resources/webjars/codemirror/5.65.19/";
  private static final Map<String, String> TYPES =
      Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final Map<String, String> contents = new TreeMap<>();

  Assets() {
    add("icon.svg", "icon.svg");
    add(
        "admin.css",
        "styles/theme.css",
        "styles/elements.css",
        "styles/frame.css",
        "styles/boxes.css",
        "styles/forms.css",
        "styles/tables.css",
        "styles/status.css",
        "styles/board.css",
        "styles/settings.css",
        "styles/phones.css",
        "styles/traffic.css");
    add("admin.js", "drafts.js", "admin.js");
    add("files.css", EDITOR + "lib/codemirror.css", "styles/files.css");
    add("designer.js", "designer.js");
    add(
        "editor.js",
        EDITOR + "lib/codemirror.js",
        EDITOR + "mode/xml/xml.js",
        EDITOR + "mode/javascript/javascript.js",
        EDITOR + "mode/css/css.js",
        EDITOR + "mode/htmlmixed/htmlmixed.js",
        "editor.js");
  }

  private void add(String name, String... sources) {
    contents.put(
        name,
        Arrays.stream(sources)
            .map(source -> Bundled.text(Assets.class, source))
            .collect(joining("\n")));
  }

  /** Their links carry it, so browsers can keep them for long. */
  String digest() {
    return Digests.sha256(contents.toString()).substring(0, 10);
  }

  List<Endpoint> endpoints() {
    return contents.entrySet().stream()
        .map(
            asset ->
                Endpoint.get(
                    "/assets/" + asset.getKey(),
                    null,
                    exchange -> {
                      exchange.response().setHeader("Cache-Control", "public, max-age=31536000");
                      exchange.send(
                          200,
                          TYPES.get(FileType.ending(asset.getKey())) + ";charset=UTF-8",
                          asset.getValue());
                    }))
        .toList();
  }
}
