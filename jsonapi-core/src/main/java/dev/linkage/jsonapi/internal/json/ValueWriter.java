package dev.linkage.jsonapi.internal.json;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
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

    /** The paths of the members that are left out of what {@link #whole} writes. */
    private final Set<List<String>> hidden;

    private final @Nullable ValueWriter whole;

    /** Null where members are written whatever {@link Doubts} there are about them. */
    private final @Nullable Set<String> shown;

    private final Set<String> skipped;

    private ValueWriter(
            @Nullable Class<?> direct, boolean directNull, boolean untyped, @Nullable AnnotatedWriter annotated) {
        this.direct = direct;
        this.directNull = directNull;
        this.untyped = untyped;
        this.annotated = annotated;
        this.mayOmit = annotated != null && annotated.mayOmit();
        this.hidden = Set.of();
        this.whole = null;
        this.shown = null;
        this.skipped = Set.of();
    }

    private ValueWriter(
            ValueWriter base, @Nullable ValueWriter whole, @Nullable Set<String> shown, Set<String> skipped) {
        this.direct = base.direct;
        this.directNull = base.directNull;
        this.untyped = base.untyped;
        this.annotated = base.annotated;
        this.mayOmit = base.mayOmit;
        this.hidden = base.hidden;
        this.whole = whole;
        this.shown = shown;
        this.skipped = skipped;
    }

    private ValueWriter(ValueWriter whole, Set<List<String>> hidden) {
        this.direct = null;
        this.directNull = whole.directNull;
        this.untyped = false;
        this.annotated = whole.annotated;
        this.mayOmit = whole.mayOmit;
        this.hidden = hidden;
        this.whole = whole;
        this.shown = null;
        this.skipped = Set.of();
    }

    /** Returns a writer that leaves out the doubtful members of values, but for those of some loose names; or for null, none. */
    public ValueWriter withholdingAllBut(@Nullable Set<String> names) {
        return new ValueWriter(this, whole == null ? null : whole.withholdingAllBut(names), names, skipped);
    }

    /** Returns a writer that does not even look at the members of embeddables that have some loose names. */
    public ValueWriter skipping(Set<String> names) {
        return names.isEmpty() ? this : new ValueWriter(this, whole, shown, names);
    }

    /** Returns a writer that leaves out the members at these paths. */
    public ValueWriter without(Set<List<String>> paths) {
        return paths.isEmpty() ? this : new ValueWriter(this, paths);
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
        return mayOmit
                && !(value instanceof MapperVerdict.Written || value instanceof DatabaseText)
                && requireNonNull(annotated).omits(value, sink);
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
        Set<String> outer = sink.shownMembers;
        Set<String> outerSkipped = sink.skippedMembers;
        sink.shownMembers = shown != null ? shown : outer;
        sink.skippedMembers = skipped.isEmpty() ? outerSkipped : skipped;
        writeWithMapper(value, sink);
        sink.shownMembers = outer;
        sink.skippedMembers = outerSkipped;
    }

    private void writeWithMapper(@Nullable Object value, JsonSink sink) {
        if (value instanceof DatabaseText stored) {
            if (stored.isNumber()) {
                sink.out().text(stored.text());
            } else {
                sink.out().string(stored.text());
            }
            return;
        }
        if (whole != null || value instanceof MapperVerdict.Written) {
            JsonNode tree =
                    whole != null ? sink.tree(whole, value) : ((MapperVerdict.Written) requireNonNull(value)).json();
            hidden.forEach(path ->
                    Trees.holdersOf(tree, path).toList().forEach(holder -> holder.remove(path.get(path.size() - 1))));
            byte[] json = Trees.write(tree);
            sink.out().raw(json, 0, json.length);
            return;
        }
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
