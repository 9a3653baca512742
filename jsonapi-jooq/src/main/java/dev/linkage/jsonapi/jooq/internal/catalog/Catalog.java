package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.Collations;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SchemaColumns;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** The database's own account of its tables, read as it is needed during start-up. */
public final class Catalog {

    private final @Nullable DSLContext dsl;
    private final Vendor vendor;
    private final String ownSchema;
    private final Map<String, Map<String, Map<String, ColumnFacts>>> schemas = new HashMap<>();

    private final Map<String, Set<String>> withoutRollback = new HashMap<>();
    private final IdentityHashMap<Field<?>, Boolean> loose = new IdentityHashMap<>();

    private Catalog(@Nullable DSLContext dsl, Vendor vendor, String ownSchema) {
        this.dsl = dsl;
        this.vendor = vendor;
        this.ownSchema = ownSchema;
    }

    /** Each look-up takes a connection of its own, since jOOQ's metadata tables ask for one in between. */
    public static Catalog of(DSLContext dsl, Vendor vendor) {
        return new Catalog(dsl, vendor, Objects.requireNonNullElse(dsl.fetchValue(DSL.currentSchema()), ""));
    }

    /** Returns a catalog that knows no table, for when there is no database to ask. */
    public static Catalog empty(Vendor vendor) {
        return new Catalog(null, vendor, "");
    }

    Vendor vendor() {
        return vendor;
    }

    /** Returns the connection's schema, or an empty name if it has none. */
    String ownSchema() {
        return ownSchema;
    }

    List<TableName> tables(String schema) {
        return schema(schema).keySet().stream()
                .map(name -> new TableName(schema, name))
                .toList();
    }

    /** Returns the table's name here. A schema that isn't here, as when jOOQ maps it, stands for the connection's. */
    TableName resolve(Table<?> table) {
        TableName given = TableName.of(table);
        String schema = schema(given.schema()).isEmpty() ? ownSchema : given.schema();
        if (schema(schema).containsKey(given.name())) {
            return new TableName(schema, given.name());
        }
        return tables(schema).stream()
                .filter(known -> known.name().equalsIgnoreCase(given.name()))
                .findFirst()
                .orElse(given);
    }

    /** Returns the columns by name, or none if the table isn't here. */
    Map<String, ColumnFacts> columns(TableName table) {
        return schema(table.schema()).getOrDefault(table.name(), Map.of());
    }

    boolean canRollBack(TableName table) {
        DSLContext database = dsl;
        return database == null
                || !withoutRollback
                        .computeIfAbsent(
                                table.schema(),
                                schema -> database.connectionResult(
                                        connection -> vendor.tablesWithoutRollback(connection, schema)))
                        .contains(table.name());
    }

    List<String> primaryKey(TableName table) {
        Map<Integer, String> columns = new TreeMap<>();
        forEachRow(
                table,
                (metadata, catalog) -> metadata.getPrimaryKeys(catalog, table.schema(), table.name()),
                row -> columns.put(row.getInt("KEY_SEQ"), row.getString("COLUMN_NAME")));
        return List.copyOf(columns.values());
    }

    /** Returns the columns of each unique index that covers all rows. */
    List<List<String>> uniqueKeys(TableName table) {
        Map<String, List<String>> indexes = new LinkedHashMap<>();
        forEachRow(
                table,
                (metadata, catalog) -> metadata.getIndexInfo(catalog, table.schema(), table.name(), true, true),
                row -> {
                    if (row.getString("FILTER_CONDITION") == null) {
                        indexes.computeIfAbsent(row.getString("INDEX_NAME"), name -> new ArrayList<>())
                                .add(String.valueOf(row.getString("COLUMN_NAME")));
                    }
                });
        return List.copyOf(indexes.values());
    }

    List<ForeignKeyFacts> foreignKeys(TableName table) {
        Map<List<Object>, ForeignKeyFacts> keys = new LinkedHashMap<>();
        forEachRow(
                table, (metadata, catalog) -> metadata.getImportedKeys(catalog, table.schema(), table.name()), row -> {
                    String schema = row.getString("PKTABLE_SCHEM");
                    TableName target = new TableName(
                            schema == null ? row.getString("PKTABLE_CAT") : schema, row.getString("PKTABLE_NAME"));
                    boolean cascades = row.getInt("DELETE_RULE") == DatabaseMetaData.importedKeyCascade;
                    ForeignKeyFacts key = keys.computeIfAbsent(
                            List.of(row.getString("FK_NAME"), target),
                            name -> new ForeignKeyFacts(new ArrayList<>(), target, new ArrayList<>(), cascades));
                    key.columns().add(row.getString("FKCOLUMN_NAME"));
                    key.referenced().add(row.getString("PKCOLUMN_NAME"));
                });
        return List.copyOf(keys.values());
    }

    /** Returns whether a column of text takes several spellings for one. */
    boolean isLoose(TableMapping table, TableColumn column) {
        DSLContext database = dsl;
        return database != null
                && column.javaType() == String.class
                && loose.computeIfAbsent(
                        column.field(),
                        field -> database.connectionResult(connection -> Collations.isLoose(
                                connection,
                                database.render(table.table()),
                                database.render(field.getUnqualifiedName()))));
    }

    private Map<String, Map<String, ColumnFacts>> schema(String name) {
        return schemas.computeIfAbsent(
                name,
                unread -> dsl == null || name.isEmpty()
                        ? Map.of()
                        : dsl.connectionResult(connection -> SchemaColumns.read(connection, vendor, name)));
    }

    private void forEachRow(TableName table, Lookup lookup, RowAction action) {
        if (dsl == null || columns(table).isEmpty()) {
            return;
        }
        dsl.connection(connection -> {
            try (ResultSet rows = lookup.run(
                    connection.getMetaData(), vendor.has(Quirk.SCHEMAS_ARE_CATALOGS) ? table.schema() : null)) {
                while (rows.next()) {
                    action.accept(rows);
                }
            }
        });
    }

    private interface Lookup {
        ResultSet run(DatabaseMetaData metadata, @Nullable String catalog) throws SQLException;
    }

    private interface RowAction {
        void accept(ResultSet row) throws SQLException;
    }
}
