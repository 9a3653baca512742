package dev.linkage.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.ParsedInput;
import dev.linkage.jsonapi.internal.body.StorageFaults;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Finder;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.load.StoredData;
import dev.linkage.jsonapi.internal.query.QueryUse;
import dev.linkage.jsonapi.internal.query.Reach;
import dev.linkage.jsonapi.internal.render.Etags;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.store.ExpectedMembers;
import dev.linkage.jsonapi.internal.store.LinkageMode;
import dev.linkage.jsonapi.internal.store.ResourceWrite;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the types that an adapter stores, under the access rules of its {@linkplain JsonApi#as caller}. It is
 * immutable. Each write is one transaction, unless it is made within {@link #transaction}.
 *
 * <p>A refusal is a {@link JsonApiException} with the status that the specification names. A type without an adapter is
 * an {@code IllegalArgumentException}.
 */
public final class Store {

    private final Context context;
    private final Function<Context, JsonApi> views;
    private final @Nullable String ifMatch;
    /** Null unless a route passes a request on as it came. */
    private final @Nullable Set<String> closed;

    Store(Context context, Function<Context, JsonApi> views) {
        this(context, views, null, null);
    }

    private Store(
            Context context, Function<Context, JsonApi> views, @Nullable String ifMatch, @Nullable Set<String> closed) {
        this.context = context;
        this.views = views;
        this.ifMatch = ifMatch;
        this.closed = closed;
    }

    /** Returns a page of a type. It is selected when the document is written. */
    public Document find(Query query) {
        if (query.criteria().through != null) {
            throw new IllegalArgumentException("A query for a relationship needs the id of its owner");
        }
        query.use().note(QueryUse.Part.values());
        return new Document(context, new StoredData(null)).query(query);
    }

    /**
     * Returns one resource; or for a {@linkplain Query#related query of a relationship}, the members of the owner with
     * this id. It is selected when the document is written, which throws 404 if there is no such resource.
     */
    public Document find(Query query, String id) {
        return new Document(context, new StoredData(id)).query(query);
    }

    /**
     * Returns the entity or record of a resource that the caller can see, or refuses with 404. To change it, {@link #lock} it.
     *
     * @throws ClassCastException if it is not of that class
     */
    public <T> T load(String type, String id, Class<T> javaType) {
        return javaType.cast(requireNonNull(
                Finder.find(context, id, new Layout(context.schema().type(type), List.of(), true))
                        .source()));
    }

    /**
     * Returns the entity or record of a resource, for the application's own code to change. The caller must be able to see it (404) and
     * to update it (403), and it must meet any {@linkplain #ifMatch If-Match} (412). Its row stays locked until the transaction ends.
     * No hook runs for what that code changes.
     *
     * <pre>{@code
     * api.store().lock("orders", id, Order.class).cancel();
     * }</pre>
     *
     * @throws IllegalStateException outside a {@linkplain #transaction transaction}, where the change would be lost
     */
    public <T> T lock(String type, String id, Class<T> javaType) {
        ResourceType resolved = context.schema().type(type);
        if (!Storage.beforeCommit(context, resolved.adapter(), () -> {})) {
            throw new IllegalStateException(
                    "A lock ends with its transaction, and none is under way. Call lock(...) in one, such as store.transaction(...).");
        }
        return javaType.cast(write(resolved, false, write -> write.entityOf(write.admit(resolved, id, Verb.UPDATE))));
    }

    /**
     * Locks and checks a resource as an update or a delete does, and changes nothing.
     *
     * <p>For integrations, not for applications. The routes call it before the application's own code.
     *
     * @param ownTags whether the application may make tags of its own, so that one of another form is left to it
     */
    public void admit(String type, String id, Verb verb, boolean ownTags) {
        ResourceType resolved = context.schema().type(type);
        String header = context.precondition() == null
                ? ifMatch
                : context.precondition().headerFor(resolved);
        Store checking = ownTags && header != null && !Etags.hasOurForm(header) ? ifMatch(null) : this;
        checking.write(resolved, false, write -> write.admit(resolved, id, verb));
    }

    /**
     * Stores what the application's own code has changed in the {@linkplain #transaction transaction} of a type. If that code has put a
     * request's input into an object, no relationship may have been dropped, and the row must still be one that the caller may change.
     *
     * <p>For integrations, not for applications. An answer must show the versions and times that the storage has then set.
     */
    public void flush(String type, @Nullable ResourceInput input) {
        ResourceType resolved = context.schema().type(type);
        Storage.write(context, resolved.adapter(), within -> {
            Storage.editor(within, resolved).flush();
            if (input instanceof ParsedInput parsed) {
                new ResourceWrite(within, null, Set.of()).checkApplied(parsed);
            }
            return resolved;
        });
    }

    /**
     * Returns a failure of the application's own write of an input, with pointers to the fields that the storage has refused.
     *
     * <p>For integrations, not for applications. The routes call it for a handler that has read a body.
     */
    public JsonApiException explain(ResourceInput input, JsonApiException failure) {
        return input instanceof ParsedInput parsed
                        && failure.getCause() instanceof StorageException refusal
                        && refusal.constraint().isPresent()
                        && failure.errors().get(0).source().isEmpty()
                ? parsed.pointing(new StorageFaults(parsed.view(), parsed.resourceType()).of(refusal, failure))
                : failure;
    }

    /** * Returns a store whose updates and deletes give 412 unless the locked row has one of a header's ETags. In a handler, this
     * takes the place of the request's own {@code If-Match}, and null turns that off.
     */
    @CheckReturnValue
    public Store ifMatch(@Nullable String header) {
        return new Store(context.requiring(null), views, header, closed);
    }

    /**
     * Returns a store whose writes are a request's own. They give 403 if they would change one of these relationships of their
     * resource, or go round the routes of another type.
     *
     * <p>For integrations, not for applications. An application opens and closes a relationship on its routes, or makes
     * it {@linkplain ResourceConfig#readOnly read-only}.
     */
    @CheckReturnValue
    public Store closing(Set<String> relationships) {
        return new Store(context, views, ifMatch, Set.copyOf(relationships));
    }

    /** Creates a resource from {@link BodyReader#create}, and returns its id. */
    public String create(ResourceInput input) {
        ParsedInput checked = checked(input, Verb.CREATE);
        return checked.pointing(() -> write(checked.resourceType(), true, write -> write.create(checked)));
    }

    /** Changes the fields that are in an input from {@link BodyReader#update} or {@link BodyReader#replace}. */
    public void update(ResourceInput input) {
        update(checked(input, Verb.UPDATE), LinkageMode.REPLACE);
    }

    /** Deletes a resource, and its rows in join tables. */
    public void delete(String type, String id) {
        ResourceType resolved = context.schema().type(type);
        write(resolved, false, write -> {
            write.delete(resolved, id);
            return id;
        });
    }

    /** Makes these the members of a relationship, beside any that the caller can't see. */
    public void replace(Identifier owner, String relationship, List<Identifier> members) {
        relink(owner, relationship, members, LinkageMode.REPLACE);
    }

    /** Adds members to a to-many. One that it has already is no error. */
    public void add(Identifier owner, String relationship, List<Identifier> members) {
        relink(owner, relationship, members, LinkageMode.ADD);
    }

    /** Removes members from a to-many. One that it does not have is no error. */
    public void remove(Identifier owner, String relationship, List<Identifier> members) {
        relink(owner, relationship, members, LinkageMode.REMOVE);
    }

    /**
     * Runs work in one transaction of a type's adapter, or in the one that is under way. All that is done through the
     * given view takes part in it, and a write to another adapter is refused. If the work throws, or any write in it
     * has failed, nothing is committed.
     */
    public <T> T transaction(String type, Function<JsonApi, T> work) {
        return Storage.write(context, context.schema().type(type).adapter(), within -> work.apply(views.apply(within)));
    }

    /**
     * Runs a {@linkplain #transaction transaction} that is known to have several writes. So even the first is refused if its
     * table can't roll back.
     *
     * <p>For integrations, not for applications. Atomic operations use it.
     */
    public <T> T batch(String type, Function<JsonApi, T> work) {
        Adapter adapter = context.schema().type(type).adapter();
        return Storage.write(context, adapter, within -> {
            requireNonNull(within.work(adapter)).expectSeveralChanges();
            return work.apply(views.apply(within));
        });
    }

    /**
     * Runs creates within a {@linkplain #transaction transaction}, after looking up at once the resources that they will link to. No
     * code among them may remove such a resource otherwise than through a store.
     *
     * <p>For integrations, not for applications. Atomic operations use it.
     */
    public <T> T linkingTo(List<Identifier> members, Supplier<T> creates) {
        return ExpectedMembers.during(context, members, creates);
    }

    /**
     * Returns the {@code EntityManager} or {@code DSLContext} of the {@linkplain #transaction transaction}.
     *
     * @throws IllegalStateException if none with such a session is under way
     */
    public <S> S session(Class<S> type) {
        return Storage.session(context, type);
    }

    private void relink(Identifier owner, String name, List<Identifier> members, LinkageMode mode) {
        ResourceType type = context.schema().type(owner.type());
        update(ParsedInput.linkage(context, type, name, owner.id(), members, mode == LinkageMode.REPLACE), mode);
    }

    private void update(ParsedInput input, LinkageMode mode) {
        input.pointing(() -> write(input.resourceType(), input.isResource(), write -> {
            write.update(input, mode);
            return input;
        }));
    }

    /** What the application itself asks for is not bound by any routes. A body is the client's. */
    private <T> T write(ResourceType type, boolean isBody, Function<ResourceWrite, T> work) {
        Context bound =
                isBody || closed != null ? context : context.with(context.view().behind(Reach.ANYWHERE));
        return Storage.write(
                bound,
                type.adapter(),
                within -> work.apply(new ResourceWrite(within, ifMatch, closed == null ? Set.of() : closed)));
    }

    private ParsedInput checked(ResourceInput input, Verb verb) {
        if (input instanceof ParsedInput own
                && own.verb() == verb
                && own.view().schema() == context.schema()
                && Objects.equals(own.view().caller(), context.view().caller())) {
            own.takeLinks();
            return own;
        }
        throw new IllegalArgumentException(
                "The input must have been read for a " + verb + ", by this API and for this caller");
    }
}
