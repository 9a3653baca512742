package dev.linkage.jsonapi.internal.json;

import static dev.linkage.jsonapi.internal.json.JsonSchemas.anything;
import static dev.linkage.jsonapi.internal.json.JsonSchemas.ofType;

import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Currency;
import java.util.Date;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializer;
import tools.jackson.databind.ser.UnrolledBeanSerializer;
import tools.jackson.databind.ser.jackson.JsonValueSerializer;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.Converter;

/**
 * Finds the JSON Schema of values from the serializers that really write them: a simple value by having a sample
 * written, and a composite one by its members. Where there is no telling, any value is allowed. For one thread.
 */
public final class ValueSchemas {

    private static final int MAX_DEPTH = 8;
    private static final Set<Class<?>> WHOLE =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);
    private static final Map<Class<?>, String> FORMATS = Map.of(
            Integer.class, "int32",
            Long.class, "int64",
            Float.class, "float",
            Double.class, "double",
            UUID.class, "uuid",
            LocalDate.class, "date",
            LocalTime.class, "time-local",
            LocalDateTime.class, "date-time-local",
            OffsetDateTime.class, "date-time",
            Instant.class, "date-time");
    private static final Map<Class<?>, Object> OTHER_SAMPLES = Map.of(
            Date.class, Date.from(Instant.EPOCH),
            Duration.class, Duration.ofSeconds(1),
            Period.class, Period.ofDays(1),
            Year.class, Year.of(2026),
            YearMonth.class, YearMonth.of(2026, 1),
            ZoneId.class, ZoneOffset.UTC,
            URI.class, URI.create("a"),
            Locale.class, Locale.ENGLISH,
            Currency.class, Currency.getInstance("EUR"),
            char[].class, new char[] {'a'});

    private final Values values;
    private final SerializationContext context;
    private final boolean input;
    private final Deque<JavaType> enclosing = new ArrayDeque<>();

    private ValueSchemas(Values values, SerializationContext context, boolean input) {
        this.values = values;
        this.context = context;
        this.input = input;
    }

    /**
     * Returns the schema of an attribute's values other than null.
     *
     * @param input whether it is for what clients send, and not for what they get
     */
    public static ObjectNode of(Values values, JavaType type, ValueWriter writer, boolean input) {
        try (JsonSink sink = values.scratch()) {
            ValueSchemas schemas = new ValueSchemas(values, sink.context(), input);
            AnnotatedWriter property = writer.annotated();
            return property == null ? schemas.ofContent(type, null) : schemas.ofProperty(property);
        }
    }

    private ObjectNode ofProperty(AnnotatedWriter property) {
        if (property.getTypeSerializer() != null) {
            return anything();
        }
        return property.hasSerializer()
                ? of(property.getType(), property.getSerializer(), property)
                : ofContent(property.getType(), property);
    }

    private ObjectNode ofContent(JavaType type, @Nullable BeanProperty property) {
        return type.isJavaLangObject() || context.findTypeSerializer(type) != null
                ? anything()
                : of(type, context.findContentValueSerializer(type, property), property);
    }

    private ObjectNode of(JavaType type, ValueSerializer<Object> serializer, @Nullable BeanProperty property) {
        Class<?> raw = Scalar.boxed(type.getRawClass());
        Scalar scalar = Scalar.of(raw);
        if (scalar != null) {
            return ofScalar(raw, scalar, serializer);
        } else if (raw.isEnum()) {
            return JsonSchemas.among(Arrays.stream(raw.getEnumConstants())
                    .map(constant -> written(serializer, constant))
                    .filter(constant -> !constant.isMissingNode())
                    .toList());
        } else if (raw == byte[].class) {
            JsonNode sample = written(serializer, new byte[] {1, 2});
            return sample.stringValue("").equals("AQI=")
                    ? ofType("string").put("contentEncoding", "base64")
                    : JsonSchemas.like(sample);
        } else if (OTHER_SAMPLES.containsKey(raw)) {
            return JsonSchemas.like(written(serializer, OTHER_SAMPLES.get(raw)));
        }
        if (enclosing.contains(type) || enclosing.size() == MAX_DEPTH) {
            return anything();
        }
        enclosing.push(type);
        ObjectNode schema = ofComposite(type, serializer, property);
        enclosing.pop();
        return schema;
    }

    private ObjectNode ofScalar(Class<?> type, Scalar scalar, ValueSerializer<Object> serializer) {
        JsonNode sample = written(serializer, scalar.parser().apply(scalar.sample()));
        ObjectNode schema = JsonSchemas.like(sample);
        if (!isStock(serializer) || !sample.isValueNode()) {
            return schema;
        }
        if (WHOLE.contains(type) && sample.isIntegralNumber()) {
            schema.put("type", "integer");
        }
        boolean usual = scalar.kind() == Scalar.Kind.NUMBER
                ? sample.isNumber()
                : sample.asString().equals(scalar.sample());
        if (usual && FORMATS.containsKey(type)) {
            schema.put("format", FORMATS.get(type));
        }
        if (usual && !input && (type == Double.class || type == Float.class)) {
            ObjectNode special = JsonSchemas.among(Stream.of("NaN", "Infinity", "-Infinity")
                    .map(text -> written(serializer, scalar.parser().apply(text)))
                    .filter(JsonNode::isString)
                    .toList());
            return special.path("enum").isEmpty() ? schema : JsonSchemas.anyOf(schema, special);
        }
        return schema;
    }

    private ObjectNode ofComposite(JavaType type, ValueSerializer<Object> serializer, @Nullable BeanProperty property) {
        if (!isStock(serializer) || serializer.usesObjectId() || convertsContent(property)) {
            return anything();
        }
        Class<?> kind = serializer.getClass();
        if (kind == JsonValueSerializer.class) {
            AnnotatedMember accessor = context.introspectBeanDescription(type).findJsonValueAccessor();
            return accessor == null ? anything() : ofContent(accessor.getType(), property);
        } else if (kind == BeanSerializer.class || kind == UnrolledBeanSerializer.class) {
            return type.isAbstract() ? anything() : ofBean(serializer);
        } else if (type.isReferenceType()) {
            return ofElement(type.getContentType(), property);
        } else if (type.isMapLikeType()) {
            return ofType("object").set("additionalProperties", ofElement(type.getContentType(), property));
        } else if (type.isContainerType()
                && !context.isEnabled(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)) {
            return ofType("array").set("items", ofElement(type.getContentType(), property));
        }
        return anything();
    }

    private ObjectNode ofElement(JavaType type, @Nullable BeanProperty property) {
        ObjectNode schema = ofContent(type, property);
        return type.isPrimitive() ? schema : JsonSchemas.or(schema, NullNode.getInstance());
    }

    private ObjectNode ofBean(ValueSerializer<Object> serializer) {
        ObjectNode schema = ofType("object");
        ObjectNode members = schema.putObject("properties");
        serializer.properties().forEachRemaining(each -> {
            // A subclass, such as the writer of an unwrapped value, need not write a member of its own name.
            if (each.getClass() == BeanPropertyWriter.class) {
                AnnotatedWriter member = new AnnotatedWriter((BeanPropertyWriter) each);
                ObjectNode value = ofProperty(member);
                members.set(
                        member.getName(),
                        member.getType().isPrimitive()
                                ? value
                                : JsonSchemas.or(value, written(member.nullSerializer(context), null)));
            }
        });
        return schema;
    }

    static boolean convertsContent(@Nullable BeanProperty property) {
        JsonSerialize how = property == null ? null : property.getAnnotation(JsonSerialize.class);
        return how != null
                && (how.contentUsing() != ValueSerializer.None.class || how.contentConverter() != Converter.None.class);
    }

    /** A converter's serializer is Jackson's, but writes what the application makes of a value. */
    static boolean isStock(ValueSerializer<?> serializer) {
        return Accessors.isJacksons(serializer)
                && serializer.getDelegatee() == null
                && !(serializer instanceof ToStringSerializer);
    }

    private JsonNode written(ValueSerializer<Object> serializer, @Nullable Object value) {
        try (JsonSink sink = values.scratch()) {
            serializer.serialize(value, sink.generator(), sink.context());
            sink.generator().flush();
            return Trees.read(sink.out().toBytes());
        } catch (RuntimeException e) {
            // The application's serializer need not take a value that it never meets.
            return MissingNode.getInstance();
        }
    }
}
