package dev.linkage.jsonapi.jooq.internal.model;

import java.util.Locale;
import java.util.Map;
import org.jooq.Schema;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** Identifies a table, as the database spells it if the database has it. The schema is empty when it is unknown. */
public record TableName(String schema, String name) {

    public static TableName of(Table<?> table) {
        Schema schema = table.getSchema();
        return new TableName(schema == null ? "" : schema.getName(), table.getName());
    }

    /** Returns whether both may be one table, given that either may leave the schema open. */
    boolean matches(TableName other) {
        return name.equals(other.name) && (schema.isEmpty() || other.schema.isEmpty() || schema.equals(other.schema));
    }

    /** Finds a table or column by its exact name, or else in any case, as an unquoted name would be. */
    public static <T> @Nullable T find(Map<String, T> byName, String name) {
        T exact = byName.get(name);
        return exact != null
                ? exact
                : byName.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
    }

    /** Returns a name in lower case if it is all capitals, since some databases fold unquoted names to those. */
    static String unfolded(String name) {
        return name.equals(name.toUpperCase(Locale.ROOT)) ? name.toLowerCase(Locale.ROOT) : name;
    }
}
