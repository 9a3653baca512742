package dev.linkage.jsonapi.write;

import dev.linkage.jsonapi.error.JsonApiException;
import java.util.List;
import java.util.Optional;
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

    /** Returns whether the write sets this attribute, or changes this relationship. */
    boolean touches(String field);

    /** Returns the value that the write gives an attribute; null also if it does not {@linkplain #touches touch} it. */
    @Nullable
    Object value(String attribute);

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
