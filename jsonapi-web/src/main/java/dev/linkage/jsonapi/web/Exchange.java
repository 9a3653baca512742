package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.web.http.HiddenAnswers;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.Router;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request on its way through the routes: who is calling, which route, its guards, its handler, and the bytes. */
final class Exchange {

    private final Routes routes;
    private final Request request;
    private final Notices notices;
    private final String base;
    private final Set<String> variesBy = new LinkedHashSet<>(List.of("Accept"));
    private final @Nullable Measurement measurement;
    private @Nullable Route route;
    private @Nullable Object caller;
    private String mediaType = Negotiation.JSON_API;

    Exchange(Routes routes, Request request, Notices notices, @Nullable Measurement measurement) {
        this.routes = routes;
        this.request = request;
        this.notices = notices;
        this.base = routes.baseOf(request);
        this.measurement = measurement;
    }

    Routes routes() {
        return routes;
    }

    Notices notices() {
        return notices;
    }

    String base() {
        return base;
    }

    @Nullable
    Object caller() {
        return caller;
    }

    /** Sets the media type of every document from now on, errors too. */
    void answerWith(String type) {
        mediaType = type;
    }

    Response respond() {
        Response response;
        try {
            response = dispatch();
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
            response = failure(e);
        }
        if (response.document().isPresent()) {
            response.defaultHeader("Content-Type", mediaType);
        }
        if (caller != null) {
            response.keepPrivate();
        }
        notices.logUndelivered(response);
        return response.servedAt(route == null ? null : route.path(), notices)
                .header("Vary", String.join(", ", variesBy));
    }

    private Response dispatch() {
        caller = routes.callerOf(request);
        JsonApi linked = measurement == null
                ? routes.linkedAt(base)
                : routes.linkedAt(base).during(measurement);
        JsonApi api = caller == null ? linked : linked.as(caller);
        List<Router.Match> matches =
                Router.applying(routes.router().find(request.path(), api, hintsFor(api)), this::applies);
        Router.Match match = Router.choose(matches, request.method(), api);
        if (match == null) {
            String allowed = Router.allowed(matches);
            if (request.method().equals("OPTIONS")) {
                return Response.of(204).header("Allow", allowed);
            }
            throw new ErrorMapper.Refusal(Response.errors(
                            List.of(ApiError.of(405, "Method not allowed").detail("Use one of " + allowed + ".")))
                    .header("Allow", allowed));
        }
        route = routes.routeOf(match.route());
        if (measurement != null) {
            measurement.routed(route.name(), route.type().orElse(null));
        }
        if (request.isProtected() && !match.isCanonical(request.path())) {
            return Response.of(308).header("Location", routes.urls().redirection(base, match, request.queryString()));
        }
        if (!match.route().method().equals(request.method())
                && !match.route().method().equals(RouteKey.ANY)) {
            request.authorize(match.route().method(), match.path());
        }
        Call call = Call.of(this, request, match, api);
        return conditional(call, run(call, response -> finish(call, response)));
    }

    /** A hint names no route that this client could not call. */
    private Router.Hints hintsFor(JsonApi api) {
        return new Router.Hints(
                key -> routes.routeOf(key).appliesTo(request, routes),
                key -> new RouteGate(this, request, () -> api, null).passes(routes.routeOf(key)));
    }

    /** Returns the gate of a request that a handler of another framework serves. */
    static RouteGate gateOfHosted(Routes routes, Request request, @Nullable Object caller, Supplier<JsonApi> api) {
        Exchange exchange =
                new Exchange(routes, request, Notices.collecting(routes.failures()::entry, unused -> unused), null);
        exchange.caller = caller;
        return new RouteGate(exchange, request, api, null);
    }

    private boolean applies(Router.Match match) {
        Route candidate = routes.routeOf(match.route());
        for (RouteCondition condition : candidate.conditions()) {
            if (condition instanceof RouteCondition.Header header) {
                variesBy.add(header.name());
            }
        }
        return candidate.appliesTo(request, routes);
    }

    /** Runs the guards and then the handler. {@code finish} still runs inside the transaction, if there is one. */
    <T> T run(Call call, Function<Response, T> finish) {
        passGuards(call, notices);
        Handler handler = call.route().handler();
        if (handler == null) {
            throw ApiError.of(403, "Forbidden")
                    .detail("This write is not enabled. The server has not opened " + call.route() + "."
                            + (call.route().isBatch()
                                    ? " It does so with operationsAsOnePost() on its routes, once a type is writable."
                                    : ""))
                    .toException();
        }
        return call.serve(handler, finish);
    }

    static void passGuards(Call call, Notices notices) {
        for (Guard guard : call.route().guards()) {
            Response refusal = Pipeline.unchecked(() -> guard.check(call));
            if (refusal != null) {
                throw new ErrorMapper.Refusal(refusal);
            }
            notices.throwErrors();
        }
    }

    /** Returns the response to a failure, with the errors that were added before it. Its document is not written yet. */
    Response refusalOf(Throwable failure) {
        List<ApiError> earlier = notices.takeErrors();
        Response response = routes.failures().responseTo(failure);
        return earlier.isEmpty()
                ? response
                : response.replacedBy(Response.errors(Lists.concat(earlier, response.errors())));
    }

    private Response failure(Throwable failure) {
        try {
            Response response = notices.addTo(routes.failures().worded(refusalOf(failure), request))
                    .documented(callersApi());
            response.render(false);
            return response;
        } catch (RuntimeException e) {
            // Even an error's meta can fail to be written.
            return routes.respondTo(e);
        }
    }

    /** Meta may hold a resource, which its rules apply to. */
    private JsonApi callersApi() {
        return caller == null ? routes.api() : routes.api().as(caller);
    }

    private Response finish(Call call, Response answer) {
        boolean tagged = (call.route().isCommand()
                        || (call.route().isOnResource() && !call.route().is(Action.LIST)))
                && answer.document().isPresent()
                && !answer.headers().containsKey("ETag");
        int noticed = notices.count();
        Response response = written(call, answer, tagged);
        if (caller != null
                && call.route().isOnResource()
                && call.route().is(Action.READ)
                && response.status() == 200
                && response.length().isPresent()
                && HiddenAnswers.isTelltale(
                        response::body, routes.api(), call.route().type().orElseThrow())) {
            throw RequestErrors.notFound().toException();
        }
        // A computed attribute may have added a warning while it was written.
        return notices.count() == noticed ? response : written(call, response, tagged);
    }

    Response written(Call call, Response answer, boolean tagged) {
        Response response = notices.addTo(answer).documented(callersApi());
        response.document()
                .ifPresent(document -> call.links()
                        .description(base, call.arguments())
                        .ifPresent(url -> document.link("describedby", url)));
        response.render(tagged);
        return response;
    }

    private Response conditional(Call call, Response response) {
        List<String> tags = response.headers().getOrDefault("ETag", List.of());
        boolean unchanged = call.reads()
                && response.status() == 200
                && !tags.isEmpty()
                && request.header("If-None-Match")
                        .filter(known -> known.strip().equals("*") || known.contains(tags.get(0)))
                        .isPresent();
        return unchanged ? response.replacedBy(Response.of(304)) : response;
    }
}
