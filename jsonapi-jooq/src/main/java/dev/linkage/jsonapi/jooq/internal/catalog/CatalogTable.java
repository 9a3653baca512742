package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import org.jooq.Record;
import org.jooq.impl.DSL;
import org.jooq.impl.TableImpl;

/** A jOOQ table for one that only the catalog knows. Its fields have the types that resources have. */
@SuppressWarnings("serial") // It never leaves the process.
final class CatalogTable extends TableImpl<Record> {

    CatalogTable(Catalog catalog, TableName name) {
        super(DSL.name(name.name()), DSL.schema(DSL.name(name.schema())));
        for (ColumnFacts column : catalog.columns(name).values()) {
            createField(
                    DSL.name(column.name()),
                    ColumnTypes.of(catalog.vendor(), column).dataType(),
                    this);
        }
    }
}
