package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * The column of an attribute, for what Hibernate would get only nearly right: it passes times through the JVM's zone,
 * drops microseconds, and knows no value beyond Java's types.
 */
public final class ExactColumn implements ColumnProperty {
    static final Set<Class<?>> INTEGERS = Set.of(Byte.class, Short.class, Integer.class, Long.class);
    private static final Set<Class<?>> LOCAL_TIMES = Set.of(LocalDate.class, LocalTime.class, LocalDateTime.class);

    private final Vendor vendor;
    private final ColumnFacts facts;
    private final JdbcMapping mapped;
    private final WrapperOptions options;
    private final @Nullable CodecType served;
    private final @Nullable CodecType sorted;
    private final List<String> sortTerms;

    private final Rewrite rewrite;

    ExactColumn(
            Vendor vendor, ColumnFacts facts, JdbcMapping mapped, WrapperOptions options, boolean driverShiftsTimes) {
        this.rewrite = new Rewrite(vendor, facts, mapped, options.getJdbcTimeZone(), driverShiftsTimes);
        this.vendor = vendor;
        this.facts = facts;
        this.mapped = mapped;
        this.options = options;
        ColumnCodec exact = exactCodec(driverShiftsTimes || options.getJdbcTimeZone() != null);
        ColumnCodec sorting = exact == null ? sortingCodec() : exact;
        this.served = exact == null ? null : new CodecType(vendor, exact, vendor.comparedAs(facts));
        this.sorted = sorting == null ? null : new CodecType(vendor, sorting, null);
        this.sortTerms = vendor.sortTermsOf(facts).stream()
                .map(term -> term.replace("{0}", "?"))
                .toList();
    }

    /** Returns the type that reads and compares the attribute's values, or null if Hibernate's is to. */
    public @Nullable CodecType served() {
        return served;
    }

    /** Returns the type that reads its values for cursors, or null if Hibernate's is to. */
    public @Nullable CodecType sorted() {
        return sorted;
    }

    /** Returns what to sort by in its place, if anything, with a question mark for the column. */
    public List<String> sortTerms() {
        return sortTerms;
    }

    /** Returns whether two stored values may be loaded as one. */
    public boolean isLossy() {
        return sorted != null && mapped.getValueConverter() == null;
    }

    /** Returns what an update does to it. */
    public Rewrite rewrite() {
        return rewrite;
    }

    /** Returns whether only the stored value can tell if it was kept: JDBC and java.time disagree on the early calendar. */
    public boolean mustBeReadBack(@Nullable Object value) {
        return served != null
                && value instanceof TemporalAccessor time
                && time.isSupported(ChronoField.YEAR)
                && time.get(ChronoField.YEAR) <= 1900
                && LOCAL_TIMES.contains(value.getClass());
    }

    @Override
    public @Nullable DatabaseText outlierOf(String text) {
        return facts.array() ? null : vendor.outlierOf(facts, text);
    }

    @Override
    public @Nullable String faultOf(Object value) {
        Object stored = mapped.convertToRelationalValue(value);
        if (stored == null) {
            return null;
        }
        String fault = vendor.faultOf(facts, stored);
        if (fault == null && !survivesBinding(mapped.getJdbcJavaType(), stored)) {
            return stored instanceof LocalTime
                    ? "may have at most 3 digits after the point"
                    : "is a time that the server's calendar skips";
        }
        return fault;
    }

    @Override
    public boolean canSeek(Object value) {
        return vendor.canSeek(facts, value);
    }

    private <T> boolean survivesBinding(JavaType<T> type, Object value) {
        Class<?> bound = mapped.getJdbcType().getPreferredJavaTypeClass(options);
        return bound == null
                || !LOCAL_TIMES.contains(value.getClass())
                || value.getClass() != type.getJavaTypeClass()
                || value.equals(type.wrap(type.unwrap(type.getJavaTypeClass().cast(value), bound, options), options));
    }

    /** Only where nothing of the application's comes between the column and the attribute. */
    private @Nullable ColumnCodec exactCodec(boolean shiftsTimes) {
        ColumnCodec codec = vendor.codecOf(facts);
        Class<?> wanted = mapped.getMappedJavaType().getJavaTypeClass();
        boolean shifted = shiftsTimes && (wanted == LocalDateTime.class || wanted == LocalTime.class);
        if (wanted == Double.class && codec.type() == Float.class && isStock(mapped)) {
            // A driver widens a float in two ways, and neither result would find it again.
            return codec.readAs(wanted, number -> Double.valueOf(number.toString()))
                    .sentAs(number -> codec.toDriver().apply(((Double) number).floatValue()));
        }
        if (!vendor.isMisread(facts) || !isStock(mapped) || shifted || wanted == OffsetTime.class) {
            return null;
        }
        if (wanted == Instant.class && codec.type() == OffsetDateTime.class) {
            return codec.readAs(wanted, time -> ((OffsetDateTime) time).toInstant())
                    .sentAs(time -> ((Instant) time).atOffset(ZoneOffset.UTC));
        }
        return wanted == codec.type() ? codec : null;
    }

    private @Nullable ColumnCodec sortingCodec() {
        Class<?> wanted = mapped.getMappedJavaType().getJavaTypeClass();
        Class<?> stored = vendor.codecOf(facts).type();
        boolean faithful = isStock(mapped)
                && !vendor.isMisread(facts)
                && (wanted == stored || wanted.isEnum() || (INTEGERS.contains(wanted) && INTEGERS.contains(stored)));
        ColumnCodec text = faithful || !facts.ordered() ? null : vendor.textCodecOf(facts);
        if (text == null || isStock(mapped) || stored != String.class) {
            return text;
        }
        // A type of the application's own may hide what is stored, and only a converter shows how to get it back.
        return mapped.getValueConverter() != null && mapped.getJdbcJavaType().getJavaTypeClass() == String.class
                ? ColumnCodec.converted(mapped::convertToDomainValue, mapped::convertToRelationalValue)
                : null;
    }

    /** Returns whether no code of the application's comes between a column and its values. */
    public static boolean isStock(JdbcMapping mapped) {
        return mapped.getValueConverter() == null
                && Stream.of(mapped.getJdbcType(), mapped.getMappedJavaType())
                        .map(part -> part.getClass().getName())
                        .allMatch(name -> name.startsWith("org.hibernate.") && !name.contains("UserType"));
    }
}
