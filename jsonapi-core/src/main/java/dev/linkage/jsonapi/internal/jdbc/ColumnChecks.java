package dev.linkage.jsonapi.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.internal.common.CalendarDays;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Date;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which values a column would round or cut, for each vendor to choose from. Each returns the fault, or null. */
final class ColumnChecks {
    /** ISO 8601 beyond the years 1 to 9999. */
    static final Pattern FAR_DATE = Pattern.compile("([+-]\\d{4,9}|0000)(-\\d\\d-\\d\\d(?:T[\\d:.+Z-]+)?)");

    private static final int NANO_DIGITS = 9;

    private ColumnChecks() {}

    static boolean isNotFinite(@Nullable String text) {
        return text != null && text.matches("NaN|-?Infinity");
    }

    /** For a value whose class holds more than the column does. */
    static @Nullable String ofAnyDatabase(ColumnFacts column, String type, Object value) {
        if (value instanceof Object[] elements) {
            return Stream.of(elements)
                    .filter(Objects::nonNull)
                    .map(element -> Optional.ofNullable(ofAnyDatabase(column, type, element))
                            .orElse(ofDigits(column.scale(), element)))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(fault -> fault + " in each element")
                    .orElse(null);
        }
        if (type.equals("date")) {
            return hasTimeOfDay(value) ? "may have no time of day" : null;
        }
        if (value instanceof Number number
                && Double.isFinite(number.doubleValue())
                && type.matches("real|double( precision)?")) {
            String stored =
                    type.equals("real") ? Float.toString(number.floatValue()) : Double.toString(number.doubleValue());
            boolean kept = !isNotFinite(stored)
                    && (new BigDecimal(stored).compareTo(new BigDecimal(number.toString())) == 0
                            || (number instanceof Double && (double) number.floatValue() == number.doubleValue()));
            return kept ? ofDigits(column.scale(), new BigDecimal(stored)) : "has more digits than can be stored";
        }
        return value instanceof BigDecimal || type.matches("time.*|duration|interval")
                ? ofDigits(column.scale(), value)
                : null;
    }

    static @Nullable String ofBytes(int most, Object value) {
        return value instanceof String text && text.getBytes(UTF_8).length > most
                ? "may have at most " + most + " bytes in UTF-8"
                : null;
    }

    static @Nullable String ofDigits(@Nullable Integer most, Object value) {
        return most != null && fractionOf(value).stripTrailingZeros().scale() > Math.max(most, 0)
                ? "may have at most " + most + " digits after the point"
                : null;
    }

    private static BigDecimal fractionOf(Object value) {
        if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
            return BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND), NANO_DIGITS);
        } else if (value instanceof Duration duration) {
            return BigDecimal.valueOf(duration.toNanosPart(), NANO_DIGITS);
        } else if (value instanceof Date date) {
            return fractionOf(CalendarDays.instantOf(date));
        }
        return value instanceof BigDecimal number ? number : BigDecimal.ZERO;
    }

    private static boolean hasTimeOfDay(Object value) {
        if (value instanceof Date date) {
            return !CalendarDays.isJustADay(date);
        }
        return value instanceof TemporalAccessor time
                && time.isSupported(ChronoField.NANO_OF_DAY)
                && time.getLong(ChronoField.NANO_OF_DAY) != 0;
    }
}
