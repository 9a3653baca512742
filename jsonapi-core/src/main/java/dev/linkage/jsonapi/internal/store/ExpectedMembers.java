package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.load.UnitOfWork;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.write.Identifier;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks up at once the resources that a run of creates will link to. That is sound while nothing but plain inserts follow, and for
 * types whose rows are all visible. Anything else is looked up by the write that names it.
 */
public final class ExpectedMembers {

    private ExpectedMembers() {}

    /** Runs creates in the transaction that is under way. An identifier that leads nowhere is left for its own write to refuse. */
    public static <T> T during(Context context, List<Identifier> members, Supplier<T> creates) {
        Map<ResourceType, Set<Object>> ids = new LinkedHashMap<>();
        for (Identifier member : members) {
            ResourceType type = context.schema().find(member.type());
            Object id = type != null && isPlain(context, type) ? type.id().parse(member.id()) : null;
            if (id != null) {
                ids.computeIfAbsent(type, any -> new LinkedHashSet<>()).add(id);
            }
        }
        try {
            ids.forEach((type, wanted) ->
                    requireNonNull(context.work(type.adapter())).expect(type, find(context, type, wanted)));
            return creates.get();
        } finally {
            forget(context);
        }
    }

    /** Returns the resources with these ids if all were found ahead, and else null. */
    static @Nullable List<Node> known(Context context, ResourceType type, List<Object> ids) {
        UnitOfWork work = context.work(type.adapter());
        Map<Object, Node> expected = work == null || type.hidesRows() ? Map.of() : work.expected(type);
        List<Node> nodes = ids.stream()
                .map(type.id()::identity)
                .map(expected::get)
                .filter(Objects::nonNull)
                .toList();
        return nodes.size() == ids.size() ? nodes : null;
    }

    static void forget(Context context) {
        context.open().values().forEach(UnitOfWork::forgetExpected);
    }

    private static boolean isPlain(Context context, ResourceType type) {
        return type.isStored() && !type.hidesRows() && context.work(type.adapter()) != null;
    }

    private static Map<Object, Node> find(Context context, ResourceType type, Set<Object> ids) {
        Layout layout = Layout.identifiers(type);
        Map<Object, Node> found = new HashMap<>();
        for (Row row : Storage.loadByIds(context, layout.select(Select.of(type)), List.copyOf(ids))) {
            Node node = Node.of(context.schema(), row, layout);
            found.put(type.id().identity(node.id()), node);
        }
        return found;
    }
}
