package dev.linkage.jsonapi.jooq.internal.model;

import dev.linkage.jsonapi.internal.jdbc.CascadeGraph;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jooq.DSLContext;

/** The cascades among the exposed tables. jOOQ may map their schema to another for each transaction. */
public final class TableCascades {

    private final List<TableMapping> exposed;
    private final Map<String, CascadeGraph> bySchema = new ConcurrentHashMap<>();

    public TableCascades(List<TableMapping> exposed) {
        this.exposed = exposed;
    }

    /** Returns the graph for a table as a context names it. */
    public CascadeGraph graphOf(TableMapping table, DSLContext dsl) {
        String name = dsl.render(table.table());
        return bySchema.computeIfAbsent(
                name.substring(0, name.lastIndexOf('.') + 1),
                schema -> new CascadeGraph(
                        table.vendor(),
                        exposed.stream().map(each -> keyed(each, dsl)).toList(),
                        List.of()));
    }

    public boolean hasAny(Predicate<Mapping> wanted) {
        return exposed.stream().anyMatch(wanted);
    }

    private static CascadeGraph.KeyedTable keyed(TableMapping table, DSLContext dsl) {
        return new CascadeGraph.KeyedTable(
                table,
                dsl.render(table.table()),
                table.key().stream()
                        .map(column -> dsl.render(column.unqualified()))
                        .toList(),
                table.key().stream()
                        .map(column -> dsl.render(column.type().select(column.unqualified())))
                        .toList());
    }
}
