package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import java.util.List;
import org.jooq.Record;
import org.jooq.impl.DSL;
import org.jooq.impl.TableImpl;

/** A jOOQ table for one that only the catalog knows. Its fields have the types that resources have. It lacks those that the user may not read, unless that is all. */
@SuppressWarnings("serial") // It never leaves the process.
final class CatalogTable extends TableImpl<Record> {

    /** Creates the table, with any of the {@code wanted} columns that it has without declaring them. */
    CatalogTable(Catalog catalog, TableName name, List<String> wanted) {
        super(DSL.name(name.name()), DSL.schema(DSL.name(name.schema())));
        boolean readable = catalog.isReadable(name);
        for (ColumnFacts column : catalog.columns(name, wanted)) {
            if (column.readable() || !readable) {
                createField(
                        DSL.name(column.name()),
                        ColumnTypes.of(catalog.vendor(), column).dataType(),
                        this);
            }
        }
    }
}
