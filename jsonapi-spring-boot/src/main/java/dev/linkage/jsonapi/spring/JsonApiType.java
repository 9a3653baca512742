package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.write.ResourceInput;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the resource type of a controller, or of one of its methods, and makes those methods JSON:API endpoints.
 *
 * <p>An endpoint may take these arguments:
 *
 * <ul>
 *   <li>{@link JsonApi}, as this request's caller may use it;
 *   <li>{@link Query}, from the query string;
 *   <li>{@link ResourceInput}: a new resource for a POST, and otherwise changes to the one in the path. A POST to a path that ends with {@code {id}} has changes too;
 *   <li>the entity or record that the path names, without an annotation. For a write it is locked, and the caller may change it;
 *   <li>Spring Data's {@code Pageable}, which refuses a request with a filter, a cursor or a row rule.
 * </ul>
 *
 * <p>A method that writes a stored type runs in one transaction, with the checks before it and the writing of its answer.
 *
 * <p>It may return a {@link Document}, a {@link Response}, or resources: one, an {@code Optional}, several, or Spring
 * Data's {@code Page} or {@code Slice}. Each may be in a {@code ResponseEntity} or a future. Text, bytes and files are left to Spring;
 * any other body is taken for a resource, and is never written as plain JSON. A method that returns a document or a
 * response is an endpoint even without this annotation.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface JsonApiType {
    /**
     * Returns the type's name on the wire, such as {@code invoice-lines}.
     *
     * @return a type that the API has, or the application does not start
     */
    String value();

    /**
     * Returns what a caller must be allowed with the stored resource in the path, before a method that writes runs.
     *
     * @return by default, to change it
     */
    Needs needs() default Needs.WRITE;

    /** What an access rule must allow with the resource in the path. */
    enum Needs {
        /** To see it, and for a request that writes to change it. */
        WRITE,
        /** Only to see it, as for {@code POST /products/{id}/like}. */
        READ,
        /** Nothing, as for a method that restores a deleted row, and checks its caller by itself. */
        NOTHING
    }
}
