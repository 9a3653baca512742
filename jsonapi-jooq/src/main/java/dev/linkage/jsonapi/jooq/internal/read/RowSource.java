package dev.linkage.jsonapi.jooq.internal.read;

import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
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
import java.util.stream.Stream;
import org.jooq.Record;
import org.jooq.SelectQuery;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** The FROM and WHERE clauses that give the rows of a selection, and the key of each row's owner. */
final class RowSource {
    private static final Set<Class<?>> ARRAY_ELEMENTS =
            Set.of(Short.class, Integer.class, Long.class, BigDecimal.class, String.class, UUID.class);

    private static final ColumnCodec ANY_ARRAY =
            ColumnCodec.object(Object.class).inArray();

    private final Selection selection;
    private final TableMapping mapping;
    private final AliasedTable root;
    private final SelectQuery<Record> query;
    private final ConditionTranslator translation;
    private List<TableColumn> ownerKey = List.of();
    private AliasedTable ownerSource;

    /** Adds the clauses to an empty query. */
    RowSource(SelectQuery<Record> query, Selection selection, boolean afresh) {
        this.selection = selection;
        this.mapping = (TableMapping) selection.mapping();
        this.root = new AliasedTable(mapping, TableMapping.ROOT);
        this.ownerSource = root;
        this.query = query;
        this.translation = new ConditionTranslator(root, query);
        query.addFrom(root.table());
        if (selection.association() instanceof TableAssociation link) {
            joinOwners(link, afresh);
            restrictToKeys(ownerSource, ownerKey);
        } else if (!selection.keys().isEmpty()) {
            restrictToKeys(root, mapping.key());
        }
        query.addConditions(translation.condition(selection.condition()));
    }

    SelectQuery<Record> query() {
        return query;
    }

    AliasedTable root() {
        return root;
    }

    ConditionTranslator translation() {
        return translation;
    }

    List<TableColumn> ownerKey() {
        return ownerKey;
    }

    AliasedTable ownerSource() {
        return ownerSource;
    }

    private void joinOwners(TableAssociation link, boolean afresh) {
        KeyReference key = link.near();
        AliasedTable referring = root;
        if (link.storage() == Storage.JOIN) {
            referring = translation.newSource(key.from());
            query.addJoin(
                    link.hasRepeats() ? distinctLinks(link, referring, afresh) : referring.table(),
                    referring.refersTo(link.far(), root));
        }
        // Text may refer to a key that it equals only under the collation, so the owner must give its own.
        if (link.storage() != Storage.OWNER
                && key.isToPrimaryKey()
                && !key.isLoose()
                && key.columns().stream().noneMatch(column -> column.javaType() == String.class)) {
            ownerSource = referring;
            ownerKey = key.columns();
        } else {
            ownerSource = translation.newSource(link.owner());
            ownerKey = link.owner().key();
            query.addJoin(ownerSource.table(), ownerSource.hasMember(link, referring));
        }
    }

    private static Table<?> distinctLinks(TableAssociation link, AliasedTable referring, boolean afresh) {
        SelectQuery<Record> links = DSL.selectDistinct(Stream.of(link.near(), link.far())
                        .flatMap(key -> referring.fields(key.columns()).stream())
                        .distinct()
                        .toList())
                .from(referring.table())
                .getQuery();
        if (afresh) {
            links.addOption(SelectStatement.SHARED_LOCK);
        }
        return links.asTable(referring.alias());
    }

    private void restrictToKeys(AliasedTable source, List<TableColumn> key) {
        List<Object> keys = selection.keys();
        TableColumn first = key.get(0);
        boolean plain = key.size() == 1 && first.type().reader() != null && ARRAY_ELEMENTS.contains(first.javaType());
        if (mapping.vendor().has(Quirk.SCANS_IN_LISTS) && plain && keys.size() > 1 && !selection.locks()) {
            query.addJoin(
                    DSL.table(
                            "unnest({0}) wanted(wanted_key)",
                            ColumnTypes.of(mapping.vendor(), ANY_ARRAY).bind(keys.toArray())),
                    source.field(first).eq(DSL.field("wanted_key")));
        } else {
            query.addConditions(source.among(key, keys));
        }
    }
}
