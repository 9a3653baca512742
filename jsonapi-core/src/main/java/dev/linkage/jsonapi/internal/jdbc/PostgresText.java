package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text forms of PostgreSQL's arrays, intervals and times. */
final class PostgresText {

    private static final Pattern INTERVAL = Pattern.compile("(?:([+-]?\\d+) years? ?)?(?:([+-]?\\d+) mons? ?)?"
            + "(?:([+-]?\\d+) days? ?)?(?:([+-]?)(\\d+):(\\d+):([\\d.]+))?");

    private static final Pattern FRACTION = Pattern.compile("\\.\\d+");

    /** The driver gives the ends of Java's ranges for values that lie beyond them. */
    private static final Map<Object, String> OUTLIERS = Map.of(
            LocalDate.MAX,
            "infinity",
            LocalDate.MIN,
            "-infinity",
            LocalDateTime.MAX,
            "infinity",
            LocalDateTime.MIN,
            "-infinity",
            OffsetDateTime.MAX,
            "infinity",
            OffsetDateTime.MIN,
            "-infinity",
            LocalTime.MAX,
            "24:00:00");

    private PostgresText() {}

    static Object orOutlier(Object time) {
        return OUTLIERS.containsKey(time) ? new DatabaseText(OUTLIERS.get(time), false, time) : time;
    }

    /** Returns the server's form of an infinite date, or of one beyond the years 1 to 9999. It is null for other text. */
    static @Nullable String farDate(String text) {
        Matcher far = ColumnChecks.FAR_DATE.matcher(text);
        if (!far.matches()) {
            return text.matches("-?infinity") ? text : null;
        }
        int year = Integer.parseInt(far.group(1));
        return String.format(Locale.ROOT, "%04d%s%s", year > 0 ? year : 1 - year, far.group(2), year > 0 ? "" : " BC");
    }

    /** Returns the last digits after a point in some text, as a number. Any other value stays as it is. */
    static Object fractionIn(Object value) {
        return value instanceof String text
                ? new BigDecimal(
                        FRACTION.matcher(text).results().map(MatchResult::group).reduce("0", (earlier, later) -> later))
                : value;
    }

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
