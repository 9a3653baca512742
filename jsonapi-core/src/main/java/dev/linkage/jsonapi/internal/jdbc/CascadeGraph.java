package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.spi.Mapping;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows a deletion takes along: by the database's own foreign keys, whatever is mapped or exposed, and by a library's
 * cascades. It reads the catalog when a table is first deleted from under a rule. Thread-safe.
 */
public final class CascadeGraph {

    final Vendor vendor;
    private final List<KeyedTable> keyed;
    private final List<MappedCascade> mapped;
    private final Map<SqlTable, Node> nodes = new HashMap<>();
    private final Map<Mapping, List<Node>> tablesOf = new HashMap<>();

    /**
     * A table that holds rows of a type, or a part of each. All names are SQL.
     *
     * @param type the topmost type of a hierarchy
     * @param key the columns, in the order of the type's key
     * @param selectedKey what to select to get their values
     */
    public record KeyedTable(Mapping type, String table, List<String> key, List<String> selectedKey) {}

    /** With the rows of one table go those of another that have the same values. All names are SQL. */
    public record MappedCascade(String from, List<String> columns, String to, List<String> matched) {}

    record Edge(List<String> columns, Node to, List<String> matched) {}

    /** A table. */
    static final class Node {
        final SqlTable table;
        final String sql;
        final @Nullable KeyedTable keyed;
        final List<Edge> edges = new ArrayList<>();

        /** The other tables that have parts of the same rows. */
        List<Node> siblings = List.of();

        private boolean read;

        Node(SqlTable table, String sql, @Nullable KeyedTable keyed) {
            this.table = table;
            this.sql = sql;
            this.keyed = keyed;
        }
    }

    public CascadeGraph(Vendor vendor, List<KeyedTable> keyed, List<MappedCascade> mapped) {
        this.vendor = vendor;
        this.keyed = keyed;
        this.mapped = mapped;
    }

    /** Returns the tables of a type. Neither they nor any that they lead to change afterwards. */
    synchronized List<Node> tablesOf(Mapping type, Connection connection) throws SQLException {
        if (tablesOf.isEmpty()) {
            start(connection);
        }
        List<Node> roots = tablesOf.getOrDefault(type, List.of());
        Set<Node> reached = new HashSet<>(roots);
        Deque<Node> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Node node = pending.remove();
            read(node, connection);
            next(node).filter(reached::add).forEach(pending::add);
        }
        return roots;
    }

    static Stream<Node> next(Node node) {
        return Stream.concat(node.edges.stream().map(Edge::to), node.siblings.stream());
    }

    private void start(Connection connection) throws SQLException {
        nodes.clear();
        Map<Mapping, List<Node>> found = new HashMap<>();
        for (KeyedTable each : keyed) {
            Node node = nodes.computeIfAbsent(
                    SqlTable.parse(each.table, connection, vendor), table -> new Node(table, each.table, each));
            found.computeIfAbsent(each.type, any -> new ArrayList<>()).add(node);
        }
        found.values()
                .forEach(all -> all.forEach(node -> node.siblings =
                        all.stream().filter(other -> other != node).toList()));
        for (MappedCascade cascade : mapped) {
            node(cascade.from, connection)
                    .edges
                    .add(new Edge(cascade.columns, node(cascade.to, connection), cascade.matched));
        }
        tablesOf.putAll(found);
    }

    private Node node(String sql, Connection connection) throws SQLException {
        return nodes.computeIfAbsent(SqlTable.parse(sql, connection, vendor), table -> new Node(table, sql, null));
    }

    private void read(Node node, Connection connection) throws SQLException {
        if (node.read) {
            return;
        }
        String quote = connection.getMetaData().getIdentifierQuoteString();
        Function<List<String>, List<String>> quoted = names ->
                names.stream().map(name -> SqlTable.quoted(name, quote)).toList();
        for (SqlTable.ForeignKey key : vendor.keysTo(node.table, connection)) {
            if (key.cascades()) {
                Node referring = nodes.computeIfAbsent(key.from(), table -> new Node(table, table.sql(quote), null));
                node.edges.add(new Edge(quoted.apply(key.referenced()), referring, quoted.apply(key.columns())));
            }
        }
        node.read = true;
    }
}
