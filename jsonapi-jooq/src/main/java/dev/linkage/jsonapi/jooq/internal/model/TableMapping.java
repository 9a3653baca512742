package dev.linkage.jsonapi.jooq.internal.model;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** A table as core sees it. It is completed during start-up, and then it never changes. */
public final class TableMapping implements Mapping {

    /** The alias of the table whose rows a statement selects. No subquery of the application's is likely to hide it. */
    public static final String ROOT = "t_";

    private final TableIdentity identity;
    private final Vendor vendor;
    private final Map<String, TableColumn> columns;
    private final List<TableColumn> key;
    private final TableTraits traits;
    private final Table<?> asRoot;
    private final TableColumn count;
    private final List<TableColumn> properties;
    private final List<TableAssociation> links = new ArrayList<>();
    private final List<List<TableColumn>> foreignKeys = new ArrayList<>();
    private List<SharedKey> sharedKeys = List.of();
    private @Nullable TableCascades cascades;
    private final List<KeyReference> joinRows = new ArrayList<>();

    public TableMapping(
            TableIdentity identity,
            Vendor vendor,
            Map<String, TableColumn> columns,
            List<TableColumn> key,
            TableTraits traits) {
        this.identity = identity;
        this.vendor = vendor;
        this.columns = columns;
        this.key = key;
        this.traits = traits;
        this.asRoot = identity.table().as(ROOT);
        this.count = new TableColumn(
                identity,
                vendor,
                DSL.field(DSL.name("count")),
                ColumnFacts.computed("count", "", false, false, true).notNull(),
                ColumnTypes.of(vendor, ColumnCodec.primitive(Long.class, ResultSet::getLong)));
        this.properties = new ArrayList<>(columns.values());
        properties.removeAll(key);
    }

    /** Takes the columns of a foreign key out of the attributes. */
    public void withhold(List<TableColumn> foreignKey) {
        properties.removeIf(column -> foreignKey.stream().anyMatch(column::isSameAs));
    }

    /** Brings back, for rules and hooks alone, the withheld columns of a foreign key that leads to no type. */
    public void conceal(List<TableColumn> foreignKey) {
        for (TableColumn column : foreignKey) {
            boolean isLink = links.stream()
                    .anyMatch(link -> link.storage() == Association.Storage.OWNER
                            && link.near().columns().size() == 1
                            && link.near().columns().get(0).isSameAs(column));
            if (keyPosition(column) < 0 && !isLink && !properties.contains(column)) {
                column.conceal();
                properties.add(column);
            }
        }
    }

    /** Adds an attribute that is no column. Its SQL is a function of this table's alias. */
    public void addComputed(Field<?> field, ColumnFacts facts, Function<String, Field<?>> sql) {
        properties.add(new TableColumn(identity, vendor, field, facts, ColumnTypes.of(vendor, facts, field), sql));
    }

    void add(TableAssociation link) {
        links.add(link);
    }

    /** Notes the columns of a foreign key, whether or not its target is exposed. */
    public void addForeignKey(List<TableColumn> foreignKey) {
        foreignKeys.add(foreignKey);
    }

    /** Call it once all tables are connected. */
    public void complete(TableCascades shared) {
        cascades = shared;
        sharedKeys = links.stream()
                .filter(link -> link.storage() == Association.Storage.OWNER)
                .filter(link -> link.near().movable().stream()
                        .anyMatch(column ->
                                isShared(column) || properties.stream().anyMatch(column::isSameAs)))
                .map(link -> new SharedKey(
                        link.near().columns().stream()
                                .<Property>map(column -> requireNonNull(
                                        columns.get(column.field().getName())))
                                .toList(),
                        link.target(),
                        List.copyOf(link.near().referenced()),
                        link,
                        link.inverse()))
                .toList();
    }

    public TableCascades cascades() {
        return requireNonNull(cascades);
    }

    /** Returns whether a column is at either end of a foreign key. */
    public boolean isConstrained(TableColumn column) {
        return traits.referenced().contains(column.facts().name())
                || foreignKeys.stream().flatMap(List::stream).anyMatch(column::isSameAs);
    }

    /** Returns whether several foreign keys have a column. */
    boolean isShared(TableColumn column) {
        return foreignKeys.stream()
                        .filter(foreignKey -> foreignKey.stream().anyMatch(column::isSameAs))
                        .count()
                > 1;
    }

    /** Returns the foreign key that a selected column stands for, if its target must be asked how it is spelled. */
    public @Nullable KeyReference looseKeyOf(Property selected) {
        for (TableAssociation link : links) {
            KeyReference reference = link.near();
            if (reference.isLoose()
                    && reference.from() == this
                    && reference.columns().contains(selected)) {
                return reference;
            }
        }
        return null;
    }

    /** Notes a join table's reference to this table, whose rows go when their target does. */
    public void addJoinRows(KeyReference reference) {
        joinRows.add(reference);
    }

    public Table<?> table() {
        return identity.table();
    }

    public Table<?> aliased(String alias) {
        return alias.equals(ROOT) ? asRoot : table().as(alias);
    }

    /** Returns what stands for a number of rows, wherever the type of a column is needed. */
    public TableColumn count() {
        return count;
    }

    public TableName tableName() {
        return identity.name();
    }

    public TableTraits traits() {
        return traits;
    }

    public Vendor vendor() {
        return vendor;
    }

    /** Returns all columns by name, in their order. */
    public Map<String, TableColumn> columns() {
        return columns;
    }

    public List<KeyReference> joinRows() {
        return joinRows;
    }

    /** Returns the position of a column in the key, or -1. */
    public int keyPosition(TableColumn column) {
        return IntStream.range(0, key.size())
                .filter(i -> key.get(i).isSameAs(column))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public String name() {
        return identity.label();
    }

    @Override
    public @Nullable Class<?> javaType() {
        return identity.recordClass();
    }

    @Override
    public List<TableColumn> key() {
        return key;
    }

    @Override
    public boolean isKeyGenerated() {
        return links.stream().allMatch(link -> link.keyPositions().isEmpty())
                && traits.newKey() != TableTraits.NewKey.GIVEN;
    }

    @Override
    public boolean canRollBack() {
        return traits.canRollBack();
    }

    @Override
    public List<TableColumn> properties() {
        return Collections.unmodifiableList(properties);
    }

    @Override
    public List<TableAssociation> associations() {
        return Collections.unmodifiableList(links);
    }

    @Override
    public List<SharedKey> sharedKeys() {
        return sharedKeys;
    }

    @Override
    public List<String> coveredBy(String constraint) {
        Set<String> names = traits.constraints().columnsOf(constraint);
        Predicate<TableColumn> covered =
                column -> names.contains(column.field().getName().toLowerCase(Locale.ROOT));
        return Stream.concat(
                        Stream.concat(key.stream(), properties.stream())
                                .filter(covered)
                                .map(TableColumn::name),
                        links.stream()
                                .filter(link -> link.storage() == Association.Storage.OWNER
                                        && link.near().columns().stream().anyMatch(covered))
                                .map(TableAssociation::name))
                .toList();
    }

    @Override
    public List<String> alsoRequired() {
        return columns.values().stream()
                .filter(column -> !column.isNullable()
                        && !column.hasDefault()
                        && keyPosition(column) < 0
                        && !properties.contains(column))
                .filter(column -> links.stream()
                        .noneMatch(link -> link.storage() == Association.Storage.OWNER
                                && link.near().columns().stream().anyMatch(column::isSameAs)))
                .map(TableColumn::name)
                .toList();
    }

    @Override
    public boolean isInstance(Object object) {
        return object instanceof Record record && identity.owns(record);
    }

    @Override
    public String toString() {
        return "table " + table().getName();
    }
}
