package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.type.ColumnType;
import dev.linkage.jsonapi.jooq.internal.type.DirectBinding;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Condition.All;
import dev.linkage.jsonapi.spi.Condition.Any;
import dev.linkage.jsonapi.spi.Condition.IsNull;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Name;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.Spatial;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** The one statement that answers a selection. */
public final class SelectStatement {

    /** For the databases that {@linkplain Quirk#READS_OLD_SNAPSHOT need it}. jOOQ has a newer form that not all of them take. */
    public static final String SHARED_LOCK = "lock in share mode";

    private final Selection selection;
    private final TableMapping mapping;
    private final List<Field<Object>> ownerKey;
    private final List<TableColumn> ownerColumns;
    private final AliasedTable root;
    private final SelectQuery<Record> query;
    private final ConditionTranslator translation;

    /** The types of the selected values: those of a {@link Row}, and then the owner's key. */
    private final List<ColumnType> types = new ArrayList<>();

    private int orderSlot;

    private SelectStatement(SelectQuery<Record> query, Selection selection, boolean afresh) {
        this.selection = selection;
        this.mapping = (TableMapping) selection.mapping();
        RowSource rows = selection.limitPerOwner().isPresent()
                ? FirstMembers.in(query, selection, afresh)
                : CountedRows.in(query, selection, afresh);
        this.ownerKey = rows.ownerKey();
        this.ownerColumns = rows.ownerColumns();
        this.root = rows.root();
        this.query = query;
        this.translation = rows.translation();
    }

    /** A converter of the application's is not asked about the nulls of a missing member, which it may never have met. */
    public static boolean canCombine(Selection selection) {
        for (Operand value : selection.joined()) {
            if (ConditionTranslator.column(value).type().reader() == null) {
                return false;
            }
        }
        return ((TableMapping) selection.mapping()).vendor().combines(selection);
    }

    public static long count(DSLContext dsl, Selection selection) {
        return (Long) counting(dsl.selectQuery(), selection).fetchSingle().get(0);
    }

    private static SelectQuery<Record> counting(SelectQuery<Record> empty, Selection selection) {
        SelectQuery<Record> query = RowSource.of(empty, selection, false).query();
        query.addSelect(DSL.count().coerce(Long.class));
        return query;
    }

    /** Returns the rows, read with a shared lock if {@code afresh}, so that a snapshot does not hide their present state. */
    public static List<Row> load(DSLContext dsl, Selection selection, boolean afresh) {
        if (selection.ranges().size() == 2
                && ((TableMapping) selection.mapping()).vendor().has(Quirk.INDEXES_NULLS_LAST)) {
            return unionOfRanges(dsl, selection).fetch();
        }
        SelectStatement statement = new SelectStatement(dsl.selectQuery(), selection, afresh);
        statement.select(selection.ranges().size() == 1 ? selection.ranges().get(0) : new Any(selection.ranges()));
        if (afresh && !selection.locks()) {
            statement.query.addOption(SHARED_LOCK);
        }
        return statement.fetch();
    }

    /** Scans each range by itself, and the second only if the first doesn't fill the page. */
    private static SelectStatement unionOfRanges(DSLContext dsl, Selection selection) {
        long wanted = selection.offset() + selection.limit();
        SelectStatement first = new SelectStatement(dsl.selectQuery(), selection, false);
        first.select(selection.ranges().get(0));
        first.query.addLimit(wanted);
        Name name = DSL.name("first_range");
        Table<?> firstRange = DSL.table(name);

        SelectStatement second =
                new SelectStatement(dsl.with(name.as(first.query)).select().getQuery(), selection, false);
        second.select(selection.ranges().get(1));
        second.query.addConditions(
                DSL.field(DSL.selectCount().from(firstRange)).coerce(Long.class).lt(wanted));
        second.query.addLimit(wanted);
        // This changes the query itself, so the order and the limit that follow are those of the union.
        var unused = second.query.unionAll(DSL.select(DSL.asterisk()).from(firstRange));
        int position = second.orderSlot;
        for (Order order : selection.order()) {
            second.query.addOrderBy(ConditionTranslator.sortField(DSL.inline(++position), order));
        }
        return second;
    }

    private List<Row> fetch() {
        if (selection.offset() > 0) {
            query.addOffset(selection.offset());
        }
        if (selection.limit() < Integer.MAX_VALUE) {
            query.addLimit(selection.limit());
        }
        if (selection.locks() && !mapping.vendor().has(Quirk.SINGLE_WRITER)) {
            lock();
        }
        return new RowReader(selection, types, ownerKey.size()).read(query);
    }

    private void select(Condition range) {
        query.addConditions(translation.range(range));
        for (Property property : selection.properties()) {
            select(((TableColumn) property).type(), spelled(root, (TableColumn) property));
        }
        selectCombined();
        orderSlot = types.size();
        boolean ranked = selection.limitPerOwner().isPresent();
        for (Order order : ranked ? List.<Order>of() : selection.order()) {
            TableColumn column = ConditionTranslator.column(order.operand());
            select(
                    translation.isKey(order.operand()) ? column.type() : column.sortType(),
                    translation.field(order.operand()));
            // Within the nulls, the term orders nothing, and would keep the next from using its index.
            if (!requires(range, new IsNull(order.operand()))) {
                query.addOrderBy(translation.sortFields(order));
            }
        }
        for (int i = 0; i < ownerKey.size(); i++) {
            select(ownerColumns.get(i).type(), ownerKey.get(i));
        }
        if (selection.needsObjects()) {
            mapping.columns().values().forEach(this::selectForRecord);
        }
        // Writers that lock rows in one order don't deadlock over them.
        boolean toMany = selection.association() instanceof TableAssociation link && link.isToMany();
        if (!ranked && selection.order().isEmpty() && (toMany || selection.locks())) {
            query.addOrderBy(root.fields(mapping.key()));
        }
    }

    /** A subquery here names nothing of the statement, so it may have the same aliases. */
    private void selectCombined() {
        for (Operand value : selection.joined()) {
            TableColumn column = ConditionTranslator.column(value);
            select(column.type(), spelled(translation.join(query, value.hops()), column));
        }
        if (selection.withTotal()) {
            ColumnType number = mapping.count().type();
            select(
                    number,
                    DSL.field("({0})", number.dataType(), counting(DSL.select().getQuery(), selection)));
        }
        Selection owner = selection.requiredOwner();
        if (owner != null) {
            SelectQuery<Record> found =
                    RowSource.of(DSL.select().getQuery(), owner, false).query();
            found.addSelect(DSL.one());
            query.addConditions(DSL.condition("exists ({0})", found));
        }
    }

    private static boolean requires(Condition range, Condition test) {
        return range.equals(test)
                || (range instanceof All all && all.conditions().stream().anyMatch(part -> requires(part, test)));
    }

    /** Returns a column, and for a part of a foreign key what its target has there. */
    private Field<Object> spelled(AliasedTable source, TableColumn column) {
        KeyReference key = column.javaType() == String.class ? source.mapping().looseKeyOf(column) : null;
        if (key == null) {
            return source.field(column);
        }
        AliasedTable target = translation.newSource(key.to());
        Field<Object> referenced =
                target.field(key.referenced().get(key.columns().indexOf(column)));

        return DSL.field(
                "coalesce(({0}), {1})",
                column.type().dataType(),
                DSL.select(referenced).from(target.table()).where(source.refersTo(key, target)),
                source.field(column));
    }

    private void select(ColumnType type, Field<Object> field) {
        Field<Object> selected = type.select(field);
        // A whole record is filled by name, so no other value may have the name of a column.
        query.addSelect(selection.needsObjects() ? selected.as("value_" + types.size() + "_") : selected);
        types.add(type);
    }

    /** Selects a column with the type that its table declares. Only commercial jOOQ can fetch a geometry. */
    private void selectForRecord(TableColumn column) {
        Field<?> field = column.field();
        if (field.getBinding() instanceof DirectBinding) {
            query.addSelect(column.type().select(root.field(column)).as(field.getUnqualifiedName()));
        } else if (!Spatial.class.isAssignableFrom(field.getType())) {
            query.addSelect(DSL.field(DSL.name(TableMapping.ROOT, field.getName()), field.getDataType()));
        }
    }

    private void lock() {
        if (mapping.vendor().has(Quirk.LOCKS_WITHOUT_KEY)) {
            // Keys never change, so rows that only refer to this one need not wait.
            query.setForNoKeyUpdate(true);
        } else {
            query.setForUpdate(true);
        }
    }
}
