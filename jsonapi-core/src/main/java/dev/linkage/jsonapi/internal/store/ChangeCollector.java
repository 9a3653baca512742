package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.body.ParsedInput;
import dev.linkage.jsonapi.internal.body.SentIdentifier;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.StoredData;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.write.Verb;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Moves what a client sent into a change. A field that the caller may not write passes if it changes nothing. */
final class ChangeCollector {

    private final Context context;
    private final View view;
    private final Permissions permissions;
    private final Set<String> closed;
    private final Faults faults;

    ChangeCollector(Context context, Set<String> closed, Faults faults) {
        this.context = context;
        this.view = context.view();
        this.permissions = new Permissions(context);
        this.closed = closed;
        this.faults = faults;
    }

    /**
     * Takes the fields of a body.
     *
     * @param node the resource, or null if it is being created
     */
    void collect(ParsedInput input, @Nullable Node node, RowChange change, LinkageMode mode) {
        input.echoes.forEach((sent, value) -> checkEcho(input, sent, value, node));
        input.values.forEach((attribute, value) -> {
            if (!mayWrite(input, attribute, node)) {
                faults.readOnly(attribute, Faults.pointerTo(attribute));
            }
            Object current = node != null && onConcreteType(attribute, node) instanceof Attribute own
                    ? node.value(own, new NestedResources(context))
                    : Mapping.Missing.UNLOADED;
            if (input.leavesAlone(attribute, current)) {
                change.leaveAlone(attribute);
            }
            change.take(attribute, value, input.keepUnseen(attribute, current));
        });
        faults.throwIfAny();
        input.links.forEach((relationship, references) -> {
            List<SentIdentifier> leaving = input.leaving.get(relationship);
            if (relationship.is(Trait.STORED)) {
                RelationshipChange delta = entering(
                        node,
                        relationship,
                        references,
                        () -> leaving != null
                                ? RelationshipChange.ofSome(context, node, relationship, references, leaving)
                                : RelationshipChange.of(context, node, relationship, mode, references));
                collect(input, node, delta, change);
            } else if (leaving == null
                    ? changesDeclared(node, relationship, mode, references)
                    : changesDeclared(node, relationship, LinkageMode.ADD, references)
                            || changesDeclared(node, relationship, LinkageMode.REMOVE, leaving)) {
                faults.readOnly(relationship, input.pointerTo(relationship));
            }
        });
        faults.throwIfAny();
    }

    /** Takes the relationships that the key of a new resource implies, and checks them like any that are sent. */
    void collectKey(ResourceType type, Object key, RowChange change) {
        NewKey.impliedBy(type, key).forEach((relationship, memberKey) -> {
            if (change.touches(relationship)) {
                return;
            }
            ResourceType target = relationship.target();
            view.reach().referTo(target);
            Node member = new MemberFinder(context, relationship)
                    .withKey(memberKey)
                    .orElseThrow(() -> new SentIdentifier(target, target.key().format(memberKey), NewKey.POINTER)
                            .notFound()
                            .toException());
            if (view.rules(type).protects(Verb.CREATE, relationship) || relationship.is(Trait.PRIVILEGE)) {
                throw Permissions.forbidden("You may not choose the id of a resource of type '" + type.name() + "'.");
            }
            permissions.checkUnprotected(relationship, member.type());
            change.put(new RelationshipChange(relationship, List.of(), List.of(member), List.of()));
        });
    }

    private void collect(ParsedInput input, @Nullable Node node, RelationshipChange delta, RowChange change) {
        Relationship relationship = delta.relationship();
        String pointer = input.pointerTo(relationship);
        if (!mayWrite(input, relationship, node)) {
            if (delta.changesMembers()) {
                faults.readOnly(relationship, pointer);
            }
        } else if (closed.contains(relationship.name())) {
            if (delta.changesMembers()) {
                faults.closed(relationship.name(), pointer);
            }
        } else if (dropsMembers(input, delta)) {
            faults.removal(relationship, pointer);
        } else if (delta.changesMembers() || !delta.order().isEmpty()) {
            change.takeAlong(permissions.checkLinks(node, delta));
            checkRequired(delta, pointer);
            change.put(node == null ? delta : withHiddenMember(node, delta));
        } else if (node == null
                && relationship.isOnOwner()
                && relationship.association().hasDefault()) {
            // A null that was sent is not the default.
            change.put(delta);
        }
    }

    /** Works out a change, if the request may look at the members. A foreign key that it only sends back tells it nothing. */
    private RelationshipChange entering(
            @Nullable Node node,
            Relationship relationship,
            List<SentIdentifier> references,
            Supplier<RelationshipChange> work) {
        if (!relationship.isOnOwner() && !(node == null && references.isEmpty())) {
            view.reach().enter(relationship.target());
            return work.get();
        }
        RelationshipChange delta;
        try {
            delta = work.get();
        } catch (JsonApiException notFound) {
            view.reach().referTo(relationship.target());
            throw notFound;
        }
        if (!delta.added().isEmpty()) {
            view.reach().referTo(relationship.target());
        }
        return delta;
    }

    /** Returns whether a body would remove members just by not listing them, which the application has not allowed. */
    private boolean dropsMembers(ParsedInput input, RelationshipChange delta) {
        return input.isResource()
                && !delta.removed().isEmpty()
                && !input.leaving.containsKey(delta.relationship())
                && !delta.relationship().mayLoseMembersInBody(view.options());
    }

    /** A to-one that looks empty may have a hidden member, which can make way only if its own row stays as it is. */
    private RelationshipChange withHiddenMember(Node owner, RelationshipChange delta) {
        Relationship relationship = delta.relationship();
        if (relationship.isToMany() || !delta.removed().isEmpty() || view.seesAllRows(relationship.target())) {
            return delta;
        }
        List<Node> hidden = List.copyOf(new MemberFinder(context.with(view.unrestricted()), relationship)
                .of(owner)
                .values());
        if (!hidden.isEmpty() && !relationship.isOnOwner()) {
            // What a unique key on the link gives, if there is one.
            throw new StorageException(StorageException.Kind.DUPLICATE, null);
        }
        if (!hidden.isEmpty() && relationship.association().removesOrphans()) {
            throw StorageErrors.referenced().toException();
        }
        return new RelationshipChange(relationship, hidden, delta.added(), List.of());
    }

    private void checkRequired(RelationshipChange delta, String pointer) {
        Relationship relationship = delta.relationship();
        Association association = relationship.association();
        boolean leftEmpty = !delta.removed().isEmpty()
                && (!relationship.isOnOwner() || delta.added().isEmpty());
        if (leftEmpty && !association.isOptional() && association.storage() != Association.Storage.JOIN) {
            // The specification has 403 for members that can't be removed from a to-many.
            faults.add(ApiError.of(
                            relationship.isToMany() ? 403 : 422,
                            relationship.isToMany() ? "Forbidden" : "Invalid value")
                    .detail(
                            relationship.isOnOwner()
                                    ? "'" + relationship.name() + "' can't be empty."
                                    : "A member of '" + relationship.name()
                                            + "' can't be left without an owner. Move or delete it instead.")
                    .pointer(pointer));
        }
    }

    private void checkEcho(ParsedInput input, Attribute sent, JsonNode value, @Nullable Node node) {
        Attribute attribute = onConcreteType(sent, node) instanceof Attribute own ? own : sent;
        if (view.sees(attribute)
                && input.isEchoOf(
                        attribute, value, node == null ? null : node.value(attribute, new NestedResources(context)))) {
            return;
        }
        if (node != null && attribute.property().isVersion()) {
            throw ApiError.of(409, "Stale version")
                    .detail("The resource has changed since that version. Fetch it again.")
                    .pointer(Faults.pointerTo(attribute))
                    .toException();
        }
        if (mayWrite(input, sent, node)) {
            // It was stored so when the body was read.
            throw new StorageException(StorageException.Kind.CONTENDED, null);
        }
        faults.readOnly(attribute, Faults.pointerTo(attribute));
    }

    /** Returns whether a write would change a relationship that the application's function supplies. */
    private boolean changesDeclared(
            @Nullable Node node, Relationship relationship, LinkageMode mode, List<SentIdentifier> references) {
        Set<String> current =
                node == null ? Set.of() : requireNonNull(StoredData.idsShown(context, node, relationship));
        Set<String> named = references.stream().map(SentIdentifier::id).collect(Collectors.toSet());
        return !switch (mode) {
            case REPLACE -> current.equals(named);
            case ADD -> current.containsAll(named);
            case REMOVE -> Collections.disjoint(current, named);
        };
    }

    private boolean mayWrite(ParsedInput input, Field field, @Nullable Node node) {
        return view.rules(input.resourceType()).allows(input.verb(), field)
                && onConcreteType(field, node).accepts(input.verb());
    }

    /** A subtype may have its own settings for a field that it inherits. */
    private static Field onConcreteType(Field field, @Nullable Node node) {
        return Objects.requireNonNullElse(node == null ? null : node.type().configured(field.sourceName()), field);
    }
}
