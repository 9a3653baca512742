package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.body.SentIdentifier;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Row;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Selects the members of one relationship, present or named, that the caller can see. Results go by key. */
final class MemberFinder {

    private static final List<UnaryOperator<String>> SPELLINGS =
            List.of(id -> id, String::stripTrailing, id -> id.stripTrailing().toLowerCase(Locale.ROOT));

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

    static void lock(Context context, ResourceType type, Collection<Node> nodes) {
        if (!nodes.isEmpty()) {
            Storage.load(
                    context,
                    Select.of(type).keys(null, RelationshipChange.keys(nodes)).locked());
        }
    }

    Optional<Node> withKey(Object key) {
        return byKey(Storage.load(context, visible.keys(null, List.of(key)))).values().stream()
                .findFirst();
    }

    /** Returns the named resources in the order of the request, and locks them if a link is kept on their rows. */
    Map<Object, Node> named(List<SentIdentifier> references, boolean mustExist) {
        List<Object> ids = references.stream()
                .map(reference -> target.id().parse(reference.id()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<String, Node> byId = pair(references, withIds(ids));
        Faults faults = new Faults();
        Map<Object, Node> found = new LinkedHashMap<>();
        for (SentIdentifier reference : references) {
            Node node = byId.get(reference.id());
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
        lock(context, target, members);
        return List.copyOf(among(owner, members).values());
    }

    private Collection<Node> withIds(List<Object> ids) {
        Select select = visible;
        if (relationship.association().storage() == Association.Storage.TARGET) {
            if (target.isKeyTheId()) {
                select = visible.locked();
            } else {
                // Adapters lock by key.
                Map<Object, Node> unlocked = byKey(Storage.loadByIds(context, visible, ids));
                lock(context, target, unlocked.values());
            }
        }
        return byKey(Storage.loadByIds(context, select, ids)).values();
    }

    /** Returns the rows by the ids that found them. A database may have ignored padding, or also case. */
    private static Map<String, Node> pair(List<SentIdentifier> references, Collection<Node> rows) {
        Map<String, Node> paired = new HashMap<>();
        Set<Node> unpaired = new HashSet<>(rows);
        for (UnaryOperator<String> spelling : SPELLINGS) {
            Map<String, Node> candidates = new HashMap<>();
            unpaired.forEach(row -> candidates.put(spelling.apply(row.idText()), row));
            for (SentIdentifier reference : references) {
                Node row = candidates.get(spelling.apply(reference.id()));
                if (row != null) {
                    paired.putIfAbsent(reference.id(), row);
                }
            }
            paired.values().forEach(unpaired::remove);
        }
        return paired;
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
