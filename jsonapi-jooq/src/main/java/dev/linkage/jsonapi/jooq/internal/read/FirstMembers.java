package dev.linkage.jsonapi.jooq.internal.read;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.stream.IntStream;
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
    private static final String RANKED = "ranked";
    private static final String FIRST = "first_members";
    private static final String OWNER_KEY = "owner_key_";
    private static final String MEMBER_KEY = "member_key_";

    /** A member's place among those of its owner, from 1. */
    static final Field<Integer> PLACE = DSL.field(DSL.name(RANKED, "member_place"), Integer.class);

    private final Selection selection;
    private final TableMapping mapping;
    private final int limit;
    private final SelectQuery<Record> ranked = DSL.select().getQuery();

    private FirstMembers(Selection selection) {
        this.selection = selection;
        this.mapping = (TableMapping) selection.mapping();
        this.limit = selection.limitPerOwner().orElseThrow();
    }

    /** Adds the clauses for a selection with a limit for each owner to an empty query. */
    static RowSource in(SelectQuery<Record> query, Selection selection, boolean afresh) {
        FirstMembers members = new FirstMembers(selection);
        List<TableColumn> ownerColumns =
                members.mapping.vendor().has(Quirk.JOINS_LATERALLY) ? members.laterally() : members.inWindows(afresh);
        AliasedTable root = new AliasedTable(members.mapping, TableMapping.ROOT);
        List<Field<Object>> key = root.fields(members.mapping.key());
        List<Field<Object>> found = fields(RANKED, MEMBER_KEY, members.mapping.key());
        query.addFrom(members.ranked.asTable(RANKED));
        query.addJoin(
                root.table(),
                DSL.and(IntStream.range(0, key.size())
                        .mapToObj(i -> key.get(i).eq(found.get(i)))
                        .toList()));
        query.addConditions(PLACE.le(members.limit));
        return new RowSource(
                query,
                root,
                new ConditionTranslator(root, query),
                fields(RANKED, OWNER_KEY, ownerColumns),
                ownerColumns);
    }

    /** Returns the columns that have the types of the owner's key. */
    private List<TableColumn> inWindows(boolean afresh) {
        RowSource rows = RowSource.of(ranked, selection, afresh);
        select(ranked, OWNER_KEY, rows.ownerKey());
        select(ranked, MEMBER_KEY, rows.root().fields(mapping.key()));
        ranked.addSelect(DSL.rowNumber()
                .over()
                .partitionBy(rows.ownerKey())
                .orderBy(orderOf(rows))
                .as(PLACE.getName()));
        if (afresh) {
            ranked.addOption(SelectStatement.SHARED_LOCK);
        }
        return rows.ownerColumns();
    }

    private List<TableColumn> laterally() {
        TableAssociation link = (TableAssociation) requireNonNull(selection.association());
        AliasedTable owner = new AliasedTable(link.owner(), "each_owner");
        SelectQuery<Record> first = DSL.select().getQuery();
        RowSource rows = RowSource.all(first, selection);
        first.addConditions(
                owner.hasMember(link, rows.referring(link, false)),
                rows.translation().condition(selection.condition()));
        List<SortField<?>> order = orderOf(rows);
        select(first, MEMBER_KEY, rows.root().fields(mapping.key()));
        first.addSelect(DSL.rowNumber().over().orderBy(order).as(PLACE.getName()));
        first.addOrderBy(order);
        first.addLimit(limit);

        select(ranked, OWNER_KEY, owner.fields(link.owner().key()));
        select(ranked, MEMBER_KEY, fields(FIRST, MEMBER_KEY, mapping.key()));
        ranked.addSelect(DSL.field(DSL.name(FIRST, PLACE.getName())));
        ranked.addFrom(owner.table(), DSL.lateral(first.asTable(FIRST)));
        ranked.addConditions(owner.among(link.owner().key(), selection.keys()));
        return link.owner().key();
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

    private static void select(SelectQuery<Record> query, String prefix, List<Field<Object>> parts) {
        for (int i = 0; i < parts.size(); i++) {
            query.addSelect(parts.get(i).as(prefix + i));
        }
    }

    private static List<Field<Object>> fields(String table, String prefix, List<TableColumn> columns) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> DSL.field(
                        DSL.name(table, prefix + i), columns.get(i).type().dataType()))
                .toList();
    }
}
