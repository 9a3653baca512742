package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.InMemory;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tests and sorts objects that the application has loaded. The storage does so for those of a stored type, as for its own pages. */
record GivenRows(Context context, ResourceType type, List<?> objects) {
    /** The most keys in the one statement that sorts them. */
    private static final int MAX_SORTED = 10_000;

    /** Returns those that meet a condition, in their order. */
    List<?> matching(Condition condition) {
        if (objects.isEmpty() || condition.equals(Condition.ALWAYS) || !type.isStored()) {
            return objects.stream()
                    .filter(object -> InMemory.matches(condition, object))
                    .toList();
        }
        Map<Object, Integer> found = places(Select.of(type).keys(null, keys()).where(condition));
        return objects.stream()
                .filter(object -> found.containsKey(identityOf(object)))
                .toList();
    }

    boolean canBeSorted() {
        return !type.isStored() || objects.size() <= (type.key().parts().size() == 1 ? MAX_SORTED : Storage.BATCH);
    }

    /** Returns them in an order, without those whose rows are gone. */
    List<?> sorted(List<Order> order) {
        if (objects.size() < 2 || !type.isStored()) {
            return InMemory.sorted(objects, object -> object, type.isStored() ? List.of() : order);
        }
        Map<Object, Integer> places = places(inOrder(order));
        return objects.stream()
                .filter(object -> places.containsKey(identityOf(object)))
                .sorted(Comparator.comparingInt(object -> requireNonNull(places.get(identityOf(object)))))
                .toList();
    }

    /** Returns what each has for the terms of an order, as it is stored. It is null unless they are in that order. */
    @Nullable
    List<@Nullable Object[]> valuesIfIn(List<Order> order) {
        Key key = type.key();
        Operand first = order.get(0).operand();
        if (objects.isEmpty()
                || (key.isNumber()
                        && order.size() == 1
                        && first.hops().isEmpty()
                        && key.parts().contains(first.property()))) {
            return InMemory.sorted(objects, object -> object, order).equals(objects)
                    ? objects.stream()
                            .<@Nullable Object[]>map(object -> new Object[] {type.keyOf(object)})
                            .toList()
                    : null;
        }
        Map<Object, @Nullable Object[]> found = new LinkedHashMap<>();
        for (Row row : canBeSorted() ? Storage.load(context, inOrder(order)) : List.<Row>of()) {
            found.put(
                    key.identity(Locks.keyOf(type, row)),
                    Arrays.copyOfRange(row.values(), key.parts().size(), row.values().length));
        }
        List<Object> given = objects.stream().map(this::identityOf).toList();
        if (canBeSorted() && !found.keySet().containsAll(given)) {
            throw StorageErrors.of(new StorageException(StorageException.Kind.CONTENDED, null), false);
        }
        return List.copyOf(found.keySet()).equals(given.stream().distinct().toList())
                ? given.stream().map(found::get).toList()
                : null;
    }

    private Select inOrder(List<Order> order) {
        List<Object> keys = keys();
        Select all = keys.size() <= Storage.BATCH
                ? Select.of(type).keys(null, keys)
                : Select.of(type).where(Conditions.keyIn(type.key().parts(), type.key(), keys));
        return all.page(List.of(Condition.ALWAYS), order, 0, keys.size());
    }

    private Map<Object, Integer> places(Select select) {
        Map<Object, Integer> places = new HashMap<>();
        Storage.load(context, select)
                .forEach(row -> places.putIfAbsent(type.key().identity(Locks.keyOf(type, row)), places.size()));
        return places;
    }

    private List<Object> keys() {
        return objects.stream().map(type::keyOf).distinct().toList();
    }

    private Object identityOf(Object object) {
        return type.key().identity(type.keyOf(object));
    }
}
