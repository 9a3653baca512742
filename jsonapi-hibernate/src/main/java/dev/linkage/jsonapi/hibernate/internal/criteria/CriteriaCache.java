package dev.linkage.jsonapi.hibernate.internal.criteria;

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
 * Keeps the Criteria tree of each recent {@link QueryTemplate}. Running the same tree again lets Hibernate reuse its SQL and its
 * row readers, which cost more to make than a small query costs to run.
 *
 * <p>Hibernate's cache counts plans but not their size, and the application's own queries share it. So it gets only the
 * templates that are small and that recur.
 */
public final class CriteriaCache {

    private static final int MAX_PLANS = 500;
    private static final int MAX_PARAMETERS = 300;
    private static final int MAX_HOPS = 12;

    private final NodeBuilder builder;
    private final Map<QueryTemplate, Plan> plans = new ConcurrentHashMap<>();

    public CriteriaCache(SessionFactoryImplementor factory) {
        this.builder = factory.getQueryEngine().getCriteriaBuilder();
    }

    /** Returns a query with its arguments bound. */
    public SelectionQuery<Object[]> query(SessionImplementor session, QueryTemplate template, ClauseBuilder arguments) {
        boolean kept = arguments.values().size() <= MAX_PARAMETERS && arguments.hops() <= MAX_HOPS;
        Plan plan = kept ? plans.get(template) : null;
        boolean recurs = plan != null;
        if (plan == null) {
            plan = new Plan(builder, template);
            if (kept) {
                if (plans.size() >= MAX_PLANS) {
                    plans.clear();
                }
                plans.put(template, plan);
            }
        }
        return plan.query(session, arguments.values()).setQueryPlanCacheable(recurs);
    }

    private static final class Plan implements QueryScope.Binder {

        private final NodeBuilder builder;
        private final Map<Integer, JpaCriteriaParameter<?>> parameters = new HashMap<>();
        private final CriteriaQuery<Object[]> criteria;
        private final @Nullable RootGraph<?> graph;

        Plan(NodeBuilder builder, QueryTemplate template) {
            this.builder = builder;
            FetchPlan fetches = new FetchPlan();
            this.criteria = template.toCriteria(builder, this, fetches);
            this.graph = template.output() instanceof QueryTemplate.Entities ? fetches.graph(template.loaded()) : null;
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
