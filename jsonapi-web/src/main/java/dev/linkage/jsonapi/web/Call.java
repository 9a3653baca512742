package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import dev.linkage.jsonapi.web.internal.routing.MountLinks;
import dev.linkage.jsonapi.web.internal.routing.PathResources;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.Router;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One request to one route, as its guards and its handler see it. For one thread. A method that parses something throws
 * a {@link JsonApiException} for what is wrong with it, which a handler can just let pass.
 */
public final class Call {

    private final Exchange exchange;
    private final Request request;
    private final Router.Match match;
    private final Route route;
    private final RoutePath routePath;
    private final MountLinks links;
    private final Map<String, Object> values;
    private final RouteGate gate;
    private final Pipeline pipeline;

    /** The API outside the nesting of this route, where its parents are found. */
    private final JsonApi unnested;

    private @Nullable ResourceInput input;

    private Call(Exchange exchange, Request request, Route route, Router.Match match, JsonApi api) {
        this.exchange = exchange;
        this.request = request;
        this.match = match;
        this.route = route;
        this.routePath = route.routePath();
        this.gate = new RouteGate(exchange, request, this::api, this);
        this.values = new HashMap<>(route.values());
        this.links = exchange.routes().urls().linksOf(route.mount());
        this.unnested = exchange.routes().isUsual(links) ? api : links.link(api, exchange.base(), match.arguments());
        this.pipeline = new Pipeline(request, method(), exchange.notices(), unnested);
        for (RoutePath.Parent parent : routePath.parents()) {
            pipeline.adjust(
                    outer -> outer.under(parent.type(), parameter(parent.idParameter()), parent.relationship()));
        }
    }

    /** Starts a call, which enters other types only as far as their routes let its client. */
    static Call of(Exchange exchange, Request request, Router.Match match, JsonApi api) {
        Call call = new Call(exchange, request, exchange.routes().routeOf(match.route()), match, api);
        call.pipeline.adjust(open -> open.behind(call.gate));
        return call;
    }

    /** Makes a call that only its guards get, to tell whether another request may enter its type. */
    static Call forGuards(Exchange exchange, Request request, Route route, Router.Match match, JsonApi api) {
        return new Call(exchange, request, route, match, api.behind(null));
    }

    /** Returns the request. */
    public Request request() {
        return request;
    }

    /** Returns the route. */
    public Route route() {
        return route;
    }

    /** Returns all routes. */
    public Routes routes() {
        return exchange.routes();
    }

    /**
     * Returns the API as this request may use it: for its caller, under its parents, with its links and its {@code If-Match}, and during a write
     * to a stored type, in its transaction.
     */
    public JsonApi api() {
        return pipeline.api();
    }

    /** Returns who is calling, if there is a caller of that class. */
    public <C> Optional<C> caller(Class<C> type) {
        return Optional.ofNullable(exchange.caller()).filter(type::isInstance).map(type::cast);
    }

    /** Returns the id of the route's own resource. */
    public String id() {
        RoutePath.Resource resource = routePath.resource();
        return parameter(resource != null && resource.idParameter() != null ? resource.idParameter() : "id");
    }

    /**
     * Returns a decoded parameter of the path, such as {@code user-id}.
     *
     * @throws IllegalArgumentException if the path has none of that name
     */
    public String parameter(String name) {
        return findParameter(name)
                .orElseThrow(() -> new IllegalArgumentException(route() + " has no parameter '" + name + "'"));
    }

    Optional<String> findParameter(String name) {
        RoutePath.Resource resource = routePath.resource();
        boolean ownId = resource != null && name.equals(resource.idName()) && "id".equals(resource.idParameter());
        int position = routePath.parameters().indexOf(ownId ? "id" : name);
        return position < 0 ? Optional.empty() : Optional.of(match.arguments().get(position));
    }

    /**
     * Returns the query: for the route's type, or on a relationship's route for its members. A handler answers for the parts that it
     * {@linkplain Query reads}.
     */
    public Query query() {
        return pipeline.query(
                baseQuery().orElseThrow(() -> new IllegalStateException(route() + " has no type that the API knows")),
                Set.of());
    }

    /** Returns the resource object in the body: a new one on a collection's route, and otherwise changes to this id. */
    public ResourceInput input() {
        if (input == null) {
            input = pipeline.input((reader, body) -> !routePath.isMember()
                    ? reader.create(type(), body)
                    : route.is(Action.REPLACE)
                            ? reader.replace(type(), id(), body)
                            : reader.update(type(), id(), body));
        }
        return input;
    }

    /** Returns the identifiers in the body of a write to a relationship. An empty to-one has none. */
    public List<Identifier> linkage() {
        return api().reader()
                .linkage(
                        type(),
                        route().relationship()
                                .orElseThrow(() -> new IllegalStateException(route() + " is no relationship's route")),
                        pipeline.body());
    }

    /** Returns the body as it was sent, which may be anything within the limit on its size. */
    public byte[] body() {
        return pipeline.body().clone();
    }

    /** Returns a constant of the route, or a value that a guard has passed on. */
    public <T> Optional<T> value(String name, Class<T> type) {
        return Optional.ofNullable(values.get(name)).map(type::cast);
    }

    /** Passes a value on to later guards and to the handler. */
    public void put(String name, Object value) {
        values.put(name, requireNonNull(value));
    }

    /** Returns the URL of a route as {@link Routes#url} does, but as this request's client reaches it. */
    public String url(String name, Object... arguments) {
        return routes().url(exchange.base(), name, List.of(arguments));
    }

    /** Returns the response that a {@linkplain Handler#handle handler's answer} stands for, to add headers or meta to. */
    public Response respond(@Nullable Object answer) {
        return new ResponseFactory(this).responseTo(answer);
    }

    /** Returns a 200 with a value as {@linkplain JsonApi#json plain JSON}, in which a resource still shows only what the caller may see. */
    public Response json(@Nullable Object value) {
        return Response.of(200, "application/json", api().json(value));
    }

    /**
     * Returns a response with its body as it would be sent now, with errors, meta and links, to check it first.
     *
     * <p>For integrations, not for applications. The OpenAPI module validates responses with it.
     */
    public Response preview(Response response) {
        return exchange.written(this, response, false);
    }

    Exchange exchange() {
        return exchange;
    }

    RouteGate gate() {
        return gate;
    }

    MountLinks links() {
        return links;
    }

    List<String> arguments() {
        return match.arguments();
    }

    /** Returns the URL of this route, with these arguments. */
    String location() {
        return routes().urls().url(exchange.base(), routePath, match.arguments());
    }

    @Nullable
    String header(String name) {
        return request.header(name).orElse(null);
    }

    Pipeline pipeline() {
        return pipeline;
    }

    /** Takes the request through the pipeline, with a handler as its code. */
    <T> T serve(Handler handler, Function<Response, T> finish) {
        checkRequest();
        Admission admission = admission();
        admission.checkOthers(unnested);
        Identifier subject = admission.subject();
        String stored =
                routePath.isStored() ? type() : subject != null && admission.verb() != null ? subject.type() : null;
        if (stored != null && pipeline.writes()) {
            // No lock is to wait on a client.
            pipeline.body();
        }
        return pipeline.run(admission, stored, this::mayHaveOwnTags, () -> respond(handler.handle(this)), finish);
    }

    private void checkRequest() {
        pipeline.checkMediaTypes(route.expectsDocument());
        pipeline.forgetQuery();
        if (route.action().isPresent() || route.isCommand()) {
            if (!route.readsCollection()) {
                QueryParameters.checkNoSelection(pipeline.parameters());
            }
            baseQuery().ifPresent(base -> pipeline.query(base, Set.of()));
        } else if (pipeline.writes()
                && !route.isBatch()
                && (route.type().isPresent() || Negotiation.isNamedIn(header("Accept"), header("Content-Type")))) {
            pipeline.checkIncludes(baseQuery().map(Query::type).orElse(null), Set.of());
        }
        if (route.expectsDocument() && route.hasOwnCode()) {
            api().reader().json(pipeline.body());
        }
    }

    private Admission admission() {
        List<PathResources.Named> named =
                !route.hasOwnCode() || match.arguments().isEmpty()
                        ? List.of()
                        : routes().pathResources().in(routePath.segments(), null).stream()
                                .filter(each -> each.isSure() || pipeline.writes())
                                .toList();
        Endpoint.Needs needs = route.isForReaders() ? Endpoint.Needs.READ : Endpoint.Needs.WRITE;
        if (!routePath.isMember()) {
            return named.isEmpty()
                    ? Admission.NONE
                    : Admission.of(unnested, named, this::parameter, routePath.type(), method(), needs);
        }
        String own = requireNonNull(routePath.resource()).idParameter();
        List<Identifier> outer =
                Admission.ruled(named.stream().filter(each -> !each.variable().equals(own)), this::parameter);
        return new Admission(
                outer,
                routePath.isStored() ? new Identifier(type(), id()) : null,
                needs == Endpoint.Needs.READ ? null : Admission.verbOf(method(), route.isOnResource()),
                !route.hasOwnCode() || route.isCommand()
                        ? Admission.Checks.NEVER
                        : route.action().isEmpty() ? Admission.Checks.ALWAYS : Admission.Checks.AS_NEEDED);
    }

    /** Only the application's own code on a read can have given the client a tag of its own. */
    private boolean mayHaveOwnTags() {
        return !routePath.isMember()
                || routes().list().stream()
                        .anyMatch(other ->
                                other.is(Action.READ) && other.type().equals(route.type()) && other.isWrappedOrOwn());
    }

    boolean reads() {
        return method().equals("GET") || method().equals("HEAD");
    }

    private String method() {
        return route.method().equals(RouteKey.ANY) ? request.method() : route.method();
    }

    Optional<Query> baseQuery() {
        JsonApi api = api();
        RoutePath.Link link = routePath.relationship();
        Optional<Query> own = route().type().flatMap(api::type).map(type -> api.query(type.name()));
        if (link == null) {
            return own;
        }
        if (own.isPresent() && new RoutePath.Gate(type(), link.name()).isOpenTo(api)) {
            return own.map(owner -> route().is(Action.LIST) ? owner.related(link.name()) : owner.linkage(link.name()));
        }
        return Optional.ofNullable(link.target()).map(api::query);
    }

    private String type() {
        return route().type().orElseThrow(() -> new IllegalStateException(route() + " is no resource's route"));
    }
}
