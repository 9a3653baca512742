package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.internal.jdbc.Nesting;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import java.util.List;
import org.hibernate.query.criteria.JpaWindow;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.expression.SqmExpression;

/**
 * A Criteria query or subquery that is being built.
 *
 * @param nesting where the subqueries of its conditions stand
 */
public record QueryScope(NodeBuilder builder, Binder binder, AbstractQuery<?> criteria, Nesting nesting) {

    /** Supplies the expression for a numbered argument. */
    interface Binder {

        /** Returns the argument, typed like the expression that it is compared with. */
        Expression<?> like(int argument, SqmExpression<?> operand);

        <T> Expression<T> of(int argument, Class<T> type);
    }

    /** Creates the scope of a whole statement. */
    public QueryScope(NodeBuilder builder, Binder binder, AbstractQuery<?> criteria) {
        this(builder, binder, criteria, Nesting.OUTERMOST);
    }

    /** Returns an entity that is already in the FROM clause. */
    public EntityScope entity(From<?, ?> from, Class<?> type) {
        return new EntityScope(this, from, type);
    }

    /** Adds an entity to the FROM clause. */
    EntityScope root(Class<?> type) {
        return entity(criteria.from(type), type);
    }

    /** Returns the scope of a subquery that stands where this query does. */
    QueryScope within(AbstractQuery<?> subquery) {
        return new QueryScope(builder, binder, subquery, nesting);
    }

    /** Returns the scope of a subquery for one row's members. */
    QueryScope below(AbstractQuery<?> subquery, AssociationEnd end) {
        return new QueryScope(builder, binder, subquery, nesting.below(end.isToMany(), sharesMembers(end)));
    }

    /** Returns this query as one that pairs the owners of an association end with its members. */
    QueryScope pairing(AssociationEnd end, boolean numbered) {
        return end.isToMany() && sharesMembers(end)
                ? new QueryScope(builder, binder, criteria, vendor().placeOfSharedMembers(numbered))
                : this;
    }

    JpaWindow windowBy(List<Expression<?>> partition) {
        return builder.createWindow().partitionBy(partition.toArray(Expression<?>[]::new));
    }

    Vendor vendor() {
        return Vendors.ofDialect(builder.getQueryEngine().getDialect().getClass());
    }

    private static boolean sharesMembers(AssociationEnd end) {
        return end.isToMany() ? !end.collection().isOneToMany() : !end.isInverse();
    }
}
