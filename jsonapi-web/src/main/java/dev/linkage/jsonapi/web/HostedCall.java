package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.web.Endpoint.Answer;
import dev.linkage.jsonapi.web.Endpoint.Habit;
import dev.linkage.jsonapi.web.http.HiddenAnswers;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import dev.linkage.jsonapi.web.internal.routing.RouteUrls;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import dev.linkage.jsonapi.write.Verb;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * A request that another framework has routed to a handler of its own. It gets the caller, the links, the negotiation
 * and the headers of the {@linkplain Routes#host routes} beside it, but none of their guards, unless it enters their
 * types as an include does. For one thread at a time.
 *
 * <p>A method that parses or writes something throws a {@link JsonApiException} for what is wrong with it. Answer any
 * failure with {@link Routes#respondTo}.
 */
public final class HostedCall {
    private final Routes routes;
    private final Request request;
    private final Notices notices;
    private final Pipeline pipeline;
    private final String location;
    private final boolean hasCaller;
    private @Nullable Measurement measurement;
    private Set<String> ownParameters = Set.of();
    private @Nullable HostedPath path;

    HostedCall(Routes routes, Request request) {
        RouteUrls urls = routes.urls();
        String base = routes.baseOf(request);
        Object caller = routes.callerOf(request);
        JsonApi linked = urls.linksAt(request.path()).linkAll(routes.api(), base);
        JsonApi callers = caller == null ? linked : linked.as(caller);
        this.routes = routes;
        this.request = request;
        this.notices = new Notices(routes.failures()::entry);
        this.pipeline = new Pipeline(
                request,
                request.method(),
                notices,
                callers.behind(Exchange.gateOfHosted(routes, request, caller, () -> callers)));
        this.location = urls.locationOf(base, request.contextPath(), request.path());
        this.hasCaller = caller != null;
        pipeline.checkMediaTypes(false);
    }

    /** Returns the API for this request's caller. A type without a route is linked at its own path. */
    public JsonApi api() {
        return pipeline.api();
    }

    /** Returns the query for a type. */
    public Query query(String type) {
        return pipeline.query(api().query(type), ownParameters);
    }

    /**
     * Leaves query parameters to the handler that would be refused as unknown, such as {@code q}. Links repeat them.
     *
     * <p>For integrations, not for applications. The Spring module names those that a method declares.
     */
    public void accept(Set<String> parameters) {
        ownParameters = Set.copyOf(parameters);
        request.parametersRead().addAll(parameters);
    }

    /**
     * Makes its calls to the storage count for a request that has been started. A streamed response ends that once it is written.
     *
     * <p>For integrations, not for applications. The Spring module tells the listeners of its controllers' requests.
     */
    public void countFor(Activity started) {
        measurement = (Measurement) started;
        pipeline.adjust(api -> api.during(started));
    }

    /** Returns the new resource in the body. */
    public ResourceInput create(String type) {
        return pipeline.input((reader, body) -> reader.create(type, body));
    }

    /** Returns the changes in the body to the resource with this id. */
    public ResourceInput update(String type, String id) {
        return pipeline.input((reader, body) -> reader.update(type, id, body));
    }

    /** Returns the changes in the body, for a path that has no id. The handler must then {@linkplain ResourceInput#expectId name one}. */
    public ResourceInput update(String type) {
        return pipeline.input((reader, body) -> reader.update(type, body));
    }

    /** Writes a response's document, and returns the response ready to send. A read gets its self and paging links. */
    public Response finish(Response answer) {
        pipeline.checkAnswers(answer);
        return written(answer, false);
    }

    /**
     * Takes the request through the same steps as that of a route, with a handler as its code, and returns the response ready to send.
     * A second call, for the result of work on another thread, only writes that.
     *
     * <p>For integrations, not for applications. The Spring module runs each controller so.
     */
    public Response serve(Endpoint endpoint, Callable<Response> handler) throws Exception {
        try {
            Response response = notices.during(collecting -> run(endpoint, handler));
            notices.logUndelivered(response);
            return response;
        } catch (ErrorMapper.Refusal refusal) {
            return written(refusal.response(), false);
        } catch (ErrorMapper.Checked checked) {
            throw (Exception) requireNonNull(checked.getCause());
        }
    }

    private Response run(Endpoint endpoint, Callable<Response> handler) {
        if (path != null) {
            return finish(requireNonNull(Pipeline.unchecked(handler::call)));
        }
        checkQuery(endpoint);
        HostedPath named = new HostedPath(routes.pathResources(), api(), endpoint, request.method());
        path = named;
        Admission admission = named.admission();
        admission.checkOthers(api());
        boolean ownTags = endpoint.habits().contains(Habit.OWN_TAGS);
        boolean tagged = admission.subject() != null
                && endpoint.answer() == Answer.ONE
                && !ownTags
                && admission.subject().type().equals(endpoint.answerType());
        return pipeline.run(admission, named.transactionType(), () -> ownTags, handler::call, answer -> {
            Response response = written(answer, tagged && !answer.headers().containsKey("ETag"));
            if (response.status() == 200
                    && response.length().isPresent()
                    && named.endsWithId()
                    && HiddenAnswers.isTelltale(response::body, routes.api(), requireNonNull(endpoint.type()))) {
                throw RequestErrors.notFound().toException();
            }
            return response;
        });
    }

    private void checkQuery(Endpoint endpoint) {
        boolean takesQuery = endpoint.habits().contains(Habit.TAKES_QUERY);
        String type = takesQuery ? endpoint.type() : endpoint.answerType();
        if (!takesQuery
                && (endpoint.answer() == Answer.ONE || (endpoint.answer() != Answer.MANY && pipeline.writes()))) {
            QueryParameters.checkNoSelection(pipeline.parameters().stream()
                    .filter(each -> !ownParameters.contains(each.getKey()))
                    .toList());
        }
        if (type != null) {
            Query unused = query(type);
        } else if (pipeline.writes()) {
            pipeline.checkIncludes(endpoint.type(), ownParameters);
        }
    }

    /**
     * Returns the whole body, within the limit on its size.
     *
     * <p>For integrations, not for applications. A framework reads it before a lock is taken.
     */
    public byte[] body() {
        return pipeline.body();
    }

    /**
     * Returns the body of the endpoint that is being {@linkplain #serve served}: a new resource for a POST, unless its path ends with
     * {@code {id}}, and otherwise changes.
     *
     * <p>For integrations, not for applications. It is an argument of a controller.
     */
    public ResourceInput input(String type) {
        HostedPath named = requireNonNull(path);
        return request.method().equals("POST") && !named.endsWithId()
                ? create(type)
                : named.idOfInput().map(id -> update(type, id)).orElseGet(() -> update(type));
    }

    /**
     * Returns the entity or record of a type that the path of the endpoint names. If the request may change it, it is locked.
     *
     * <p>For integrations, not for applications. It is an argument of a controller.
     */
    public <T> T resource(String type, Class<T> javaType) {
        HostedPath named = requireNonNull(path);
        Identifier resource = named.resourceOf(type);
        Admission admission = named.admission();
        Store store = api().store();
        Verb verb = resource.equals(admission.subject()) ? admission.verb() : null;
        if (verb != null && named.transactionType() == null) {
            throw new IllegalStateException(
                    "A method that is asynchronous, or keeps its transactions to itself, can't be given a '" + type
                            + "' to change. Take its id, and call store().lock(...) in your own transaction.");
        }
        if (verb == Verb.UPDATE) {
            return store.lock(resource.type(), resource.id(), javaType);
        }
        if (verb == Verb.DELETE) {
            store.admit(resource.type(), resource.id(), verb, true);
        }
        return store.load(resource.type(), resource.id(), javaType);
    }

    /**
     * Returns a handler's answer without what the caller can't see.
     *
     * <p>For integrations, not for applications. A hidden resource must be answered as a missing one is.
     */
    public @Nullable Object visible(@Nullable Object answer) {
        return pipeline.visible(answer);
    }

    /**
     * Returns the document of the one resource that a handler has returned.
     *
     * <p>For integrations, not for applications. It has the request's includes and fieldsets.
     */
    public Document documentOf(String type, Object resource) {
        return api().document(resource).query(pipeline.queryOfOne(type, ownParameters));
    }

    private Response written(Response answer, boolean tagged) {
        Response response =
                notices.addTo(routes.failures().worded(answer, request)).documented(api());
        Document document = response.document().orElse(null);
        if (document != null) {
            if (response.status() == 200
                    && (request.method().equals("GET") || request.method().equals("HEAD"))) {
                document.at(location);
            }
            response.render(tagged);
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
}
