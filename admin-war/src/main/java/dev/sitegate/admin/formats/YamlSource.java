package dev.sitegate.admin.formats;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Limits;
import dev.sitegate.input.Problem;
import dev.sitegate.json.Json;
import dev.sitegate.json.JsonCursor;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * A site document in YAML, as the plain values that JSON gives. A word is a number, true or false
 * only where JSON would write it just so. All else stays the text that was typed, such as {@code
 * no}, {@code 007} and {@code 12:30}.
 */
public final class YamlSource {
  /** All aliases together may stand for so many values. */
  private static final long MOST_ALIASED = 1_000_000;

  /** The longest text, with an escape for each of its letters, is shorter. */
  private static final int LONGEST_WRITTEN = 8 * Limits.VALUE_BYTES;

  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,100})(\\.\\d{1,100})?");
  private static final Pattern WITHIN_VALUE =
      Pattern.compile(".*\\.(values|kept|default)(\\..*|\\[.*)?");
  private static final Pattern OF_TEXT =
      Pattern.compile(
          ".*\\.(name|description|message|label|help|app|(hosts|groups|text)(\\[\\d+])?)");
  private static final String MERGE = "<<";

  private final String name;
  private final Map<String, Integer> lines = new HashMap<>();
  private final Map<String, Node> anchors = new HashMap<>();
  private final @Nullable Object document;
  private long aliased;
  private final Runnable onEachValue;

  /** How much has been read since the last value, and on which line that was. */
  private long charsOfValue;

  private int lastLine = 1;

  /** A value, with how many values and levels it would have if its aliases were written out. */
  private record Node(@Nullable Object value, long size, int depth) {}

  /** Jackson's own tells the anchors of maps and lists, but not those of words. */
  private static final class Parser extends YAMLParser {
    Parser(IOContext context, int features, LoaderOptions options, Reader text) {
      super(context, 0, features, options, null, text);
    }

    @Nullable String anchor() {
      return _lastEvent instanceof NodeEvent node ? node.getAnchor() : null;
    }

    /** Whether nothing at all follows the key, as opposed to a pair of quotes. */
    boolean isBlank() {
      return _lastEvent instanceof ScalarEvent word && word.isPlain() && word.getValue().isEmpty();
    }
  }

  private static final class Factory extends YAMLFactory {
    private static final long serialVersionUID = 1L;

    Parser open(Reader text) {
      LoaderOptions options = new LoaderOptions();
      options.setCodePointLimit(Integer.MAX_VALUE);
      return new Parser(
          _createContext(_createContentReference(text), false), _yamlParserFeatures, options, text);
    }
  }

  /**
   * SnakeYAML copies all of a word again for each further kilobyte, so a long one is cut off here.
   */
  private final class Input extends StringReader {
    Input(String text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      charsOfValue += length;
      if (charsOfValue > LONGEST_WRITTEN) {
        throw invalid(lastLine, "a text that follows is longer than the limit of 64 KiB");
      }
      return super.read(buffer, offset, length);
    }
  }

  /**
   * {@code onEachValue} runs before a value is kept, and may throw to keep the document from
   * growing.
   */
  public YamlSource(String name, byte[] bytes, Runnable onEachValue) throws IOException {
    this.name = name;
    this.onEachValue = onEachValue;
    try (Parser parser = new Factory().open(new Input(TextFiles.decode(bytes)))) {
      this.document = readAll(parser);
    } catch (CharacterCodingException e) {
      throw invalid(0, "it is not valid UTF-8 or UTF-16 text; save it as UTF-8");
    }
  }

  /**
   * Hands the document to {@code reader}, and fails with the line of each problem that it notes.
   */
  public <T> T read(Function<JsonCursor, T> reader) {
    try {
      return JsonCursor.read(document, reader);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          name,
          e.problems().stream()
              .map(
                  problem ->
                      new Problem(problem.place(), problem.message(), lineOf(problem.place())))
              .sorted(Comparator.comparingInt(Problem::line))
              .toList());
    }
  }

  private int lineOf(String place) {
    Integer line = lines.get(place);
    return line != null
        ? line
        : place.contains(".") ? lineOf(place.substring(0, place.lastIndexOf('.'))) : 0;
  }

  private @Nullable Object readAll(Parser parser) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw invalid(0, "it is empty");
      }
      Object value = read(parser, "", 0).value();
      if (parser.nextToken() != null) {
        throw invalid(lineOf(parser), "a second document follows; keep one");
      }
      return value;
    } catch (JsonProcessingException e) {
      // The parser's own message quotes the input, which may be a secret.
      if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
        throw invalid(
            marked.getProblemMark().getLine() + 1,
            "invalid YAML near column "
                + (marked.getProblemMark().getColumn() + 1)
                + "; indent with spaces, and put quotes around a text that has : or #, or begins"
                + " with a sign");
      }
      throw invalid(
          lineOf(parser),
          "invalid YAML: a key must be a word, and no text may hold a control character");
    }
  }

  private Node read(Parser parser, String place, int level) throws IOException {
    onEachValue.run();
    charsOfValue = 0;
    lastLine = lineOf(parser);
    lines.putIfAbsent(place, lastLine);
    String anchor = parser.anchor();
    Node node = parser.isCurrentAlias() ? resolve(parser) : null;
    if (level + (node != null ? node.depth() : parser.currentToken().isStructStart() ? 1 : 0)
        > Limits.JSON_DEPTH) {
      throw invalid(lineOf(parser), "it is nested deeper than the limit of 32 levels");
    } else if (node != null) {
      return node;
    }
    node =
        switch (parser.currentToken()) {
          case START_OBJECT -> readMap(parser, place, level);
          case START_ARRAY -> readList(parser, place, level);
          default -> new Node(scalar(parser, place), 1 + parser.getTextLength() / 100, 0);
        };
    if (anchor != null) {
      anchors.put(anchor, node);
    }
    return node;
  }

  private Node resolve(Parser parser) throws IOException {
    Node node = anchors.get(parser.getText());
    if (node == null) {
      throw invalid(
          lineOf(parser),
          "an alias has no anchor before it; put quotes around a text that begins with *");
    }
    aliased += node.size();
    if (aliased > MOST_ALIASED) {
      throw invalid(
          lineOf(parser), "its aliases stand for more than the limit of 1,000,000 values");
    }
    return node;
  }

  private Node readMap(Parser parser, String place, int level) throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    Map<String, @Nullable Object> merged = new LinkedHashMap<>();
    List<Node> parts = new ArrayList<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      String inner = place.isEmpty() ? key : place + "." + key;
      if (members.containsKey(key)) {
        throw invalid(lineOf(parser), "duplicate key " + Text.quote(key) + "; keep one of the two");
      }
      lines.put(inner, lineOf(parser));
      parser.nextToken();
      Node member = read(parser, inner, level + 1);
      parts.add(member);
      if (key.equals(MERGE) && (member.value() instanceof Map || member.value() instanceof List)) {
        (member.value() instanceof List<?> several ? several : List.of(member.value()))
            .forEach(map -> Json.members(map).forEach(merged::putIfAbsent));
      } else {
        members.put(key, member.value());
      }
    }
    merged.putAll(members);
    return around(merged, parts);
  }

  private Node readList(Parser parser, String place, int level) throws IOException {
    List<Node> parts = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      parts.add(read(parser, place + "[" + parts.size() + "]", level + 1));
    }
    return around(parts.stream().map(Node::value).toList(), parts);
  }

  private static Node around(Object value, List<Node> parts) {
    return new Node(
        value,
        1 + parts.stream().mapToLong(Node::size).sum(),
        1 + parts.stream().mapToInt(Node::depth).max().orElse(0));
  }

  private @Nullable Object scalar(Parser parser, String place) throws IOException {
    JsonToken token = parser.currentToken();
    String text = parser.getText();
    if (token == JsonToken.VALUE_NULL || parser.isBlank()) {
      return null;
    } else if (token == JsonToken.VALUE_EMBEDDED_OBJECT) {
      throw invalid(lineOf(parser), "!!binary is not read; give a file's content under base64");
    } else if (token.isNumeric() && NUMBER.matcher(text).matches()) {
      Object number = Json.parseStored(text);
      return text.equals(String.valueOf(number))
              || (WITHIN_VALUE.matcher(place).matches() && text.equals(Json.write(number)))
          ? number
          : text;
    }
    boolean isFlag = token.isBoolean() && (text.equals("true") || text.equals("false"));
    return isFlag && (WITHIN_VALUE.matcher(place).matches() || !OF_TEXT.matcher(place).matches())
        ? (Object) token.equals(JsonToken.VALUE_TRUE)
        : text;
  }

  private static int lineOf(Parser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  private InvalidInputException invalid(int line, String message) {
    return new InvalidInputException(name, List.of(new Problem("", message, line)));
  }
}
