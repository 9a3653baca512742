package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Objects;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.jspecify.annotations.Nullable;

/**
 * What happens to a column when Hibernate writes back the value that it has loaded.
 *
 * @param jdbcZone the zone that Hibernate is told to store times in
 */
public record Rewrite(
        Vendor vendor,
        ColumnFacts facts,
        JdbcMapping mapped,
        @Nullable TimeZone jdbcZone,
        boolean driverShiftsTimes) {
    /** Returns how to read and write just what is stored. */
    public ColumnCodec verbatim() {
        return vendor.verbatimCodecOf(facts);
    }

    /** Returns whether the column is sure to stay as it is, when Hibernate writes back a value that it has loaded. */
    public boolean isExact(@Nullable Object loaded) {
        boolean mayHaveZeros = vendor.has(Quirk.TAKES_ZERO_DATES)
                && facts.type().matches("date.*|timestamp")
                && mayBeRolledOver(loaded);
        return !mayHaveZeros && isExactCopy(loaded);
    }

    /** Returns the same, once it is known what the column holds {@linkplain #verbatim verbatim}. */
    public boolean isExact(@Nullable Object stored, @Nullable Object loaded) {
        Object copy = mapped.convertToRelationalValue(loaded);
        if (stored == null || copy == null) {
            return stored == null && copy == null;
        }
        if (stored instanceof OffsetDateTime moment) {
            return moment.getOffset().equals(ZoneOffset.UTC)
                    && (copy.equals(moment) || copy.equals(moment.toInstant()))
                    && isModern(moment.getYear());
        }
        return stored instanceof Temporal
                ? isExactCopy(loaded)
                : (copy instanceof String
                                || copy instanceof BigDecimal
                                || ExactColumn.INTEGERS.contains(copy.getClass()))
                        && copy.toString().equals(stored.toString());
    }

    private boolean isExactCopy(@Nullable Object loaded) {
        Class<?> wanted = mapped.getMappedJavaType().getJavaTypeClass();
        Class<?> stored = vendor.codecOf(facts).type();
        if (!ExactColumn.isStock(mapped)
                || facts.array()
                || mapped.getJdbcType().isJson()) {
            return false;
        }
        if (loaded == null) {
            return true;
        }
        if (loaded instanceof String text && vendor.outlierOf(facts, text) != null) {
            return false;
        }
        if (stored == LocalDate.class) {
            return loaded instanceof LocalDate day && isModern(day.getYear());
        }
        if (stored == LocalDateTime.class || stored == OffsetDateTime.class) {
            return !facts.type().equals("timestamp with time zone") && isOrdinaryMoment(loaded);
        }
        if (stored == Boolean.class) {
            // Any number but zero is loaded as true.
            return wanted == stored && (!vendor.isMisread(facts) || loaded.equals(false));
        }
        return wanted.isEnum()
                || (ExactColumn.INTEGERS.contains(wanted) && ExactColumn.INTEGERS.contains(stored))
                || (wanted == UUID.class && stored != String.class)
                || (wanted == stored && (!vendor.isMisread(facts) || wanted == BigDecimal.class));
    }

    /** A zero date is loaded as null, a month of zero as the December before it, and a day of zero as the last of the month before. */
    private static boolean mayBeRolledOver(@Nullable Object loaded) {
        LocalDate day = loaded instanceof Instant moment
                ? LocalDate.ofInstant(moment, ZoneOffset.UTC)
                : loaded instanceof TemporalAccessor time ? time.query(TemporalQueries.localDate()) : null;
        return day == null || day.getMonth() == Month.DECEMBER || day.getDayOfMonth() == day.lengthOfMonth();
    }

    /** Near a change of the clocks, a local time may stand for two moments or for none. */
    private boolean isOrdinaryMoment(Object loaded) {
        ZoneId own = ZoneId.systemDefault();
        TemporalAccessor time = loaded instanceof LocalDateTime local
                ? local.atZone(own)
                : loaded instanceof TemporalAccessor other ? other : null;
        if (time == null || !time.isSupported(ChronoField.INSTANT_SECONDS) || (driverShiftsTimes && jdbcZone == null)) {
            return false;
        }
        Instant moment = Instant.from(time);
        // A driver that drops fractions has made the scale zero, though the column may hold more.
        boolean losesFraction = time.get(ChronoField.NANO_OF_SECOND) != 0 && Objects.equals(facts.scale(), 0);
        return !losesFraction
                && isModern(moment.atOffset(ZoneOffset.UTC).getYear())
                && isFarFromAChange(moment, own)
                && (jdbcZone == null || isFarFromAChange(moment, jdbcZone.toZoneId()));
    }

    private static boolean isFarFromAChange(Instant moment, ZoneId zone) {
        return Stream.of(
                        zone.getRules().previousTransition(moment.plusNanos(1)),
                        zone.getRules().nextTransition(moment))
                .filter(Objects::nonNull)
                .allMatch(change -> Duration.between(moment, change.getInstant())
                                .abs()
                                .compareTo(change.getDuration().abs())
                        > 0);
    }

    private static boolean isModern(int year) {
        return year > 1900 && year < 9999;
    }
}
