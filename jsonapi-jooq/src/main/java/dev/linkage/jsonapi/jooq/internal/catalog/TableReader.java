package dev.linkage.jsonapi.jooq.internal.catalog;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import dev.linkage.jsonapi.internal.jdbc.KeyFacts;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.TableQuirk;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.Declaration;
import dev.linkage.jsonapi.jooq.internal.catalog.ExposedTables.Fact;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableIdentity;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.jooq.internal.model.TableTraits;
import dev.linkage.jsonapi.jooq.internal.model.TableTraits.NewKey;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Adapter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;

/** Merges what the application, jOOQ and the catalog each say about one table. */
final class TableReader {

    private final Catalog catalog;
    private final List<Declaration> declared;
    private final Adapter.Inspection inspection;

    TableReader(Catalog catalog, List<Declaration> declared, Adapter.Inspection inspection) {
        this.catalog = catalog;
        this.declared = declared;
        this.inspection = inspection;
    }

    /** Returns the table with its columns, and with an empty key if it has none. */
    TableMapping read(Table<?> table, TableName name, boolean qualified) {
        TableIdentity identity = new TableIdentity(table, name, qualified);
        Map<Field<?>, ColumnFacts> facts = factsOf(table, name);
        List<String> primary = primaryKey(table, name);
        List<String> key = primary.isEmpty() ? standInKey(table, name, facts.values()) : primary;

        Map<String, TableColumn> columns = new LinkedHashMap<>();
        facts.forEach((field, stated) -> {
            // Every column of a view is nullable to the catalog.
            ColumnFacts column = key.stream().anyMatch(field.getName()::equalsIgnoreCase) ? stated.notNull() : stated;
            columns.put(
                    field.getName(),
                    new TableColumn(
                            identity,
                            catalog.vendor(),
                            field,
                            column,
                            catalog.shiftsTimes()
                                    ? ColumnTypes.underShiftingDriver(catalog.vendor(), column, field)
                                    : ColumnTypes.of(catalog.vendor(), column, field)));
        });
        List<TableColumn> keyColumns = find(columns, key);
        TableTraits traits = new TableTraits(
                newKeyOf(name, keyColumns.stream().map(TableColumn::facts).toList()),
                !catalog.has(name, TableQuirk.LACKS_ROLLBACK),
                catalog.has(name, TableQuirk.RESOLVES_CONFLICTS),
                catalog.vendor().has(Quirk.LOOSE_TYPES)
                        && keyColumns.stream()
                                .anyMatch(column -> requireNonNull(facts.get(column.field()))
                                        .nullable()),
                catalog.has(name, TableQuirk.HAS_BROKEN_KEY),
                catalog.keysTo(name).stream()
                        .flatMap(referring -> referring.referenced().stream())
                        .collect(Collectors.toSet()),
                catalog.constraints(name));
        return new TableMapping(identity, catalog.vendor(), columns, keyColumns, traits);
    }

    /** Returns a jOOQ table for one that only the catalog knows. */
    Table<?> fromCatalog(TableName name) {
        return new CatalogTable(
                catalog,
                name,
                declaredFor(name, Fact.PRIMARY_KEY)
                        .flatMap(key -> key.columns().stream())
                        .toList());
    }

    /** Returns the names of the primary key that the application, jOOQ or the database declares, if any does. */
    List<String> primaryKey(Table<?> table, TableName name) {
        return Stream.of(
                        catalog.keys(name, KeyFacts.Kind.PRIMARY).stream(),
                        Stream.ofNullable(table.getPrimaryKey()).map(key -> names(key.getFields())),
                        declaredFor(name, Fact.PRIMARY_KEY).map(Declaration::columns))
                .flatMap(keys -> keys)
                .reduce(List.of(), (earlier, later) -> later);
    }

    private Map<Field<?>, ColumnFacts> factsOf(Table<?> table, TableName name) {
        List<String> filled = declaredFor(name, Fact.DEFAULT)
                .flatMap(each -> each.columns().stream())
                .toList();
        Map<Field<?>, ColumnFacts> all = new LinkedHashMap<>();
        for (Field<?> field : table.fields()) {
            ColumnFacts listed = TableName.find(catalog.columns(name), field.getName());
            ColumnFacts facts = Objects.requireNonNullElseGet(
                    listed != null ? listed : catalog.vendor().implicitColumn(field.getName()),
                    () -> declaredBy(field));
            boolean declaredFilled =
                    !facts.filling().isGenerated() && filled.stream().anyMatch(field.getName()::equalsIgnoreCase);
            all.put(field, declaredFilled ? facts.filledBy(Filling.GENERATED) : facts);
        }
        return all;
    }

    /** Of the unique keys without nulls, takes the shortest, and of those the one that comes first in the table. */
    private List<String> standInKey(Table<?> table, TableName name, Collection<ColumnFacts> columns) {
        List<String> usable = columns.stream()
                .filter(column -> !column.nullable() && column.ordered())
                .map(ColumnFacts::name)
                .toList();
        return uniqueKeys(table, name)
                .filter(usable::containsAll)
                .min(Comparator.<List<String>>comparingInt(List::size)
                        .thenComparing(
                                key -> key.stream().mapToInt(usable::indexOf).toArray(), Arrays::compare))
                .orElse(List.of());
    }

    private NewKey newKeyOf(TableName name, List<ColumnFacts> key) {
        boolean lacksReturning = catalog.vendor().has(Quirk.LACKS_RETURNING);
        if (!key.stream().allMatch(column -> column.filling().isGenerated())) {
            return NewKey.GIVEN;
        } else if (!lacksReturning && !catalog.has(name, TableQuirk.LACKS_RETURNING)) {
            return NewKey.RETURNED;
        } else if (lacksReturning && key.size() == 1 && key.get(0).filling() == Filling.IDENTITY) {
            return NewKey.ASKED;
        }
        return key.stream().allMatch(ColumnFacts::hasDrawableDefault) ? NewKey.DRAWN : NewKey.GIVEN;
    }

    /** Returns whether the table can be a join table, as far as that shows without reading it. */
    boolean mayJoin(TableName name) {
        return catalog.columns(name).values().stream().noneMatch(ColumnFacts::nullable)
                || catalog.foreignKeys(name).size() == 2;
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
        declaredFor(table.tableName(), Fact.FOREIGN_KEY)
                .forEach(key -> all.add(new ForeignKeyFacts(
                        key.columns(), catalog.resolve(requireNonNull(key.target())), List.of(), false)));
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
                || paired.stream().anyMatch(column -> catalog.isLoose(from, column))
                || (catalog.vendor().has(Quirk.LOOSE_TYPES)
                        && columns.stream()
                                .anyMatch(column -> column.javaType()
                                        != referenced
                                                .get(columns.indexOf(column))
                                                .javaType()));
        return new KeyReference(from, paired, to, ordered, key.cascades(), loose);
    }

    /** Returns the sets of columns that no two rows share. */
    List<List<TableColumn>> uniqueKeys(TableMapping table) {
        return Stream.concat(
                        Stream.concat(
                                        uniqueKeys(table.table(), table.tableName()),
                                        catalog.keys(table.tableName(), KeyFacts.Kind.PRIMARY).stream())
                                .map(names -> find(table.columns(), names)),
                        Stream.of(table.key()))
                .filter(columns -> !columns.isEmpty())
                .toList();
    }

    private Stream<List<String>> uniqueKeys(Table<?> table, TableName name) {
        return Stream.concat(
                catalog.keys(name, KeyFacts.Kind.UNIQUE).stream(),
                table.getUniqueKeys().stream().map(key -> names(key.getFields())));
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

    static List<String> names(List<? extends Field<?>> fields) {
        return fields.stream().map(Field::getName).toList();
    }

    private Stream<Declaration> declaredFor(TableName name, Fact fact) {
        return declared.stream()
                .filter(each ->
                        each.fact() == fact && catalog.resolve(each.table()).equals(name));
    }

    /** Returns what jOOQ declares, for a column that the catalog doesn't have. */
    static ColumnFacts declaredBy(Field<?> field) {
        DataType<?> type = field.getDataType();
        Class<?> stored = field.getConverter().fromType();
        boolean decimal = stored == BigDecimal.class && type.precision() > 0;
        Filling filling = type.defaulted() ? Filling.of(String.valueOf(type.default_())) : Filling.NONE;
        if (type.computed() || type.readonly()) {
            filling = Filling.ALWAYS;
        } else if (type.identity()) {
            filling = Filling.IDENTITY;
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
                null,
                !type.isArray() && !type.isLob() && stored != JSON.class && stored != JSONB.class,
                EnumType.class.isAssignableFrom(stored)
                        ? Arrays.stream(stored.getEnumConstants())
                                .map(constant -> ((EnumType) constant).getLiteral())
                                .toList()
                        : List.of(),
                null,
                true,
                false);
    }
}
