package dev.linkage.jsonapi.jooq.internal.type;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Period;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jooq.BindingGetResultSetContext;
import org.jooq.BindingSQLContext;
import org.jooq.BindingSetStatementContext;
import org.jooq.Converter;
import org.jooq.Field;
import org.jooq.impl.AbstractBinding;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Hands values to the driver, and takes them from it, as they are. jOOQ's own bindings pass times through the JVM's
 * zone, and know only some of each database's types.
 */
@SuppressWarnings("serial") // It never leaves the process.
public final class DirectBinding<T> extends AbstractBinding<Object, T> {

    private final Vendor vendor;

    private final ColumnCodec.Reader reader;
    private final UnaryOperator<Object> toDriver;
    private final Converter<Object, T> converter;

    DirectBinding(Vendor vendor, Class<T> type, ColumnCodec.Reader reader, UnaryOperator<Object> toDriver) {
        this.vendor = vendor;

        this.reader = reader;
        this.toDriver = toDriver;
        this.converter = Converter.ofNullable(
                Object.class,
                type,
                value -> type.cast(value instanceof DatabaseText stored ? stored.nearest() : value),
                value -> value);
    }

    @Override
    public Converter<Object, T> converter() {
        return converter;
    }

    @Override
    @SuppressWarnings("unchecked") // It may be a DatabaseText, which the converter replaces for the application.
    public void get(BindingGetResultSetContext<T> context) throws SQLException {
        context.value((T) reader.read(context.resultSet(), context.index()));
    }

    @Override
    public void set(BindingSetStatementContext<T> context) throws SQLException {
        Object value = context.value() == null ? null : toDriver.apply(context.value());
        vendor.bind(context.statement(), context.index(), value);
    }

    @Override
    protected void sqlInline(BindingSQLContext<T> context) {
        context.render().visit(literal(context.value() == null ? null : toDriver.apply(context.value())));
    }

    private Field<?> literal(@Nullable Object value) {
        if (value == null) {
            return DSL.field("null");
        }
        if (value instanceof Object[] elements) {
            return DSL.field(
                    "array[{0}]",
                    DSL.list(Arrays.stream(elements).map(this::literal).toList()));
        }
        if (value instanceof Duration duration) {
            return DSL.field(
                    "interval {0} second(18, 9)", DSL.inline(seconds(duration).toPlainString()));
        }
        if (value instanceof Period period) {
            return DSL.field("interval {0} month(18)", DSL.inline(String.valueOf(period.toTotalMonths())));
        }
        Optional<String> own = value instanceof String text ? vendor.literalOf(text) : Optional.empty();
        if (own.isPresent()) {
            return DSL.field(own.get());
        }
        return value instanceof Temporal || value instanceof UUID
                ? DSL.inline(ColumnCodec.text(value))
                : DSL.inline(value);
    }

    private static BigDecimal seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toSeconds()).add(BigDecimal.valueOf(duration.toNanosPart(), 9));
    }
}
