package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.jooq.internal.model.JoinTable;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connects the types by their foreign keys and join tables. */
final class TableLinker {
    /** A declared many-to-many chooses its name after all else, and after those that were declared before it. */
    private static final int FIRST_DECLARED = 1 << 20;

    private final Catalog catalog;
    private final TableReader reader;
    private final Map<TableName, TableMapping> types;
    private final ToIntFunction<TableMapping> turns;
    private final Map<TableName, List<ForeignKeyFacts>> foreignKeys = new HashMap<>();
    private final Set<List<ForeignKeyFacts>> declared = new HashSet<>();

    /** Creates a linker. An association chooses its name in the last of the {@code turns} of its tables. */
    TableLinker(
            Catalog catalog,
            TableReader reader,
            Map<TableName, TableMapping> types,
            ToIntFunction<TableMapping> turns) {
        this.catalog = catalog;
        this.reader = reader;
        this.types = types;
        this.turns = turns;
    }

    List<ForeignKeyFacts> foreignKeys(TableMapping table) {
        return foreignKeys.computeIfAbsent(table.tableName(), name -> reader.foreignKeys(table));
    }

    /** A join table is two foreign keys and nothing else, and they are unique only together. */
    boolean isJoinTable(TableMapping table) {
        int size = table.columns().size();
        List<ForeignKeyFacts> keys = foreignKeys(table);
        return keys.size() == 2
                && keys.stream().allMatch(key -> key.columns().size() < size)
                && columnsOf(table, keys).size() == size
                && (table.key().isEmpty()
                        ? !reader.uniqueKeys(table).isEmpty()
                        : table.key().size() == size);
    }

    /** Connects a type. A key that leads to no type stays an attribute, unless the ids of its target are {@code withheld}. */
    void connectForeignKeys(TableMapping table, Predicate<TableName> withheld) {
        List<List<TableColumn>> uniqueKeys = reader.uniqueKeys(table);
        List<TableColumn> unconnected = new ArrayList<>();
        for (ForeignKeyFacts key : foreignKeys(table)) {
            List<TableColumn> columns = TableReader.find(table.columns(), key.columns());
            table.addForeignKey(columns);
            KeyReference reference = reference(table, key);
            if (reference != null) {
                TableAssociation.connect(
                        reference, uniqueKeys.stream().anyMatch(columns::containsAll), turnOf(table, reference.to()));
            }
            if (reference != null || withheld.test(key.target())) {
                table.withhold(columns);
            }
            if (reference == null && withheld.test(key.target())) {
                unconnected.addAll(columns);
            }
        }
        table.conceal(unconnected);
    }

    void connectJoinTable(TableMapping table) {
        List<KeyReference> ends = endsOf(table, foreignKeys(table));
        ends.forEach(end -> end.to().addJoinRows(end));
        if (ends.size() == 2) {
            TableAssociation.connect(
                    ends.get(0),
                    ends.get(1),
                    JoinTable.PLAIN,
                    turnOf(table, ends.get(0).to(), ends.get(1).to()));
        }
    }

    /** Connects the targets of two foreign keys: those among some columns, or without any the only two. */
    void connectDeclared(TableMapping table, List<String> names, Adapter.Inspection inspection) {
        List<TableColumn> named = TableReader.find(table.columns(), names);
        List<ForeignKeyFacts> keys = foreignKeys(table).stream()
                .filter(key -> names.isEmpty() || named.containsAll(columnsOf(table, List.of(key))))
                .toList();
        List<KeyReference> ends = endsOf(table, keys);
        if (keys.size() != 2 || ends.size() != 2) {
            inspection.problem("The " + table
                    + " is declared a many-to-many, which needs just two foreign keys, both to exposed tables. It has "
                    + keys.stream().map(ForeignKeyFacts::columns).toList()
                    + ". Name the columns of two, and expose their targets.");
        } else if (declared.add(keys)) {
            Set<TableColumn> columns = columnsOf(table, keys);
            String obstacle = obstacleToWrites(table, columns);
            if (obstacle == null) {
                ends.forEach(end -> end.to().addJoinRows(end));
            } else {
                TableWarnings.warn("The many-to-many through " + table + " is read-only, since " + obstacle + ".");
            }
            JoinTable join = new JoinTable(
                    types.containsKey(table.tableName()),
                    reader.uniqueKeys(table).stream().noneMatch(columns::containsAll),
                    obstacle == null);
            TableAssociation.connect(ends.get(0), ends.get(1), join, FIRST_DECLARED + declared.size());
        }
    }

    private @Nullable String obstacleToWrites(TableMapping table, Set<TableColumn> keys) {
        List<String> required = table.columns().values().stream()
                .filter(column -> !keys.contains(column) && !column.isNullable() && !column.hasDefault())
                .map(TableColumn::name)
                .toList();
        if (!required.isEmpty()) {
            return "a new row needs " + String.join(", ", required);
        }
        boolean cascades = Stream.concat(
                        catalog.keysTo(table.tableName()).stream(),
                        types.values().stream().flatMap(type -> foreignKeys(type).stream()))
                .anyMatch(key -> key.cascades() && key.target().equals(table.tableName()));
        return cascades ? "other rows would be deleted with a link" : null;
    }

    private int turnOf(TableMapping... tables) {
        return Stream.of(tables).mapToInt(turns).max().orElseThrow();
    }

    private static Set<TableColumn> columnsOf(TableMapping table, List<ForeignKeyFacts> keys) {
        return keys.stream()
                .flatMap(key -> TableReader.find(table.columns(), key.columns()).stream())
                .collect(Collectors.toSet());
    }

    private List<KeyReference> endsOf(TableMapping table, List<ForeignKeyFacts> keys) {
        return keys.stream()
                .flatMap(key -> Stream.ofNullable(reference(table, key)))
                .toList();
    }

    /** A key to a table that the user can't read would make the reads of its own table fail. */
    private @Nullable KeyReference reference(TableMapping table, ForeignKeyFacts key) {
        TableMapping target = types.get(key.target());
        return target == null || isWithheld(table) || isWithheld(target) ? null : reader.reference(table, key, target);
    }

    private boolean isWithheld(TableMapping table) {
        return !catalog.columns(table.tableName()).isEmpty() && !catalog.isReadable(table.tableName());
    }
}
