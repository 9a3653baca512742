package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.DeclaredKey;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableIdentity;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Adapter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DataType;
import org.jooq.EnumType;
import org.jooq.Field;
import org.jooq.ForeignKey;
import org.jooq.JSON;
import org.jooq.JSONB;
import org.jooq.Table;
import org.jooq.UniqueKey;
import org.jspecify.annotations.Nullable;

/** Merges what the application, jOOQ and the catalog each say about one table. */
public final class TableReader {

    private final Catalog catalog;
    private final List<DeclaredKey> declared;
    private final Adapter.Inspection inspection;

    TableReader(Catalog catalog, List<DeclaredKey> declared, Adapter.Inspection inspection) {
        this.catalog = catalog;
        this.declared = declared;
        this.inspection = inspection;
    }

    /** Returns the table with its columns, and with an empty key if it has none. */
    TableMapping read(Table<?> table, TableName name) {
        TableIdentity identity = new TableIdentity(table, name);
        List<String> key = declaredFor(name)
                .filter(own -> own.target() == null)
                .map(DeclaredKey::columns)
                .reduce((earlier, later) -> later)
                .orElseGet(() -> {
                    UniqueKey<?> known = table.getPrimaryKey();
                    return known == null ? catalog.primaryKey(name) : names(known.getFields());
                });
        Map<String, TableColumn> columns = new LinkedHashMap<>();
        for (Field<?> field : table.fields()) {
            ColumnFacts facts = TableName.find(catalog.columns(name), field.getName());
            if (facts == null) {
                facts = declaredBy(field);
            }
            if (key.stream().anyMatch(field.getName()::equalsIgnoreCase)) {
                // Every column of a view is nullable to the catalog.
                facts = facts.notNull();
            }
            columns.put(
                    field.getName(),
                    new TableColumn(
                            identity, catalog.vendor(), field, facts, ColumnTypes.of(catalog.vendor(), facts, field)));
        }
        return new TableMapping(identity, catalog.vendor(), columns, find(columns, key), catalog.canRollBack(name));
    }

    /** Returns whether the table can be a join table, as far as that shows without reading its keys. */
    boolean mayJoin(TableName name) {
        return catalog.columns(name).values().stream().noneMatch(ColumnFacts::nullable)
                || declaredFor(name).findAny().isPresent();
    }

    /** Returns each foreign key once, in the order of the columns. */
    List<ForeignKeyFacts> foreignKeys(TableMapping table) {
        List<ForeignKeyFacts> all = new ArrayList<>(catalog.foreignKeys(table.tableName()));
        for (ForeignKey<?, ?> key : table.table().getReferences()) {
            TableName target = catalog.resolve(key.getKey().getTable());
            all.add(new ForeignKeyFacts(names(key.getFields()), target, names(key.getKeyFields()), false));
        }
        if (!catalog.columns(table.tableName()).isEmpty()) {
            // A database may repeat a key to a partitioned table for each partition, and the catalog has no partitions.
            List<ForeignKeyFacts> whole = all.stream()
                    .filter(key -> !catalog.columns(key.target()).isEmpty())
                    .toList();
            all.removeIf(key -> !whole.contains(key)
                    && whole.stream().anyMatch(other -> other.columns().equals(key.columns())));
        }
        declaredFor(table.tableName()).forEach(key -> {
            if (key.target() != null) {
                all.add(new ForeignKeyFacts(key.columns(), catalog.resolve(key.target()), List.of(), false));
            }
        });
        List<TableColumn> order = List.copyOf(table.columns().values());
        Map<String, ForeignKeyFacts> distinct = new TreeMap<>();
        for (ForeignKeyFacts key : all) {
            List<TableColumn> columns = find(table.columns(), key.columns());
            if (!columns.isEmpty()) {
                String positions = columns.stream()
                        .map(column -> Character.toString(order.indexOf(column) + 1))
                        .sorted()
                        .collect(Collectors.joining());
                distinct.putIfAbsent(positions + '\0' + key.target(), key);
            }
        }
        return List.copyOf(distinct.values());
    }

    /** Returns the foreign key with its columns paired, or null if they can't be. */
    @Nullable
    KeyReference reference(TableMapping from, ForeignKeyFacts key, TableMapping to) {
        List<TableColumn> columns = find(from.columns(), key.columns());
        List<TableColumn> referenced = key.referenced().isEmpty() ? to.key() : find(to.columns(), key.referenced());
        if (columns.size() != referenced.size()) {
            if (key.referenced().isEmpty()) {
                inspection.problem(
                        "The foreign key " + key.columns() + " of " + from + " doesn't match the primary key "
                                + to.key() + ". Declare one column for each of these, in their order.");
            }
            return null;
        }
        List<TableColumn> ordered = Set.copyOf(referenced).equals(Set.copyOf(to.key())) ? to.key() : referenced;
        List<TableColumn> paired = ordered.stream()
                .map(column -> columns.get(referenced.indexOf(column)).typedAs(column))
                .toList();
        boolean loose = ordered.stream().anyMatch(column -> catalog.isLoose(to, column))
                || paired.stream().anyMatch(column -> catalog.isLoose(from, column));
        return new KeyReference(from, paired, to, ordered, key.cascades(), loose);
    }

    /** Returns the sets of columns that no two rows share. */
    List<List<TableColumn>> uniqueKeys(TableMapping table) {
        return Stream.concat(
                        Stream.concat(
                                        catalog.uniqueKeys(table.tableName()).stream(),
                                        table.table().getUniqueKeys().stream().map(key -> names(key.getFields())))
                                .map(names -> find(table.columns(), names)),
                        Stream.of(table.key()))
                .filter(columns -> !columns.isEmpty())
                .toList();
    }

    /** Returns the named columns, or none unless the table has them all. */
    static List<TableColumn> find(Map<String, TableColumn> columns, List<String> names) {
        List<TableColumn> found = new ArrayList<>();
        for (String name : names) {
            TableColumn column = TableName.find(columns, name);
            if (column == null) {
                return List.of();
            }
            found.add(column);
        }
        return List.copyOf(found);
    }

    public static List<String> names(List<? extends Field<?>> fields) {
        return fields.stream().map(Field::getName).toList();
    }

    private Stream<DeclaredKey> declaredFor(TableName name) {
        return declared.stream().filter(key -> catalog.resolve(key.table()).equals(name));
    }

    /** Returns what jOOQ declares, for a column that the catalog doesn't have. */
    private static ColumnFacts declaredBy(Field<?> field) {
        DataType<?> type = field.getDataType();
        Class<?> stored = field.getConverter().fromType();
        boolean decimal = stored == BigDecimal.class && type.precision() > 0;
        Filling filling = type.defaulted() ? Filling.of(String.valueOf(type.default_())) : Filling.NONE;
        if (type.computed() || type.readonly()) {
            filling = Filling.ALWAYS;
        } else if (type.identity()) {
            filling = Filling.GENERATED;
        }
        return new ColumnFacts(
                field.getName(),
                "",
                type.isArray(),
                false,
                type.hasLength() && type.length() > 0 ? Integer.valueOf(type.length()) : null,
                decimal ? Integer.valueOf(type.precision()) : null,
                decimal ? Integer.valueOf(type.scale()) : null,
                type.nullable(),
                filling,
                !type.isArray() && !type.isLob() && stored != JSON.class && stored != JSONB.class,
                EnumType.class.isAssignableFrom(stored)
                        ? Arrays.stream(stored.getEnumConstants())
                                .map(constant -> ((EnumType) constant).getLiteral())
                                .toList()
                        : List.of(),
                null);
    }
}
