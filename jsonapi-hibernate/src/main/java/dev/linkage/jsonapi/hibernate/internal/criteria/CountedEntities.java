package dev.linkage.jsonapi.hibernate.internal.criteria;

import static dev.linkage.jsonapi.hibernate.internal.criteria.TupleSubquery.OWNER_KEY;
import static dev.linkage.jsonapi.hibernate.internal.criteria.TupleSubquery.ROW_KEY;

import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.internal.jdbc.SharedCounts;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import org.hibernate.query.sqm.NodeBuilder;

/** The rows of a template, with each {@linkplain SharedCounts shared count} of its order made once. */
final class CountedEntities {
    private final QueryTemplate template;
    private final NodeBuilder builder;
    private final TupleSubquery counted;
    private final TupleSubquery visits;

    private CountedEntities(QueryTemplate template, QueryScope query) {
        this.template = template;
        this.builder = query.builder();
        this.counted = new TupleSubquery(query);
        this.visits = new TupleSubquery(counted.scope());
    }

    /** Adds the FROM clause to an empty query. Without a shared count, it is the plain one. */
    static TemplateRows of(QueryTemplate template, QueryScope query) {
        return template.sharedCounts().isEmpty()
                ? TemplateRows.of(template, query)
                : new CountedEntities(template, query).rows();
    }

    private TemplateRows rows() {
        TemplateRows plain = TemplateRows.of(template, visits.scope());
        List<Shared> counts = template.sharedCounts().stream()
                .map(count -> new Shared(
                        count,
                        plain.row().follow(count.steps()),
                        template.sharedCounts().indexOf(count)))
                .toList();
        visits.select(OWNER_KEY, plain.ownerKey());
        visits.select(ROW_KEY, plain.row().get(template.entity().key()));
        counts.forEach(this::numberVisits);
        visits.subquery().where(plain.where());
        visits.addAsRoot();

        counted.select(OWNER_KEY, visits.get(OWNER_KEY));
        counted.select(ROW_KEY, visits.get(ROW_KEY));
        counts.forEach(this::countOnce);
        counted.addAsRoot();

        TemplateRows rows = counted.rowsOf(template, counted.get(OWNER_KEY));
        counts.forEach(shared -> rows.row()
                .know(shared.count, counted.get(shared.column("count")).get(0)));
        return rows;
    }

    /** A count, with the row whose members it counts. */
    private record Shared(Term.Count count, EntityScope reached, int number) {
        List<KeyPart> key() {
            return count.end().owner().key();
        }

        String column(String name) {
            return name + "_" + number + "_";
        }
    }

    private void numberVisits(Shared shared) {
        List<Expression<?>> key = shared.reached.get(shared.key());
        visits.select(shared.column("key"), key);
        visits.select(
                shared.column("visit"), List.of(builder.rowNumber(visits.scope().windowBy(key))));
    }

    /** Where the steps find no row, no key matches, and so the count is null. */
    private void countOnce(Shared shared) {
        Subquery<Long> number = counted.subquery().subquery(Long.class);
        EntityScope same = counted.scope().within(number).root(shared.reached.type());
        number.select(shared.count.of(same)).where(visits.match(shared.column("key"), same, shared.key()));
        Expression<Long> first = builder.<Long>selectCase()
                .when(builder.equal(visits.get(shared.column("visit")).get(0), builder.literal(1L)), number);
        counted.select(
                shared.column("count"),
                List.of(builder.functionAggregate(
                        "max", Long.class, counted.scope().windowBy(visits.get(shared.column("key"))), first)));
    }
}
