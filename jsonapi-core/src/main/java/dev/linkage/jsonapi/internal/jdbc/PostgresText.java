package dev.linkage.jsonapi.internal.jdbc;

import java.time.Duration;
import java.time.Period;
import java.util.HexFormat;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text forms of PostgreSQL's arrays and intervals. */
final class PostgresText {

    private static final Pattern INTERVAL = Pattern.compile("(?:([+-]?\\d+) years? ?)?(?:([+-]?\\d+) mons? ?)?"
            + "(?:([+-]?\\d+) days? ?)?(?:([+-]?)(\\d+):(\\d+):([\\d.]+))?");

    private PostgresText() {}

    static String array(@Nullable Object[] elements) {
        StringJoiner array = new StringJoiner(",", "{", "}");
        for (Object element : elements) {
            if (element == null) {
                array.add("NULL");
            } else {
                String text = element instanceof byte[] bytes
                        ? "\\x" + HexFormat.of().formatHex(bytes)
                        : ColumnCodec.text(element);
                array.add('"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
            }
        }
        return array.toString();
    }

    /** Turns an interval in the server's default style into ISO 8601, which the server reads too. Others are kept. */
    static String isoInterval(String text) {
        Matcher parts = INTERVAL.matcher(text);
        if (!parts.matches()) {
            return text;
        }
        Period period = Period.of(number(parts.group(1)), number(parts.group(2)), number(parts.group(3)));
        Duration time = parts.group(5) == null
                ? Duration.ZERO
                : Duration.parse(
                        parts.group(4) + "PT" + parts.group(5) + "H" + parts.group(6) + "M" + parts.group(7) + "S");
        if (period.isZero()) {
            return time.toString();
        }
        return time.isZero() ? period.toString() : period + time.toString().substring(1);
    }

    private static int number(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
