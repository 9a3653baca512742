package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.Collations;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.KeyFacts;
import dev.linkage.jsonapi.internal.jdbc.TableConstraints;
import dev.linkage.jsonapi.internal.jdbc.TableQuirk;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.ConnectionCallable;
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
    private final boolean shiftsTimes;
    private final Map<String, Map<String, Map<String, ColumnFacts>>> schemas = new HashMap<>();

    private final Map<String, Map<String, List<KeyFacts>>> keys = new HashMap<>();
    private final Map<String, Map<String, Map<String, String>>> constraints = new HashMap<>();
    private final Map<List<Object>, Set<String>> quirks = new HashMap<>();
    private final Map<String, Map<TableName, List<ForeignKeyFacts>>> referring = new HashMap<>();
    private final IdentityHashMap<Field<?>, Boolean> loose = new IdentityHashMap<>();

    private Catalog(@Nullable DSLContext dsl, Vendor vendor, String ownSchema) {
        this.dsl = dsl;
        this.vendor = vendor;
        this.ownSchema = ownSchema;
        this.shiftsTimes = dsl != null && dsl.connectionResult(vendor::shiftsTimes);
    }

    /** Each look-up takes a connection of its own, since jOOQ's metadata tables ask for one in between. */
    public static Catalog of(DSLContext dsl, Vendor vendor) {
        return new Catalog(dsl, vendor, dsl.connectionResult(vendor::schemaOf));
    }

    /** Returns a catalog that knows no table, for when there is no database to ask. */
    public static Catalog empty(Vendor vendor) {
        return new Catalog(null, vendor, "");
    }

    /** Returns whether the driver stores a timestamp in another zone than it is given in. */
    boolean shiftsTimes() {
        return shiftsTimes;
    }

    Vendor vendor() {
        return vendor;
    }

    /** Returns the connection's schema, or an empty name if it has none. */
    public String ownSchema() {
        return ownSchema;
    }

    /** Returns a schema's name as the database spells it, which may have folded its case. */
    String spelling(String schema) {
        return schema.isEmpty()
                ? ownSchema
                : Stream.of(schema, schema.toUpperCase(Locale.ROOT), schema.toLowerCase(Locale.ROOT))
                        .filter(name -> !schema(name).isEmpty())
                        .findFirst()
                        .orElse(schema);
    }

    List<TableName> tables(String schema) {
        return schema(schema).keySet().stream()
                .map(name -> new TableName(schema, name))
                .toList();
    }

    /** Returns the table's name here. A schema that isn't here, as when jOOQ maps it, stands for the connection's. */
    TableName resolve(Table<?> table) {
        TableName given = TableName.of(table);
        String spelled = spelling(given.schema());
        String schema = schema(spelled).isEmpty() ? ownSchema : spelled;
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

    /** Returns the columns, and then those of the wanted ones that a table has without declaring them. */
    List<ColumnFacts> columns(TableName table, List<String> wanted) {
        return Stream.concat(
                        columns(table).values().stream(),
                        wanted.stream()
                                .filter(name -> TableName.find(columns(table), name) == null)
                                .flatMap(name -> Stream.ofNullable(vendor.implicitColumn(name))))
                .toList();
    }

    /** Returns whether the user may read any of its columns. */
    boolean isReadable(TableName table) {
        return columns(table).values().stream().anyMatch(ColumnFacts::readable);
    }

    boolean has(TableName table, TableQuirk quirk) {
        return quirks.computeIfAbsent(
                        List.of(table.schema(), quirk),
                        unread -> ask(
                                table.schema(),
                                Set.of(),
                                connection -> vendor.tablesWith(quirk, connection, table.schema())))
                .contains(table.name());
    }

    TableConstraints constraints(TableName table) {
        return TableConstraints.of(
                table.name(),
                constraints.computeIfAbsent(
                        table.schema(),
                        schema -> schema(schema).isEmpty()
                                ? Map.of()
                                : ask(schema, Map.of(), connection -> vendor.constraintsIn(connection, schema))));
    }

    /** Returns the columns of each key of a kind. */
    List<List<String>> keys(TableName table, KeyFacts.Kind kind) {
        return keysIn(table.schema()).getOrDefault(table.name(), List.of()).stream()
                .filter(key -> key.kind() == kind)
                .map(KeyFacts::columns)
                .toList();
    }

    List<ForeignKeyFacts> foreignKeys(TableName table) {
        return keysIn(table.schema()).getOrDefault(table.name(), List.of()).stream()
                .flatMap(key -> Stream.ofNullable(key.target())
                        .map(target -> new ForeignKeyFacts(
                                key.columns(),
                                new TableName(target.schema(), target.name()),
                                key.referenced(),
                                key.cascades())))
                .toList();
    }

    /** Returns the foreign keys that refer to a table from its own schema. */
    List<ForeignKeyFacts> keysTo(TableName table) {
        return referring
                .computeIfAbsent(
                        table.schema(),
                        schema -> tables(schema).stream()
                                .flatMap(from -> foreignKeys(from).stream())
                                .collect(Collectors.groupingBy(ForeignKeyFacts::target)))
                .getOrDefault(table, List.of());
    }

    /** Returns whether a row has a null in any of some columns. */
    boolean hasNulls(TableMapping table, List<TableColumn> columns) {
        return dsl != null
                && dsl.fetchExists(
                        table.table(),
                        DSL.or(columns.stream()
                                .map(column -> column.unqualified().isNull())
                                .toList()));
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
                                vendor,
                                database.render(table.table()),
                                database.render(field.getUnqualifiedName()))));
    }

    /** Returns the database, if there is one to ask. */
    Optional<DSLContext> database() {
        return Optional.ofNullable(dsl);
    }

    private Map<String, Map<String, ColumnFacts>> schema(String name) {
        return schemas.computeIfAbsent(
                name, unread -> ask(name, Map.of(), connection -> vendor.columnsIn(connection, name)));
    }

    private Map<String, List<KeyFacts>> keysIn(String schema) {
        return keys.computeIfAbsent(
                schema, unread -> ask(schema, Map.of(), connection -> vendor.keysIn(connection, schema)));
    }

    private <T> T ask(String schema, T nothing, ConnectionCallable<T> question) {
        return dsl == null || schema.isEmpty() ? nothing : dsl.connectionResult(question);
    }
}
