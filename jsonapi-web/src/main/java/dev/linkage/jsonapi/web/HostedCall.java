package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.internal.routing.RouteUrls;
import dev.linkage.jsonapi.write.ResourceInput;
import org.jspecify.annotations.Nullable;

/**
 * A request that another framework has routed to a handler of its own. It gets the caller, the links, the negotiation
 * and the headers of the {@linkplain Routes#host routes} beside it, but none of their guards. For one thread at a time.
 *
 * <p>A method that parses or writes something throws a {@link JsonApiException} for what is wrong with it. Answer any
 * failure with {@link Routes#respondTo}.
 */
public final class HostedCall {
    private final Request request;
    private final JsonApi api;
    private final String location;
    private final boolean hasCaller;
    private byte @Nullable [] body;

    HostedCall(Routes routes, Request request) {
        RouteUrls urls = routes.urls();
        String base = urls.base(request.contextPath(), request::header);
        Object caller = routes.callerOf(request);
        JsonApi linked = urls.linkAll(routes.api(), base);
        this.request = request;
        this.api = caller == null ? linked : linked.as(caller);
        this.location = urls.locationOf(base, request.contextPath(), request.path());
        this.hasCaller = caller != null;
        Negotiation.checkContentType(header("Content-Type"), false, api.isLenient());
        Negotiation.checkAccept(header("Accept"), api.isLenient());
    }

    /** Returns the API for this request's caller. A type without a route is linked at its own path. */
    public JsonApi api() {
        return api;
    }

    /** Returns the query for a type. */
    public Query query(String type) {
        return QueryParser.of(api).parse(type, request.queryString());
    }

    /** Returns the new resource in the body. */
    public ResourceInput create(String type) {
        return api.reader().create(type, document());
    }

    /** Returns the changes in the body to the resource with this id. */
    public ResourceInput update(String type, String id) {
        return api.reader().update(type, id, document());
    }

    /** Writes a response's document, and returns the response ready to send. A read gets its self and paging links. */
    public Response finish(Response answer) {
        Response response = answer.documented(api);
        Document document = response.document().orElse(null);
        if (document != null) {
            if (response.status() == 200
                    && (request.method().equals("GET") || request.method().equals("HEAD"))) {
                document.at(location);
            }
            response.render(false);
            response.defaultHeader("Content-Type", Negotiation.JSON_API);
        }
        if (hasCaller) {
            response.keepPrivate();
        }
        return response.header("Vary", "Accept");
    }

    private byte[] document() {
        Negotiation.checkContentType(header("Content-Type"), true, api.isLenient());
        if (body == null) {
            body = request.readBody(api.limits().get(Limit.BODY_BYTES));
        }
        return body;
    }

    private @Nullable String header(String name) {
        return request.header(name).orElse(null);
    }
}
