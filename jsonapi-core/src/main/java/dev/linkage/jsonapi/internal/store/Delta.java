package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.body.Reference;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Row;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a write does to one relationship, among the members that the caller can see.
 *
 * @param relationship the relationship
 * @param removed the members that leave
 * @param added the members that join
 * @param order all members as the client listed them, if it replaced them
 */
record Delta(Relationship relationship, List<Node> removed, List<Node> added, List<Node> order) {

    /**
     * Works out the change, and refuses identifiers of resources that the caller can't see.
     *
     * @param owner the resource, or null if it is being created
     */
    static Delta of(
            Context context, @Nullable Node owner, Relationship relationship, Mode mode, List<Reference> references) {
        ResourceType target = relationship.target();
        Map<Object, Node> named = find(context, relationship, references, mode != Mode.REMOVE);
        Map<Object, Node> present = owner == null || (mode != Mode.REPLACE && named.isEmpty())
                ? Map.of()
                : present(context, owner, relationship, mode == Mode.REPLACE ? null : named.values());
        List<Node> removed = present.values().stream()
                .filter(member -> mode != Mode.ADD
                        && named.containsKey(target.key().identity(member.key())) == (mode == Mode.REMOVE))
                .toList();
        List<Node> added = named.values().stream()
                .filter(member ->
                        mode != Mode.REMOVE && !present.containsKey(target.key().identity(member.key())))
                .toList();
        boolean reorders = mode == Mode.REPLACE
                && relationship.isToMany()
                && !relationship.association().order().isEmpty()
                && !List.copyOf(named.keySet()).equals(List.copyOf(present.keySet()));
        return new Delta(relationship, removed, added, reorders ? List.copyOf(named.values()) : List.of());
    }

    boolean changesMembers() {
        return !removed.isEmpty() || !added.isEmpty();
    }

    /** Returns the members whose own rows change. */
    List<Node> changedRows() {
        if (relationship.association().storage() != Association.Storage.TARGET) {
            return List.of();
        }
        return relationship.association().removesOrphans() ? added : Criteria.concat(removed, added);
    }

    /** Returns the members that are deleted because they leave. */
    List<Node> orphans() {
        return relationship.association().removesOrphans() ? removed : List.of();
    }

    static List<Object> keys(List<Node> nodes) {
        return nodes.stream().map(Node::key).toList();
    }

    /** Returns the named resources by key, in the order of the request. */
    static Map<Object, Node> find(
            Context context, Relationship relationship, List<Reference> references, boolean mustExist) {
        ResourceType target = relationship.target();
        Layout layout = Layout.identifiers(target);
        Select select = layout.select(Select.of(target)).where(context.view().rows(target));
        List<Object> ids = references.stream()
                .map(reference -> target.id().parse(reference.id()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        boolean changesTheirRows = relationship.association().storage() == Association.Storage.TARGET;
        Map<String, Node> byId = new HashMap<>();
        for (Row row : Storage.loadByIds(context, changesTheirRows ? select.locked() : select, ids)) {
            Node node = Node.of(context.schema(), row, layout);
            byId.put(node.idText(), node);
        }
        Faults faults = new Faults();
        Map<Object, Node> found = new LinkedHashMap<>();
        for (Reference reference : references) {
            Node node = byId.get(reference.id());
            if (node != null && reference.type().family().contains(node.type())) {
                found.put(target.key().identity(node.key()), node);
            } else if (mustExist) {
                faults.add(reference.notFound());
            }
        }
        faults.throwIfAny();
        return found;
    }

    /** Returns the visible members by key: all of them, or those among some candidates. */
    private static Map<Object, Node> present(
            Context context, Node owner, Relationship relationship, @Nullable Collection<Node> among) {
        ResourceType target = relationship.target();
        Layout layout = Layout.identifiers(target);
        int limit = context.options().limit(Limit.RESOURCES);
        Select members = layout.select(Select.of(target))
                .where(context.view().rows(target))
                .keys(relationship.association(), List.of(owner.key()))
                .limit(limit + 1);
        List<Row> rows = among == null
                ? Storage.load(context, members)
                : Storage.loadByIds(
                        context, members, among.stream().map(Node::id).toList());
        if (rows.size() > limit) {
            throw ApiError.of(400, "Limit exceeded")
                    .detail("'" + relationship.name() + "' has over " + limit
                            + " members, so it can't be replaced at once. Add and remove them instead.")
                    .toException();
        }
        Map<Object, Node> present = new LinkedHashMap<>();
        for (Row row : rows) {
            Node node = Node.of(context.schema(), row, layout);
            present.put(target.key().identity(node.key()), node);
        }
        return present;
    }
}
