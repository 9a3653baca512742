package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.HostedCall;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.core.MethodParameter;

/** Makes a document, with the request's query, of the resources that a method with {@link JsonApiType} returns. */
final class ReturnedResources {

    private final HostedCall call;
    private final JsonApi api;
    private final MethodParameter returned;
    private final TypeDescription declared;

    ReturnedResources(HostedCall call, MethodParameter returned) {
        this.call = call;
        this.api = call.api();
        this.returned = returned;
        this.declared = api.type(EndpointMethods.requiredTypeOf(returned)).orElseThrow();
    }

    Document documentOf(Object body, HttpServletRequest request) {
        if (SpringDataPages.isSlice(body.getClass())) {
            return new SpringDataPages(call, declared.name(), request).document(body, takes(Query.class.getName()));
        }
        if (body instanceof Stream<?> stream) {
            return api.collection(stream).query(call.query(declared.name()));
        }
        if (body instanceof Object[] array) {
            return collectionOf(Arrays.asList(array));
        }
        if (body instanceof Iterable<?> many) {
            return collectionOf(StreamSupport.stream(many.spliterator(), false).toList());
        }
        return call.documentOf(typeOf(body), body);
    }

    private Document collectionOf(List<?> all) {
        List<String> types = all.stream().map(this::typeOf).distinct().toList();
        if (types.size() > 1) {
            throw new IllegalStateException(returned.getExecutable() + " returned resources of the types " + types
                    + ", and a query is for one. Return api.collection(...).");
        }
        Query query = call.query(types.isEmpty() ? declared.name() : types.get(0));
        return api.type(query.type()).orElseThrow().isStored() || takes(SpringDataPages.PAGEABLE)
                ? api.collection(all).query(query)
                : api.select(query, all);
    }

    /** Returns the declared type, unless the object is known to be of an unrelated one. */
    private String typeOf(Object resource) {
        String own;
        try {
            own = api.typeOf(resource).name();
        } catch (IllegalArgumentException untold) {
            // A map does not tell its type, nor does a class that several types share.
            return declared.name();
        }
        return declared.subtypes().stream().anyMatch(subtype -> subtype.name().equals(own)) ? declared.name() : own;
    }

    private boolean takes(String className) {
        return Stream.of(returned.getExecutable().getParameterTypes())
                .anyMatch(type -> type.getName().equals(className));
    }
}
