package dev.linkage.jsonapi.hibernate.internal.criteria;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Order;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.query.criteria.JpaExpression;
import org.hibernate.query.criteria.JpaFrom;
import org.hibernate.query.criteria.JpaSubQuery;
import org.hibernate.query.criteria.JpaWindow;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.select.SqmSubQuery;

/**
 * The FROM, WHERE and ORDER BY clauses for the first so many members of each owner. A derived table has just their keys and places, so
 * that no other column is read of a member that is left out.
 */
public final class RankedMembers {
    private static final String OWNER_KEY = "owner_key_";
    private static final String MEMBER_KEY = "member_key_";
    private static final String PLACE = "member_place";

    private final QueryTemplate template;
    private final AssociationEnd end;
    private final NodeBuilder builder;
    private final JpaSubQuery<Tuple> subquery;
    private final List<Expression<?>> ownerKey = new ArrayList<>();
    private final EntityScope row;

    /** Adds the clauses to an empty query. */
    RankedMembers(QueryTemplate template, NodeBuilder builder, EntityScope.Binder binder, JpaCriteriaQuery<?> query) {
        this.template = template;
        this.end = requireNonNull(template.through());
        this.builder = builder;
        this.subquery = query.subquery(Tuple.class);
        Expression<Integer> limit = binder.of(template.limitPerOwner(), Integer.class);
        Function<EntityMapping, EntityScope> roots = EntityScope.roots(builder, binder, query);
        List<Predicate> where = new ArrayList<>();
        From<?, ?> ranked;
        if (isLateral(end)) {
            EntityScope owner = roots.apply(end.owner());
            ranked = laterally(owner, limit);
            where.add(template.keys().in(owner));
        } else {
            ranked = inWindows(OwnerJoin.of(end, EntityScope.memberRoots(builder, binder, subquery, end, true)), query);
        }
        this.row = roots.apply(end.target());
        List<KeyPart> key = template.entity().key();
        for (int i = 0; i < key.size(); i++) {
            where.add(builder.equal(row.get(key.get(i)), ranked.get(MEMBER_KEY + i)));
        }
        Expression<Long> place = ranked.get(PLACE);
        where.add(builder.le(place, limit));
        query.where(where).orderBy(builder.asc(place));
    }

    /** Returns the parts that the keys of the owners are to be compared with. */
    public static List<KeyPart> ownerKey(AssociationEnd end) {
        return isLateral(end) ? end.owner().key() : OwnerJoin.ownerKey(end);
    }

    EntityScope row() {
        return row;
    }

    List<Expression<?>> ownerKey() {
        return ownerKey;
    }

    private static boolean isLateral(AssociationEnd end) {
        return end.owner().key().get(0).column().vendor().has(Quirk.JOINS_LATERALLY);
    }

    private From<?, ?> inWindows(OwnerJoin join, JpaCriteriaQuery<?> query) {
        List<Expression<?>> owner = join.owner().get(OwnerJoin.ownerKey(end));
        select(OWNER_KEY, owner);
        selectPlace(join.member(), builder.createWindow().partitionBy(owner.toArray(Expression<?>[]::new)));
        subquery.where(
                join.and(template.keys().in(join.owner())), template.condition().in(join.member()));
        From<?, ?> ranked = query.from(subquery);
        for (int i = 0; i < owner.size(); i++) {
            ownerKey.add(ranked.get(OWNER_KEY + i));
        }
        return ranked;
    }

    private From<?, ?> laterally(EntityScope owner, Expression<Integer> limit) {
        EntityScope member = owner.memberIn(subquery, end, template.condition());
        selectPlace(member, builder.createWindow());
        subquery.orderBy(orderOf(member)).fetch((JpaExpression<Integer>) limit);
        ownerKey.addAll(owner.get(end.owner().key()));
        return ((JpaFrom<?, ?>) owner.from()).joinLateral(subquery);
    }

    private void selectPlace(EntityScope member, JpaWindow window) {
        select(MEMBER_KEY, member.get(template.entity().key()));
        select(builder.rowNumber(window.orderBy(orderOf(member))), PLACE);
    }

    private Order[] orderOf(EntityScope member) {
        return template.order().stream()
                .flatMap(sort -> sort.in(member).stream())
                .toArray(Order[]::new);
    }

    private void select(String prefix, List<Expression<?>> parts) {
        for (int i = 0; i < parts.size(); i++) {
            select(typed(parts.get(i)), prefix + i);
        }
    }

    /** In a derived table, an id that a superclass declares by a type variable would have that variable's bound as its type. */
    private static Expression<?> typed(Expression<?> part) {
        return part instanceof SqmPath<?> path && path.getReferencedPathSource().isGeneric()
                ? part.as(path.getResolvedModel().getBindableJavaType())
                : part;
    }

    private void select(Expression<?> value, String alias) {
        ((SqmSubQuery<?>) subquery).getQuerySpec().getSelectClause().add((SqmExpression<?>) value, alias);
    }
}
