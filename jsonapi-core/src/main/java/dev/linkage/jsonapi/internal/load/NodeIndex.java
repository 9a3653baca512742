package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Row;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The resources of one document by type and key. The objects' own {@code equals} is never called. */
final class NodeIndex {

    private final Schema schema;
    private final @Nullable NodeTable[] tables;
    private final RowBudget budget;
    private final int limit;
    private int loaded;

    NodeIndex(Schema schema) {
        this.schema = schema;
        this.limit = schema.options().limit(Limit.RESOURCES);
        this.budget = new RowBudget(schema.options().limit(Limit.LOADED_BYTES));
        this.tables = new NodeTable[schema.types().size()];
    }

    /** Keys are unique throughout a stored hierarchy, but plain subclasses may each count from one. */
    NodeTable of(ResourceType type) {
        int index = (type.isStored() ? type.root() : type).index();
        NodeTable table = tables[index];
        if (table == null) {
            table = new NodeTable(type.key());
            tables[index] = table;
        }
        return table;
    }

    /** Returns whether a test holds for some type that the document may have resources of. */
    boolean anyType(Predicate<ResourceType> test) {
        for (int i = 0; i < tables.length; i++) {
            for (ResourceType type : tables[i] == null
                    ? List.<ResourceType>of()
                    : schema.types().get(i).family()) {
                if (test.test(type)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the node that a row is, which is new unless the resource was met before. */
    Node add(Row row, Layout layout) {
        NodeTable table = of(layout.type());
        Object key = layout.type().key().from(row.values(), 0);
        Node known = key == null ? null : table.find(key);
        if (known != null) {
            return known;
        }
        if (++loaded > limit) {
            throw tooMany();
        }
        budget.addFirst(layout.size(), row.values());
        return table.add(Node.of(schema, row, layout));
    }

    /** Returns the most resources that a document, and the most rows that one hop, may load. */
    int limit() {
        return limit;
    }

    /** Returns a selection of a layout, within the memory that the document has left. */
    Select select(Layout layout, Select rows) {
        return layout.select(rows).within(budget.left());
    }

    JsonApiException tooMany() {
        return ApiError.of(400, "Response too large")
                .detail("The response would have more than " + limit()
                        + " resources. Include less, ask for a smaller page, limit each include with page[PATH][size],"
                        + " or page through the related resources on their own route.")
                .parameter("include")
                .toException();
    }
}
