package dev.linkage.jsonapi.jooq.internal.read;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.SortField;
import org.jooq.impl.DSL;

/**
 * The first so many members of each owner. A derived table has just their keys and places, so that no other column is read of a member
 * that is left out.
 */
final class FirstMembers {
    private final Selection selection;
    private final TableMapping mapping;
    private final int limit;
    private final DerivedTable ranked = new DerivedTable("ranked");

    private FirstMembers(Selection selection) {
        this.selection = selection;
        this.mapping = (TableMapping) selection.mapping();
        this.limit = selection.limitPerOwner().orElseThrow();
    }

    /** Adds the clauses for a selection with a limit for each owner to an empty query, and sorts it by the members' places. */
    static RowSource in(SelectQuery<Record> query, Selection selection, boolean afresh) {
        FirstMembers members = new FirstMembers(selection);
        Ranks ranks =
                members.mapping.vendor().limitsLaterally(selection) ? members.laterally() : members.inWindows(afresh);
        AliasedTable root = members.ranked.joinRows(query, members.mapping, ranks.memberKey);
        query.addConditions(ranks.place.le(members.limit));
        query.addOrderBy(ranks.place);
        return new RowSource(query, root, new ConditionTranslator(root, query), ranks.ownerKey, ranks.ownerColumns);
    }

    /**
     * The columns of the derived table.
     *
     * @param ownerColumns those that have the types of the owner's key
     * @param place a member's place among those of its owner, from 1
     */
    private record Ranks(
            List<Field<Object>> ownerKey,
            List<TableColumn> ownerColumns,
            List<Field<Object>> memberKey,
            Field<Integer> place) {}

    private Ranks inWindows(boolean afresh) {
        RowSource rows = CountedRows.in(ranked.query(), selection, afresh);
        if (afresh) {
            ranked.query().addOption(SelectStatement.SHARED_LOCK);
        }
        return new Ranks(
                ranked.select(rows.ownerKey()),
                rows.ownerColumns(),
                ranked.select(rows.root().fields(mapping.key())),
                ranked.select(
                        DSL.rowNumber().over().partitionBy(rows.ownerKey()).orderBy(orderOf(rows))));
    }

    private Ranks laterally() {
        TableAssociation link = (TableAssociation) requireNonNull(selection.association());
        AliasedTable owner = new AliasedTable(link.owner(), "each_owner");
        DerivedTable first = new DerivedTable("first_members");
        RowSource rows = RowSource.all(first.query(), selection);
        first.query()
                .addConditions(
                        owner.hasMember(link, rows.referring(link, false)),
                        rows.translation().condition(selection.condition()));
        List<SortField<?>> order = orderOf(rows);
        first.query().addOrderBy(order);
        first.query().addLimit(limit);

        Ranks ranks = new Ranks(
                ranked.select(owner.fields(link.owner().key())),
                link.owner().key(),
                ranked.select(first.select(rows.root().fields(mapping.key()))),
                ranked.select(first.select(DSL.rowNumber().over().orderBy(order))));
        ranked.query().addFrom(owner.table(), DSL.lateral(first.table()));
        ranked.query().addConditions(owner.among(link.owner().key(), selection.keys()));
        return ranks;
    }

    private List<SortField<?>> orderOf(RowSource rows) {
        return selection.order().isEmpty()
                ? rows.root().fields(mapping.key()).stream()
                        .<SortField<?>>map(Field::asc)
                        .toList()
                : selection.order().stream()
                        .flatMap(term -> rows.translation().sortFields(term).stream())
                        .toList();
    }
}
