package dev.linkage.jsonapi.jooq.internal.read;

import static java.util.Objects.requireNonNullElse;

import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.MemberWalks;
import dev.linkage.jsonapi.internal.jdbc.Nesting;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.TextSearch;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.type.ColumnType;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Association.Storage;
import dev.linkage.jsonapi.spi.Condition.All;
import dev.linkage.jsonapi.spi.Condition.Any;
import dev.linkage.jsonapi.spi.Condition.Compare;
import dev.linkage.jsonapi.spi.Condition.Contains;
import dev.linkage.jsonapi.spi.Condition.Exists;
import dev.linkage.jsonapi.spi.Condition.In;
import dev.linkage.jsonapi.spi.Condition.IsNull;
import dev.linkage.jsonapi.spi.Condition.Not;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Operand.Hop;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.JoinType;
import org.jooq.QueryPart;
import org.jooq.SelectQuery;
import org.jooq.SortField;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Turns core's conditions and orders into jOOQ's, for one statement. */
public final class ConditionTranslator {

    private static final String HOP = "hop_";
    private static final Pattern ALIAS = Pattern.compile("\\b(" + TableMapping.ROOT + "|" + HOP + "\\d+)\\b");

    private final AliasedTable root;
    private final @Nullable SelectQuery<?> query;
    private final Map<List<Hop>, AliasedTable> joined = new HashMap<>();
    private final Map<Operand, Field<Object>> known = new HashMap<>();
    private int aliases;
    private Nesting nesting;

    /** @param query the statement to join hops to; without one, each hop is a scalar subquery */
    public ConditionTranslator(AliasedTable root, @Nullable SelectQuery<?> query) {
        this(root, query, Nesting.OUTERMOST);
    }

    ConditionTranslator(AliasedTable root, @Nullable SelectQuery<?> query, Nesting nesting) {
        this.nesting = nesting;
        this.root = root;
        this.query = query;
    }

    /** Takes these operands of the root from columns that the statement already has. */
    ConditionTranslator knowing(Map<Operand, Field<Object>> columns) {
        known.putAll(columns);
        return this;
    }

    AliasedTable newSource(TableMapping mapping) {
        return new AliasedTable(mapping, HOP + ++aliases);
    }

    public Condition condition(dev.linkage.jsonapi.spi.Condition condition) {
        return condition(root, condition).and(root.hasKey());
    }

    Condition range(dev.linkage.jsonapi.spi.Condition range) {
        return condition(root, range);
    }

    /** Returns a selection's condition together with its ranges. */
    public Condition condition(Selection selection) {
        return condition(new All(List.of(selection.condition(), new Any(selection.ranges()))));
    }

    Field<Object> field(Operand operand) {
        return field(root, operand);
    }

    public List<SortField<?>> sortFields(Order order) {
        Field<Object> value = field(order.operand());
        // A constant would be taken for the position of a column.
        boolean constant = column(order.operand()).isComputed()
                && !ALIAS.matcher(value.toString()).find();
        Field<Object> field = column(order.operand())
                .compared(constant ? DSL.field("coalesce({0}, {0})", value.getDataType(), value) : value);
        List<String> terms = isKey(order.operand())
                ? List.of()
                : root.mapping().vendor().sortTermsOf(column(order.operand()).facts());
        List<SortField<?>> fields = new ArrayList<>();
        fields.add(sortField(terms.isEmpty() ? field : DSL.field(terms.get(0), field), order));
        terms.stream()
                .skip(1)
                .map(term -> DSL.field(term, field))
                .forEach(term -> fields.add(order.descending() ? term.desc() : term.asc()));
        return fields;
    }

    /** Returns whether an operand is part of its row's key, which is sorted by its index and selected as core knows it. */
    boolean isKey(Operand operand) {
        List<Hop> hops = operand.hops();
        return (hops.isEmpty()
                        ? root.mapping()
                        : hops.get(hops.size() - 1).association().target())
                .key()
                .contains(operand.property());
    }

    static SortField<?> sortField(Field<?> field, Order order) {
        if (order.descending()) {
            return order.isNullable() ? field.desc().nullsFirst() : field.desc();
        }
        return order.isNullable() ? field.asc().nullsLast() : field.asc();
    }

    private Condition condition(AliasedTable source, dev.linkage.jsonapi.spi.Condition condition) {
        if (condition instanceof All all) {
            return all.conditions().isEmpty() ? DSL.noCondition() : DSL.and(conditions(source, all.conditions()));
        }
        if (condition instanceof Any any) {
            // jOOQ drops an empty condition, which among alternatives has to count as true.
            List<Condition> alternatives = conditions(source, any.conditions());
            if (alternatives.contains(DSL.noCondition())) {
                return DSL.noCondition();
            }
            return alternatives.isEmpty() ? DSL.falseCondition() : AliasedTable.anyOf(alternatives);
        }
        TableMapping mapping = source.mapping();
        if (MemberWalks.of(condition, mapping.vendor()) == null
                || !mapping.vendor().uncorrelates(nesting)
                || mapping.key().size() != 1
                || mapping.traits().mayLackKey()) {
            return test(source, condition);
        }
        AliasedTable same = newSource(mapping);
        TableColumn key = mapping.key().get(0);
        return source.isIn(
                key, DSL.selectDistinct(same.field(key)).from(same.table()).where(test(same, condition)));
    }

    private Condition test(AliasedTable source, dev.linkage.jsonapi.spi.Condition condition) {
        if (condition instanceof Not not) {
            return not.condition() instanceof Exists exists
                    ? exists(source, exists, true)
                    : test(source, not.condition()).not();
        }
        if (condition instanceof Exists exists) {
            return exists(source, exists, false);
        }
        if (condition instanceof IsNull isNull) {
            return field(source, isNull.operand()).isNull();
        }
        if (condition instanceof In in) {
            TableColumn column = column(in.operand());
            return column.compared(field(source, in.operand()))
                    .in(in.values().stream().map(column::comparand).toList());
        }
        return condition instanceof Compare compare ? compare(source, compare) : contains(source, (Contains) condition);
    }

    private List<Condition> conditions(AliasedTable source, List<dev.linkage.jsonapi.spi.Condition> conditions) {
        return conditions.stream().map(each -> condition(source, each)).toList();
    }

    private Condition compare(AliasedTable source, Compare compare) {
        TableColumn column = column(compare.operand());
        Field<Object> field = column.compared(field(source, compare.operand()));
        Field<Object> value = column.comparand(compare.value());
        List<String> choices = column.facts().choices();
        if (source.mapping().vendor().has(Quirk.COMPARES_ENUMS_AS_TEXT) && !choices.isEmpty()) {
            Field<?> labels =
                    DSL.field("{0}", DSL.list(choices.stream().map(DSL::val).toList()));
            field = DSL.field("case when {0} is not null then field({0}, {1}) end", field, labels);
            value = DSL.field("field({0}, {1})", value, labels);
        }
        return switch (compare.comparison()) {
            case EQ -> field.eq(value);
            case LT -> field.lt(value);
            case LE -> field.le(value);
            case GT -> field.gt(value);
            case GE -> field.ge(value);
        };
    }

    private Condition contains(AliasedTable source, Contains contains) {
        Vendor vendor = source.mapping().vendor();
        TextSearch search = vendor.search(contains, column(contains.operand()).facts());
        ColumnType text = ColumnTypes.of(vendor, ColumnCodec.TEXT);
        QueryPart[] arguments = Stream.concat(
                        Stream.of(field(source, contains.operand())),
                        search.arguments().stream().map(text::bind))
                .toArray(QueryPart[]::new);
        return DSL.field(search.operand(), String.class, arguments)
                .likeIgnoreCase(DSL.field("{0}", String.class, text.bind(search.pattern())), TextSearch.ESCAPE);
    }

    private Condition exists(AliasedTable owner, Exists exists, boolean negated) {
        TableAssociation link = (TableAssociation) exists.association();
        Members members = members(owner, link, exists.condition(), false);
        KeyReference key = link.near();
        if (!negated
                && link.isToMany()
                && key.columns().size() == 1
                && !key.isLoose()
                && owner.mapping().vendor().uncorrelates(nesting)) {
            return owner.isIn(
                    key.referenced().get(0),
                    DSL.selectDistinct(members.referring.field(key.columns().get(0)))
                            .from(members.from)
                            .where(members.test));
        }

        // DSL.exists has another signature in jOOQ 3.21, and one jar has to run with both.
        String form = negated
                ? requireNonNullElse(owner.mapping().vendor().noRowIn(nesting), "not exists {0}")
                : "exists {0}";
        return DSL.condition(
                form, DSL.sql("({0})", DSL.selectOne().from(members.from).where(members.paired, members.test)));
    }

    /**
     * The parts of a subquery for the members of a row.
     *
     * @param referring the join table, or else the members
     */
    private record Members(Table<?> from, AliasedTable referring, Condition paired, Condition test) {}

    private Members members(
            AliasedTable owner, TableAssociation link, dev.linkage.jsonapi.spi.Condition condition, boolean eachOnce) {
        AliasedTable member = newSource(link.target());
        AliasedTable referring = member;
        Table<?> from = member.table();
        if (link.storage() == Storage.JOIN) {
            referring = newSource(link.near().from());
            from = (eachOnce ? referring.distinctLinks(link, false) : referring.table())
                    .join(from)
                    .on(referring.refersTo(link.far(), member));
        }
        Nesting place = nesting;
        nesting = place.below(link.isToMany(), link.storage() != Storage.TARGET);
        Condition test = condition(member, condition);
        nesting = place;
        return new Members(
                from, referring, owner.hasMember(link, referring), eachOnce ? test.and(member.hasKey()) : test);
    }

    private Field<Object> value(AliasedTable source, Operand operand) {
        if (!(operand.property() instanceof Operand.Count count)) {
            return source.alias() == null && column(operand).isComputed()
                    ? underAlias(source, column(operand))
                    : source.field(column(operand));
        }
        Members members = members(source, (TableAssociation) count.association(), count.condition(), true);
        return DSL.field(
                "({0})",
                column(operand).type().dataType(),
                DSL.selectCount().from(members.from).where(members.paired, members.test));
    }

    /** An expression may name its own table in a subquery, which would hide a row that has no alias. */
    private Field<Object> underAlias(AliasedTable source, TableColumn computed) {
        AliasedTable same = newSource(source.mapping());
        List<TableColumn> key = source.mapping().key();
        return DSL.field(DSL.select(same.field(computed))
                .from(same.table())
                .where(DSL.row(same.fields(key)).eq(DSL.row(source.fields(key)))));
    }

    private Field<Object> field(AliasedTable source, Operand operand) {
        if (!known.isEmpty() && source.equals(root) && known.containsKey(operand)) {
            return known.get(operand);
        }
        List<Hop> hops = operand.hops();
        if (hops.isEmpty()) {
            return value(source, operand);
        }
        if (query != null) {
            AliasedTable end = join(query, hops);
            Field<Object> value = value(end, operand);
            // A row that the join did not find has no count, and not one of zero.
            return operand.property() instanceof Operand.Count
                    ? DSL.field(
                            "case when {0} is not null then {1} end",
                            value.getDataType(), end.field(end.mapping().key().get(0)), value)
                    : value;
        }
        AliasedTable member = newSource(((TableAssociation) hops.get(0).association()).target());
        Field<Object> rest = field(member, new Operand(hops.subList(1, hops.size()), operand.property()));
        return DSL.field(DSL.select(rest).from(member.table()).where(reaches(source, hops.get(0), member)));
    }

    /** Returns the row that some hops lead to. Equal hops share one join. */
    AliasedTable join(SelectQuery<?> statement, List<Hop> hops) {
        AliasedTable member = hops.isEmpty() ? root : joined.get(hops);
        if (member == null) {
            AliasedTable owner = join(statement, hops.subList(0, hops.size() - 1));
            Hop last = hops.get(hops.size() - 1);
            member = newSource(((TableAssociation) last.association()).target());
            statement.addJoin(member.table(), JoinType.LEFT_OUTER_JOIN, reaches(owner, last, member));
            joined.put(hops, member);
        }
        return member;
    }

    private Condition reaches(AliasedTable owner, Hop hop, AliasedTable member) {
        return owner.hasMember((TableAssociation) hop.association(), member).and(condition(member, hop.condition()));
    }

    static TableColumn column(Operand operand) {
        return operand.property() instanceof Operand.Count count
                ? ((TableAssociation) count.association()).owner().count()
                : (TableColumn) operand.property();
    }
}
