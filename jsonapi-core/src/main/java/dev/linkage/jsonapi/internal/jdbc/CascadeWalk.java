package dev.linkage.jsonapi.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.jdbc.CascadeGraph.Edge;
import dev.linkage.jsonapi.internal.jdbc.CascadeGraph.KeyedTable;
import dev.linkage.jsonapi.internal.jdbc.CascadeGraph.Node;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Locks all rows that a deletion would take, from the top down. Once a row is locked, no other can come to refer to it,
 * so what is found below it is all that there will be.
 */
public final class CascadeWalk {

    /** Composite values nest a level each, and a database may allow only 1,000. */
    private static final int BATCH = 900;

    private final CascadeGraph graph;
    private final Locker locker;
    private final Predicate<Mapping> wanted;
    private final int limit;
    private final Map<Mapping, List<Object>> doomed = new LinkedHashMap<>();
    private final Set<List<Object>> seen = new HashSet<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();
    private int count;

    /** An adapter's way to the database. */
    public interface Locker {

        <T> T withConnection(Work<T> work);

        /** Runs a query, and returns its rows. */
        List<@Nullable Object[]> lock(Query query);
    }

    /** What needs the connection. */
    public interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    /** A statement. A value is of the type of a key's part, or else is just as the driver gives it. */
    public record Query(String sql, List<Argument> arguments, List<Optional<Property>> selected, int limit) {}

    /** A value to bind. */
    public record Argument(Optional<Property> type, Object value) {}

    /**
     * @param wanted the types whose rows matter; tables that lead to none of them are left alone
     * @param limit the most rows to lock
     */
    public CascadeWalk(CascadeGraph graph, Locker locker, Predicate<Mapping> wanted, int limit) {
        this.graph = graph;
        this.locker = locker;
        this.wanted = wanted;
        this.limit = limit;
    }

    /** Returns, by type, the keys of the wanted rows that would go with these. */
    public Map<Mapping, List<Object>> from(Mapping type, List<Object> keys) {
        keys.forEach(key -> seen.add(List.of(type, identityOf(partsOf(type, key)))));
        for (Node table : locker.withConnection(connection -> graph.tablesOf(type, connection))) {
            if (matters(table, new HashSet<>())) {
                visitKeys(table, keys);
            }
        }
        while (!pending.isEmpty()) {
            pending.remove().run();
        }
        return doomed;
    }

    private boolean matters(Node table, Set<Node> visited) {
        return visited.add(table)
                && ((table.keyed != null && wanted.test(table.keyed.type()))
                        || CascadeGraph.next(table).anyMatch(next -> matters(next, visited)));
    }

    private void visitKeys(Node table, List<Object> keys) {
        KeyedTable keyed = requireNonNull(table.keyed);
        visit(
                table,
                keyed.key(),
                keys.stream().<List<?>>map(key -> partsOf(keyed.type(), key)).toList(),
                keyed.type().key());
    }

    private void visit(Node table, List<String> matched, List<List<?>> values, List<? extends Property> types) {
        List<Edge> edges = table.edges.stream()
                .filter(edge -> matters(edge.to(), new HashSet<>()))
                .toList();
        List<String> key = table.keyed == null ? List.of() : table.keyed.selectedKey();
        List<String> columns = Lists.concat(
                key, edges.stream().flatMap(edge -> edge.columns().stream()).toList());
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (List<List<?>> batch : Lists.batches(values, BATCH)) {
            List<@Nullable Object[]> found = locker.lock(query(table, columns, matched, batch, types));
            count += types.isEmpty() ? found.size() : 0;
            if (count > limit) {
                throw StorageErrors.cascadeTooLarge(limit).toException();
            }
            rows.addAll(found);
        }
        if (table.keyed != null) {
            note(table, table.keyed.type(), fresh(table.keyed.type(), rows, 0, key.size()));
        }
        int start = key.size();
        for (Edge edge : edges) {
            List<List<?>> referred = fresh(edge, rows, start, edge.columns().size());
            if (!referred.isEmpty()) {
                pending.add(() -> visit(edge.to(), edge.matched(), referred, List.of()));
            }
            start += edge.columns().size();
        }
    }

    private void note(Node table, Mapping type, List<List<?>> parts) {
        List<Object> keys = parts.stream()
                .<Object>map(key -> key.size() == 1 ? key.get(0) : key)
                .toList();
        if (!keys.isEmpty()) {
            if (wanted.test(type)) {
                doomed.computeIfAbsent(type, any -> new ArrayList<>()).addAll(keys);
            }
            table.siblings.forEach(sibling -> pending.add(() -> visitKeys(sibling, keys)));
        }
    }

    /** Returns some columns of the rows, but for values that have a null or have been met in this role. */
    private List<List<?>> fresh(Object role, List<@Nullable Object[]> rows, int start, int width) {
        return rows.stream()
                .<List<?>>map(row -> Arrays.asList(Arrays.copyOfRange(row, start, start + width)))
                .filter(values -> !values.contains(null) && seen.add(List.of(role, identityOf(values))))
                .toList();
    }

    private Query query(
            Node table,
            List<String> columns,
            List<String> matched,
            List<List<?>> values,
            List<? extends Property> types) {
        String condition = matched.size() == 1
                ? matched.get(0) + " in (?" + ", ?".repeat(values.size() - 1) + ")"
                : String.join(
                        " or ", Collections.nCopies(values.size(), "(" + String.join(" = ? and ", matched) + " = ?)"));
        List<Argument> arguments = values.stream()
                .flatMap(each -> IntStream.range(0, each.size()).mapToObj(i -> new Argument(at(types, i), each.get(i))))
                .toList();
        List<? extends Property> key =
                table.keyed == null ? List.of() : table.keyed.type().key();
        return new Query(
                "select " + String.join(", ", columns) + " from " + table.sql + " where " + condition
                        + (graph.vendor.has(Quirk.SINGLE_WRITER) ? "" : " for update"),
                arguments,
                IntStream.range(0, columns.size()).mapToObj(i -> at(key, i)).toList(),
                limit + 1);
    }

    private static Optional<Property> at(List<? extends Property> types, int index) {
        return index < types.size() ? Optional.of(types.get(index)) : Optional.empty();
    }

    private static List<?> partsOf(Mapping type, Object key) {
        return type.key().size() == 1 ? List.of(key) : (List<?>) key;
    }

    /** Returns what is equal for equal values, which arrays are not. */
    private static List<?> identityOf(List<?> values) {
        return values.stream()
                .map(value -> value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value)
                .toList();
    }
}
