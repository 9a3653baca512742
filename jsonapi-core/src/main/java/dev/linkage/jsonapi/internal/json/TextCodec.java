package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.common.CalendarDays;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import java.lang.reflect.Modifier;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Turns a stored value of any class into text for an id or a cursor, and back. */
public final class TextCodec {

    /** Whether a class has exactly one field. */
    private static final ClassValue<Boolean> WRAPS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                            .flatMap(each -> Stream.of(each.getDeclaredFields()))
                            .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                            .count()
                    == 1;
        }
    };

    private final Values values;
    private final JavaType type;
    private final @Nullable Scalar scalar;
    private volatile @Nullable List<ValueMember> members;

    public TextCodec(Values values, JavaType type) {
        this.values = values;
        this.type = type;
        this.scalar = Scalar.of(type.getRawClass());
    }

    public boolean isText() {
        return type.hasRawClass(String.class);
    }

    public String format(Object value) {
        if (Scalar.of(value.getClass()) != null) {
            return Scalar.format(value);
        }
        if (value instanceof DatabaseText stored) {
            return stored.text();
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        if (isMoment() && value instanceof Date date) {
            // A mapper would drop a Timestamp's microseconds.
            return CalendarDays.instantOf(date).toString();
        }
        JsonNode tree = values.strict().valueToTree(value);
        if (tree.isObject()
                && tree.size() == 1
                && WRAPS.get(value.getClass())
                && tree.iterator().next().isValueNode()) {
            return tree.iterator().next().asString();
        }
        return tree.isValueNode() ? tree.asString() : tree.toString();
    }

    /** Returns whether text names a value: as it is formatted, as a UUID in any case, or as the JSON of a wrapper. */
    public boolean spells(String text, Object value) {
        String own = format(value);
        return own.equals(text)
                || (own.equalsIgnoreCase(text) && Scalar.isUuid(own))
                || (scalar == null
                        && text.startsWith("{")
                        && values.strict().valueToTree(value).toString().equals(text));
    }

    public Object parse(String text) throws InvalidValue {
        if (scalar != null) {
            return scalar.parseStored(text);
        }
        Class<?> raw = type.getRawClass();
        try {
            if (raw == Object.class) {
                return text;
            }
            if (raw.isEnum()) {
                return Arrays.stream(raw.getEnumConstants())
                        .filter(constant -> ((Enum<?>) constant).name().equals(text))
                        .findFirst()
                        .orElseThrow(() -> new InvalidValue("a known constant"));
            }
            if (raw == byte[].class) {
                return HexFormat.of().parseHex(text);
            }
            if (isMoment()) {
                return java.sql.Timestamp.from(Instant.parse(text));
            }
            return ValueReader.firstOf(
                    text, node -> values.strict().treeToValue(node.isValueNode() ? wrapped(node) : node, type));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new InvalidValue("a value of the right form");
        }
    }

    private boolean isMoment() {
        return type.hasRawClass(Date.class) || type.getRawClass().getName().equals("java.sql.Timestamp");
    }

    private JsonNode wrapped(JsonNode value) {
        if (members == null) {
            members = WRAPS.get(type.getRawClass())
                    ? ValueMember.writtenBy(values, type, values.writer(type))
                    : List.of();
        }
        List<ValueMember> known = members;
        return known.size() == 1
                ? JsonNodeFactory.instance.objectNode().set(known.get(0).name(), value)
                : value;
    }
}
