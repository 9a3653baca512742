package dev.linkage.jsonapi.spi;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Which rows core wants, and which of their values. Answer it with one statement. It takes one of three forms:
 *
 * <ul>
 *   <li>with {@link #keys} and an {@link #association}: the members of those owners, a row for each pair;
 *   <li>with keys alone: the rows that have them;
 *   <li>with neither: all rows. Only a {@link Querier} is asked for this.
 * </ul>
 *
 * <p>A selection is <em>combined</em> if it has {@link #joined} values, a {@linkplain #withTotal total} or a {@link #requiredOwner}. Each saves
 * a statement. Only an adapter that {@linkplain Adapter#combines says it can} gets one.
 *
 * <p>Only core implements this interface.
 */
public interface Selection {

    /** Returns the type of the rows. Rows of its subtypes are selected too. */
    Mapping mapping();

    /** Returns the association that leads from the owners to the rows, if {@link #keys} are those of owners. */
    @Nullable
    Association association();

    /** Returns from 1 to 1,000 distinct keys, or none to select among all rows. */
    List<Object> keys();

    /** Returns what every row must meet. */
    Condition condition();

    /**
     * Returns the part of the order that lies past a cursor, as one or two conditions of which a row must meet either;
     * without a cursor, {@link Condition#ALWAYS} alone. Each is one range of an index on the first sort term, and all
     * rows of the first precede those of the second. Joining two with OR is correct; a UNION ALL, each side with the
     * order and the limit, keeps the use of the index.
     */
    List<Condition> ranges();

    /**
     * Returns the order of the rows. When it is empty, any order will do, but the members of one owner must come in the
     * association's own {@linkplain Association#order order}, and then by ascending key.
     */
    List<Order> order();

    /** Returns how many rows to skip. */
    long offset();

    /** Returns the most rows to return. */
    int limit();

    /**
     * Returns the most members to return for each owner, which are its first in the {@link #order}. Their rows need no values for the
     * terms of the order. Only an adapter that {@linkplain Adapter#limitsMembers says it can} gets such a limit, and then with no range, offset or lock.
     */
    default OptionalInt limitPerOwner() {
        return OptionalInt.empty();
    }

    /**
     * Returns about how much memory the rows may take. Core refuses more once it has them. An adapter that can stop reading
     * sooner should, with a {@code JsonApiException}.
     */
    default long maxBytes() {
        return Long.MAX_VALUE;
    }

    /**
     * Returns the values to select, starting with the parts of the key. Those of subtypes may be among them, and are
     * ignored in a row of another type.
     */
    List<Property> properties();

    /**
     * Returns values of related rows, to be selected as their own {@link #properties} would be. Each hop follows a {@linkplain
     * Association#foreignKey foreign key} to a type without subtypes. The values of one row stand together, starting with its key.
     */
    default List<Operand> joined() {
        return List.of();
    }

    /** Returns whether each row must have, as a {@code Long}, the {@linkplain Querier#count count} of this selection. */
    default boolean withTotal() {
        return false;
    }

    /** Returns a selection of the one owner among the {@link #keys}, if that has not been looked up. Unless it has a row, this has none. */
    default @Nullable Selection requiredOwner() {
        return null;
    }

    /** Returns whether each row must be {@linkplain Row#backedBy backed by} a whole object, for the application's code. */
    boolean needsObjects();

    /**
     * Returns whether the rows must be locked against other writers until the transaction ends, and read as they are
     * once the lock is held. Asked only of an {@link Editor}, with keys alone and no order.
     */
    boolean locks();
}
