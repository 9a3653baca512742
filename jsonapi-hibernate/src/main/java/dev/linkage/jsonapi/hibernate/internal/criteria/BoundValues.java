package dev.linkage.jsonapi.hibernate.internal.criteria;

import jakarta.persistence.criteria.Expression;
import java.util.List;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.expression.ValueBindJpaCriteriaParameter;

/** Arguments for a query that the application runs: parameters that carry their own values. */
public record BoundValues(NodeBuilder builder, List<Object> values) implements QueryScope.Binder {

    @Override
    public Expression<?> like(int argument, SqmExpression<?> operand) {
        return bound(values.get(argument), operand);
    }

    @SuppressWarnings("unchecked") // Core gives values of the operand's type.
    private <T> Expression<T> bound(Object value, SqmExpression<T> operand) {
        return new ValueBindJpaCriteriaParameter<>(operand.getExpressible(), (T) value, builder);
    }

    @Override
    public <T> Expression<T> of(int argument, Class<T> type) {
        return new ValueBindJpaCriteriaParameter<>(
                builder.getTypeConfiguration().standardBasicTypeForJavaType(type),
                type.cast(values.get(argument)),
                builder);
    }
}
