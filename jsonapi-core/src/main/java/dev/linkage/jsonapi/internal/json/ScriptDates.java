package dev.linkage.jsonapi.internal.json;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The forms that JavaScript clients give to values without a time zone, which their language lacks, and a space for the T of a timestamp. Only a form whose
 * every digit is kept is taken: another offset than Z, or a time of day on a date, is still refused.
 */
final class ScriptDates {

    /** A month and a day may lack their zero, and a date that went through {@code toJSON} has a midnight. */
    private static final Pattern DATE = Pattern.compile("([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(T00:00:00(\\.000)?Z)?");

    private static final Set<Class<?>> TIMESTAMPS =
            Set.of(LocalDateTime.class, OffsetDateTime.class, ZonedDateTime.class, Instant.class);
    private static final int DATE_LENGTH = "2026-01-31".length();

    private ScriptDates() {}

    /** Returns the ISO 8601 form for a class, or any other text as it is. */
    static String toIso(String text, Class<?> type) {
        if (TIMESTAMPS.contains(type)) {
            String iso = text.length() > DATE_LENGTH && text.charAt(DATE_LENGTH) == ' '
                    ? text.substring(0, DATE_LENGTH) + 'T' + text.substring(DATE_LENGTH + 1)
                    : text;
            return type == LocalDateTime.class && iso.endsWith("Z") ? iso.substring(0, iso.length() - 1) : iso;
        }
        if (type != LocalDate.class) {
            return text;
        }
        Matcher date = DATE.matcher(text);
        return date.matches() ? date.group(1) + '-' + padded(date.group(2)) + '-' + padded(date.group(3)) : text;
    }

    private static String padded(String digits) {
        return digits.length() == 1 ? '0' + digits : digits;
    }
}
