package dev.linkage.jsonapi.jooq.internal.write;

import dev.linkage.jsonapi.internal.jdbc.CascadeWalk;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.type.ColumnType;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Property;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Runs the statements of a {@link CascadeWalk} through jOOQ, with its listeners and converters. */
record JooqRowLocker(DSLContext dsl, Vendor vendor) implements CascadeWalk.Locker {

    @Override
    public <T> T withConnection(CascadeWalk.Work<T> work) {
        return dsl.connectionResult(work::run);
    }

    @Override
    public List<@Nullable Object[]> lock(CascadeWalk.Query query) {
        List<ColumnType> types = query.selected().stream().map(this::typeOf).toList();
        Object[] arguments = query.arguments().stream()
                .map(each -> typeOf(each.type()).bind(each.value()))
                .toArray();
        return dsl.resultQuery(query.sql(), arguments)
                .coerce(IntStream.range(0, types.size())
                        .mapToObj(i -> DSL.field(DSL.name("c" + i), types.get(i).dataType()))
                        .toList())
                .maxRows(query.limit())
                .fetch(record -> IntStream.range(0, types.size())
                        .mapToObj(i -> types.get(i).adopt(record.get(i)))
                        .toArray());
    }

    private ColumnType typeOf(Optional<Property> keyPart) {
        return keyPart.map(part -> ((TableColumn) part).type())
                .orElseGet(() -> ColumnTypes.of(vendor, ColumnCodec.RAW));
    }
}
