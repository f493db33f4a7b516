package dev.sitegate.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sitegate.files.FileBytes;
import dev.sitegate.files.FileType;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.json.JsonObject;
import dev.sitegate.model.Key;
import dev.sitegate.model.Scope;
import dev.sitegate.model.StoredFile;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Stored files in a site document. Text stands line by line, so that it diffs well, and all else in
 * Base64.
 */
final class FileJson {
  /** A longer text would pass the limit of a document's texts. */
  private static final int LONGEST_PIECE = 16_000;

  private FileJson() {}

  /** A list that fetches each content when it is asked for that item, and keeps none. */
  static List<Object> write(Map<Key, StoredFile> files, Function<String, byte[]> contents) {
    List<Map.Entry<Key, StoredFile>> all = List.copyOf(files.entrySet());
    return new AbstractList<>() {
      @Override
      public int size() {
        return all.size();
      }

      @Override
      public Object get(int index) {
        return write(all.get(index).getKey(), contents.apply(all.get(index).getValue().hash()));
      }
    };
  }

  private static Map<String, Object> write(Key key, byte[] content) {
    JsonObject json = new JsonObject().with("path", key.name()).withAny("app", key.app());
    List<String> lines =
        new FileBytes(content).text().map(text -> List.of(text.split("\n", -1))).orElse(List.of());
    if (!lines.isEmpty() && lines.stream().allMatch(line -> line.length() <= LONGEST_PIECE)) {
      return json.with("text", lines);
    }
    String encoded = Base64.getEncoder().encodeToString(content);
    List<String> pieces = new ArrayList<>();
    for (int at = 0; at < encoded.length(); at += LONGEST_PIECE) {
      pieces.add(encoded.substring(at, Math.min(encoded.length(), at + LONGEST_PIECE)));
    }
    return json.with("base64", pieces);
  }

  /** Reads the list of a site's or group's files into the draft. */
  static void read(Draft draft, Scope scope, JsonCursor files) {
    for (JsonCursor file : files.items()) {
      file.required().object("path", "app", "text", "base64");
      String path = file.get("path").required().parse(FileType::pathOf);
      String app = file.get("app").text("");
      if (file.has("text") == file.has("base64")) {
        file.problem("needs its content, as either text or base64");
      } else if (path != null) {
        file.check(
            () -> {
              if (!app.isEmpty()) {
                AppEdits.ensure(draft, app);
              }
              FileEdits.put(draft, Key.file(scope, app, path), contentOf(file));
            });
      }
    }
  }

  private static byte[] contentOf(JsonCursor file) {
    if (file.has("text")) {
      return joined(file.get("text"), "\n").getBytes(UTF_8);
    }
    try {
      return Base64.getDecoder().decode(joined(file.get("base64"), "").replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("its base64 is not valid Base64", e);
    }
  }

  private static String joined(JsonCursor content, String separator) {
    return content.required().value() instanceof List
        ? content.items().stream()
            .map(piece -> piece.required().text(""))
            .collect(joining(separator))
        : content.text("");
  }
}
