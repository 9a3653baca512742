package dev.linkage.jsonapi.hibernate.internal.column;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import jakarta.persistence.criteria.Expression;
import java.sql.CallableStatement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.SqmTypedNode;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.ValueExtractor;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.java.ObjectJavaType;
import org.hibernate.type.descriptor.java.spi.UnknownBasicJavaType;
import org.hibernate.type.descriptor.jdbc.BasicBinder;
import org.hibernate.type.descriptor.jdbc.BasicExtractor;
import org.hibernate.type.descriptor.jdbc.JdbcType;
import org.hibernate.type.internal.BasicTypeImpl;
import org.jspecify.annotations.Nullable;

/** Lets a query select and bind values by a {@link ColumnCodec}, where Hibernate's own type would change them. */
public final class CodecType {
    private static final Map<Vendor, CodecType> TEXT = new ConcurrentHashMap<>();

    private final BasicTypeImpl<Object> type;
    private final BasicTypeImpl<Argument> argumentType;
    private final String selection;
    private final String comparison;

    /** A value to bind. Hibernate would choose a type of its own for a bare one. */
    public record Argument(Object value) {}

    CodecType(Vendor vendor, ColumnCodec codec, @Nullable String comparedAs) {
        this.comparison = comparedAs == null ? "?" : comparedAs.replace("{0}", "?");
        this.type = new BasicTypeImpl<>(ObjectJavaType.INSTANCE, new Direct(vendor, codec));
        this.argumentType = new BasicTypeImpl<>(new UnknownBasicJavaType<>(Argument.class), new Direct(vendor, codec));
        this.selection = Objects.requireNonNullElse(codec.selection(), "{0}").replace("{0}", "?");
    }

    /** Returns a type for comparing any column with a {@link DatabaseText}. */
    public static CodecType ofText(Vendor vendor) {
        return TEXT.computeIfAbsent(vendor, any -> new CodecType(vendor, ColumnCodec.TEXT, null));
    }

    /** Returns what to select for a column. */
    public Expression<?> selected(NodeBuilder builder, Expression<?> column) {
        return typed(builder, selection, column, type);
    }

    /** Returns the column, to compare with an {@link Argument}. */
    public Expression<?> compared(NodeBuilder builder, Expression<?> column) {
        return typed(builder, comparison, column, argumentType);
    }

    private static Expression<?> typed(NodeBuilder builder, String sql, Expression<?> column, BasicTypeImpl<?> type) {
        return requireNonNull(builder.getQueryEngine().getSqmFunctionRegistry().findFunctionDescriptor("sql"))
                .generateSqmExpression(
                        List.of((SqmTypedNode<?>) builder.literal(sql), (SqmTypedNode<?>) column),
                        type,
                        builder.getQueryEngine());
    }

    private record Direct(Vendor vendor, ColumnCodec codec) implements JdbcType {
        @Override
        public int getJdbcTypeCode() {
            return Types.OTHER;
        }

        @Override
        public boolean isComparable() {
            return true;
        }

        @Override
        public <X> ValueBinder<X> getBinder(JavaType<X> javaType) {
            return new BasicBinder<>(javaType, this) {
                private static final long serialVersionUID = 1L;

                @Override
                protected void doBind(PreparedStatement statement, X argument, int index, WrapperOptions options)
                        throws SQLException {
                    Object value = ((Argument) argument).value();
                    vendor.bind(
                            statement,
                            index,
                            value instanceof DatabaseText stored
                                    ? vendor.argumentOf(stored)
                                    : codec.toDriver().apply(value));
                }

                @Override
                protected void doBind(CallableStatement statement, X value, String name, WrapperOptions options) {
                    throw notForProcedures();
                }
            };
        }

        @Override
        public <X> ValueExtractor<X> getExtractor(JavaType<X> javaType) {
            return new BasicExtractor<>(javaType, this) {
                private static final long serialVersionUID = 1L;

                @Override
                protected @Nullable X doExtract(ResultSet row, int index, WrapperOptions options) throws SQLException {
                    return javaType.getJavaTypeClass().cast(codec.reader().read(row, index));
                }

                @Override
                protected X doExtract(CallableStatement statement, int index, WrapperOptions options) {
                    throw notForProcedures();
                }

                @Override
                protected X doExtract(CallableStatement statement, String name, WrapperOptions options) {
                    throw notForProcedures();
                }
            };
        }

        private static UnsupportedOperationException notForProcedures() {
            return new UnsupportedOperationException("This type is only for queries");
        }
    }
}
