package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Locks the rows that a selection finds, and judges it on the data as it is once they are held.
 *
 * <p>A statement that has waited for a row reads that row afresh, but any other as it was before the wait. So a condition
 * that looks at other rows is tested again by a statement of its own.
 */
public final class Locks {

    private Locks() {}

    /** Returns the rows, all of which are locked. */
    public static List<Row> take(Context context, Select select) {
        ResourceType type = select.type();
        Map<Object, Row> read = new HashMap<>();
        if (!select.keys().isEmpty() && select.association() == null) {
            List<Row> rows = Storage.load(context, select.locked());
            if (!Conditions.crosses(select.condition(), any -> true)) {
                return rows;
            }
            rows.forEach(row -> read.put(identityOf(type, row), row));
        }
        Set<Object> held = new HashSet<>(read.keySet());
        while (true) {
            List<Row> rows = Storage.load(context, select);
            List<Object> more = rows.stream()
                    .filter(row -> held.add(identityOf(type, row)))
                    .map(row -> keyOf(type, row))
                    .toList();
            if (more.isEmpty()) {
                return rows.stream()
                        .map(row -> read.getOrDefault(identityOf(type, row), row))
                        .toList();
            }
            Storage.load(context, Select.of(type).keys(null, more).locked());
        }
    }

    public static Object keyOf(ResourceType type, Row row) {
        return requireNonNull(type.key().from(row.values(), 0));
    }

    private static Object identityOf(ResourceType type, Row row) {
        return type.key().identity(keyOf(type, row));
    }
}
