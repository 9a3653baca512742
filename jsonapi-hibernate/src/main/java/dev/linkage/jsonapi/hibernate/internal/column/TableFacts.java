package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.SqlTable;
import dev.linkage.jsonapi.internal.jdbc.TableConstraints;
import dev.linkage.jsonapi.internal.jdbc.TableQuirk;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.sql.Template;
import org.hibernate.type.descriptor.WrapperOptions;
import org.jspecify.annotations.Nullable;

/** What the catalog of a known database says of tables, by the names that the mapping has for them. */
public final class TableFacts {
    private final Vendor vendor;
    private final WrapperOptions options;
    private final Map<String, List<ColumnFacts>> columns = new HashMap<>();
    private final Map<String, TableConstraints> constraints = new HashMap<>();
    private final Set<String> withoutRollback = new HashSet<>();

    private boolean shiftsTimes;

    public TableFacts(Vendor vendor, WrapperOptions options) {
        this.vendor = vendor;
        this.options = options;
    }

    public void read(Connection connection, Collection<String> tables) throws SQLException {
        boolean wholeSeconds = vendor.dropsFractions(connection);
        shiftsTimes = vendor.shiftsTimes(connection);
        Map<String, Map<String, String>> bySchema = new HashMap<>();
        for (String sql : tables) {
            if (vendor.isKnown() && !sql.startsWith("(")) {
                SqlTable table = SqlTable.parse(sql, connection, vendor);
                bySchema.computeIfAbsent(table.schemaOn(connection, vendor), schema -> new HashMap<>())
                        .put(sql, table.name());
            }
        }
        for (Map.Entry<String, Map<String, String>> schema : bySchema.entrySet()) {
            Map<String, Map<String, ColumnFacts>> found = vendor.columnsIn(connection, schema.getKey());
            Set<String> irrevocable = vendor.tablesWith(TableQuirk.LACKS_ROLLBACK, connection, schema.getKey());
            Map<String, Map<String, String>> definitions =
                    found.isEmpty() ? Map.of() : vendor.constraintsIn(connection, schema.getKey());
            schema.getValue().forEach((sql, name) -> {
                constraints.put(sql, TableConstraints.of(name, definitions));
                columns.put(
                        sql,
                        found.getOrDefault(name, Map.of()).values().stream()
                                .map(column -> wholeSeconds && column.type().matches("(date)?time.*")
                                        ? column.withScale(0)
                                        : column)
                                .toList());
                if (irrevocable.contains(name)) {
                    withoutRollback.add(sql);
                }
            });
        }
    }

    public Stream<ColumnFacts> columnsOf(String table) {
        return columns.getOrDefault(table, List.of()).stream();
    }

    public Stream<TableConstraints> constraintsOf(String table) {
        return Stream.ofNullable(constraints.get(table));
    }

    public boolean canRollBack(String table) {
        return !withoutRollback.contains(table);
    }

    /** Returns null for a column that the catalog lacks, or that is read through an expression. */
    public @Nullable ExactColumn exact(SelectableMapping column, Predicate<String> isItsName) {
        if (!isReadAsItIs(column)) {
            return null;
        }
        return columnsOf(column.getContainingTableExpression())
                .filter(facts -> isItsName.test(facts.name()))
                .findFirst()
                .map(facts -> new ExactColumn(vendor, facts, column.getJdbcMapping(), options, shiftsTimes))
                .orElse(null);
    }

    /** Returns whether a column is read without an expression round it. */
    public static boolean isReadAsItIs(SelectableMapping column) {
        return column.getCustomReadExpression() == null
                || column.getCustomReadExpression().equals(Template.TEMPLATE + '.' + column.getSelectionExpression());
    }
}
