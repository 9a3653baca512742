package dev.linkage.jsonapi.hibernate;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.spi.Property;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.query.criteria.JpaExpression;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.select.SqmSelectClause;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.jspecify.annotations.Nullable;

/**
 * A query without its values. Each row of its result has the {@link Output}, then the value of each sort term, and then
 * the parts of the owner's key.
 *
 * @param through the role that leads to the rows, if {@code keys} restricts their owners
 */
record Shape(
        EntityMapping entity,
        @Nullable Role through,
        Clause keys,
        Clause condition,
        Ranges ranges,
        List<Clause.Sort> order,
        Output output) {

    private static final AtomicLong ALIASES = new AtomicLong();

    /** Returns the shape for the rows of an entity that meet a clause, in any order. */
    static Shape of(EntityMapping entity, Clause condition, Output output) {
        return new Shape(entity, null, Clause.ALWAYS, condition, Ranges.ALL, List.of(), output);
    }

    /**
     * The ranges past a cursor, of which a row must be in one.
     *
     * @param limit the argument that limits each range, if each is to be searched by itself; or else -1
     */
    record Ranges(List<Clause> clauses, int limit) {
        static final Ranges ALL = new Ranges(List.of(Clause.ALWAYS), -1);
    }

    /** What is selected of each row. */
    sealed interface Output {}

    /** These values. With {@code typed}, the row's class follows all else. */
    record Values(List<? extends Property> properties, boolean typed) implements Output {}

    /** The entity, and with it the collection at this path unless that is empty. */
    record Entities(List<String> collection) implements Output {}

    /** One row, with the number of rows. */
    record Count() implements Output {}

    /** Returns the type of the rows, which through a role may be a subclass that is not exposed. */
    EntityMapping loaded() {
        return through == null ? entity : through.target();
    }

    CriteriaQuery<Object[]> toCriteria(NodeBuilder builder, Scope.Binder binder, FetchPlan fetches) {
        List<Clause> either = ranges.clauses();
        if (ranges.limit() < 0) {
            return search(
                    either.size() == 1 ? either.get(0) : new Clause.Junction(false, either), builder, binder, fetches);
        }
        // An OR of two ranges is a scan of the whole index. The database runs the sides of this union in turn, which
        // keeps the order, and runs the second only if the first does not fill the page.
        JpaExpression<Integer> limit = (JpaExpression<Integer>) binder.of(ranges.limit(), Integer.class);
        return builder.unionAll(
                search(either.get(0), builder, binder, fetches).fetch(limit),
                search(either.get(1), builder, binder, new FetchPlan()).fetch(limit));
    }

    private JpaCriteriaQuery<Object[]> search(
            Clause range, NodeBuilder builder, Scope.Binder binder, FetchPlan fetches) {
        JpaCriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
        Function<EntityMapping, Scope> roots = Scope.roots(builder, binder, query);
        Reach reach = through == null ? null : Reach.of(through, roots);
        Scope row = reach == null ? roots.apply(entity) : reach.member();

        List<Predicate> where = new ArrayList<>();
        Scope source = row;
        if (output instanceof Entities && through != null && Reach.joinsOwner(through)) {
            // Loaded from the join itself, a member would bring its owner along, and all that is eager in that.
            source = roots.apply(loaded());
            where.add(source.matches(entity.key(), row, entity.key()));
        }
        List<Expression<?>> selected = new ArrayList<>(select(source, fetches));
        List<jakarta.persistence.criteria.Order> sorted = new ArrayList<>();
        for (Clause.Sort sort : order) {
            selected.add(sort.term().in(row));
            // Within the nulls, the term orders nothing, and would keep the next from using its index.
            if (!requires(range, new Clause.IsNull(sort.term()))) {
                sorted.add(sort.in(row));
            }
        }
        if (reach != null && !(output instanceof Count)) {
            Reach.ownerKey(requireNonNull(through))
                    .forEach(part -> selected.add(reach.owner().get(part)));
        }
        if (output instanceof Values values && values.typed()) {
            selected.add(row.from().type());
        }

        restrict(where, keys, reach == null ? row : reach.owner());
        restrict(where, condition, row);
        restrict(where, range, row);
        // Hibernate's plan cache never recognizes a selection made with array(). It compares trees by structure, and an
        // alias that no other tree has keeps it from mistaking one for another.
        SqmSelectClause clause = ((SqmSelectStatement<?>) query).getQuerySpec().getSelectClause();
        selected.forEach(value -> clause.add((SqmExpression<?>) value, "v" + ALIASES.incrementAndGet()));
        return query.where(where).orderBy(sorted);
    }

    private static boolean requires(Clause range, Clause test) {
        return range.equals(test)
                || (range instanceof Clause.Junction junction
                        && junction.all()
                        && junction.clauses().stream().anyMatch(part -> requires(part, test)));
    }

    private static void restrict(List<Predicate> where, Clause clause, Scope scope) {
        if (!clause.equals(Clause.ALWAYS)) {
            where.add(clause.in(scope));
        }
    }

    private List<? extends Expression<?>> select(Scope row, FetchPlan fetches) {
        if (output instanceof Values values) {
            return values.properties().stream()
                    .map(property -> row.get((EntityProperty) property))
                    .toList();
        }
        if (output instanceof Entities entities) {
            fetches.join(row, loaded());
            if (!entities.collection().isEmpty()) {
                fetches.joinCollection(row, entity, entities.collection());
            }
            return List.of(row.from());
        }
        return List.of(row.builder().count());
    }
}
