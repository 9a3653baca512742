package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Cursors;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A page that the application selected for a query.
 *
 * @param fetched the rows in the selection's order, with its extra row if there was one
 * @param total the number of all matches, if the application counted them
 */
public record PageData(List<?> fetched, @Nullable Long total) implements PrimaryData {

    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        PagePlan plan = PagePlan.of(context.view(), criteria);
        Paging paging = plan.paging();
        List<?> page = PageResult.trim(fetched, paging);
        boolean hasMore = fetched.size() > page.size()
                || (total != null && !paging.usesCursors() && paging.offset() + page.size() < total);
        List<String> cursors = paging.usesCursors() && !page.isEmpty()
                ? cursorsOf(context, plan, List.of(page.get(0), page.get(page.size() - 1)))
                : List.of();
        PageResult result = new PageResult(
                paging,
                hasMore,
                cursors.isEmpty() ? null : cursors.get(0),
                cursors.isEmpty() ? null : cursors.get(1),
                total);
        return new ObjectData(page, true)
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

    /** A cursor holds values as they are stored, so any but the key's are selected. */
    private static List<String> cursorsOf(Context context, PagePlan plan, List<?> ends) {
        ResourceType type = plan.type();
        Key key = type.key();
        List<Order> orders = plan.sorting().orders();
        if (orders.stream()
                .map(Order::operand)
                .allMatch(operand -> operand.hops().isEmpty() && key.parts().contains(operand.property()))) {
            return ends.stream()
                    .map(end -> orders.stream()
                            .map(order -> order.operand().property().read(end))
                            .toArray())
                    .map(values -> Cursors.encode(plan.sorting(), values, 0))
                    .toList();
        }
        List<Object> keys = ends.stream().map(type::keyOf).toList();
        Select select = Select.of(type)
                .keys(null, keys.stream().distinct().toList())
                .page(List.of(Condition.ALWAYS), orders, 0, keys.size());
        Map<Object, String> cursors = new HashMap<>();
        for (Row row : Storage.load(context, select)) {
            cursors.put(
                    key.identity(requireNonNull(key.from(row.values(), 0))),
                    Cursors.encode(plan.sorting(), row.values(), key.parts().size()));
        }
        if (!keys.stream().map(key::identity).allMatch(cursors::containsKey)) {
            throw StorageErrors.of(new StorageException(StorageException.Kind.CONTENDED, null), false);
        }
        return keys.stream().map(key::identity).map(cursors::get).toList();
    }
}
