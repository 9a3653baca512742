package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.internal.jdbc.SharedCounts;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Selection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.impl.DSL;

/** The rows of a selection, with each {@linkplain SharedCounts shared count} of its order made once. */
final class CountedRows {
    private final DerivedTable visits = new DerivedTable("visits");
    private final DerivedTable counted = new DerivedTable("counted");
    private final RowSource rows;

    private CountedRows(Selection selection, boolean afresh) {
        this.rows = RowSource.of(visits.query(), selection, afresh);
        counted.query().addFrom(visits.table());
        if (afresh) {
            visits.query().addOption(SelectStatement.SHARED_LOCK);
        }
    }

    /** Adds the clauses to an empty query. Without a shared count, they are the plain ones. */
    static RowSource in(SelectQuery<Record> query, Selection selection, boolean afresh) {
        List<Operand> shared = SharedCounts.in(selection, ((TableMapping) selection.mapping()).vendor());
        return shared.isEmpty()
                ? RowSource.of(query, selection, afresh)
                : new CountedRows(selection, afresh).addTo(query, shared);
    }

    private RowSource addTo(SelectQuery<Record> query, List<Operand> shared) {
        Map<Operand, Field<Object>> counts = new HashMap<>();
        shared.forEach(count -> counts.put(count, countOnce(count)));
        TableMapping mapping = rows.root().mapping();
        List<Field<Object>> ownerKey = counted.select(visits.select(rows.ownerKey()));
        List<Field<Object>> key = counted.select(visits.select(rows.root().fields(mapping.key())));
        AliasedTable root = counted.joinRows(query, mapping, key);
        return new RowSource(
                query, root, new ConditionTranslator(root, query).knowing(counts), ownerKey, rows.ownerColumns());
    }

    /** Where the hops find no row, no key matches, and so the count is null. */
    private Field<Object> countOnce(Operand count) {
        AliasedTable reached = rows.translation().join(visits.query(), count.hops());
        List<Field<Object>> reachedKey = reached.fields(reached.mapping().key());
        Field<Integer> visit = visits.select(DSL.rowNumber().over().partitionBy(reachedKey));
        List<Field<Object>> key = visits.select(reachedKey);

        AliasedTable same = new AliasedTable(reached.mapping(), TableMapping.ROOT);
        Field<Object> number =
                DSL.field(DSL.select(new ConditionTranslator(same, null).field(Operand.of(count.property())))
                        .from(same.table())
                        .where(same.hasKey(key)));
        return counted.select(
                DSL.max(DSL.when(visit.eq(DSL.inline(1)), number)).over().partitionBy(key));
    }
}
