package dev.linkage.jsonapi.hibernate.internal.criteria;

import static dev.linkage.jsonapi.hibernate.internal.criteria.TupleSubquery.OWNER_KEY;
import static dev.linkage.jsonapi.hibernate.internal.criteria.TupleSubquery.ROW_KEY;
import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Order;
import java.util.List;
import org.hibernate.query.criteria.JpaExpression;
import org.hibernate.query.criteria.JpaWindow;
import org.hibernate.query.sqm.NodeBuilder;

/**
 * The first so many members of each owner. A derived table has just their keys and places, so
 * that no other column is read of a member that is left out.
 */
public final class RankedMembers {
    private static final String PLACE = "member_place_";

    private final QueryTemplate template;
    private final AssociationEnd end;
    private final QueryScope query;
    private final NodeBuilder builder;
    private final TupleSubquery ranked;
    private final Expression<Integer> limit;
    private final boolean lateral;

    RankedMembers(QueryTemplate template, QueryScope query) {
        this.template = template;
        this.end = requireNonNull(template.through());
        this.query = query;
        this.builder = query.builder();
        this.ranked = new TupleSubquery(query);
        Limit asked = requireNonNull(template.limitPerOwner());
        this.limit = query.binder().of(asked.argument(), Integer.class);
        this.lateral = asked.lateral();
    }

    /**
     * How to limit the members of each owner.
     *
     * @param argument the one that has the limit
     * @param lateral whether by a lateral join, and not by a window
     */
    public record Limit(int argument, boolean lateral) {}

    /** Adds the FROM clause to the query, which must be empty. */
    TemplateRows rows() {
        TemplateRows rows = lateral ? laterally() : inWindows();
        rows.where().add(builder.le(place(), limit));
        return rows;
    }

    /** Returns a member's place among those of its owner, from 1. */
    @SuppressWarnings("unchecked") // It is a row number.
    Expression<Long> place() {
        return (Expression<Long>) ranked.get(PLACE).get(0);
    }

    private TemplateRows inWindows() {
        TemplateRows members = CountedEntities.of(template, ranked.scope());
        ranked.select(OWNER_KEY, members.ownerKey());
        selectPlace(members.row(), query.windowBy(members.ownerKey()));
        ranked.subquery().where(members.where());
        ranked.addAsRoot();
        return ranked.rowsOf(template, ranked.get(OWNER_KEY));
    }

    private TemplateRows laterally() {
        EntityScope owner = query.root(end.owner().javaType());
        EntityScope member = owner.memberIn(ranked.subquery(), end, template.condition());
        selectPlace(member, builder.createWindow());
        ranked.joinLaterally(owner, orderOf(member), (JpaExpression<Integer>) limit);
        TemplateRows rows = ranked.rowsOf(template, owner.get(end.owner().key()));
        rows.restrict(template.keys(), owner);
        return rows;
    }

    private void selectPlace(EntityScope member, JpaWindow window) {
        ranked.select(ROW_KEY, member.get(template.entity().key()));
        ranked.select(PLACE, List.of(builder.rowNumber(window.orderBy(orderOf(member)))));
    }

    private Order[] orderOf(EntityScope member) {
        return template.order().stream()
                .flatMap(sort -> sort.in(member).stream())
                .toArray(Order[]::new);
    }
}
