package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Row;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The resources of one document by type and key. The objects' own {@code equals} is never called. */
final class NodeIndex {

    private final @Nullable Map<Object, Node>[] byType;
    private final int limit;
    private int loaded;

    @SuppressWarnings("unchecked") // There is no other way to make an array of maps.
    NodeIndex(Schema schema) {
        this.byType = (Map<Object, Node>[]) new Map<?, ?>[schema.types().size()];
        this.limit = schema.options().limit(Limit.RESOURCES);
    }

    @Nullable
    Node find(ResourceType type, Object key) {
        return table(type).get(type.key().identity(key));
    }

    Node add(Node node) {
        table(node.type()).put(node.type().key().identity(node.key()), node);
        return node;
    }

    /** Returns the node that a row is, which is new unless the resource was met before. */
    Node add(Schema schema, Row row, Layout layout) {
        Object key = layout.type().key().from(row.values(), 0);
        Node known = key == null ? null : find(layout.type(), key);
        if (known != null) {
            return known;
        }
        if (++loaded > limit) {
            throw tooMany();
        }
        return add(Node.of(schema, row, layout));
    }

    /** Returns the most rows that one hop may load. */
    int limit() {
        return limit;
    }

    JsonApiException tooMany() {
        return ApiError.of(400, "Response too large")
                .detail("The response would have more than " + limit
                        + " resources. Include less, ask for a smaller page,"
                        + " or page through the related resources on their own route.")
                .parameter("include")
                .toException();
    }

    /** Keys are unique throughout a stored hierarchy, but plain subclasses may each count from one. */
    private Map<Object, Node> table(ResourceType type) {
        int index = (type.isStored() ? type.root() : type).index();
        Map<Object, Node> table = byType[index];
        if (table == null) {
            table = new HashMap<>();
            byType[index] = table;
        }
        return table;
    }
}
