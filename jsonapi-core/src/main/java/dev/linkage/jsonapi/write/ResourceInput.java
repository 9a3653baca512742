package dev.linkage.jsonapi.write;

import dev.linkage.jsonapi.error.JsonApiException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A resource object from a request, checked against its type. It tells a field that is absent from one that is null.
 * Fields go by their names on the wire. Only Linkage implements this interface.
 */
public interface ResourceInput {

    /** Returns the name of the type, which may be a subtype of the one that was expected. */
    String type();

    /**
     * Returns the id, which a new resource may lack.
     *
     * @throws JsonApiException with 403 if only the body has named it, until {@link #expectId} has been called
     */
    Optional<String> id();

    /**
     * Says which resource an update is for, where the path does not, as with {@code PATCH /my/profile}. Until then, the input can only be
     * {@linkplain #applyTo applied to} an object that has its id.
     *
     * @return this input
     * @throws JsonApiException with 409 if the body has another id
     */
    ResourceInput expectId(Object id);

    /**
     * Returns whether the request has this attribute or relationship, even as null.
     *
     * @throws IllegalArgumentException if no caller has a field of this name on the wire, unless the type's attributes
     *     are open, as those of a map are
     */
    default boolean has(String field) {
        return attributes().containsKey(field) || relationships().containsKey(field);
    }

    /** Returns the writable attributes that were sent, as values of their Java types. A null was sent as null. */
    Map<String, @Nullable Object> attributes();

    /** Returns the relationships that were sent. A to-one has one identifier, or none if it was sent as null. */
    Map<String, List<Identifier>> relationships();

    /** Returns the resource object's {@code meta}, which is empty if there was none. */
    JsonNode meta();

    /**
     * Builds an object from the attributes: a record, a bean, a Kotlin class, one with a builder for Jackson, or a class whose constructor names its parameters, with
     * {@code @JsonCreator}, {@code @ConstructorProperties} or {@code javac -parameters}. They are matched by
     * their Java names, so the class need not be the resource's own. Relationships are left to the caller.
     *
     * @throws IllegalArgumentException if there is no way to build the class
     * @throws JsonApiException with 403 for an attribute that the class can't take, and 422 for a value that its constructor,
     *     builder or setter throws for
     */
    <T> T create(Class<T> type);

    /**
     * Builds an object as {@link #create(Class)} does, with relationships too.
     *
     * @param finder returns the object with an identifier, or null if there is none, which gives 404
     */
    <T> T create(Class<T> type, Function<Identifier, ? extends @Nullable Object> finder);

    /**
     * Sets the attributes that were sent on a bean and returns it, or returns a changed copy of a record. If it
     * refuses, nothing has been set, unless a setter threw. Relationships are left to the caller.
     *
     * @throws JsonApiException with 403 for a read-only attribute that differs from the object's
     */
    <T> T applyTo(T object);

    /**
     * Changes an object as {@link #applyTo(Object)} does, with relationships too.
     *
     * @param finder returns the object with an identifier, or null if there is none, which gives 404
     */
    <T> T applyTo(T object, Function<Identifier, ? extends @Nullable Object> finder);
}
