package dev.linkage.jsonapi.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes rows within one transaction. Each call takes effect in the storage before it returns, so that a constraint
 * fails in the call that broke it, and later selections show what the storage generated.
 *
 * <p>Core has already validated the values, checked access, locked the row and the members whose own rows change, and made sure that every key exists. Each method throws {@link StorageException} when the storage refuses, or changes fewer rows than it was asked to.
 */
public interface Editor extends Querier {

    /**
     * Creates a row. What is not given takes its default.
     *
     * @param key the key, or null if it is {@linkplain Mapping#isKeyGenerated generated}
     * @param values values for {@linkplain Mapping#properties properties}
     * @param references the member's key, or null, for associations kept on the {@linkplain Association.Storage#OWNER
     *     owner}
     * @param toManys the keys of the members that {@link #relink} will add next, for an adapter that needs them at once
     * @return the key of the new row
     */
    Object insert(
            Mapping mapping,
            @Nullable Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references,
            Map<Association, List<Object>> toManys);

    /** Changes the given values and references of a row, of which there is at least one, and advances its version. */
    void update(
            Mapping mapping,
            Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references);

    /**
     * Returns the object of a row that is locked, with its present values, for the application's own code to change and to store.
     *
     * @param row a selection of one key that {@linkplain Selection#needsObjects needs its object}
     */
    default Object objectToChange(Selection row) {
        return requireNonNull(load(row).get(0).object());
    }

    /** Deletes a row, and the rows of join tables that name it, whether or not their other side is exposed. */
    void delete(Mapping mapping, Object key);

    /**
     * Prepares to delete rows. Locks them, also against new references, and locks all that would be deleted with them: by the
     * mapping or by the storage, at any depth, and through types that are not exposed too.
     *
     * @param wanted the types whose rows core must check; where neither these rows nor any below are of one, nothing needs a lock
     * @param limit the most rows to lock
     * @return by wanted type, the keys of the other rows that would go; or null, for core to follow the associations that
     *     {@linkplain Association#cascadesDelete cascade}
     */
    default @Nullable Map<Mapping, List<Object>> lockCascade(
            Mapping mapping, List<Object> keys, Predicate<Mapping> wanted, int limit) {
        return null;
    }

    /**
     * Changes the members of an association that is not kept on the {@linkplain Association.Storage#OWNER owner}. The
     * number of statements may not depend on how many members there are, save one for each 1,000 keys given.
     *
     * @param removed keys of present members, to be unlinked first
     * @param added keys of rows that are not members yet; where the link is on the target, it leaves any other owner
     */
    void relink(Association association, Object ownerKey, List<Object> removed, List<Object> added);

    /**
     * Puts members in the given order, after a client replaced them all, where the association stores positions. Any
     * members that are not named keep their places.
     */
    default void reorder(Association association, Object ownerKey, List<Object> members) {}

    /** Stores what the application's own code has changed in the session, if that holds changes back. */
    default void flush() {}

    /** Ends the write to one row, after all the changes that it brings. Here an adapter checks what may be wrong in between. */
    default void complete(Mapping mapping, Object key) {}

    /**
     * Arranges for a task to run once this transaction has committed, and never if it does not. That holds whether the
     * transaction is the adapter's own or the caller's. Core calls it before the first change that has such a hook, and then after each.
     *
     * @throws UnsupportedOperationException if the commit can't be observed, with the remedy
     */
    default void afterCommit(Runnable task) {
        throw new UnsupportedOperationException(
                getClass().getName()
                        + " can't observe a commit, which an afterCommit hook needs. Implement Editor.afterCommit, or use afterWrite.");
    }
}
