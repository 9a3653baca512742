package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.InMemory;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Filters and sorts members that their owners hold in memory. Plain objects are judged there, and stored ones by their rows, so that
 * the result is what their storage would give.
 *
 * @param only what they must meet, or null
 * @param order their order, which is empty to keep the one that they have
 */
record HeldMembers(
        Context context, ResourceType type, @Nullable Condition only, List<Order> order) {
    /** One statement must sort all members of an owner, and every driver binds this many values. */
    private static final int MAX_VALUES = 30_000;

    Map<Node, List<Node>> narrow(Map<Node, Node[]> byOwner) {
        Map<Node, List<Node>> narrowed = new LinkedHashMap<>();
        byOwner.forEach((owner, members) -> narrowed.put(owner, Arrays.asList(members)));
        if (only == null && order.isEmpty()) {
            return narrowed;
        }
        if (!type.isStored()) {
            narrowed.replaceAll((owner, members) -> inMemory(members));
            return narrowed;
        }
        List<Node> batch = new ArrayList<>();
        int keys = 0;
        for (Map.Entry<Node, Node[]> each : byOwner.entrySet()) {
            if (keys + each.getValue().length > Storage.BATCH) {
                inStorage(batch, narrowed);
                batch.clear();
                keys = 0;
            }
            batch.add(each.getKey());
            keys += each.getValue().length;
        }
        inStorage(batch, narrowed);
        return narrowed;
    }

    private List<Node> inMemory(List<Node> members) {
        Function<Node, Object> objectOf =
                node -> Objects.requireNonNullElseGet(node.source(), () -> InMemory.bare(type, node.key()));
        return InMemory.sorted(
                members.stream()
                        .filter(node -> only == null || InMemory.matches(only, objectOf.apply(node)))
                        .toList(),
                objectOf,
                order);
    }

    /** A member that has no row yet meets no filter, and is sorted last. */
    private void inStorage(List<Node> owners, Map<Node, List<Node>> members) {
        List<Object> keys = owners.stream()
                .map(members::get)
                .flatMap(List::stream)
                .distinct()
                .map(Node::key)
                .toList();
        Map<Object, Integer> ranks = new HashMap<>();
        for (Row row : keys.isEmpty() ? List.<Row>of() : Storage.load(context, selecting(keys))) {
            ranks.put(type.key().identity(Locks.keyOf(type, row)), order.isEmpty() ? 0 : ranks.size());
        }
        ToIntFunction<Node> rankOf = node -> ranks.getOrDefault(type.key().identity(node.key()), Integer.MAX_VALUE);
        for (Node owner : owners) {
            members.computeIfPresent(
                    owner,
                    (same, held) -> held.stream()
                            .filter(node -> only == null || rankOf.applyAsInt(node) < Integer.MAX_VALUE)
                            .sorted(Comparator.comparingInt(rankOf))
                            .toList());
        }
    }

    private Select selecting(List<Object> keys) {
        Select select =
                Select.of(type).where(only == null ? Condition.ALWAYS : only).sorted(order);
        if (order.isEmpty() || keys.size() <= Storage.BATCH) {
            return select.keys(null, keys);
        }
        if (keys.size() > MAX_VALUES / type.key().parts().size()) {
            throw ApiError.of(400, "Response too large")
                    .detail("A resource has too many '" + type.name()
                            + "' to sort them inside the document. Sort them on their own route.")
                    .toException();
        }
        return select.where(Conditions.any(Lists.batches(keys, Storage.BATCH).stream()
                .map(batch -> Conditions.keyIn(type.key().parts(), type.key(), batch))
                .toList()));
    }
}
