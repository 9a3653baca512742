package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.graph.GraphSemantic;
import org.hibernate.graph.RootGraph;
import org.hibernate.query.SelectionQuery;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.expression.JpaCriteriaParameter;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the Criteria tree of each recent {@link Shape}. Running the same tree again lets Hibernate reuse its SQL and its
 * row readers, which cost more to make than a small query costs to run.
 *
 * <p>Hibernate's cache counts plans but not their size, and the application's own queries share it. So it gets only the
 * shapes that are small and that recur.
 */
final class Plans {

    private static final int MAX_PLANS = 500;
    private static final int MAX_PARAMETERS = 300;
    private static final int MAX_HOPS = 12;

    private final NodeBuilder builder;
    private final Map<Shape, Plan> plans = new ConcurrentHashMap<>();

    Plans(SessionFactoryImplementor factory) {
        this.builder = factory.getQueryEngine().getCriteriaBuilder();
    }

    /** Returns a query with its arguments bound. */
    SelectionQuery<Object[]> query(SessionImplementor session, Shape shape, Arguments arguments) {
        boolean kept = arguments.values().size() <= MAX_PARAMETERS && arguments.hops() <= MAX_HOPS;
        Plan plan = kept ? plans.get(shape) : null;
        boolean recurs = plan != null;
        if (plan == null) {
            plan = new Plan(builder, shape);
            if (kept) {
                if (plans.size() >= MAX_PLANS) {
                    plans.clear();
                }
                plans.put(shape, plan);
            }
        }
        return plan.query(session, arguments.values()).setQueryPlanCacheable(recurs);
    }

    private static final class Plan implements Scope.Binder {

        private final NodeBuilder builder;
        private final Map<Integer, JpaCriteriaParameter<?>> parameters = new HashMap<>();
        private final CriteriaQuery<Object[]> criteria;
        private final @Nullable RootGraph<?> graph;

        Plan(NodeBuilder builder, Shape shape) {
            this.builder = builder;
            FetchPlan fetches = new FetchPlan();
            this.criteria = shape.toCriteria(builder, this, fetches);
            this.graph = shape.output() instanceof Shape.Entities ? fetches.graph(shape.loaded()) : null;
        }

        /** The builder's own parameter for an enum or a converted type may take a list, and so is never cached. */
        @Override
        public Expression<?> like(int argument, SqmExpression<?> operand) {
            return parameters.computeIfAbsent(
                    argument, n -> new JpaCriteriaParameter<>("p" + n, operand.getExpressible(), false, builder));
        }

        @Override
        @SuppressWarnings("unchecked") // An argument is always asked for with the same type.
        public <T> Expression<T> of(int argument, Class<T> type) {
            return (Expression<T>) parameters.computeIfAbsent(
                    argument,
                    n -> new JpaCriteriaParameter<>(
                            "p" + n,
                            builder.getTypeConfiguration().standardBasicTypeForJavaType(type),
                            false,
                            builder));
        }

        @SuppressWarnings("unchecked") // The graph is for the entity in each row, not for the row.
        SelectionQuery<Object[]> query(SessionImplementor session, List<Object> arguments) {
            boolean copies = session.isCriteriaCopyTreeEnabled();
            session.setCriteriaCopyTreeEnabled(false);
            SelectionQuery<Object[]> query;
            try {
                query = session.createQuery(criteria);
            } finally {
                session.setCriteriaCopyTreeEnabled(copies);
            }
            parameters.forEach((n, parameter) -> query.setParameter(parameter.getName(), arguments.get(n)));
            return graph == null ? query : query.setEntityGraph((RootGraph<Object[]>) graph, GraphSemantic.FETCH);
        }
    }
}
