package dev.linkage.jsonapi.read;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.write.Identifier;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A response whose resources have become objects of the registered classes. Names are those on the wire. It is for one
 * thread, and only Linkage implements it.
 *
 * <pre>{@code
 * List<Album> albums = api.read(body).list(Album.class);
 * }</pre>
 *
 * <p>Each resource is one object, however often it is referred to. A member that the document lacks is a <em>stand-in</em>,
 * which has only its id. So is a member that would close a cycle of constructors, as among records. If the class refuses such an
 * object, the relationship is null, and {@link #linkage} has its members. A field that was not sent is not set either; a
 * constructor gets null or zero for it. Unknown types and members are ignored.
 */
public interface ReceivedDocument {

    /**
     * Returns the primary resource, which is empty for {@code "data": null}.
     *
     * @throws IllegalStateException if the document has errors, no data, a collection, or a resource of another type
     */
    <T> Optional<T> one(Class<T> type);

    /**
     * Returns the primary resources in their order, without those of unknown types.
     *
     * @throws IllegalStateException if the document has errors, no collection, or a resource of another registered class
     */
    <T> List<T> list(Class<T> type);

    /** Returns those included resources that are of a class. */
    <T> List<T> included(Class<T> type);

    /** Returns the identifiers of the primary data, whatever their types. */
    List<Identifier> identifiers();

    /** Returns the errors. Where they were not sent, the status is 500, the title is empty, and the code is made from the title. */
    List<ApiError> errors();

    /** Returns the top-level meta, or a missing node. */
    JsonNode meta();

    /** Returns the URL of a top-level link, such as {@code next}, as it was sent. It may be relative, or lead to another host. */
    Optional<String> link(String name);

    /** Returns the URL of a resource's link. */
    Optional<String> link(Object resource, String name);

    /** Returns whether an object has all that the document says of its resource, and so is neither null nor a stand-in. */
    boolean contains(@Nullable Object resource);

    /** Returns the identifiers in one of a resource's relationships, unless it was sent without linkage. */
    Optional<List<Identifier>> linkage(Object resource, String relationship);

    /** Returns the whole document. */
    JsonNode tree();

    /**
     * Returns the resource object that an object was made from, with its meta and that of its relationships, or else its identifier.
     *
     * @throws IllegalArgumentException if the very object is not from this document, as do the other methods that take one
     */
    JsonNode tree(Object resource);
}
