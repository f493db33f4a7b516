package dev.sitegate.text;

import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * JSON as plain, unmodifiable Java values: Map, List, String, Long, BigDecimal, Boolean and null.
 * No library type leaves this package, because the drop-in jars relocate the library.
 */
public final class Json {
  /** For what people send. Leaves room for the sealed form of the longest value. */
  static final JsonFactory LIMITED =
      factory(Limits.JSON_DEPTH, 2 * Limits.VALUE_BYTES, Limits.DIGITS);

  /** For what a store has already accepted, which a node must never fail to read. */
  private static final JsonFactory TRUSTING = factory(500, Integer.MAX_VALUE, Integer.MAX_VALUE);

  private static final Separators SEPARATORS =
      Separators.createDefaultInstance()
          .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
          .withObjectEmptySeparator("")
          .withArrayEmptySeparator("");

  private Json() {}

  private static JsonFactory factory(int depth, int textLength, int digits) {
    return JsonFactory.builder()
        // The default pool lives in thread locals, which would pin a redeployed webapp's classes.
        .recyclerPool(JsonRecyclerPools.newBoundedPool(8))
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(depth)
                .maxStringLength(textLength)
                .maxNameLength(textLength)
                .maxNumberLength(digits)
                .build())
        .build();
  }

  /** Parses JSON that a store returned. What people write goes through {@link JsonSource}. */
  public static @Nullable Object parseStored(String text) {
    try (JsonParser parser = TRUSTING.createParser(text)) {
      parser.nextToken();
      return read(parser, false);
    } catch (IOException e) {
      throw new IllegalArgumentException("Stored JSON is damaged", e);
    }
  }

  /** Reads the value that starts at the parser's current token. */
  static @Nullable Object read(JsonParser parser, boolean limited) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == null) {
      throw new JsonSource.Refusal(parser, "it is empty");
    }
    switch (token) {
      case START_OBJECT:
        Map<String, @Nullable Object> members = new LinkedHashMap<>(4);
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          String name = parser.currentName();
          if (members.containsKey(name)) {
            throw new JsonSource.Refusal(
                parser, "duplicate key " + Text.quote(name) + "; keep one of the two");
          }
          parser.nextToken();
          members.put(name, read(parser, limited));
        }
        return members.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(members);
      case START_ARRAY:
        List<@Nullable Object> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(read(parser, limited));
        }
        return items.isEmpty() ? Collections.emptyList() : Collections.unmodifiableList(items);
      case VALUE_STRING:
        return parser.getText();
      case VALUE_NUMBER_INT:
      case VALUE_NUMBER_FLOAT:
        BigDecimal number = parser.getDecimalValue();
        if (limited && !Limits.fits(number)) {
          throw new JsonSource.Refusal(parser, "a number is longer than the limit of 1,000 digits");
        }
        return number(number);
      case VALUE_NULL:
        return null;
      default:
        return parser.getBooleanValue();
    }
  }

  /** One form for each number, the same that comes back from PostgreSQL's jsonb. */
  private static Object number(BigDecimal number) {
    if (number.scale() > 0) {
      return number;
    }
    BigInteger whole = number.toBigInteger();
    return whole.bitLength() < Long.SIZE ? (Object) whole.longValue() : new BigDecimal(whole);
  }

  /**
   * A deep, unmodifiable copy with sorted keys, so that equal values are written alike.
   *
   * @throws IllegalArgumentException with a phrase, if the value is not JSON that can be stored
   */
  public static @Nullable Object canonical(@Nullable Object value, int depth) {
    if (value == null || value instanceof Boolean) {
      return value;
    }
    if (value instanceof String) {
      return Limits.storable((String) value);
    }
    if (value instanceof Number) {
      BigDecimal number =
          Double.isNaN(((Number) value).doubleValue()) || value.toString().endsWith("Infinity")
              ? null
              : new BigDecimal(value.toString());
      if (number == null || !Limits.fits(number)) {
        throw new IllegalArgumentException("holds a number that cannot be written in 1,000 digits");
      }
      return number(number);
    }
    if (depth == 0) {
      throw new IllegalArgumentException(
          "is nested too deep: with the document around it, the limit is 32 levels");
    }
    if (value instanceof Map) {
      Map<String, @Nullable Object> copy = new TreeMap<>();
      ((Map<?, ?>) value)
          .forEach(
              (name, member) ->
                  copy.put(Limits.storable(String.valueOf(name)), canonical(member, depth - 1)));
      return Collections.unmodifiableMap(copy);
    }
    if (value instanceof Collection) {
      List<@Nullable Object> copy = new ArrayList<>();
      ((Collection<?>) value).forEach(item -> copy.add(canonical(item, depth - 1)));
      return Collections.unmodifiableList(copy);
    }
    throw new IllegalArgumentException(
        "holds a " + value.getClass().getSimpleName() + ", which is not JSON");
  }

  /** Stored JSON with its keys in order. Unlike {@link #canonical}, it refuses nothing. */
  public static @Nullable Object sorted(@Nullable Object value) {
    if (value instanceof Map) {
      Map<String, @Nullable Object> copy = new TreeMap<>();
      members(value).forEach((name, member) -> copy.put(name, sorted(member)));
      return copy;
    }
    return value instanceof List
        ? items(value).stream().map(Json::sorted).collect(toList())
        : value;
  }

  /** The members of a JSON object; none for any other value. */
  @SuppressWarnings("unchecked") // Every map that this class makes has text keys.
  public static Map<String, ?> members(@Nullable Object value) {
    return value instanceof Map ? (Map<String, ?>) value : Map.of();
  }

  /** The items of a JSON array; none for any other value. */
  public static List<?> items(@Nullable Object value) {
    return value instanceof List ? (List<?>) value : List.of();
  }

  /** An object from alternating names and values, in that order. Null values are left out. */
  public static Map<String, Object> object(@Nullable Object... namesAndValues) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      if (value != null) {
        object.put(String.valueOf(namesAndValues[i]), value);
      }
    }
    return object;
  }

  /** Null for an empty text, map or collection, so that {@link #object} leaves it out. */
  public static @Nullable Object unlessEmpty(@Nullable Object value) {
    boolean empty =
        "".equals(value)
            || (value instanceof Map && ((Map<?, ?>) value).isEmpty())
            || (value instanceof Collection && ((Collection<?>) value).isEmpty());
    return empty ? null : value;
  }

  /** The value on one line. Anything that is not JSON, such as an Instant, is written as text. */
  public static String write(@Nullable Object value) {
    return text(value, false);
  }

  /** The value with a line for each member, ending in a line break. */
  public static String writeIndented(@Nullable Object value) {
    return text(value, true) + "\n";
  }

  private static String text(@Nullable Object value, boolean indented) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = TRUSTING.createGenerator(text)) {
      if (indented) {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        out.setPrettyPrinter(
            new DefaultPrettyPrinter(SEPARATORS)
                .withObjectIndenter(indenter)
                .withArrayIndenter(indenter));
      }
      emit(out, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void emit(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : ((Map<?, ?>) value).entrySet()) {
        out.writeFieldName(String.valueOf(member.getKey()));
        emit(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection) {
      out.writeStartArray();
      for (Object item : (Collection<?>) value) {
        emit(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof BigDecimal) {
      out.writeNumber(((BigDecimal) value).toPlainString());
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }
}
