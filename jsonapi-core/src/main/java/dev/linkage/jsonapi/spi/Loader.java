package dev.linkage.jsonapi.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads one relationship of many owners, or many rows by key, which is all that includes need. It is used by one thread,
 * and only during the {@linkplain Adapter#read call} that supplied it.
 *
 * <p>A loader that is not a {@link Querier} gets only selections that have keys, and no condition, range, order or
 * offset. Loading never changes or flushes an object of the application.
 */
public interface Loader {

    /** Returns the selected rows. */
    List<Row> load(Selection selection);

    /** Returns the storage's own handle on this transaction, such as an {@code EntityManager}, for hooks to use. */
    default @Nullable Object session() {
        return null;
    }

    /** Returns whether the application has told this session to hide rows that another session would show. */
    default boolean hidesRows() {
        return false;
    }
}
