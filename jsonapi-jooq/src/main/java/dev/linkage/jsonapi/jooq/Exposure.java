package dev.linkage.jsonapi.jooq;

import java.util.List;
import java.util.stream.Stream;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** What the application asked to have served. */
record Exposure(boolean all, List<Table<?>> tables, List<DeclaredKey> keys) {

    static final Exposure NOTHING = new Exposure(false, List.of(), List.of());

    /** A key that the database doesn't declare: a foreign key if it has a target, and otherwise the primary key. */
    record DeclaredKey(
            Table<?> table, List<String> columns, @Nullable Table<?> target) {}

    Exposure withAll() {
        return new Exposure(true, tables, keys);
    }

    Exposure with(List<Table<?>> more) {
        return new Exposure(all, Stream.concat(tables.stream(), more.stream()).toList(), keys);
    }

    Exposure with(DeclaredKey key) {
        return new Exposure(
                all, tables, Stream.concat(keys.stream(), Stream.of(key)).toList());
    }
}
