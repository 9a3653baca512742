package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import dev.linkage.jsonapi.spi.Property;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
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
 * @param through the end that leads to the rows, if {@code keys} restricts their owners
 * @param sharedCounts the terms of the order that are to be {@linkplain CountedEntities counted once}
 * @param limitPerOwner what limits the members of each owner, whose rows then lack the sort terms
 */
public record QueryTemplate(
        EntityMapping entity,
        @Nullable AssociationEnd through,
        Clause keys,
        Clause condition,
        Ranges ranges,
        List<Clause.Sort> order,
        List<Term.Count> sharedCounts,
        RankedMembers.@Nullable Limit limitPerOwner,
        Output output) {

    private static final AtomicLong ALIASES = new AtomicLong();

    /** Returns the template for the rows of an entity that meet a clause, in any order. */
    public static QueryTemplate of(EntityMapping entity, Clause condition, Output output) {
        return new QueryTemplate(
                entity, null, Clause.ALWAYS, condition, Ranges.ALL, List.of(), List.of(), null, output);
    }

    /**
     * The ranges past a cursor, of which a row must be in one.
     *
     * @param limit the argument that limits each range, if each is to be searched by itself; or else -1
     */
    public record Ranges(List<Clause> clauses, int limit) {
        public static final Ranges ALL = new Ranges(List.of(Clause.ALWAYS), -1);
    }

    /** What is selected of each row. */
    public sealed interface Output {}

    /**
     * These values.
     *
     * @param typed whether the row's class follows all else
     * @param joined the values of related rows, which follow the properties
     * @param total whether the number of rows in all ranges follows those
     * @param owner a query that must have a row
     */
    public record Values(
            List<? extends Property> properties,
            boolean typed,
            List<Term.Value> joined,
            boolean total,
            @Nullable QueryTemplate owner)
            implements Output {
        public Values(List<? extends Property> properties) {
            this(properties, false, List.of(), false, null);
        }
    }

    /**
     * The entity, and with it the collection at this path unless that is empty.
     *
     * @param respelled the values to select after it, which the database knows better than the entity
     */
    public record Entities(List<String> collection, List<EntityProperty> respelled) implements Output {
        public Entities(List<String> collection) {
            this(collection, List.of());
        }
    }

    /** One row, with the number of rows. */
    public record Count() implements Output {}

    /** Returns the type of the rows, which through an association end may be a subclass that is not exposed. */
    EntityMapping loaded() {
        return through == null ? entity : through.target();
    }

    boolean isRanked() {
        return limitPerOwner != null;
    }

    CriteriaQuery<Object[]> toCriteria(NodeBuilder builder, QueryScope.Binder binder, FetchPlan fetches) {
        if (isRanked()) {
            return ranked(builder, binder, fetches);
        }
        List<Clause> either = ranges.clauses();
        if (ranges.limit() < 0) {
            return search(
                    either.size() == 1 ? either.get(0) : new Clause.Junction(false, either), builder, binder, fetches);
        }
        // An OR of two ranges is a scan of the whole index. The database runs the sides of this union in turn, which
        // keeps the order, and runs the second only if the first does not fill the page.
        JpaExpression<Integer> limit = (JpaExpression<Integer>) binder.of(ranges.limit(), Integer.class);
        return builder.unionAll(
                limited(search(either.get(0), builder, binder, fetches), limit),
                limited(search(either.get(1), builder, binder, new FetchPlan()), limit));
    }

    /** The query's own method refuses under hibernate.jpa.compliance. */
    private static JpaCriteriaQuery<Object[]> limited(JpaCriteriaQuery<Object[]> query, JpaExpression<Integer> limit) {
        query.getQuerySpec().setFetch(limit);
        return query;
    }

    private JpaCriteriaQuery<Object[]> search(
            Clause range, NodeBuilder builder, QueryScope.Binder binder, FetchPlan fetches) {
        JpaCriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
        TemplateRows rows = CountedEntities.of(this, new QueryScope(builder, binder, query));
        EntityScope row = rows.row();
        List<Expression<?>> selected = new ArrayList<>(select(sourceOf(rows), fetches));
        List<jakarta.persistence.criteria.Order> sorted = new ArrayList<>();
        for (Clause.Sort sort : order) {
            selected.add(sort.term().selectedIn(row));
            // Within the nulls, the term orders nothing, and would keep the next from using its index.
            if (!requires(range, new Clause.IsNull(sort.term()))) {
                sorted.addAll(sort.in(row));
            }
        }
        if (!(output instanceof Count)) {
            selected.addAll(rows.ownerKey());
        }
        if (output instanceof Values values && values.typed()) {
            selected.add(row.from().type());
        }

        rows.restrict(range, row);
        if (output instanceof Values values && values.owner() != null) {
            Subquery<Integer> owner = row.subquery(Integer.class).select(builder.literal(1));
            rows.where().add(builder.exists(values.owner().restrict(owner, row)));
        }
        return selecting(query, selected).where(rows.where()).orderBy(sorted);
    }

    private JpaCriteriaQuery<Object[]> ranked(NodeBuilder builder, QueryScope.Binder binder, FetchPlan fetches) {
        JpaCriteriaQuery<Object[]> query = builder.createQuery(Object[].class);
        RankedMembers members = new RankedMembers(this, new QueryScope(builder, binder, query));
        TemplateRows rows = members.rows();
        List<Expression<?>> selected = new ArrayList<>(select(rows.row(), fetches));
        selected.addAll(rows.ownerKey());
        if (output instanceof Values values && values.typed()) {
            selected.add(rows.row().from().type());
        }
        return selecting(query, selected).where(rows.where()).orderBy(builder.asc(members.place()));
    }

    /**
     * Hibernate's plan cache never recognizes a selection made with array(). It compares trees by structure, and an alias that no other
     * tree has keeps it from mistaking one for another.
     */
    private static JpaCriteriaQuery<Object[]> selecting(
            JpaCriteriaQuery<Object[]> query, List<Expression<?>> selected) {
        SqmSelectClause clause = ((SqmSelectStatement<?>) query).getQuerySpec().getSelectClause();
        selected.forEach(value -> clause.add((SqmExpression<?>) value, "v" + ALIASES.incrementAndGet()));
        return query;
    }

    /** Makes a subquery one of this template's rows. */
    private <T> Subquery<T> restrict(Subquery<T> subquery, EntityScope outer) {
        TemplateRows rows = TemplateRows.of(
                this, new QueryScope(outer.builder(), outer.query().binder(), subquery));
        sourceOf(rows);
        return subquery.where(rows.where());
    }

    /**
     * Returns where to select a row from. Loaded from the join itself, a member would bring its owner along, and all that is eager in
     * that. Its key would be spelled as the join table has it. To select a subtype's attribute would drop the other members.
     */
    private EntityScope sourceOf(TemplateRows rows) {
        EntityScope row = rows.row();
        if (through == null
                || !(row.from() instanceof Join)
                || !(output instanceof Entities
                        || through.isLoose()
                        || loaded().persister().hasSubclasses())) {
            return row;
        }
        EntityScope source = row.query().root(loaded().javaType());
        rows.where().add(source.matches(entity.key(), row, entity.key()));
        return source;
    }

    private static boolean requires(Clause range, Clause test) {
        return range.equals(test)
                || (range instanceof Clause.Junction junction
                        && junction.all()
                        && junction.clauses().stream().anyMatch(part -> requires(part, test)));
    }

    private List<? extends Expression<?>> select(EntityScope row, FetchPlan fetches) {
        if (output instanceof Values values) {
            List<Expression<?>> selected = new ArrayList<>();
            values.properties().forEach(property -> selected.add(row.served((EntityProperty) property)));
            values.joined()
                    .forEach(term -> selected.add(row.follow(term.steps()).served(term.property())));
            if (values.total()) {
                selected.add(
                        restrict(row.subquery(Long.class).select(row.builder().count()), row));
            }
            return selected;
        }
        if (output instanceof Entities entities) {
            fetches.join(row, loaded());
            if (!entities.collection().isEmpty()) {
                fetches.joinCollection(row, entity, entities.collection());
            }
            return Stream.<Expression<?>>concat(
                            Stream.of(row.from()), entities.respelled().stream().map(row::served))
                    .toList();
        }
        return List.of(row.builder().count());
    }
}
