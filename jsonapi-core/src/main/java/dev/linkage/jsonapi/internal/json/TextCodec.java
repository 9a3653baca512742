package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.common.CalendarDays;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Turns a stored value of any class into text for an id or a cursor, and back. */
public final class TextCodec {

    private final Values values;
    private final JavaType type;
    private final @Nullable Scalar scalar;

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
        return tree.isValueNode() ? tree.asString() : tree.toString();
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
            return ValueReader.firstOf(text, node -> values.strict().treeToValue(node, type));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new InvalidValue("a value of the right form");
        }
    }

    private boolean isMoment() {
        return type.hasRawClass(Date.class) || type.getRawClass().getName().equals("java.sql.Timestamp");
    }
}
