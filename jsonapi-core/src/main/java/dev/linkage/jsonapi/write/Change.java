package dev.linkage.jsonapi.write;

import dev.linkage.jsonapi.error.JsonApiException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One write to one stored resource, as a hook sees it. A hook refuses the write by throwing a
 * {@link JsonApiException}. Only Linkage implements this interface.
 *
 * <p>A resource whose row changes because it joins or leaves another resource's relationship gets a change of its own.
 * Fields go by their Java or column names, as elsewhere in configuration.
 */
public interface Change {

    /** Returns the kind of write. */
    Verb verb();

    /** Returns the name of the resource's type on the wire. */
    String type();

    /** Returns the id. Before a create it is empty, unless the client chose it. */
    Optional<String> id();

    /** Returns who asks for the write, if there is a caller of that class. */
    <C> Optional<C> caller(Class<C> type);

    /** Returns whether the write gives this attribute another value, or changes this relationship. A value that is only sent back is no change. */
    boolean touches(String field);

    /** Returns the value that the client or a hook has given an attribute, changed or not; null also if neither has. */
    @Nullable
    Object value(String attribute);

    /**
     * Returns the fields that really change, but for a version. For a create or a delete, those are the ones that have a value. Once the
     * write is made, they include what setters, callbacks and the database have changed.
     *
     * <pre>{@code
     * change.fields().forEach(field -> audit.add(change.id(), field, change.before(field), change.after(field)));
     * }</pre>
     */
    Set<String> fields();

    /**
     * Returns what a field had before the write, whether or not it changes: a value, or for a to-one an {@link Identifier}. For a relationship
     * that is not kept on the row, it is the members that are {@link #removed}. It is null before a create, and for a secret such as a password.
     */
    @Nullable
    Object before(String field);

    /** Returns what a field has after the write, in the same form as {@link #before}. After a delete that is null. */
    @Nullable
    Object after(String field);

    /** Returns the members that a relationship gains. */
    List<Identifier> added(String relationship);

    /** Returns the members that a relationship loses. */
    List<Identifier> removed(String relationship);

    /**
     * Before a create or update, or in a soft delete, sets an attribute, or by an {@link Identifier} a to-one that is kept on the row. The
     * field may be read-only or hidden. The value is stored as it is given, but row rules still hold.
     *
     * @throws IllegalStateException after the write, or before a delete
     */
    void set(String field, @Nullable Object value);

    /** Loads the entity or record as it is stored now. It is empty before a create, and once the row is deleted. */
    <T> Optional<T> stored(Class<T> type);

    /** Returns the transaction's {@code EntityManager} or {@code DSLContext}, for more work that must succeed with it. After the commit there is none. */
    <S> S session(Class<S> type);
}
