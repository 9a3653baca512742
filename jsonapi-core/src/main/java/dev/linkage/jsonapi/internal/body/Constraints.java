package dev.linkage.jsonapi.internal.body;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Property;
import java.math.BigDecimal;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a value against what its column can hold, so that no database rounds or cuts it. */
final class Constraints {

    private static final int NANO_DIGITS = 9;

    private Constraints() {}

    /** Reports what is wrong with the value of an attribute, and with those of its embedded members that are not kept. */
    static void check(Attribute attribute, @Nullable Object value, String pointer, Faults faults, Set<Property> kept) {
        String fault = value == null
                ? (attribute.property().isNullable() && !attribute.javaType().isPrimitive() ? null : "can't be null")
                : faultOf(attribute.property(), value);
        if (fault != null) {
            faults.invalid(pointer, "'" + attribute.name() + "' " + fault + ".");
        }
        if (value != null) {
            for (Attribute part : attribute.parts()) {
                if (!kept.contains(part.property())) {
                    check(part, part.property().read(value), Names.pointer(pointer, part.name()), faults, kept);
                }
            }
        }
    }

    static @Nullable String faultOf(Property property, Object value) {
        String fault = value instanceof DatabaseText
                ? "is outside the values that can be written"
                : faultByLimits(property, value);
        return fault == null && property instanceof ColumnProperty column ? column.faultOf(value) : fault;
    }

    private static @Nullable String faultByLimits(Property property, Object value) {
        int most = property.length().orElse(Integer.MAX_VALUE);
        if (value instanceof String text) {
            if (!property.choices().isEmpty() && !property.choices().contains(text)) {
                return "must be one of " + String.join(", ", property.choices());
            }
            int length = text.codePointCount(0, text.length());
            return length > most ? "may have at most " + most + " characters, not " + length : null;
        } else if (value instanceof byte[] bytes) {
            return bytes.length > most ? "may have at most " + most + " bytes, not " + bytes.length : null;
        } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return faultOfNumber(property, new BigDecimal(number.toString()));
        } else if (value instanceof BigDecimal huge) {
            return faultOfNumber(property, huge);
        } else if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
            int digits = property.scale().orElse(NANO_DIGITS);
            BigDecimal fraction = BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND), NANO_DIGITS);
            return fraction.stripTrailingZeros().scale() > digits
                    ? "may have at most " + digits + " digits after the seconds"
                    : null;
        }
        return null;
    }

    private static @Nullable String faultOfNumber(Property property, BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        int scale = property.scale().orElse(Integer.MAX_VALUE);
        if (bare.scale() > scale) {
            return "may have at most " + scale + " digits after the point";
        }
        if (property.precision().isPresent() && bare.signum() != 0) {
            int whole = property.precision().getAsInt() - property.scale().orElse(Math.max(0, bare.scale()));
            if (bare.precision() - bare.scale() > whole) {
                return "may have at most " + whole + " digits before the point";
            }
        }
        return property.minimum()
                .filter(least -> number.compareTo(least) < 0)
                .map(least -> "must be at least " + least.toPlainString())
                .or(() -> property.maximum()
                        .filter(greatest -> number.compareTo(greatest) > 0)
                        .map(greatest -> "must be at most " + greatest.toPlainString()))
                .orElse(null);
    }
}
