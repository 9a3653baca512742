package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.ResourceGuard;
import dev.linkage.jsonapi.internal.query.MemberPlan;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Resolves one relationship of many owners. What an owner holds in memory is used as it is; the rest is selected by the
 * members' keys where the owners have them, and otherwise through the association.
 */
final class HopLoader {

    private final Context context;
    private final NodeIndex index;
    private final Relationship relationship;
    private final ResourceType target;
    private final Function<ResourceType, Layout> layouts;
    private final BiFunction<Layout, Select, Joins> joiner;

    /** Whether members are put in the order of their ids, since their own would reveal a hidden field. */
    private final boolean byId;

    HopLoader(
            Context context,
            NodeIndex index,
            Relationship relationship,
            Function<ResourceType, Layout> layouts,
            BiFunction<Layout, Select, Joins> joiner) {
        this.context = context;
        this.index = index;
        this.relationship = relationship;
        this.target = relationship.target();
        this.layouts = layouts;
        this.joiner = joiner;
        this.byId = context.view().hidesOrderOf(relationship);
    }

    void resolve(List<Node> owners) {
        // Asked first, so that a guarded type fails alike whether or not there are members.
        Condition visible = context.view().rows(target);
        ObjectResolver resolver = new ObjectResolver(context, index, layouts);
        ResourceGuard guard = new NestedResources(context);
        Map<Node, @Nullable Object[]> waiting = new LinkedHashMap<>();
        List<Node> withKey = new ArrayList<>();
        List<Node> others = new ArrayList<>();
        for (Node owner : owners) {
            if (owner.members(relationship) != null) {
                continue;
            }
            Object held = heldBy(owner, guard);
            if (held instanceof Mapping.Missing) {
                (owner.foreignKey(relationship) instanceof Mapping.Missing ? others : withKey).add(owner);
            } else if (target.isStored()) {
                waiting.put(owner, offer(resolver, held));
            } else if (held != null && !relationship.isToMany()) {
                owner.resolve(relationship, one(ObjectResolver.nodeOf(resolver.offer(target, held))));
            } else {
                owner.resolve(relationship, redeem(offer(resolver, held)));
            }
        }
        resolver.complete();
        waiting.forEach((owner, tickets) -> owner.resolve(relationship, redeem(tickets)));
        if (!withKey.isEmpty()) {
            selectByKey(withKey, visible);
        }
        if (!others.isEmpty()) {
            selectMembers(others, MemberPlan.WHOLE, (owner, found) -> {});
        }
    }

    /** Returns what an owner holds in memory, or a {@link Mapping.Missing} if its members are to be selected. */
    @Nullable
    Object heldBy(Node owner, ResourceGuard guard) {
        return byId && relationship.isSelected() && !owner.withholds(relationship, guard)
                ? Mapping.Missing.UNLOADED
                : owner.held(relationship, guard);
    }

    /** Returns the nodes of the members that some owners hold, but for those that the caller may not see. */
    Map<Node, Node[]> nodesOf(Map<Node, @Nullable Object> held) {
        ObjectResolver resolver = new ObjectResolver(context, index, layouts);
        Map<Node, @Nullable Object[]> waiting = new LinkedHashMap<>();
        held.forEach((owner, members) -> waiting.put(owner, offer(resolver, members)));
        resolver.complete();
        Map<Node, Node[]> nodes = new LinkedHashMap<>();
        waiting.forEach((owner, tickets) -> nodes.put(owner, redeem(tickets)));
        return nodes;
    }

    private @Nullable Object[] offer(ObjectResolver resolver, @Nullable Object held) {
        @Nullable
        Object[] tickets = held != null && relationship.isToMany()
                ? ((Collection<?>) held).toArray(new Object[0])
                : new Object[] {held};
        for (int i = 0; i < tickets.length; i++) {
            Object member = tickets[i];
            tickets[i] = member == null ? null : resolver.offer(target, member);
        }
        return tickets;
    }

    private static Node[] redeem(@Nullable Object[] tickets) {
        Node[] members = new Node[tickets.length];
        int count = 0;
        for (Object ticket : tickets) {
            Node member = ObjectResolver.nodeOf(ticket);
            if (member != null) {
                members[count++] = member;
            }
        }
        return count == members.length ? members : Arrays.copyOf(members, count);
    }

    private void selectByKey(List<Node> owners, Condition visible) {
        Map<Object, Object> missing = new LinkedHashMap<>();
        for (Node owner : owners) {
            Object key = owner.foreignKey(relationship);
            if (key != null && index.of(target).find(key) == null) {
                missing.putIfAbsent(target.key().identity(key), key);
            }
        }
        Map<Object, Node> respelled = Map.of();
        if (!missing.isEmpty()) {
            Layout layout = layouts.apply(target);
            Select select = index.select(layout, Select.of(target)).where(visible);
            Function<List<Object>, Collection<Node>> load = keys -> load(select.keys(null, keys), layout);
            // An adapter spells a foreign key as its target does, but the application's own objects may not.
            if (target.key().hasText() && owners.stream().anyMatch(owner -> owner.source() != null)) {
                respelled = new KeyMatcher<>(target.key(), load, Node::key).match(List.copyOf(missing.values()));
            } else {
                load(select.keys(null, List.copyOf(missing.values())), layout);
            }
        }
        for (Node owner : owners) {
            Object key = owner.foreignKey(relationship);
            Node member = key == null ? null : index.of(target).find(key);
            owner.resolve(
                    relationship,
                    one(
                            member != null || key == null
                                    ? member
                                    : respelled.get(target.key().identity(key))));
        }
    }

    private List<Node> load(Select select, Layout layout) {
        Joins joins = joiner.apply(layout, select);
        List<Node> nodes = new ArrayList<>();
        Storage.load(context, joins.select()).forEach(row -> nodes.add(add(row, layout, joins)));
        return nodes;
    }

    private Node add(Row row, Layout layout, Joins joins) {
        Node node = index.add(row, layout);
        joins.link(node, row, index);
        return node;
    }

    /**
     * Selects the members of owners through the association.
     *
     * @param found is told how many rows each owner had, which is more than the plan's size if some members are left out
     */
    void selectMembers(List<Node> owners, MemberPlan plan, ObjIntConsumer<Node> found) {
        Layout layout = layouts.apply(target);
        Select select = index.select(layout, membersOf(owners, plan))
                .sorted(plan.order().isEmpty() && byId ? byId() : plan.order());
        if (plan.size() < Integer.MAX_VALUE && target.adapter().limitsMembers()) {
            select = select.limitPerOwner(plan.size() + 1);
        }
        Joins joins = joiner.apply(layout, select);
        List<List<Row>> rows = rowsOf(owners, joins.select());
        for (int i = 0; i < owners.size(); i++) {
            List<Row> own = rows.get(i);
            Node[] members = new Node[Math.min(own.size(), plan.size())];
            Arrays.setAll(members, k -> add(own.get(k), layout, joins));
            owners.get(i).resolve(relationship, members);
            found.accept(owners.get(i), own.size());
        }
    }

    /** Returns a selection of the keys of the members of some owners. */
    Select membersOf(List<Node> owners, MemberPlan plan) {
        List<Object> keys = new ArrayList<>(owners.size());
        owners.forEach(owner -> keys.add(owner.key()));
        return Select.of(target).where(plan.condition(context.view(), target)).keys(relationship.association(), keys);
    }

    /** Returns the rows of each owner. The one past an owner's limit is no resource of the document, so it does not count as one. */
    List<List<Row>> rowsOf(List<Node> owners, Select members) {
        int most = (int) Math.min(
                Integer.MAX_VALUE - 1,
                (long) index.limit() + (members.limitPerOwner().isPresent() ? owners.size() : 0));
        List<Row> rows = Storage.load(context, members.limit(most + 1));
        if (rows.size() > most) {
            throw index.tooMany();
        }
        Key ownerKey = relationship.owner().key();
        Map<Object, List<Row>> byOwner = new HashMap<>();
        for (Row row : rows) {
            Object owner = requireNonNull(row.owner(), "The adapter gave a row without its owner");
            byOwner.computeIfAbsent(ownerKey.identity(owner), any -> new ArrayList<>())
                    .add(row);
        }
        return owners.stream()
                .map(owner -> byOwner.getOrDefault(ownerKey.identity(owner.key()), List.of()))
                .toList();
    }

    private List<Order> byId() {
        return target.id().parts().stream()
                .map(part -> new Order(Operand.of(part), false))
                .toList();
    }

    private static Object one(@Nullable Node member) {
        return member == null ? Node.NOBODY : member;
    }
}
