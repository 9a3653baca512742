package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.body.ParsedInput;
import dev.linkage.jsonapi.internal.body.StorageFaults;
import dev.linkage.jsonapi.internal.body.Validation;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Finder;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Precondition;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.render.Etags;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.SoftDelete;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One write to one resource, inside a transaction. Each goes the same way: lock the row, work out what changes, check
 * that the caller may, run the hooks, tell the adapter, and check that no row has left the caller's rules.
 */
public final class ResourceWrite {

    private final Context context;
    private final View view;
    private final Permissions permissions;
    private final @Nullable String ifMatch;
    private final Set<String> closed;
    private final Faults faults = new Faults();
    private final ChangeCollector collector;

    /**
     * Prepares a write.
     *
     * @param ifMatch the header of that name
     * @param closed the relationships that this write may not change, by their names on the wire
     */
    public ResourceWrite(Context context, @Nullable String ifMatch, Set<String> closed) {
        this.context = context;
        this.view = context.view();
        this.permissions = new Permissions(context);
        this.ifMatch = ifMatch;
        this.closed = closed;
        this.collector = new ChangeCollector(context, closed, faults);
    }

    /** Returns the id of the new resource. */
    public String create(ParsedInput input) {
        ResourceType type = input.resourceType();
        permissions.checkVerb(type, Verb.CREATE);
        checkConcrete(type);
        Object clientId = NewKey.clientId(input);
        ParentLink parentLink = ParentLink.of(context, type);

        RowChange change = RowChange.ofNew(context, type, input.id().orElse(null));
        collector.collect(input, null, change, LinkageMode.REPLACE);
        if (clientId != null && type.isKeyTheId()) {
            collector.collectKey(type, clientId, change);
        }
        if (parentLink != null) {
            parentLink.adopt(change);
        }
        ImpliedLinks implied =
                new ImpliedLinks(context, type, closed).collect(change, null, type.isKeyTheId() ? clientId : null);
        if (type.settings().hasHooks()
                || change.deltas.values().stream()
                        .anyMatch(delta -> !delta.relationship().isOnOwner())) {
            ExpectedMembers.forget(context);
        }
        List<RelationshipChange> requested = change.links();
        change.runBeforeHooks();
        implied.check();
        if (!type.settings().beforeWrite.isEmpty()) {
            Validation.checkAbsent(view, type, faults, change::touches);
        }
        for (Relationship empty : input.links.keySet()) {
            if (empty.isRequired() && !change.touches(empty)) {
                faults.missing(empty);
            }
        }
        faults.throwIfAny();

        Object wanted = NewKey.of(type, clientId, change);
        new RollbackCheck(context).beforeChange(type, true, change.deltas.values());
        Editor editor = Storage.editor(context, type);
        Object key = explained(
                type,
                () -> editor.insert(type.mapping(), wanted, change.values, change.references(), change.toManys()));
        Node created = identified(type, key);
        change.created(created);
        if (parentLink != null) {
            parentLink.link(created);
        }
        finish(change, created, requested);
        return created.idText();
    }

    /** Updates a resource. The mode holds for each relationship of the input. */
    public void update(ParsedInput input, LinkageMode mode) {
        ResourceType type = input.resourceType();
        ExpectedMembers.forget(context);
        permissions.checkVerb(type, Verb.UPDATE);
        String id = input.id().orElseThrow();
        Node node = lock(
                type,
                id,
                Stream.concat(input.echoes.keySet().stream(), input.values.keySet().stream())
                        .toList());
        permissions.checkBefore(type, List.of(node.key()));
        checkPrecondition(node, id);

        RowChange change = RowChange.of(context, node, Verb.UPDATE);
        collector.collect(input, node, change, mode);
        new ImpliedLinks(context, node.type(), closed)
                .collect(change, node, null)
                .check();
        if (change.deltas.values().stream()
                .anyMatch(delta -> !delta.relationship().isOnOwner())) {
            permissions.checkStillVisible(type, List.of(node));
        }
        List<RelationshipChange> requested = change.links();
        change.runBeforeHooks();
        new RollbackCheck(context).beforeChange(node.type(), change.changesRow(), change.deltas.values());
        explained(node.type(), () -> {
            change.store();
            return node;
        });
        finish(change, node, requested);
        ParentLink.checkStillUnderParent(context, type, node);
    }

    public void delete(ResourceType type, String id) {
        ExpectedMembers.forget(context);
        permissions.checkVerb(type, Verb.DELETE);
        Node node = lock(type, id, List.of());
        SoftDelete softDelete = node.type().settings().softDelete;
        RowChange change = RowChange.of(context, node, Verb.DELETE);
        if (softDelete == null) {
            change.takeAlong(permissions.checkDelete(node.type(), List.of(node)));
            checkPrecondition(node, id);
            new RollbackCheck(context).beforeDelete(node);
            change.runBeforeHooks();
            Storage.editor(context, type).delete(node.type().mapping(), node.key());
            Storage.editor(context, type).complete(node.type().mapping(), node.key());
        } else {

            permissions.checkBefore(node.type(), List.of(node.key()));
            checkPrecondition(node, id);
            new RollbackCheck(context).beforeMarking(node);
            change.runBeforeHooks();
            explained(node.type(), () -> {
                change.mark(softDelete);
                return node;
            });
            permissions.checkMarked(node);
        }
        change.runAfterHooks();
    }

    /** Does all that comes before the first change, for a write that the application's own code makes. */
    public Node admit(ResourceType type, String id, Verb verb) {
        ExpectedMembers.forget(context);
        permissions.checkVerb(type, verb);
        Node node = lock(type, id, List.of());
        permissions.checkBefore(type, List.of(node.key()));
        checkPrecondition(node, id);
        return node;
    }

    /** Checks what the application's own code has stored of an input, as the store would have checked its own write. */
    public void checkApplied(ParsedInput input) {
        ResourceType type = input.resourceType();
        Layout layout = Layout.identifiers(type);
        Node node = input.boundKey().filter(key -> type.isGuarded() || !input.links.isEmpty()).stream()
                .flatMap(key ->
                        Storage.load(context, layout.select(Select.of(type)).keys(null, List.of(key))).stream())
                .map(row -> Node.of(context.schema(), row, layout))
                .findFirst()
                .orElse(null);
        input.checkNothingIsDropped(relationship -> node != null
                && relationship.is(Trait.STORED)
                && !RelationshipChange.of(
                                context,
                                node,
                                relationship,
                                LinkageMode.REPLACE,
                                requireNonNull(input.links.get(relationship)))
                        .changesMembers());
        if (node != null) {
            permissions.checkVerb(type, input.verb());
            permissions.checkAfter(type, List.of(node.key()));
        }
    }

    /** Returns the entity or record of a row that is locked. */
    public Object entityOf(Node node) {
        return Storage.editor(context, node.type())
                .objectToChange(new Layout(node.type(), List.of(), true)
                        .select(Select.of(node.type()))
                        .keys(null, List.of(node.key())));
    }

    private static void checkConcrete(ResourceType type) {
        if (type.mapping().isAbstract()) {
            List<String> subtypes = type.family().stream()
                    .filter(each -> !each.mapping().isAbstract())
                    .map(ResourceType::name)
                    .toList();
            throw ApiError.of(409, "Wrong type")
                    .detail("A new resource needs a subtype of '" + type.name() + "'." + Names.advice("", subtypes))
                    .pointer("/data/type")
                    .toException();
        }
    }

    private Node lock(ResourceType type, String id, List<? extends Field> needed) {
        List<Field> fields = new ArrayList<>(needed);
        String header = headerFor(type);
        if (header != null) {
            Etags.statesIn(header, context).forEach(state -> fields.addAll(state.fieldsOfFamily(type)));
        }
        return Finder.lock(context, id, new Layout(type, fields, false));
    }

    private @Nullable String headerFor(ResourceType type) {
        Precondition precondition = context.precondition();
        return precondition == null ? ifMatch : precondition.headerFor(type);
    }

    private void checkPrecondition(Node node, String id) {
        Precondition precondition = context.precondition();
        String header = headerFor(node.type());
        if (header == null || (precondition != null && !precondition.isFor(node, id))) {
            return;
        }
        if (!Etags.matches(header, node, context)) {
            throw ApiError.of(412, "Precondition failed")
                    .detail("The resource has changed since that ETag. Fetch it again.")
                    .header("If-Match")
                    .toException();
        }
        if (precondition != null) {
            precondition.meet();
        }
    }

    /**
     * Changes the relationships that are kept elsewhere, checks the result, and runs the remaining hooks.
     *
     * @param requested the links that the client asked for; a hook may link to what the caller can't see
     */
    private void finish(RowChange change, Node node, List<RelationshipChange> requested) {
        Collection<RelationshipChange> deltas = change.deltas.values();
        List<RowChange> others = new ArrayList<>();
        for (RelationshipChange delta : deltas) {
            others.addAll(new Relinking(context, node, delta).perform());
        }
        explained(node.type(), () -> {
            Storage.editor(context, node.type()).complete(node.type().mapping(), node.key());
            return node;
        });
        change.links().stream().filter(requested::contains).forEach(delta -> permissions.checkLinked(delta, node));
        permissions.checkAfter(node.type(), List.of(node.key()));
        for (RelationshipChange delta : deltas) {
            if (!delta.changedRows().isEmpty()) {
                permissions.checkAfter(delta.relationship().target(), RelationshipChange.keys(delta.changedRows()));
            }
        }
        RowChange.runAfterHooks(others);
        change.runAfterHooks();
    }

    /** An id that is not the key may have been generated, and is then selected. */
    private Node identified(ResourceType type, Object key) {
        Layout layout = Layout.identifiers(type);
        Row row = type.isKeyTheId()
                ? new Row(type.mapping(), type.key().split(key).toArray())
                : Storage.load(context, layout.select(Select.of(type)).keys(null, List.of(key)))
                        .get(0);
        return Node.of(context.schema(), row, layout);
    }

    private Object explained(ResourceType type, Supplier<Object> write) {
        try {
            return write.get();
        } catch (StorageException refusal) {
            throw new StorageFaults(view, type).of(refusal, refusal);
        }
    }
}
