package dev.sitegate.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.sitegate.input.InvalidInputException;
import dev.sitegate.input.Problem;
import dev.sitegate.text.Text;
import dev.sitegate.text.TextFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** JSON that a person wrote: read within the limits, with every problem traced to its line. */
public final class JsonSource {
  static final String LONG_NUMBER = "a number is longer than the limit of 1,000 digits";

  /** An input that can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  private interface Opener {
    Reader open() throws IOException;
  }

  /** A parse error in our own words. */
  static final class Refusal extends JsonParseException {
    private static final long serialVersionUID = 1L;

    Refusal(JsonParser parser, String message) {
      super(parser, message);
    }
  }

  private final String name;
  private final Opener opener;

  private JsonSource(String name, Opener opener) {
    this.name = name;
    this.opener = opener;
  }

  public static JsonSource of(String name, String text) {
    return new JsonSource(name, () -> new StringReader(text));
  }

  public static JsonSource of(String name, byte[] bytes) {
    return of(name, () -> new ByteArrayInputStream(bytes));
  }

  public static JsonSource of(String name, Path file) {
    return of(name, () -> Files.newInputStream(file));
  }

  public static JsonSource of(String name, Bytes bytes) {
    return new JsonSource(name, () -> TextFiles.reader(bytes.open()));
  }

  /**
   * Reads the input without keeping any of it, and tells for each value how many bytes its text
   * takes in memory. It stops at an error, which is for {@link #parse} to report.
   */
  public void weigh(LongConsumer scale) {
    try (Reader text = opener.open();
        JsonParser parser = Mappers.LIMITED.createParser(text)) {
      long bytes = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME || token.isScalarValue()) {
          String word = parser.getText();
          bytes += word.length() * (word.chars().allMatch(letter -> letter <= 0xFF) ? 1L : 2L);
        }
        if (token.isScalarValue() || token.isStructStart()) {
          scale.accept(bytes);
          bytes = 0;
        }
      }
    } catch (IOException reportedByParse) {
      // All that parsing can hold before it comes to this place has been weighed.
    }
  }

  /** The whole input as plain values. */
  public @Nullable Object parse() {
    try (Reader text = opener.open();
        JsonParser parser = Mappers.LIMITED.createParser(text)) {
      try {
        if (parser.nextToken() == null) {
          throw new Refusal(parser, "it is empty");
        }
        Object value = Mappers.LIMITED.readValue(parser, Object.class);
        if (parser.nextToken() != null) {
          throw new Refusal(parser, "more follows after the JSON has ended");
        }
        return value;
      } catch (JsonProcessingException e) {
        JsonLocation at = requireNonNullElse(e.getLocation(), parser.currentLocation());
        throw invalid(new Problem("", explain(e, at, parser), at.getLineNr()));
      } catch (NumberFormatException e) {
        throw invalid(new Problem("", LONG_NUMBER, parser.currentLocation().getLineNr()));
      }
    } catch (CharacterCodingException e) {
      throw invalid(new Problem("", "it is not valid UTF-8 or UTF-16 text; save it as UTF-8"));
    } catch (IOException e) {
      throw invalid(new Problem("", "it cannot be read: " + TextFiles.reason(e)));
    }
  }

  /** Parses the input and hands it to {@code reader}. Fails with all the problems that it noted. */
  public <T> T read(Function<JsonCursor, T> reader) {
    return read(parse(), reader);
  }

  /** Like {@link #read(Function)}, for what {@link #parse} has already returned. */
  public <T> T read(@Nullable Object parsed, Function<JsonCursor, T> reader) {
    try {
      return JsonCursor.read(parsed, reader);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name, withLines(e.problems()));
    }
  }

  private InvalidInputException invalid(Problem problem) {
    return new InvalidInputException(name, List.of(problem));
  }

  /** The parser's own messages quote the input, which may be a secret, so none is passed on. */
  private static String explain(JsonProcessingException failure, JsonLocation at, JsonParser parser)
      throws IOException {
    String said = failure.getOriginalMessage();
    if (failure instanceof Refusal) {
      return said;
    }
    if (said.startsWith("Duplicate field")) {
      return "duplicate key " + Text.quote(parser.currentName()) + "; keep one of the two";
    }
    if (failure instanceof StreamConstraintsException) {
      if (said.contains("nesting")) {
        return "it is nested deeper than the limit of 32 levels";
      }
      return said.contains("Number") ? LONG_NUMBER : "a text is longer than the limit of 64 KiB";
    }
    if (failure instanceof JsonEOFException || said.contains("end-of-input")) {
      return "the JSON ends too early; a closing quote or bracket is missing";
    }
    String cause =
        "a value is expected: text in straight double quotes, a number, true, false or null";
    if (said.contains("comment")) {
      cause = "JSON has no comments";
    } else if (said.contains("comma")) {
      cause = "a comma or a closing bracket is missing";
    } else if (said.contains("colon")) {
      cause = "a colon is missing";
    } else if (said.contains("field name")) {
      cause = "a name in straight double quotes is expected; look for a comma too many";
    } else if (said.contains("close marker")) {
      cause = "a bracket does not match, or a comma stands before it";
    } else if (said.contains("escape")) {
      cause = "a backslash, tab or line break inside a text must be escaped";
    }
    return "invalid JSON near column " + at.getColumnNr() + ": " + cause;
  }

  /** Lines are found in a second pass, so that a sound document pays nothing for them. */
  private List<Problem> withLines(List<Problem> problems) {
    Map<String, Integer> lines = new HashMap<>();
    for (Problem problem : problems) {
      lines.put(problem.place(), 0);
      lines.put(parent(problem.place()), 0);
    }
    try (Reader text = opener.open();
        JsonParser parser = Mappers.LIMITED.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        JsonStreamContext context = parser.getParsingContext();
        String place = place(token.isStructStart() ? context.getParent() : context);
        lines.replace(place, 0, parser.currentTokenLocation().getLineNr());
      }
    } catch (IOException changedMeanwhile) {
      return problems;
    }
    List<Problem> located = new ArrayList<>();
    for (Problem problem : problems) {
      int line = lines.getOrDefault(problem.place(), 0);
      located.add(
          new Problem(
              problem.place(),
              problem.message(),
              line > 0 ? line : lines.getOrDefault(parent(problem.place()), 0)));
    }
    located.sort(Comparator.comparingInt(Problem::line));
    return located;
  }

  private static String parent(String place) {
    return place.substring(0, Math.max(0, place.lastIndexOf('.')));
  }

  private static String place(JsonStreamContext context) {
    if (context.inRoot()) {
      return "";
    }
    return JsonCursor.place(
        place(context.getParent()),
        context.inArray() ? (Object) context.getCurrentIndex() : context.getCurrentName());
  }
}
