package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.http.QueryString;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import dev.linkage.jsonapi.web.internal.routing.RouteUrls;
import dev.linkage.jsonapi.write.ResourceInput;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * A request that another framework has routed to a handler of its own. It gets the caller, the links, the negotiation
 * and the headers of the {@linkplain Routes#host routes} beside it, but none of their guards, unless it enters their
 * types as an include does. For one thread at a time.
 *
 * <p>A method that parses or writes something throws a {@link JsonApiException} for what is wrong with it. Answer any
 * failure with {@link Routes#respondTo}.
 */
public final class HostedCall {
    private final Request request;
    private JsonApi api;
    private @Nullable Measurement measurement;
    private Set<String> ownParameters = Set.of();

    private final String location;
    private final boolean hasCaller;
    private byte @Nullable [] body;

    HostedCall(Routes routes, Request request) {
        RouteUrls urls = routes.urls();
        String base = routes.baseOf(request);
        Object caller = routes.callerOf(request);
        JsonApi linked = urls.linksAt(request.path()).linkAll(routes.api(), base);
        this.request = request;
        JsonApi callers = caller == null ? linked : linked.as(caller);
        this.api = callers.behind(Exchange.gateOfHosted(routes, request, caller, () -> callers));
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
        return QueryParameters.apply(
                api.query(type), QueryString.parse(request.queryString()), ownParameters, api.isLenient());
    }

    /**
     * Leaves query parameters to the handler that would be refused as unknown, such as {@code q}. Links repeat them.
     *
     * <p>For integrations, not for applications. The Spring module names those that a method declares.
     */
    public void accept(Set<String> parameters) {
        ownParameters = Set.copyOf(parameters);
    }

    /**
     * Makes its calls to the storage count for a request that has been started. A streamed response ends that once it is written.
     *
     * <p>For integrations, not for applications. The Spring module tells the listeners of its controllers' requests.
     */
    public void countFor(Activity started) {
        measurement = (Measurement) started;
        api = api.during(started);
    }

    /** Returns the new resource in the body. */
    public ResourceInput create(String type) {
        return api.reader().create(type, document());
    }

    /** Returns the changes in the body to the resource with this id. */
    public ResourceInput update(String type, String id) {
        return api.reader().update(type, id, document());
    }

    /** Returns the changes in the body to the resource that the body itself names, for a path that has no id. */
    public ResourceInput update(String type) {
        return update(type, idIn(document()));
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
        if (measurement != null && response.length().isEmpty()) {
            response.endWith(measurement);
        }
        if (hasCaller) {
            response.keepPrivate();
        }
        return response.header("Vary", "Accept");
    }

    /** Whatever is wrong with the body, the reader will say. */
    private static String idIn(byte[] document) {
        try {
            return JsonMapper.shared().readTree(document).at("/data/id").asString("");
        } catch (JacksonException malformed) {
            return "";
        }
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
