package dev.linkage.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.JsonBodies;
import dev.linkage.jsonapi.internal.client.ClientDocuments;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.internal.common.Gate;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.json.JsonSink;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.ObjectData;
import dev.linkage.jsonapi.internal.load.OwnPage;
import dev.linkage.jsonapi.internal.load.PageData;
import dev.linkage.jsonapi.internal.load.Precondition;
import dev.linkage.jsonapi.internal.query.InMemory;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.QueryUse;
import dev.linkage.jsonapi.internal.query.Reach;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.LinkBase;
import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.observe.ActivityListener;
import dev.linkage.jsonapi.read.ReceivedDocument;
import dev.linkage.jsonapi.write.Verb;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The resource types of one API, and the way in to everything that is done with them.
 *
 * <pre>{@code
 * JsonApi api = JsonApi.builder().resource(Post.class).resource(Author.class).build();
 * String json = api.document(post).include("author").toJson();
 * }</pre>
 *
 * <p>It is immutable and thread-safe: build one and share it. {@link #as}, {@link #using}, {@link #under} and
 * {@link #linkedAt} return cheap views of it, meant for one request.
 */
public final class JsonApi {

    private final Context context;
    private final JsonBodies bodies;
    private final ClientDocuments client;

    JsonApi(Context context, JsonBodies bodies, ClientDocuments client) {
        this.context = context;
        this.bodies = bodies;
        this.client = client;
    }

    /** Returns a builder with the default settings and no types. */
    public static JsonApiBuilder builder() {
        return new JsonApiBuilder();
    }

    /** Returns a document of one resource. Null, or an empty {@code Optional}, gives {@code "data": null}. */
    public Document document(@Nullable Object resource) {
        Object object = resource instanceof Optional<?> optional ? optional.orElse(null) : resource;
        if (object != null && isMany(object)) {
            throw new IllegalArgumentException("document(...) takes one resource, not a "
                    + object.getClass().getTypeName() + ". Use collection(...) for a list or a stream.");
        }
        return new Document(context, new ObjectData(object == null ? List.of() : List.of(object), false));
    }

    /** A resource's own class may be iterable. */
    private boolean isMany(Object object) {
        return (object instanceof Iterable || object instanceof Stream || object instanceof Object[])
                && !isResource(object);
    }

    /** Returns whether an object is of any of the types. */
    public boolean isResource(Object object) {
        return context.schema().types().stream().anyMatch(type -> type.mapping().isInstance(object));
    }

    /** Returns a document of resources, which may be of several types. One that is repeated is written once. */
    public Document collection(Iterable<?> resources) {
        List<?> list = resources instanceof List<?> given
                ? given
                : StreamSupport.stream(resources.spliterator(), false).toList();
        return new Document(context, new ObjectData(list, true));
    }

    /**
     * Returns a document of any number of resources, which can be written once. Unless it has includes, only a thousand
     * of them are held at a time; so they must be distinct, and default includes don't apply. Writing closes the stream.
     */
    public Document collection(Stream<?> resources) {
        return new Document(context, resources);
    }

    /**
     * Returns a page with its links, from rows that the application selected for a query. A request gets 400 for a filter, a sort or a
     * page that the application has not read from the query. The links have cursors only if the rows were selected with an adapter's
     * condition and are in its order, and otherwise go by number.
     *
     * @param rows up to {@link Query#limit} rows from {@link Query#offset} on
     */
    public Document page(Query query, List<?> rows) {
        return new Document(context, new OwnPage(new PageData(rows, null, true))).query(query);
    }

    /**
     * Returns a page as {@link #page(Query, List)} does, with {@code meta.total}. Outside cursor paging, the total tells
     * whether a page follows, so the rows need be no more than the page. Under a row rule the total is shown only if you took
     * the query's {@linkplain Query#selection selection}, as an adapter's predicate does, since it may otherwise count hidden rows.
     */
    public Document page(Query query, List<?> rows, long total) {
        boolean isCallers = query.use().has(QueryUse.Part.ROW_RULES)
                || query.bind(context).view().seesAllRows(requireNonNull(query.criteria().type));
        return new Document(context, new OwnPage(new PageData(rows, total, isCallers))).query(query);
    }

    /**
     * Returns the page that a query selects from all objects of a plain type, which it filters and sorts in memory.
     *
     * @throws IllegalArgumentException for a stored type, whose {@linkplain Store#find(Query) store} does this in SQL
     */
    public Document select(Query query, Collection<?> objects) {
        PagePlan plan = PagePlan.of(query.bind(context).view(), query.criteria());
        if (plan.type().isStored()) {
            throw new IllegalArgumentException(
                    "The type '" + query.type() + "' is stored, so query it through store().find(...)");
        }
        List<?> matches = objects.stream()
                .filter(object -> InMemory.matches(plan.condition(), object))
                .toList();
        List<?> rows = InMemory.page(matches, plan.select());
        query.use().note(QueryUse.Part.values());
        return new Document(context, new PageData(rows, query.wantsTotal() ? Long.valueOf(matches.size()) : null, true))
                .query(query);
    }

    /** Returns a document of meta alone. */
    public Document meta(String name, @Nullable Object value) {
        return Document.withoutData(context, envelope -> {}).meta(name, value);
    }

    /**
     * Returns a document that has, in place of data, one member of an extension, such as {@code atomic:results}.
     *
     * <p>For integrations, not for applications. The routes use it to answer atomic operations.
     */
    public Document extension(String name, Object value) {
        if (!name.matches("[a-zA-Z0-9]+:.+")) {
            throw new IllegalArgumentException(
                    "The member of an extension is named like 'atomic:results', not '" + name + "'");
        }
        return Document.withoutData(context, envelope -> envelope.extension = Map.entry(name, value));
    }

    /** Returns a document of at least one error. */
    public Document errors(List<ApiError> errors) {
        if (errors.isEmpty()) {
            throw new IllegalArgumentException("At least one error is needed");
        }
        return Document.withoutData(context, envelope -> envelope.errors = List.copyOf(errors));
    }

    /**
     * Returns any value as the mapper writes it, in UTF-8, and not as JSON:API. As in meta, a resource in it lacks its hidden fields, and
     * one that the caller can't see is null, or is left out of its array.
     */
    public byte[] json(@Nullable Object value) {
        return json(value, context.options().values().mapper());
    }

    /**
     * Does as {@link #json(Object)} with another mapper, which should always be the same one.
     *
     * <p>For integrations, not for applications. The OpenAPI module answers by Jackson's defaults.
     */
    public byte[] json(@Nullable Object value, JsonMapper mapper) {
        try (JsonSink sink = context.options().values().forMapper(mapper).sink(null, new NestedResources(context))) {
            sink.value(value);
            return sink.out().toBytes();
        }
    }

    /**
     * Returns a query for the first page of a type.
     *
     * @throws IllegalArgumentException if there is no such type
     */
    public Query query(String type) {
        ResourceType named = context.schema().type(type);
        return Query.of(context.view(), named, context.parentOf(named) != null);
    }

    /** Returns the reader of request bodies. */
    public BodyReader reader() {
        return new BodyReader(context, bodies);
    }

    /**
     * Reads a response of any JSON:API server into objects of the registered classes. The document keeps the array, so leave that as it is.
     *
     * @throws IllegalArgumentException with the place, if it is malformed, does not fit the classes, or is past a limit on bodies
     */
    public ReceivedDocument read(byte[] response) {
        return client.read(response);
    }

    /**
     * Returns the body of a request that creates a resource. It has the named fields, or else each writable one that is
     * not null or an empty to-many. It has the id only if {@code id} is named.
     */
    public byte[] bodyToCreate(Object resource, String... fields) {
        return client.body(context, Verb.CREATE, resource, List.of(fields));
    }

    /**
     * Returns the body of a request that sets these fields of a resource, also to null.
     *
     * @throws IllegalArgumentException for no field or an unknown one, and for a to-many that is null or was read in part
     */
    public byte[] bodyToUpdate(Object resource, String... fields) {
        return client.body(context, Verb.UPDATE, resource, List.of(fields));
    }

    /** Returns the way to read and write the types that an adapter stores. */
    public Store store() {
        return new Store(context, this::with);
    }

    /**
     * Returns the API as one caller may see and use it. The caller is any object, which is handed to the types'
     * {@linkplain ResourceConfig#access access rules}; the view asks each rule once.
     */
    @CheckReturnValue
    public JsonApi as(Object caller) {
        requireNonNull(caller, "The caller is null. Give anonymous requests a caller too, such as a constant.");
        return with(context.with(context.view().as(caller)));
    }

    /** Returns a view whose {@linkplain JsonApiBuilder#validator validator} words its messages in a language. A handler's view has that of its request. */
    @CheckReturnValue
    public JsonApi in(Locale language) {
        return with(context.with(context.view().in(language)));
    }

    /** Returns a view whose adapter joins this {@code EntityManager} or {@code DSLContext}, and its transaction. */
    @CheckReturnValue
    public JsonApi using(Object session) {
        requireNonNull(
                session, "The session is null. Give the EntityManager or DSLContext to join, or leave out using(...).");
        return with(context.joining(session));
    }

    /**
     * Returns a view whose {@linkplain #store store} has, of the relationship's type, only the members of one parent.
     * What it creates joins them. Call it again for each deeper level.
     *
     * <p>For integrations, not for applications. An application nests one resource's routes in another's.
     *
     * @throws JsonApiException with 404 if the caller may not see the relationship
     * @throws IllegalArgumentException if the type has no stored to-many of that name
     */
    @CheckReturnValue
    public JsonApi under(String type, String id, String relationship) {
        ResourceType parent = context.schema().type(type);
        if (!(parent.field(relationship) instanceof Relationship members
                && members.isToMany()
                && members.isSelected()
                && !members.isMasked())) {
            throw new IllegalArgumentException("The type '" + type + "' has no stored to-many '" + relationship + "'");
        }
        Context.Parent level = new Context.Parent(context.view().relationship(parent, relationship), id);
        return with(context.under(Lists.concat(context.scope(), List.of(level))));
    }

    /**
     * Returns a view whose {@linkplain #store store} gives 412 for its first update or delete of one resource, unless the locked
     * row has one of a header's ETags. {@link Store#ifMatch} takes its place.
     *
     * <p>For integrations, not for applications. A handler's view has the {@code If-Match} of its request.
     */
    @CheckReturnValue
    public JsonApi ifMatch(String type, String id, String header) {
        return with(context.requiring(new Precondition(context.schema().type(type), id, header)));
    }

    /**
     * Returns a view in which a request enters a type only as far as that type's own routes let it; or for null, anywhere.
     *
     * <p>For integrations, not for applications. A handler's view is behind the gate of its request.
     */
    @CheckReturnValue
    @SuppressWarnings("exports") // Only the routes have a gate.
    public JsonApi behind(@Nullable Gate gate) {
        return with(context.with(context.view().behind(new Reach(gate))));
    }

    /**
     * Returns a view whose links follow another layout, such as that of a set of routes.
     *
     * <p>For integrations, not for applications. An application sets {@link JsonApiBuilder#baseUrl} and {@link
     * ResourceConfig#path}.
     *
     * @param paths the path of each type's collection below the base URL; a type that is not there has no links
     * @param unserved the relationship links to leave out, such as {@code albums.artist.self} or
     *     {@code albums.artist.related}
     */
    @CheckReturnValue
    public JsonApi linkedAt(String baseUrl, Map<String, String> paths, Set<String> unserved) {
        return with(context.with(new LinkBase(context.schema(), baseUrl, Map.copyOf(paths), Set.copyOf(unserved))));
    }

    /**
     * Returns the {@linkplain JsonApiBuilder#listener listeners}.
     *
     * <p>For integrations, not for applications. The routes tell them of requests.
     */
    public List<ActivityListener> listeners() {
        return context.options().listeners();
    }

    /**
     * Returns a view whose calls to the storage count for a request that the routes have started.
     *
     * <p>For integrations, not for applications. A handler's view counts for its request.
     */
    @CheckReturnValue
    public JsonApi during(Activity request) {
        return with(context.during((Measurement) request));
    }

    /** Returns all types. */
    public List<TypeDescription> types() {
        return context.schema().types().stream()
                .map(type -> new TypeDescription(context.view(), type))
                .toList();
    }

    /** Returns the type of a name on the wire; when {@linkplain #isLenient lenient}, also of another spelling. */
    public Optional<TypeDescription> type(String name) {
        return Optional.ofNullable(context.schema().find(name)).map(type -> new TypeDescription(context.view(), type));
    }

    /**
     * Returns the most specific type of an object.
     *
     * @throws IllegalArgumentException if it has none, or could have several
     */
    public TypeDescription typeOf(Object resource) {
        return new TypeDescription(context.view(), context.schema().typeOfInstance(resource));
    }

    /** Returns what links start with, which is empty if they are paths from the root. */
    public String baseUrl() {
        return context.links().baseUrl();
    }

    /** Returns the naming style. */
    public Naming naming() {
        return context.options().naming();
    }

    /** Returns the limits. */
    public Limits limits() {
        return context.options().limits();
    }

    /** Returns whether it {@linkplain JsonApiBuilder#lenient accepts} what popular clients send against the rules. */
    public boolean isLenient() {
        return context.options().lenient();
    }

    private JsonApi with(Context other) {
        return new JsonApi(other, bodies, client);
    }
}
