package dev.sitegate.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.std.UntypedObjectDeserializer;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.sitegate.input.Limits;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How Jackson is set up: exact numbers, and no bean that nobody meant to send. */
final class Mappers {
  /** For what a store has already accepted, which a node must never fail to read. */
  static final ObjectMapper TRUSTING = builder(500, Integer.MAX_VALUE, Integer.MAX_VALUE).build();

  /** For what people send. Leaves room for the sealed form of the longest value. */
  static final ObjectMapper LIMITED =
      builder(Limits.JSON_DEPTH, 2 * Limits.VALUE_BYTES, Limits.DIGITS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(MapperFeature.USE_ANNOTATIONS)
          .build();

  static final DefaultPrettyPrinter INDENTED =
      new DefaultPrettyPrinter(
              Separators.createDefaultInstance()
                  .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                  .withObjectEmptySeparator("")
                  .withArrayEmptySeparator(""))
          .withObjectIndenter(new DefaultIndenter("  ", "\n"))
          .withArrayIndenter(new DefaultIndenter("  ", "\n"));

  private Mappers() {}

  private static JsonMapper.Builder builder(int depth, int textLength, int digits) {
    JsonFactory factory =
        JsonFactory.builder()
            // The default pool lives in thread locals, which would pin a redeployed webapp's
            // classes.
            .recyclerPool(JsonRecyclerPools.newBoundedPool(8))
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(depth)
                    .maxStringLength(textLength)
                    .maxNameLength(textLength)
                    .maxNumberLength(digits)
                    .build())
            .build();
    return JsonMapper.builder(factory)
        .addModule(
            new SimpleModule()
                .addDeserializer(Object.class, new UnmodifiableValues(digits == Limits.DIGITS))
                .addSerializer(BigDecimal.class, new PlainDecimals())
                .setSerializerModifier(new OnlyRecords()))
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
        // An export fetches its files as it is written, and a failure of that is not one of JSON.
        .disable(SerializationFeature.WRAP_EXCEPTIONS)
        .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING);
  }

  /** The empty ones are shared, of which a large document has hundreds of thousands. */
  private static final class UnmodifiableValues extends UntypedObjectDeserializer {
    private static final long serialVersionUID = 1L;

    UnmodifiableValues(boolean limited) {
      super((JavaType) null, null);
      _numberDeserializer = new ExactNumbers(limited);
    }

    /** Jackson would look for custom maps, lists and texts, and load a hundred classes for it. */
    @Override
    public void resolve(DeserializationContext context) {}

    /** Jackson would otherwise put a plainer one in its place. */
    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return this;
    }

    @Override
    protected Object mapObject(JsonParser parser, DeserializationContext context)
        throws IOException {
      Map<?, ?> members = (Map<?, ?>) super.mapObject(parser, context);
      return members.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(members);
    }

    @Override
    protected Object mapArray(JsonParser parser, DeserializationContext context)
        throws IOException {
      List<?> items = (List<?>) super.mapArray(parser, context);
      return items.isEmpty() ? Collections.emptyList() : Collections.unmodifiableList(items);
    }
  }

  private static final class ExactNumbers extends JsonDeserializer<Object> {
    private final boolean limited;

    ExactNumbers(boolean limited) {
      this.limited = limited;
    }

    @Override
    public Number deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      BigDecimal number = parser.getDecimalValue();
      if (limited && !Limits.fits(number)) {
        throw new JsonSource.Refusal(parser, JsonSource.LONG_NUMBER);
      }
      return Json.number(number);
    }
  }

  /** Jackson's own plain form refuses a scale that PostgreSQL accepts. */
  private static final class PlainDecimals extends JsonSerializer<BigDecimal> {
    @Override
    public void serialize(BigDecimal number, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeNumber(number.toPlainString());
    }
  }

  /** Any other class could give a secret away by a getter, so it is written as its text. */
  private static final class OnlyRecords extends BeanSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public JsonSerializer<?> modifySerializer(
        SerializationConfig config, BeanDescription bean, JsonSerializer<?> usual) {
      Class<?> type = bean.getBeanClass();
      boolean isJson =
          bean.isRecordType()
              || type == Boolean.class
              || type.isPrimitive()
              || Number.class.isAssignableFrom(type)
              || type == String.class;
      return isJson ? usual : ToStringSerializer.instance;
    }
  }
}
