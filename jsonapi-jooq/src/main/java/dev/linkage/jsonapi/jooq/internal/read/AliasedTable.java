package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.Association;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.Select;
import org.jooq.SelectQuery;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * One use of a table in a statement.
 *
 * @param alias its alias, or null where the statement names the table itself
 */
public record AliasedTable(TableMapping mapping, @Nullable String alias) {

    private static final int CHAIN = 100;

    public Table<?> table() {
        return alias == null ? mapping.table() : mapping.aliased(alias);
    }

    public Field<Object> field(TableColumn column) {
        return alias == null ? column.field().coerce(column.type().dataType()) : column.in(alias);
    }

    public List<Field<Object>> fields(List<TableColumn> columns) {
        return columns.stream().map(this::field).toList();
    }

    /** Returns the condition that this row's foreign key refers to another row. Where the left side's collation counts, it is the key's. */
    public Condition refersTo(KeyReference key, AliasedTable target) {
        List<Condition> equal = new ArrayList<>();
        for (int i = 0; i < key.columns().size(); i++) {
            equal.add(
                    target.field(key.referenced().get(i)).eq(field(key.columns().get(i))));
        }
        return DSL.and(equal);
    }

    /** Returns the condition that pairs this row with a member, where there is no join table. */
    Condition hasMember(TableAssociation link, AliasedTable member) {
        return link.storage() == Association.Storage.OWNER
                ? refersTo(link.near(), member)
                : member.refersTo(link.near(), this);
    }

    /** Returns this join table with each link once, read with a shared lock if {@code afresh}. */
    Table<?> distinctLinks(TableAssociation link, boolean afresh) {
        if (!link.hasRepeats()) {
            return table();
        }
        SelectQuery<Record> links = DSL.selectDistinct(Stream.of(link.near(), link.far())
                        .flatMap(key -> fields(key.columns()).stream())
                        .distinct()
                        .toList())
                .from(table())
                .getQuery();
        if (afresh) {
            links.addOption(SelectStatement.SHARED_LOCK);
        }
        return links.asTable(alias);
    }

    /** Returns the condition that the columns hold one of the keys. */
    public Condition among(List<TableColumn> columns, List<Object> keys) {
        if (columns.size() == 1) {
            TableColumn only = columns.get(0);
            Field<Object> field = only.compared(field(only));
            return keys.size() == 1
                    ? field.eq(only.comparand(keys.get(0)))
                    : field.in(keys.stream().map(only::comparand).toList());
        }
        List<Field<Object>> fields =
                columns.stream().map(column -> column.compared(field(column))).toList();

        List<List<Field<Object>>> rows = keys.stream()
                .map(key -> IntStream.range(0, columns.size())
                        .mapToObj(i -> columns.get(i).comparand(((List<?>) key).get(i)))
                        .toList())
                .toList();
        if (rows.size() > 1 && !mapping.vendor().has(Quirk.LIMITS_NESTING)) {
            return DSL.row(fields).in(rows.stream().map(DSL::row).toList());
        }
        // Not every database finds the index for a comparison of rows.
        return anyOf(rows.stream()
                .map(row -> DSL.and(IntStream.range(0, row.size())
                        .mapToObj(i -> fields.get(i).eq(row.get(i)))
                        .toList()))
                .toList());
    }

    /** Returns the condition that a column is among the values of a subquery, which is to run once. */
    Condition isIn(TableColumn column, Select<?> values) {
        return DSL.condition(mapping.vendor().inResult(), field(column), DSL.sql("({0})", values));
    }

    /** Joins alternatives in groups, since each one in a chain nests a level. */
    static Condition anyOf(List<Condition> alternatives) {
        return alternatives.size() <= CHAIN
                ? DSL.or(alternatives)
                : anyOf(Lists.batches(alternatives, CHAIN).stream()
                        .map(group -> DSL.condition("{0}", DSL.or(group)))
                        .toList());
    }

    /** Returns the condition that the parts of a row's key equal these. */
    Condition hasKey(List<Field<Object>> parts) {
        return DSL.and(IntStream.range(0, parts.size())
                .mapToObj(i -> field(mapping.key().get(i)).eq(parts.get(i)))
                .toList());
    }

    /** Returns the condition that a row has a key, where it need not. */
    Condition hasKey() {
        return mapping.traits().mayLackKey()
                ? DSL.and(fields(mapping.key()).stream().map(Field::isNotNull).toList())
                : DSL.noCondition();
    }
}
