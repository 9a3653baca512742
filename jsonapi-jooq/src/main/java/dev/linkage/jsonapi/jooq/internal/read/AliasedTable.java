package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.Association;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.RowN;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * One use of a table in a statement.
 *
 * @param alias its alias, or null where the statement names the table itself
 */
public record AliasedTable(TableMapping mapping, @Nullable String alias) {

    public Table<?> table() {
        return alias == null ? mapping.table() : mapping.aliased(alias);
    }

    public Field<Object> field(TableColumn column) {
        return alias == null ? column.field().coerce(column.type().dataType()) : column.in(alias);
    }

    public List<Field<Object>> fields(List<TableColumn> columns) {
        return columns.stream().map(this::field).toList();
    }

    /** Returns the condition that this row's foreign key refers to another row. */
    Condition refersTo(KeyReference key, AliasedTable target) {
        return DSL.and(IntStream.range(0, key.columns().size())
                .mapToObj(i -> field(key.columns().get(i))
                        .eq(target.field(key.referenced().get(i))))
                .toList());
    }

    /** Returns the condition that pairs this row with a member, where there is no join table. */
    Condition hasMember(TableAssociation link, AliasedTable member) {
        return link.storage() == Association.Storage.OWNER
                ? refersTo(link.near(), member)
                : member.refersTo(link.near(), this);
    }

    /** Returns the condition that the columns hold one of the keys. */
    public Condition among(List<TableColumn> columns, List<Object> keys) {
        if (columns.size() == 1) {
            TableColumn column = columns.get(0);
            Field<Object> field = field(column);
            if (keys.size() == 1) {
                return field.eq(column.type().bind(keys.get(0)));
            }
            return field.in(keys.stream().map(column.type()::bind).toList());
        }
        List<RowN> rows = new ArrayList<>();
        for (Object key : keys) {
            List<?> parts = (List<?>) key;
            rows.add(DSL.row(IntStream.range(0, parts.size())
                    .mapToObj(i -> columns.get(i).type().bind(parts.get(i)))
                    .toList()));
        }
        RowN row = DSL.row(fields(columns));
        if (rows.size() > 1) {
            return row.in(rows);
        }
        // Not every database finds the index for a comparison of rows.
        List<?> parts = (List<?>) keys.get(0);
        return DSL.and(IntStream.range(0, parts.size())
                .mapToObj(i -> among(List.of(columns.get(i)), List.of(parts.get(i))))
                .toList());
    }
}
