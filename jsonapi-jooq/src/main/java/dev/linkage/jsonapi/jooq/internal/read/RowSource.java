package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.Nesting;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SharedCounts;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Association.Storage;
import dev.linkage.jsonapi.spi.Selection;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.impl.DSL;

/**
 * The FROM and WHERE clauses that give the rows of a selection.
 *
 * @param ownerKey the key of each row's owner, which is empty unless the selection is through an association
 * @param ownerColumns the columns that have its types
 */
record RowSource(
        SelectQuery<Record> query,
        AliasedTable root,
        ConditionTranslator translation,
        List<Field<Object>> ownerKey,
        List<TableColumn> ownerColumns) {
    private static final Set<Class<?>> ARRAY_ELEMENTS =
            Set.of(Short.class, Integer.class, Long.class, BigDecimal.class, String.class, UUID.class);

    private static final ColumnCodec ANY_ARRAY =
            ColumnCodec.object(Object.class).inArray();

    /** Adds the clauses to an empty query. */
    static RowSource of(SelectQuery<Record> query, Selection selection, boolean afresh) {
        RowSource rows = all(query, selection);
        if (selection.association() instanceof TableAssociation link) {
            rows = rows.throughOwners(link, selection, afresh);
        } else if (!selection.keys().isEmpty()) {
            rows.restrictToKeys(rows.root, rows.root.mapping().key(), selection);
        }
        query.addConditions(rows.translation.condition(selection.condition()));
        return rows;
    }

    /** Adds just the selection's table. */
    static RowSource all(SelectQuery<Record> query, Selection selection) {
        AliasedTable root = new AliasedTable((TableMapping) selection.mapping(), TableMapping.ROOT);
        query.addFrom(root.table());
        Vendor vendor = root.mapping().vendor();
        Nesting nesting = selection.association() instanceof TableAssociation link && link.storage() == Storage.JOIN
                ? vendor.placeOfSharedMembers(selection.limitPerOwner().isPresent()
                        || !SharedCounts.in(selection, vendor).isEmpty())
                : Nesting.OUTERMOST;
        return new RowSource(query, root, new ConditionTranslator(root, query, nesting), List.of(), List.of());
    }

    /** Returns the table that refers to the owners, which is a join table that this adds, or else the root. */
    AliasedTable referring(TableAssociation link, boolean afresh) {
        if (link.storage() != Storage.JOIN) {
            return root;
        }
        AliasedTable referring = translation.newSource(link.near().from());
        query.addJoin(referring.distinctLinks(link, afresh), referring.refersTo(link.far(), root));
        return referring;
    }

    private RowSource throughOwners(TableAssociation link, Selection selection, boolean afresh) {
        KeyReference key = link.near();
        AliasedTable referring = referring(link, afresh);
        // Text may refer to a key that it equals only under the collation, so the owner must give its own.
        boolean refersExactly = link.storage() != Storage.OWNER
                && key.isToPrimaryKey()
                && !key.isLoose()
                && key.columns().stream().noneMatch(column -> column.javaType() == String.class);
        AliasedTable owner = refersExactly ? referring : translation.newSource(link.owner());
        List<TableColumn> columns = refersExactly ? key.columns() : link.owner().key();
        if (!refersExactly) {
            query.addJoin(owner.table(), owner.hasMember(link, referring));
        }
        restrictToKeys(owner, columns, selection);
        return new RowSource(query, root, translation, owner.fields(columns), columns);
    }

    private void restrictToKeys(AliasedTable source, List<TableColumn> key, Selection selection) {
        List<Object> keys = selection.keys();
        Vendor vendor = root.mapping().vendor();
        TableColumn first = key.get(0);
        boolean plain = key.size() == 1 && first.type().reader() != null && ARRAY_ELEMENTS.contains(first.javaType());
        if (vendor.has(Quirk.SCANS_IN_LISTS) && plain && keys.size() > 1 && !selection.locks()) {
            query.addJoin(
                    DSL.table(
                            "unnest({0}) wanted(wanted_key)",
                            ColumnTypes.of(vendor, ANY_ARRAY).bind(keys.toArray())),
                    source.field(first).eq(DSL.field("wanted_key")));
        } else {
            query.addConditions(source.among(key, keys));
        }
    }
}
