package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.ResourceGuard;
import dev.linkage.jsonapi.internal.query.MemberPlan;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Resolves and counts one to-many under a plan. An owner that holds its members in memory has those narrowed, and never gains
 * one that the application left out. For all others, the storage does it.
 */
record NarrowedHop(Context context, Relationship relationship, MemberPlan plan, LinkageMeta meta) {
    /** Gives each owner the members that are left. */
    void resolve(List<Node> owners, HopLoader loader) {
        List<Node> stored = new ArrayList<>();
        held(
                        owners.stream()
                                .filter(owner -> owner.members(relationship) == null)
                                .toList(),
                        loader,
                        plan.order(),
                        stored)
                .forEach((owner, members) -> {
                    owner.resolve(
                            relationship, members.stream().limit(plan.size()).toArray(Node[]::new));
                    note(owner, members.size(), true);
                });
        if (!stored.isEmpty()) {
            loader.selectMembers(stored, plan, (owner, found) -> note(owner, found, found <= plan.size()));
        }
    }

    /**
     * Gives each owner its total, unless resolving it has told that.
     *
     * @param loader one whose nodes are no part of the document
     */
    void count(List<Node> owners, HopLoader loader) {
        List<Node> unknown = owners.stream()
                .filter(owner -> !meta.hasTotal(owner, relationship))
                .toList();
        List<Node> stored = new ArrayList<>();
        held(unknown, loader, List.of(), stored)
                .forEach((owner, members) -> meta.setTotal(owner, relationship, members.size()));
        if (!stored.isEmpty()) {
            List<Long> totals = relationship.canCount()
                    ? countInStorage(stored)
                    : loader.rowsOf(stored, loader.membersOf(stored, plan)).stream()
                            .map(rows -> (long) rows.size())
                            .toList();
            for (int i = 0; i < stored.size(); i++) {
                meta.setTotal(stored.get(i), relationship, totals.get(i));
            }
        }
        if (plan.only() != null) {
            unknown.forEach(owner -> meta.setPartial(owner, relationship));
        }
    }

    private void note(Node owner, int found, boolean areAll) {
        if (plan.only() != null || found > plan.size()) {
            meta.setPartial(owner, relationship);
        }
        if (!plan.order().isEmpty()) {
            meta.setSorted(owner, relationship);
        }
        if (plan.total() && areAll) {
            meta.setTotal(owner, relationship, found);
        }
    }

    /** Returns the members that are left of those that owners hold, and adds the owners that hold none to a list. */
    private Map<Node, List<Node>> held(List<Node> owners, HopLoader loader, List<Order> order, List<Node> others) {
        // Asked first, so that a guarded type fails alike whether or not there are members.
        context.view().rules(relationship.target());
        ResourceGuard guard = new NestedResources(context);
        Map<Node, @Nullable Object> held = new LinkedHashMap<>();
        for (Node owner : owners) {
            Object members = loader.heldBy(owner, guard);
            if (members instanceof Mapping.Missing) {
                others.add(owner);
            } else {
                held.put(owner, members);
            }
        }
        return new HeldMembers(context, relationship.target(), plan.only(), order).narrow(loader.nodesOf(held));
    }

    /** A row has a value for each term of its order, so that is how a count is selected. */
    private List<Long> countInStorage(List<Node> owners) {
        ResourceType type = declaringType();
        Operand count = Operand.of(
                new Operand.Count(relationship.association(), plan.condition(context.view(), relationship.target())));
        Select select = Select.of(type)
                .keys(null, owners.stream().map(Node::key).toList())
                .sorted(List.of(new Order(count, false)));
        Map<Object, Long> totals = new HashMap<>();
        for (Row row : Storage.load(context, select)) {
            totals.put(type.key().identity(Locks.keyOf(type, row)), (Long)
                    requireNonNull(row.values()[select.orderSlot()]));
        }
        return owners.stream()
                .map(owner -> totals.getOrDefault(type.key().identity(owner.key()), 0L))
                .toList();
    }

    /** The owners may be of any type that inherits the relationship. */
    private ResourceType declaringType() {
        ResourceType type = relationship.owner();
        while (type.supertype() != null && type.supertype().relationshipOf(relationship.association()) != null) {
            type = type.supertype();
        }
        return type;
    }
}
