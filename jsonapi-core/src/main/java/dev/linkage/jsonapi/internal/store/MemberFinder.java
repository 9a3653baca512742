package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.body.SentIdentifier;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.KeyMatcher;
import dev.linkage.jsonapi.internal.load.Locks;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Row;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Selects the members of one relationship, present or named, that the caller can see. Results go by key. */
final class MemberFinder {

    private final Context context;
    private final Relationship relationship;
    private final ResourceType target;
    private final Layout layout;
    private final Select visible;

    MemberFinder(Context context, Relationship relationship) {
        this.context = context;
        this.relationship = relationship;
        this.target = relationship.target();
        this.layout = Layout.identifiers(target);
        this.visible = layout.select(Select.of(target)).where(context.view().rows(target));
    }

    Optional<Node> withKey(Object key) {
        return byKey(Storage.load(context, visible.keys(null, List.of(key)))).values().stream()
                .findFirst();
    }

    /** Returns the named resources in the order of the request, and locks them if the write changes them or their rule. */
    Map<Object, Node> named(List<SentIdentifier> references, boolean mustExist) {
        List<Object> ids = references.stream()
                .map(reference -> target.id().parse(reference.id()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<Object, Node> byId = new KeyMatcher<>(target.id(), this::withIds, Node::id).match(ids);
        Faults faults = new Faults();
        Map<Object, Node> found = new LinkedHashMap<>();
        for (SentIdentifier reference : references) {
            Object id = target.id().parse(reference.id());
            Node node = id == null ? null : byId.get(target.id().identity(id));
            if (node != null && reference.type().family().contains(node.type())) {
                found.put(identity(node), node);
            } else if (mustExist) {
                faults.add(reference.notFound());
            }
        }
        faults.throwIfAny();
        return found;
    }

    /** Returns all members of an owner. */
    Map<Object, Node> of(Node owner) {
        int limit = context.options().limit(Limit.RESOURCES);
        List<Row> rows = Storage.load(context, membersOf(owner).limit(limit + 1));
        if (rows.size() > limit) {
            throw ApiError.of(400, "Limit exceeded")
                    .detail("'" + relationship.name() + "' has over " + limit
                            + " members, so it can't be replaced at once. Add and remove them instead.")
                    .toException();
        }
        return byKey(rows);
    }

    /** Returns those of some candidates that are members of an owner. */
    Map<Object, Node> among(Node owner, Collection<Node> candidates) {
        return byKey(Storage.loadByIds(
                context, membersOf(owner), candidates.stream().map(Node::id).toList()));
    }

    /** Returns the members that can leave. One whose own row has the link may have moved since it was read. */
    List<Node> leaving(Node owner, List<Node> members) {
        if (relationship.association().storage() != Association.Storage.TARGET) {
            return members;
        }
        if (!members.isEmpty()) {
            Storage.load(
                    context,
                    Select.of(target)
                            .keys(null, RelationshipChange.keys(members))
                            .locked());
        }
        return List.copyOf(among(owner, members).values());
    }

    private Collection<Node> withIds(List<Object> ids) {
        if (relationship.association().storage() != Association.Storage.TARGET
                && !relationship.association().locksMembers()
                && !isAffectedByLinking(context.view(), relationship)) {
            // Where the storage can hide a member, an earlier create may have hidden it.
            List<Node> known = relationship.holdsKey() ? ExpectedMembers.known(context, target, ids) : null;
            return known != null
                    ? known
                    : byKey(Storage.loadByIds(context, visible, ids)).values();
        }
        return byKey(Lists.batches(ids, Storage.BATCH).stream()
                        .flatMap(batch -> Locks.take(context, visible.ids(batch)).stream())
                        .toList())
                .values();
    }

    /** Returns whether a write to an owner may change which members the caller sees. They can't be checked after it then. */
    static boolean isAffectedByLinking(View view, Relationship relationship) {
        return Conditions.crosses(
                view.rows(relationship.target()),
                hop -> view.schema().typeOf(hop.target()).root()
                        == relationship.owner().root());
    }

    private Object identity(Node member) {
        return target.key().identity(member.key());
    }

    private Select membersOf(Node owner) {
        return visible.keys(relationship.association(), List.of(owner.key()));
    }

    private Map<Object, Node> byKey(List<Row> rows) {
        Map<Object, Node> nodes = new LinkedHashMap<>();
        for (Row row : rows) {
            Node node = Node.of(context.schema(), row, layout);
            nodes.put(identity(node), node);
        }
        return nodes;
    }
}
