package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.query.InMemory;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Row;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes nodes of the application's objects. For a batch of stored ones, one statement selects what they have not
 * loaded, and tells which of them the caller may see.
 */
final class ObjectResolver {

    private final Context context;
    private final NodeIndex index;
    private final Function<ResourceType, Layout> layouts;
    private final Map<ResourceType, Map<Object, Pending>> byKey = new LinkedHashMap<>();
    private final Map<ResourceType, Map<Object, Pending>> byId = new LinkedHashMap<>();

    ObjectResolver(Context context, NodeIndex index, Function<ResourceType, Layout> layouts) {
        this.context = context;
        this.index = index;
        this.layouts = layouts;
    }

    /**
     * Takes an instance of a type, or the bare id of one. Returns a ticket, which {@link #nodeOf} turns into a node
     * after {@link #complete}.
     */
    @Nullable
    Object offer(ResourceType type, Object object) {
        if (type.isClassOf(object)) {
            return offerPlain(type, object);
        }
        if (!type.mapping().isInstance(object)) {
            return offerId(type, type.idTextOf(object));
        }
        return type.isStored() ? offerStored(type, object) : offerPlain(type.concrete(object), object);
    }

    /** Returns the node for a ticket, or null if the resource is hidden or does not exist. */
    static @Nullable Node nodeOf(@Nullable Object ticket) {
        return ticket instanceof Pending pending ? pending.node : (Node) ticket;
    }

    void complete() {
        byKey.forEach((type, pending) -> complete(type, pending, type.key()));
        byId.forEach((type, pending) -> complete(type, pending, type.id()));
    }

    private @Nullable Node offerPlain(ResourceType type, Object object) {
        NodeTable table = index.of(type);
        if (type.hidesRows() && !InMemory.matches(context.view().rows(type), object)) {
            return table.find(type.keyOf(object));
        }
        if (type.isIdANumber()) {
            long number = type.numberOf(object);
            Node met = table.find(number);
            return met != null ? met : table.add(new Node(type, number, object));
        }
        Object key = type.keyOf(object);
        Node known = table.find(key);
        return known != null ? known : table.add(new Node(type, key, object));
    }

    private Object offerStored(ResourceType declared, Object object) {
        Object state = declared.mapping().unwrap(object);
        ResourceType type = state == null ? declared : declared.concrete(state);
        Object key = type.keyOf(state == null ? object : state);
        Node known = index.of(type).find(key);
        if (known != null) {
            return known;
        }
        Layout layout = layouts.apply(declared);
        @Nullable
        Object[] values = state != null
                ? layout.capture(type, state)
                : layout.isKeyOnly() ? type.key().split(key).toArray() : null;
        if (values != null && isWhole(values) && context.view().seesAllRows(type)) {
            return index.of(type).add(RowNode.of(type, values, state, layout));
        }
        return pending(byKey, declared)
                .computeIfAbsent(type.key().identity(key), any -> new Pending(key, type, state, values));
    }

    private @Nullable Object offerId(ResourceType type, String text) {
        Object id = type.id().parse(text);
        Node known = id != null && type.isKeyTheId() ? index.of(type).find(id) : null;
        if (known != null || id == null) {
            return known;
        }
        if (!type.isStored()) {
            // With no object to test, a row rule can only refuse.
            return context.view().seesAllRows(type) ? new Node(type, id, null) : null;
        }
        return pending(type.isKeyTheId() ? byKey : byId, type)
                .computeIfAbsent(type.id().identity(id), any -> new Pending(id, type, null, null));
    }

    private void complete(ResourceType type, Map<Object, Pending> pending, Key by) {
        boolean onlyChecking = pending.values().stream().allMatch(each -> each.values != null && isWhole(each.values));
        Layout layout = layouts.apply(type);
        Select visible = Select.of(type).where(context.view().rows(type));
        Select select = onlyChecking ? visible : index.select(layout, visible);
        boolean isKey = by == type.key();
        Map<Object, Row> rows = new KeyMatcher<Row>(
                        by,
                        keys -> isKey
                                ? Storage.load(context, select.keys(null, keys))
                                : Storage.loadByIds(context, select, keys),
                        row -> requireNonNull(by.from(row.values(), isKey ? 0 : layout.idSlot())))
                .match(pending.values().stream().map(each -> each.lookup).toList());
        pending.forEach((identity, found) -> {
            Row row = rows.get(identity);
            if (row != null) {
                found.node = found.values == null ? index.add(row, layout) : merge(found, found.values, row, layout);
            }
        });
    }

    /** What the object holds wins, since it may have changes that are not stored yet. */
    private Node merge(Pending pending, @Nullable Object[] values, Row row, Layout layout) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] == Mapping.Missing.UNLOADED) {
                values[i] = row.values()[i];
            }
        }
        Node known = index.of(pending.type).find(pending.lookup);
        return known != null
                ? known
                : index.of(pending.type).add(RowNode.of(pending.type, values, pending.state, layout));
    }

    private static boolean isWhole(@Nullable Object[] values) {
        return !Arrays.asList(values).contains(Mapping.Missing.UNLOADED);
    }

    private static Map<Object, Pending> pending(Map<ResourceType, Map<Object, Pending>> all, ResourceType type) {
        return all.computeIfAbsent(type, any -> new LinkedHashMap<>());
    }

    private static final class Pending {
        final Object lookup;
        final ResourceType type;
        final @Nullable Object state;
        final @Nullable Object @Nullable [] values;

        @Nullable
        Node node;

        Pending(Object lookup, ResourceType type, @Nullable Object state, @Nullable Object @Nullable [] values) {
            this.lookup = lookup;
            this.type = type;
            this.state = state;
            this.values = values;
        }
    }
}
