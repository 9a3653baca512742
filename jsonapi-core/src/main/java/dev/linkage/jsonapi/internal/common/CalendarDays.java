package dev.linkage.jsonapi.internal.common;

import java.time.Duration;
import java.time.Instant;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;

/** JDBC's date is the midnight that starts its day in the JVM's zone. In another zone, that moment can be on another day. */
@SuppressWarnings("JavaUtilDate") // They are the application's.
public final class CalendarDays {
    private CalendarDays() {}

    /** Unlike {@link Date#toInstant}, it takes JDBC's dates and times too. */
    public static Instant instantOf(Date date) {
        return date.getClass().getName().equals("java.sql.Timestamp")
                ? date.toInstant()
                : Instant.ofEpochMilli(date.getTime());
    }

    /** Returns whether a column of dates would keep all that a date says. */
    public static boolean isJustADay(Date date) {
        long local = moved(date, TimeZone.getTimeZone("UTC"), TimeZone.getDefault());
        long late = date.getTime() - local;
        return isMidnight(date, TimeZone.getDefault())
                || (late > 0 && late < Duration.ofDays(1).toMillis());
    }

    /** Returns, for a midnight in one zone, that of the same day in another. Any other moment stays as it is. */
    public static long moved(Date date, TimeZone from, TimeZone to) {
        return isMidnight(date, from) ? startOfDay(date, from, to) : date.getTime();
    }

    private static boolean isMidnight(Date date, TimeZone zone) {
        return startOfDay(date, zone, zone) == date.getTime();
    }

    /** By the calendar that JDBC uses, which is not that of {@code java.time} before 1582. */
    private static long startOfDay(Date date, TimeZone from, TimeZone to) {
        Calendar source = new GregorianCalendar(from, Locale.ROOT);
        source.setTimeInMillis(date.getTime());
        Calendar target = new GregorianCalendar(to, Locale.ROOT);
        target.clear();
        for (int field : new int[] {Calendar.ERA, Calendar.YEAR, Calendar.MONTH, Calendar.DAY_OF_MONTH}) {
            target.set(field, source.get(field));
        }
        return target.getTimeInMillis();
    }
}
