package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Cursors;
import dev.linkage.jsonapi.internal.query.InMemory;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.Sorting;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A page that the application selected for a query.
 *
 * @param fetched the rows in the selection's order, with its extra row if there was one
 * @param total the number of all matches, if the application counted them
 * @param showsTotal false if the total may count rows that the caller can't see
 */
public record PageData(List<?> fetched, @Nullable Long total, boolean showsTotal) implements PrimaryData {

    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        PagePlan plan = PagePlan.of(context.view(), criteria);
        Paging paging = plan.paging();
        List<?> page = plan.window().pageOf(fetched);
        boolean hasMore = fetched.size() > page.size()
                || (total != null && !paging.usesCursors() && paging.offset() + page.size() < total);
        PageResult result = resultOf(context, plan, page, hasMore);
        return new ObjectData(plan.window().inOrder(page), true)
                .load(
                        context,
                        criteria,
                        linkage,
                        loaded -> writer.apply(new LoadedData(loaded.graph(), true, result, null)));
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return new ObjectData(fetched, true).adapters(schema, criteria);
    }

    /** The application may have selected rows that the caller can't see. No link, and no total, may tell of those. */
    private PageResult resultOf(Context context, PagePlan plan, List<?> page, boolean hasMore) {
        List<?> visible = visible(context, plan.type(), fetched);
        Long count = showsTotal && visible.size() == fetched.size() ? total : null;
        if (!plan.paging().usesCursors() || page.isEmpty()) {
            return PageResult.of(plan, page.size(), hasMore, null, null, count);
        }
        Set<Object> shown = Collections.newSetFromMap(new IdentityHashMap<>());
        shown.addAll(visible);
        Object last = page.get(page.size() - 1);
        Object first = page.stream()
                .filter(shown::contains)
                .map(Object.class::cast)
                .findFirst()
                .orElse(last);
        List<@Nullable Object[]> ends = sortValuesOf(context, plan, List.of(first, last));
        Sorting sorting = plan.sorting();
        String near = shown.contains(first) ? Cursors.ofRow(sorting, ends.get(0), 0) : null;
        if (!hasMore || visible.size() == fetched.size()) {
            return PageResult.of(plan, page.size(), hasMore, near, Cursors.ofRow(sorting, ends.get(1), 0), count);
        }
        // The next page starts at the next row that the caller can see, if there is one.
        String far = Storage.load(context, plan.firstPast(Cursors.encode(sorting, ends.get(1), 0))).stream()
                .filter(row -> sorting.hasCursors())
                .map(row -> Cursors.complement(Cursors.encode(
                        sorting, row.values(), plan.type().key().parts().size())))
                .findFirst()
                .orElse(null);
        return PageResult.of(plan, page.size(), far != null, near, far, count);
    }

    private static List<?> visible(Context context, ResourceType type, List<?> objects) {
        Condition rows = context.view().rows(type);
        if (objects.isEmpty() || rows.equals(Condition.ALWAYS) || !type.isStored()) {
            return objects.stream()
                    .filter(object -> InMemory.matches(rows, object))
                    .toList();
        }
        Key key = type.key();
        Set<Object> found = Storage.load(
                        context,
                        Select.of(type)
                                .keys(
                                        null,
                                        objects.stream()
                                                .map(type::keyOf)
                                                .distinct()
                                                .toList())
                                .where(rows))
                .stream()
                .map(row -> key.identity(Locks.keyOf(type, row)))
                .collect(Collectors.toSet());
        return objects.stream()
                .filter(object -> found.contains(key.identity(type.keyOf(object))))
                .toList();
    }

    /** A cursor holds values as they are stored, so any but the key's are selected. */
    private static List<@Nullable Object[]> sortValuesOf(Context context, PagePlan plan, List<?> ends) {
        ResourceType type = plan.type();
        Key key = type.key();
        List<Order> orders = plan.sorting().orders();
        if (orders.stream()
                .map(Order::operand)
                .allMatch(operand -> operand.hops().isEmpty() && key.parts().contains(operand.property()))) {
            return ends.stream()
                    .<@Nullable Object[]>map(end -> orders.stream()
                            .map(order -> order.operand().property().read(end))
                            .toArray())
                    .toList();
        }
        List<Object> keys = ends.stream().map(type::keyOf).toList();
        Select select = Select.of(type)
                .keys(null, keys.stream().distinct().toList())
                .page(List.of(Condition.ALWAYS), orders, 0, keys.size());
        Map<Object, @Nullable Object[]> found = new HashMap<>();
        for (Row row : Storage.load(context, select)) {
            found.put(
                    key.identity(requireNonNull(key.from(row.values(), 0))),
                    Arrays.copyOfRange(row.values(), key.parts().size(), row.values().length));
        }
        if (!keys.stream().map(key::identity).allMatch(found::containsKey)) {
            throw StorageErrors.of(new StorageException(StorageException.Kind.CONTENDED, null), false);
        }
        return keys.stream().map(key::identity).map(found::get).toList();
    }
}
