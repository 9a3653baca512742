package dev.linkage.jsonapi.internal.json;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.ser.jdk.BooleanSerializer;
import tools.jackson.databind.ser.jdk.NumberSerializer;
import tools.jackson.databind.ser.jdk.NumberSerializers;
import tools.jackson.databind.ser.jdk.StringSerializer;

/**
 * Writes the values of one attribute. Where the mapper would use a stock serializer with stock settings, it writes the
 * same bytes itself; anything else goes through Jackson.
 */
public final class ValueWriter {

    private static final Fragment NULL = Fragment.of("null");
    private static final Fragment TRUE = Fragment.of("true");
    private static final Fragment FALSE = Fragment.of("false");

    /** Up to this scale, a decimal's plain and scientific forms are the same text. */
    private static final int PLAIN_SCALE = 6;

    private static final Map<Class<?>, Class<?>> STOCK_SERIALIZERS = Map.of(
            String.class, StringSerializer.class,
            Integer.class, NumberSerializers.IntegerSerializer.class,
            Long.class, NumberSerializers.LongSerializer.class,
            Short.class, NumberSerializers.ShortSerializer.class,
            BigDecimal.class, NumberSerializer.class,
            Boolean.class, BooleanSerializer.class);

    private final @Nullable Class<?> direct;
    private final boolean directNull;
    private final boolean untyped;
    private final @Nullable AnnotatedWriter annotated;
    private final boolean mayOmit;

    private ValueWriter(
            @Nullable Class<?> direct, boolean directNull, boolean untyped, @Nullable AnnotatedWriter annotated) {
        this.direct = direct;
        this.directNull = directNull;
        this.untyped = untyped;
        this.annotated = annotated;
        this.mayOmit = annotated != null && annotated.mayOmit();
    }

    static ValueWriter of(JavaType type, SerializationContext context, boolean plainText) {
        Class<?> boxed = Scalar.boxed(type.getRawClass());
        boolean stock = plainText
                && STOCK_SERIALIZERS.containsKey(boxed)
                && context.findTypeSerializer(type) == null
                && isStock(boxed, context.findContentValueSerializer(type, null));
        return new ValueWriter(
                stock ? boxed : null,
                isStockNull(context.getDefaultNullValueSerializer()),
                boxed == Object.class,
                null);
    }

    static ValueWriter of(AnnotatedWriter property, SerializationContext context, boolean plainText) {
        Class<?> boxed = Scalar.boxed(property.getType().getRawClass());
        boolean stock = plainText
                && STOCK_SERIALIZERS.containsKey(boxed)
                && property.getTypeSerializer() == null
                && isStock(boxed, property.serializerOf(boxed, context));
        return new ValueWriter(stock ? boxed : null, isStockNull(property.nullSerializer(context)), false, property);
    }

    private static boolean isStock(Class<?> type, ValueSerializer<?> serializer) {
        return serializer.getClass() == STOCK_SERIALIZERS.get(type);
    }

    private static boolean isStockNull(ValueSerializer<?> serializer) {
        return serializer.getClass() == tools.jackson.databind.ser.std.NullSerializer.class;
    }

    /** Returns whether the values are whole numbers that {@link Output#number} may write, and are never left out. */
    public boolean isPlainInteger() {
        return !mayOmit && (direct == Integer.class || direct == Long.class || direct == Short.class);
    }

    /** Returns whether the values are strings that {@link Output#string} may write, and are never left out. */
    public boolean isPlainText() {
        return !mayOmit && direct == String.class;
    }

    /** Returns whether {@code @JsonInclude}, or the mapper's default for it, leaves this value out. */
    public boolean omits(@Nullable Object value, JsonSink sink) {
        return mayOmit && requireNonNull(annotated).omits(value, sink);
    }

    /** Returns whether there is any value that it {@linkplain #omits leaves out}. */
    public boolean mayOmit() {
        return mayOmit;
    }

    @Nullable
    AnnotatedWriter annotated() {
        return annotated;
    }

    public void write(@Nullable Object value, JsonSink sink) {
        Output out = sink.out();
        if (value == null) {
            if (directNull) {
                out.raw(NULL);
                return;
            }
        } else if (value.getClass() == direct) {
            if (value instanceof String text) {
                out.string(text);
                return;
            } else if (value instanceof BigDecimal decimal) {
                if (decimal.scale() >= 0 && decimal.scale() <= PLAIN_SCALE) {
                    out.text(decimal.toString());
                    return;
                }
            } else if (value instanceof Boolean truth) {
                out.raw(truth ? TRUE : FALSE);
                return;
            } else {
                out.number(((Number) value).longValue());
                return;
            }
        }
        writeWithMapper(value, sink);
    }

    private void writeWithMapper(@Nullable Object value, JsonSink sink) {
        if (untyped && value != null && value.getClass() != Object.class) {
            sink.value(value);
            return;
        }
        JsonGenerator generator = sink.generator();
        if (annotated != null) {
            annotated.write(value, generator, sink.context());
        } else {
            sink.context().writeValue(generator, value);
        }
        generator.flush();
    }
}
