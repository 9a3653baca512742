package dev.linkage.jsonapi.internal.json;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The forms that JavaScript clients give to values without a time zone, which their language lacks. Only a form whose
 * every digit is kept is taken: another offset than Z, or a time of day on a date, is still refused.
 */
final class ScriptDates {

    /** A month and a day may lack their zero, and a date that went through {@code toJSON} has a midnight. */
    private static final Pattern DATE = Pattern.compile("([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(T00:00:00(\\.000)?Z)?");

    private ScriptDates() {}

    /** Returns the ISO 8601 form for a class, or any other text as it is. */
    static String toIso(String text, Class<?> type) {
        if (type == LocalDateTime.class && text.endsWith("Z")) {
            return text.substring(0, text.length() - 1);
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
