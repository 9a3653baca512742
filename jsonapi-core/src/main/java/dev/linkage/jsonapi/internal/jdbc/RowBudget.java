package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the memory that rows take, and refuses past a limit. A driver holds all the rows of a fetch at once, so this also
 * says how many to ask for. For one thread.
 */
public final class RowBudget {
    /** The bound of a row that has none. */
    private static final long UNBOUNDED = Long.MAX_VALUE;

    private static final int ROW_BYTES = 64;
    private static final int VALUE_BYTES = 24;

    /** Rows without a bound are taken to be this large until some have been seen, and never to be under the other. */
    private static final int FIRST_GUESS = 8 << 20;

    private static final int LEAST_GUESS = 512 << 10;

    private static final Set<String> OF_SMALL_VALUES =
            Set.of("java.lang", "java.math", "java.sql", "java.time", "java.util");

    private final long limit;
    private long bound = UNBOUNDED;
    private long used;
    private long widest;
    private @Nullable RepeatedMembers repeats;

    public RowBudget(long limit) {
        this.limit = limit;
    }

    /**
     * Returns the budget to stream the rows of a selection with, or null if they are sure to fit.
     *
     * @param loaded all that is loaded of each row
     */
    public static @Nullable RowBudget toStream(Selection selection, List<? extends Property> loaded) {
        int rows = mostRowsOf(selection);
        RowBudget budget = new RowBudget(selection.maxBytes());
        if (rows == 1 || budget.limit == UNBOUNDED) {
            return null;
        }
        List<Property> all = new ArrayList<>(loaded);
        selection.joined().forEach(operand -> all.add(operand.property()));
        selection.order().forEach(order -> all.add(order.operand().property()));
        budget.bound = boundOf(all);
        return rows <= budget.limit / budget.bound ? null : budget.sharingRepeatsOf(selection);
    }

    /** Returns the budget for rows whose columns set no bound on their values. */
    public static @Nullable RowBudget withoutBound(Selection selection) {
        return selection.maxBytes() == UNBOUNDED ? null : of(selection);
    }

    /** Returns the budget for the rows of a selection, in which a joined member counts once. */
    public static RowBudget of(Selection selection) {
        return new RowBudget(selection.maxBytes()).sharingRepeatsOf(selection);
    }

    /** Returns the most rows that a selection can have. */
    public static int mostRowsOf(Selection selection) {
        if (selection.keys().isEmpty()) {
            return selection.limit();
        }
        Association through = selection.association();
        long perKey = through == null || !through.isToMany()
                ? 1
                : selection.limitPerOwner().orElse(Integer.MAX_VALUE);
        return (int) Math.min(perKey * selection.keys().size(), selection.limit());
    }

    private RowBudget sharingRepeatsOf(Selection selection) {
        repeats = selection.joined().isEmpty() ? null : new RepeatedMembers(selection);
        return this;
    }

    /** Returns the most that a row of these properties can take. */
    public static long boundOf(List<? extends Property> properties) {
        long bound = ROW_BYTES;
        for (Property property : properties) {
            long value = boundOf(property);
            if (value == UNBOUNDED) {
                return UNBOUNDED;
            }
            bound += value;
        }
        return bound;
    }

    private static long boundOf(Property property) {
        if (!property.parts().isEmpty()) {
            return boundOf(property.parts());
        }
        if (property.length().isPresent()) {
            return VALUE_BYTES + 2L * property.length().getAsInt();
        }
        boolean sized = property.javaType() instanceof Class<?> type
                && (type.isEnum() || OF_SMALL_VALUES.contains(type.getPackageName()))
                && !type.isArray()
                && type != String.class;
        return property.isComparable() && (sized || !property.choices().isEmpty()) ? VALUE_BYTES : UNBOUNDED;
    }

    /** Returns how many rows to fetch next. */
    public int fetchSize() {
        long guess = Math.min(bound, widest == 0 ? FIRST_GUESS : Math.max(LEAST_GUESS, 2 * widest));
        return (int) Math.max(1, Math.min(Short.MAX_VALUE, limit / guess));
    }

    public long left() {
        return limit == UNBOUNDED ? UNBOUNDED : limit - used;
    }

    /** Counts the values of one row. */
    public void add(@Nullable Object[] values) {
        add(values, ROW_BYTES);
    }

    /** Counts the first so many values of a row. */
    public void addFirst(int count, @Nullable Object[] values) {
        take(ROW_BYTES + sizeOf(values, 0, count));
    }

    /** Counts the values of a row that takes so many bytes besides. */
    public void add(@Nullable Object[] values, int overhead) {
        long size = overhead + sizeOf(values, 0, values.length);
        widest = Math.max(widest, size);
        take(repeats == null ? size : size - repeats.share(values));
    }

    private void take(long bytes) {
        used += bytes;
        if (used > limit) {
            throw StorageErrors.tooManyBytes().toException();
        }
    }

    static long sizeOf(@Nullable Object[] values, int from, int to) {
        long size = 0;
        for (int i = from; i < to; i++) {
            size += values[i] instanceof String text ? VALUE_BYTES + 2L * text.length() : sizeOf(values[i]);
        }
        return size;
    }

    private static long sizeOf(@Nullable Object value) {
        if (value == null) {
            return Integer.BYTES;
        }
        return VALUE_BYTES + (value instanceof Number ? 0 : ValueSizes.of(value));
    }
}
