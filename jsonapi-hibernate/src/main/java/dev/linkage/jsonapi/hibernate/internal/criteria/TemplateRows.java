package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.ArrayList;
import java.util.List;

/**
 * The FROM clause that gives the rows of a template.
 *
 * @param ownerKey the key of each row's owner, which is empty unless the template is through an association end
 * @param where what the WHERE clause must have; the caller may add to it
 */
record TemplateRows(EntityScope row, List<Expression<?>> ownerKey, List<Predicate> where) {

    /** Adds the clause to a query, for the rows that have the template's keys and meet its condition. */
    static TemplateRows of(QueryTemplate template, QueryScope query) {
        AssociationEnd through = template.through();
        TemplateRows rows;
        if (through == null) {
            rows = new TemplateRows(query.root(template.entity().javaType()), List.of(), new ArrayList<>());
            rows.restrict(template.keys(), rows.row);
        } else {
            boolean numbered = template.isRanked() || !template.sharedCounts().isEmpty();
            OwnerJoin join = OwnerJoin.of(through, query.pairing(through, numbered));
            rows = new TemplateRows(
                    join.member(), join.owner().get(OwnerJoin.ownerKey(through)), new ArrayList<>(join.found()));
            rows.restrict(template.keys(), join.owner());
        }
        rows.restrict(template.condition(), rows.row);
        return rows;
    }

    void restrict(Clause clause, EntityScope scope) {
        if (!clause.equals(Clause.ALWAYS)) {
            where.add(clause.in(scope));
        }
    }
}
