package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jooq.Record;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** A table as core sees it. {@link Inspector} completes it during start-up, and then it never changes. */
final class TableMapping implements Mapping {

    /** The alias of the table whose rows a statement selects. */
    static final String ROOT = "t";

    private final TableIdentity identity;
    private final Vendor vendor;
    private final Map<String, Column> columns;
    private final List<Column> key;
    private final Table<?> asRoot;
    private final List<Column> properties;
    private final List<Link> links = new ArrayList<>();
    private final List<Reference> joinRows = new ArrayList<>();

    TableMapping(TableIdentity identity, Vendor vendor, Map<String, Column> columns, List<Column> key) {
        this.identity = identity;
        this.vendor = vendor;
        this.columns = columns;
        this.key = key;
        this.asRoot = identity.table().as(ROOT);
        this.properties = new ArrayList<>(columns.values());
        properties.removeAll(key);
    }

    /** Takes the columns of a foreign key out of the attributes. */
    void withhold(List<Column> foreignKey) {
        properties.removeIf(column -> foreignKey.stream().anyMatch(column::isSameAs));
    }

    void add(Link link) {
        links.add(link);
    }

    /** Notes a join table's reference to this table, whose rows go when their target does. */
    void addJoinRows(Reference reference) {
        joinRows.add(reference);
    }

    Table<?> table() {
        return identity.table();
    }

    Table<?> aliased(String alias) {
        return alias.equals(ROOT) ? asRoot : table().as(alias);
    }

    TableName tableName() {
        return identity.name();
    }

    Vendor vendor() {
        return vendor;
    }

    /** Returns all columns by name, in their order. */
    Map<String, Column> columns() {
        return columns;
    }

    List<Reference> joinRows() {
        return joinRows;
    }

    /** Returns the position of a column in the key, or -1. */
    int keyPosition(Column column) {
        return IntStream.range(0, key.size())
                .filter(i -> key.get(i).isSameAs(column))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public String name() {
        return TableName.unfolded(table().getName());
    }

    @Override
    public @Nullable Class<?> javaType() {
        return identity.recordClass();
    }

    @Override
    public List<Column> key() {
        return key;
    }

    @Override
    public boolean isKeyGenerated() {
        return links.stream().allMatch(link -> link.keyPositions().isEmpty())
                && key.stream()
                        .map(column -> column.facts().filling())
                        .allMatch(filling -> filling == Filling.GENERATED || filling == Filling.ALWAYS);
    }

    @Override
    public List<Column> properties() {
        return Collections.unmodifiableList(properties);
    }

    @Override
    public List<Link> associations() {
        return Collections.unmodifiableList(links);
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
