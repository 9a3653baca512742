package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.body.Input;
import dev.linkage.jsonapi.internal.body.Reference;
import dev.linkage.jsonapi.internal.body.Validation;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Finder;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.load.StoredData;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.render.Etags;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One write to one resource, inside a transaction. Each goes the same way: lock the row, work out what changes, check
 * that the caller may, run the hooks, tell the adapter, and check that no row has left the caller's rules.
 */
public final class Write {

    private final Context context;
    private final View view;
    private final Permissions permissions;
    private final @Nullable String ifMatch;
    private final Set<String> closed;
    private final Faults faults = new Faults();

    /**
     * Prepares a write.
     *
     * @param ifMatch the header of that name
     * @param closed the relationships that this write may not change, by their names on the wire
     */
    public Write(Context context, @Nullable String ifMatch, Set<String> closed) {
        this.context = context;
        this.view = context.view();
        this.permissions = new Permissions(context);
        this.ifMatch = ifMatch;
        this.closed = closed;
    }

    /** Returns the id of the new resource. */
    public String create(Input input) {
        ResourceType type = input.resourceType();
        permissions.checkVerb(type, Verb.CREATE);
        if (type.mapping().isAbstract()) {
            throw ApiError.of(409, "Wrong type")
                    .detail("A new resource needs a subtype of '" + type.name() + "'."
                            + Names.advice(
                                    "",
                                    type.family().stream()
                                            .filter(each -> !each.mapping().isAbstract())
                                            .map(ResourceType::name)
                                            .toList()))
                    .pointer("/data/type")
                    .toException();
        }
        Object clientId = NewKey.clientId(input);
        Context.Parent scope = context.parentOf(type);
        Node parent = scope == null ? null : Finder.parent(context);
        Relationship toParent = scope == null ? null : inverseOn(type, scope.relationship());

        RowChange change = new RowChange(context, type, Verb.CREATE, input.id().orElse(null), null);
        collect(input, null, change, Mode.REPLACE);
        if (clientId != null && type.isKeyTheId()) {
            NewKey.impliedBy(type, clientId)
                    .forEach((relationship, references) -> change.deltas.computeIfAbsent(
                            relationship.association(),
                            any -> Delta.of(context, null, relationship, Mode.REPLACE, references)));
        }
        if (parent != null && toParent != null) {
            adopt(change, toParent, parent);
        }
        change.runBeforeHooks(true);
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
        Editor editor = Storage.editor(context, type);
        Object key = explained(type, () -> editor.insert(type.mapping(), wanted, change.values, change.references()));
        Node created = identified(type, key);
        change.created(created.idText(), key);
        if (scope != null && parent != null && toParent == null) {
            editor.relink(scope.relationship().association(), parent.key(), List.of(), List.of(key));
        }
        finish(change, created);
        return created.idText();
    }

    /** Updates a resource. The mode holds for each relationship of the input. */
    public void update(Input input, Mode mode) {
        ResourceType type = input.resourceType();
        permissions.checkVerb(type, Verb.UPDATE);
        List<Field> echoed = List.copyOf(input.echoes.keySet());
        Node node = lock(type, input.id().orElseThrow(), echoed);
        permissions.checkBefore(type, List.of(node.key()));
        checkPrecondition(node);

        RowChange change = RowChange.of(context, node, Verb.UPDATE);
        collect(input, node, change, mode);
        change.runBeforeHooks(true);
        Map<Association, @Nullable Object> references = change.references();
        if (!change.values.isEmpty() || !references.isEmpty()) {
            explained(type, () -> {
                Storage.editor(context, type).update(node.type().mapping(), node.key(), change.values, references);
                return node;
            });
        }
        finish(change, node);
        if (context.parentOf(type) != null) {
            checkStillNested(type, node);
        }
    }

    public void delete(ResourceType type, String id) {
        permissions.checkVerb(type, Verb.DELETE);
        Node node = lock(type, id, List.of());
        permissions.checkDelete(node.type(), List.of(node.key()));
        checkPrecondition(node);
        RowChange change = RowChange.of(context, node, Verb.DELETE);
        change.runBeforeHooks(false);
        Storage.editor(context, type).delete(node.type().mapping(), node.key());
        change.runAfterHooks();
    }

    private Node lock(ResourceType type, String id, List<Field> needed) {
        List<Field> fields = new ArrayList<>(needed);
        if (ifMatch != null) {
            Etags.statesIn(ifMatch, view).forEach(state -> fields.addAll(state.fieldsOfFamily(type)));
        }
        return Finder.lock(context, id, new Layout(type, fields, false));
    }

    private void checkPrecondition(Node node) {
        if (ifMatch != null && !Etags.matches(ifMatch, node, view)) {
            throw ApiError.of(412, "Precondition failed")
                    .detail("The resource has changed since that ETag. Fetch it again.")
                    .header("If-Match")
                    .toException();
        }
    }

    /** Moves the input into the change. A field that the caller may not write passes if it changes nothing. */
    private void collect(Input input, @Nullable Node node, RowChange change, Mode mode) {
        Rules rules = view.rules(input.resourceType());
        input.echoes.forEach((sent, value) -> checkEcho(input, onConcreteType(sent, node), value, node));
        input.values.forEach((attribute, value) -> {
            if (!onConcreteType(attribute, node).accepts(input.verb()) || !rules.allows(input.verb(), attribute)) {
                faults.readOnly(attribute.name(), Faults.pointerTo(attribute));
            }
            change.values.put(attribute.property(), value);
        });
        faults.throwIfAny();
        input.links.forEach((relationship, references) -> {
            if (!relationship.is(Trait.STORED)) {
                checkDeclaredEcho(relationship, references, node);
                return;
            }
            Delta delta = Delta.of(context, node, relationship, mode, references);
            boolean allowed = rules.allows(input.verb(), relationship) && !closed.contains(relationship.name());
            if (delta.changesMembers() || (allowed && !delta.order().isEmpty())) {
                checkDelta(delta, allowed, input.pointerTo(relationship));
                change.deltas.put(relationship.association(), delta);
            } else if (node == null
                    && allowed
                    && relationship.isOnOwner()
                    && relationship.association().hasDefault()) {
                // A null that was sent is not the default.
                change.deltas.put(relationship.association(), delta);
            }
        });
        faults.throwIfAny();
    }

    private void checkEcho(Input input, Attribute attribute, JsonNode sent, @Nullable Node node) {
        if (input.isEchoOf(attribute, sent, node == null ? null : node.value(attribute))) {
            return;
        }
        if (node != null && attribute.property().isVersion()) {
            throw ApiError.of(409, "Stale version")
                    .detail("The resource has changed since that version. Fetch it again.")
                    .pointer(Faults.pointerTo(attribute))
                    .toException();
        }
        faults.readOnly(attribute.name(), Faults.pointerTo(attribute));
    }

    private void checkDeclaredEcho(Relationship relationship, List<Reference> references, @Nullable Node node) {
        Set<String> current = node == null ? Set.of() : StoredData.idsOfDeclared(context, node, relationship);
        if (!current.equals(references.stream().map(Reference::id).collect(Collectors.toSet()))) {
            faults.readOnly(relationship.name(), Faults.pointerTo(relationship));
        }
    }

    private void checkDelta(Delta delta, boolean allowed, String pointer) {
        Relationship relationship = delta.relationship();
        if (!allowed) {
            faults.readOnly(relationship.name(), pointer);
            return;
        }
        permissions.checkOtherSide(delta);
        Association association = relationship.association();
        boolean leftEmpty = !delta.removed().isEmpty()
                && (!relationship.isOnOwner() || delta.added().isEmpty());
        if (leftEmpty && !association.isOptional() && association.storage() != Association.Storage.JOIN) {
            faults.invalid(
                    pointer,
                    relationship.isOnOwner()
                            ? "'" + relationship.name() + "' can't be empty."
                            : "A member of '" + relationship.name()
                                    + "' can't be left without an owner. Move or delete it instead.");
        }
    }

    /** Links a new resource to the parent that it is created under. */
    private void adopt(RowChange change, Relationship toParent, Node parent) {
        Delta sent = change.deltas.get(toParent.association());
        List<Node> members = sent == null ? List.of() : sent.added();
        if (members.stream().noneMatch(member -> member.idText().equals(parent.idText()))) {
            if (!toParent.isToMany() && !members.isEmpty()) {
                throw outsideParent();
            }
            if (view.rules(toParent.owner())
                    .protectedFields()
                    .getOrDefault(Verb.CREATE, Set.of())
                    .contains(toParent.looseName())) {
                throw Permissions.forbidden("You may not create a resource under this parent.");
            }
            change.deltas.put(
                    toParent.association(),
                    new Delta(toParent, List.of(), Criteria.concat(members, List.of(parent)), List.of()));
        }
    }

    /** Changes the relationships that are kept elsewhere, checks the result, and runs the remaining hooks. */
    private void finish(RowChange change, Node node) {
        Editor editor = Storage.editor(context, node.type());
        List<RowChange> others = new ArrayList<>();
        for (Delta delta : change.deltas.values()) {
            List<RowChange> members = changesOfMembers(delta, node);
            members.forEach(member -> member.runBeforeHooks(false));
            others.addAll(members);
            Association association = delta.relationship().association();
            if (!delta.relationship().isOnOwner() && delta.changesMembers()) {
                editor.relink(association, node.key(), Delta.keys(delta.removed()), Delta.keys(delta.added()));
            }
            if (!delta.order().isEmpty()) {
                editor.reorder(association, node.key(), Delta.keys(delta.order()));
            }
        }
        permissions.checkAfter(node.type(), List.of(node.key()));
        for (Delta delta : change.deltas.values()) {
            if (!delta.changedRows().isEmpty()) {
                permissions.checkAfter(delta.relationship().target(), Delta.keys(delta.changedRows()));
            }
        }
        others.forEach(RowChange::runAfterHooks);
        change.runAfterHooks();
    }

    private List<RowChange> changesOfMembers(Delta delta, Node owner) {
        List<RowChange> changes = new ArrayList<>();
        Set<Node> joining = new HashSet<>(delta.added());
        for (Node member : delta.changedRows()) {
            RowChange change = RowChange.of(context, member, Verb.UPDATE);
            Relationship inverse = inverseOn(member.type(), delta.relationship());
            if (inverse != null) {
                boolean joins = joining.contains(member);
                change.deltas.put(
                        inverse.association(),
                        new Delta(
                                inverse,
                                joins ? List.of() : List.of(owner),
                                joins ? List.of(owner) : List.of(),
                                List.of()));
            }
            changes.add(change);
        }
        delta.orphans().forEach(orphan -> changes.add(RowChange.of(context, orphan, Verb.DELETE)));
        return changes;
    }

    private void checkStillNested(ResourceType type, Node node) {
        if (Storage.load(context, Finder.inScope(context, Select.of(type)).ids(List.of(node.id())))
                .isEmpty()) {
            throw outsideParent();
        }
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

    /** Gives the violations that an adapter found their pointers, and names no field that the caller can't see. */
    private Object explained(ResourceType type, Supplier<Object> write) {
        try {
            return write.get();
        } catch (StorageException e) {
            for (Map.Entry<String, String> violation : e.violations()) {
                Field field = type.configured(violation.getKey().split("[.\\[]", -1)[0]);
                if (field != null && view.sees(field)) {
                    faults.invalid(Faults.pointerTo(field), "'" + field.name() + "' " + violation.getValue() + ".");
                } else {
                    faults.invalid("/data", field == null ? violation.getValue() : "The resource would not be valid.");
                }
            }
            faults.throwIfAny();
            throw e;
        }
    }

    private static Attribute onConcreteType(Attribute attribute, @Nullable Node node) {
        return node != null && node.type().configured(attribute.sourceName()) instanceof Attribute own
                ? own
                : attribute;
    }

    private static @Nullable Relationship inverseOn(ResourceType type, Relationship relationship) {
        Association inverse = relationship.association().inverse();
        return inverse == null ? null : type.relationshipOf(inverse);
    }

    private static JsonApiException outsideParent() {
        return ApiError.of(409, "Wrong parent")
                .detail("On this route, the resource must belong to the parent in the URL.")
                .toException();
    }
}
