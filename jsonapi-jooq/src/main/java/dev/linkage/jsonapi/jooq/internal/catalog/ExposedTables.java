package dev.linkage.jsonapi.jooq.internal.catalog;

import java.util.List;
import java.util.stream.Stream;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** What the application asked to have served. */
public record ExposedTables(boolean all, List<Table<?>> tables, List<DeclaredKey> keys) {

    public static final ExposedTables NOTHING = new ExposedTables(false, List.of(), List.of());

    /** A key that the database doesn't declare: a foreign key if it has a target, and otherwise the primary key. */
    public record DeclaredKey(
            Table<?> table, List<String> columns, @Nullable Table<?> target) {}

    public ExposedTables withAll() {
        return new ExposedTables(true, tables, keys);
    }

    public ExposedTables with(List<Table<?>> more) {
        return new ExposedTables(
                all, Stream.concat(tables.stream(), more.stream()).toList(), keys);
    }

    public ExposedTables with(DeclaredKey key) {
        return new ExposedTables(
                all, tables, Stream.concat(keys.stream(), Stream.of(key)).toList());
    }
}
