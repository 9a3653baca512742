package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import java.util.List;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** A subquery in a FROM clause. Each value that it selects is given back as the query round it must name it. */
final class DerivedTable {
    private final String name;
    private final SelectQuery<Record> query = DSL.select().getQuery();
    private int columns;

    DerivedTable(String name) {
        this.name = name;
    }

    SelectQuery<Record> query() {
        return query;
    }

    Table<?> table() {
        return query.asTable(name);
    }

    <T> Field<T> select(Field<T> value) {
        String alias = "column_" + ++columns;
        query.addSelect(value.as(alias));
        return DSL.field(DSL.name(name, alias), value.getDataType());
    }

    List<Field<Object>> select(List<Field<Object>> values) {
        return values.stream().map(this::select).toList();
    }

    /** Adds this table to an empty query, and joins the rows whose keys it has. */
    AliasedTable joinRows(SelectQuery<Record> outer, TableMapping mapping, List<Field<Object>> key) {
        AliasedTable root = new AliasedTable(mapping, TableMapping.ROOT);
        outer.addFrom(table());
        outer.addJoin(root.table(), root.hasKey(key));
        return root;
    }
}
