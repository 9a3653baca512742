package dev.linkage.jsonapi.hibernate.internal.criteria;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.query.criteria.JpaExpression;
import org.hibernate.query.sqm.tree.SqmJoinType;
import org.hibernate.query.sqm.tree.domain.SqmDerivedRoot;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.from.SqmDerivedJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;
import org.hibernate.query.sqm.tree.select.SqmSelectQuery;
import org.hibernate.query.sqm.tree.select.SqmSortSpecification;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;
import org.jspecify.annotations.Nullable;

/** A subquery in a FROM clause, whose columns come in named groups. Select them all first, then add the table, and then read them. */
final class TupleSubquery {
    static final String OWNER_KEY = "owner_key_";
    static final String ROW_KEY = "row_key_";

    private final QueryScope outer;
    private final SqmSubQuery<Tuple> subquery;
    private final Map<String, Integer> widths = new HashMap<>();
    private @Nullable From<?, ?> added;

    TupleSubquery(QueryScope outer) {
        this.outer = outer;
        this.subquery = (SqmSubQuery<Tuple>) outer.criteria().subquery(Tuple.class);
    }

    SqmSubQuery<Tuple> subquery() {
        return subquery;
    }

    QueryScope scope() {
        return outer.within(subquery);
    }

    void select(String group, List<? extends Expression<?>> values) {
        widths.put(group, values.size());
        for (int i = 0; i < values.size(); i++) {
            subquery.getQuerySpec().getSelectClause().add((SqmExpression<?>) typed(values.get(i)), group + i);
        }
    }

    // These go by the tree, since the methods of the Criteria API refuse under hibernate.jpa.compliance.

    void addAsRoot() {
        SqmDerivedRoot<Tuple> root = new SqmDerivedRoot<>(subquery, null);
        ((SqmSelectQuery<?>) outer.criteria()).getQuerySpec().addRoot(root);
        added = root;
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // Hibernate's own method has the same casts.
    void joinLaterally(EntityScope owner, Order[] order, JpaExpression<Integer> limit) {
        subquery.getQuerySpec()
                .setSortSpecifications(
                        Stream.of(order).map(SqmSortSpecification.class::cast).toList())
                .setFetch(limit);
        SqmFrom from = (SqmFrom) owner.from();
        SqmDerivedJoin<Tuple> join = new SqmDerivedJoin<>(subquery, null, SqmJoinType.INNER, true, from.findRoot());
        from.addSqmJoin(join);
        added = join;
    }

    List<Expression<?>> get(String group) {
        return IntStream.range(0, requireNonNull(widths.get(group)))
                .<Expression<?>>mapToObj(i -> requireNonNull(added).get(group + i))
                .toList();
    }

    /** Returns that the parts of a row equal a group of columns. */
    List<Predicate> match(String group, EntityScope row, List<KeyPart> parts) {
        List<Expression<?>> columns = get(group);
        return IntStream.range(0, parts.size())
                .<Predicate>mapToObj(i -> outer.builder().equal(row.get(parts.get(i)), columns.get(i)))
                .toList();
    }

    /** Adds a template's entity to the outer query, and returns its rows that have the {@link #ROW_KEY}. */
    TemplateRows rowsOf(QueryTemplate template, List<Expression<?>> ownerKey) {
        EntityScope row = outer.root(template.loaded().javaType());
        return new TemplateRows(
                row,
                ownerKey,
                new ArrayList<>(match(ROW_KEY, row, template.entity().key())));
    }

    /** An id that a superclass declares by a type variable would have that variable's bound as its type. */
    private static Expression<?> typed(Expression<?> value) {
        return value instanceof SqmPath<?> path
                        && path.getReferencedPathSource().isGeneric()
                ? value.as(path.getResolvedModel().getBindableJavaType())
                : value;
    }
}
