package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.DeclaredKey;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableCascades;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.spi.Adapter;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** Decides, once at start-up, which tables become types, and connects them by their foreign keys and join tables. */
public final class SchemaInspector {

    private static final System.Logger LOG = System.getLogger("dev.linkage.jsonapi.jooq.JooqAdapter");

    private final Catalog catalog;
    private final ExposedTables exposure;
    private final Adapter.Inspection inspection;
    private final TableReader reader;

    /** Every table that was read, with or without a key. */
    private final Map<TableName, TableMapping> tables = new LinkedHashMap<>();

    private final Map<TableName, TableMapping> types = new LinkedHashMap<>();
    private final Map<TableName, List<ForeignKeyFacts>> foreignKeys = new HashMap<>();

    public SchemaInspector(Catalog catalog, ExposedTables exposure, Adapter.Inspection inspection) {
        this.catalog = catalog;
        this.exposure = exposure;
        this.inspection = inspection;
        this.reader = new TableReader(catalog, exposure.keys(), inspection);
    }

    public List<TableMapping> describe() {
        exposure.tables().forEach(this::addListed);
        if (exposure.all()) {
            addOwnSchema();
        }
        readJoinTables();
        exposure.keys().forEach(this::check);
        List<TableMapping> joinTables =
                tables.values().stream().filter(this::isJoinTable).toList();
        for (TableMapping joinTable : joinTables) {
            if (foreignKeys(joinTable).stream().allMatch(key -> types.containsKey(key.target()))) {
                types.remove(joinTable.tableName());
            }
        }
        types.values().forEach(this::connectForeignKeys);
        joinTables.stream()
                .filter(table -> !types.containsKey(table.tableName()))
                .forEach(this::connectJoinTable);
        types.values().forEach(new AssociationNames(inspection)::assign);
        List<TableMapping> exposed = List.copyOf(types.values());
        TableCascades cascades = new TableCascades(exposed);
        exposed.forEach(table -> table.complete(cascades));
        return exposed;
    }

    private void addListed(Table<?> table) {
        TableMapping mapping = read(catalog.resolve(table), () -> table);
        if (mapping.columns().isEmpty()) {
            inspection.problem(
                    "jOOQ knows no columns of " + mapping + ". Expose a generated table, or one from dsl.meta().");
        } else if (mapping.key().isEmpty()) {
            inspection.problem("The " + mapping + " has no primary key. Declare the columns that identify a row with"
                    + " JooqAdapter.primaryKey(table, columns), or don't expose it.");
        } else {
            types.put(mapping.tableName(), mapping);
        }
    }

    private void addOwnSchema() {
        if (catalog.ownSchema().isEmpty()) {
            inspection.problem("exposeAll() needs a connection that has a current schema, to one of " + Vendors.list()
                    + "." + " Name one in the JDBC URL, or list the tables with expose(...).");
        }
        for (TableName name : catalog.tables(catalog.ownSchema())) {
            TableMapping mapping = read(name, () -> new CatalogTable(catalog, name));
            if (mapping.key().isEmpty()) {
                LOG.log(
                        Level.WARNING,
                        "Skipped " + mapping + ": it has no primary key. JooqAdapter.primaryKey declares one.");
            } else {
                types.put(name, mapping);
            }
        }
    }

    /** Join tables count even when they aren't listed. jOOQ's own version of one is preferred, for its converters. */
    private void readJoinTables() {
        exposure.tables().stream()
                .map(Table::getSchema)
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(schema -> schema.getTables().stream())
                .forEach(table -> readIfJoining(catalog.resolve(table), () -> table));
        types.keySet().stream()
                .map(TableName::schema)
                .distinct()
                .flatMap(schema -> catalog.tables(schema).stream())
                .forEach(name -> readIfJoining(name, () -> new CatalogTable(catalog, name)));
    }

    private void readIfJoining(TableName name, Supplier<Table<?>> table) {
        // A partition has the shape of its parent, and is absent from a catalog that has the rest of its schema.
        boolean absent = catalog.columns(name).isEmpty()
                && !catalog.tables(name.schema()).isEmpty();
        if (!absent && reader.mayJoin(name)) {
            read(name, table);
        }
    }

    private TableMapping read(TableName name, Supplier<Table<?>> table) {
        return tables.computeIfAbsent(name, unread -> reader.read(table.get(), name));
    }

    private void check(DeclaredKey key) {
        TableMapping table = tables.get(catalog.resolve(key.table()));
        if (table == null) {
            inspection.problem("A key is declared for table " + key.table().getName() + ", which was not found."
                    + " Check its name, and expose it.");
        } else if (TableReader.find(table.columns(), key.columns()).isEmpty()) {
            inspection.problem("The key " + key.columns() + " is declared for " + table + ". Choose among its columns: "
                    + table.columns().keySet() + ".");
        } else if (key.target() != null && !types.containsKey(catalog.resolve(key.target()))) {
            inspection.problem("A foreign key of " + table + " is declared to table "
                    + key.target().getName() + ", which is not exposed. Expose it, with a primary key.");
        }
    }

    private List<ForeignKeyFacts> foreignKeys(TableMapping table) {
        return foreignKeys.computeIfAbsent(table.tableName(), name -> reader.foreignKeys(table));
    }

    /** A join table is its primary key and nothing else, and that key is two foreign keys. */
    private boolean isJoinTable(TableMapping table) {
        int size = table.columns().size();
        if (table.key().size() != size || foreignKeys(table).size() != 2) {
            return false;
        }
        List<ForeignKeyFacts> keys = foreignKeys(table);
        return keys.stream().allMatch(key -> key.columns().size() < size)
                && keys.stream()
                                .flatMap(key -> TableReader.find(table.columns(), key.columns()).stream())
                                .distinct()
                                .count()
                        == size;
    }

    private void connectForeignKeys(TableMapping table) {
        List<List<TableColumn>> uniqueKeys = foreignKeys(table).isEmpty() ? List.of() : reader.uniqueKeys(table);
        for (ForeignKeyFacts key : foreignKeys(table)) {
            List<TableColumn> columns = TableReader.find(table.columns(), key.columns());
            table.addForeignKey(columns);
            KeyReference reference = reference(table, key);
            if (reference != null) {
                TableAssociation.connect(reference, uniqueKeys.stream().anyMatch(columns::containsAll));
            }
            // The ids of a table that was left off the list are not to be shown. exposeAll() leaves nothing off.
            if (reference != null || !exposure.all()) {
                table.withhold(columns);
            }
        }
    }

    private void connectJoinTable(TableMapping table) {
        List<KeyReference> ends = new ArrayList<>();
        for (ForeignKeyFacts key : foreignKeys(table)) {
            KeyReference end = reference(table, key);
            if (end != null) {
                end.to().addJoinRows(end);
                ends.add(end);
            }
        }
        if (ends.size() == 2) {
            TableAssociation.connect(ends.get(0), ends.get(1));
        }
    }

    private @Nullable KeyReference reference(TableMapping table, ForeignKeyFacts key) {
        TableMapping target = types.get(key.target());
        return target == null ? null : reader.reference(table, key, target);
    }
}
