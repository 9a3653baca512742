package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.JsonApiException;
import org.jspecify.annotations.Nullable;

/** Answers the requests of one route. */
@FunctionalInterface
public interface Handler {

    /**
     * Returns the answer, which is one of:
     *
     * <ul>
     *   <li>a resource, or an {@code Optional} of one, written with the request's includes and fieldsets;
     *   <li>a collection of resources. On a standard route of a type without an adapter it is taken to be all of them,
     *       and is filtered, sorted and paged as the request asks;
     *   <li>a {@code Stream} of resources, which is written as it is read;
     *   <li>a {@link Document}, such as a {@linkplain JsonApi#page page}, or a {@link Response};
     *   <li>on an extra route, a {@code Map} or a {@code JsonNode}, which is sent as {@linkplain Call#json plain JSON} unless the API has resources of that class;
     *   <li>null, which is 404 for a resource, an empty to-one for a relationship, and otherwise 204. An empty
     *       {@code Optional} is the same, but is 404 for an update, replacement or delete of a resource too.
     * </ul>
     *
     * <p>A filter, a sort or a page that the handler has not read from {@link Call#query} is applied to a collection. With any other
     * answer, the request gets 400.
     *
     * @throws Exception a {@link JsonApiException} or a {@linkplain RoutesBuilder#onException mapped} one to refuse;
     *     any other is logged and becomes a 500
     */
    @Nullable
    Object handle(Call call) throws Exception;
}
