package dev.linkage.jsonapi.hibernate;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Querier;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.LockMode;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.query.SelectionQuery;

/** Answers selections: with bare columns where that gives the same values, and otherwise with entities. */
final class SessionQuerier implements Querier {

    private final Queries queries;
    private final SessionImplementor session;

    SessionQuerier(Queries queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    @Override
    public Object session() {
        return session;
    }

    @Override
    public long count(Selection selection) {
        Arguments arguments = queries.arguments();
        Shape shape = shape(selection, arguments, Shape.Ranges.ALL, List.of(), new Shape.Count());
        return translated(
                () -> (Long) queries.list(queries.query(shape, arguments)).get(0)[0]);
    }

    @Override
    public List<Row> load(Selection selection) {
        return translated(() -> select(selection));
    }

    /** The end of the transaction is too late: code within it, such as an atomic operation, acts on the failure. */
    private static <T> T translated(Supplier<T> query) {
        try {
            return query.get();
        } catch (RuntimeException failure) {
            throw Failures.translate(failure);
        }
    }

    private List<Row> select(Selection selection) {
        EntityMapping type = (EntityMapping) selection.mapping();
        boolean projected = isProjectable(selection);
        Arguments arguments = queries.arguments();
        List<Order> order = selection.order().isEmpty() && selection.association() instanceof EntityAssociation through
                ? through.memberOrder()
                : selection.order();
        Shape shape = shape(
                selection,
                arguments,
                ranges(selection, arguments),
                arguments.sorts(order),
                projected
                        ? new Shape.Values(List.copyOf(selection.properties()), type.isPolymorphic())
                        : new Shape.Entities(List.of()));
        if (selection.offset() > Integer.MAX_VALUE) {
            // Hibernate can skip no more, and no database would get that far before its timeout.
            return new ArrayList<>();
        }
        SelectionQuery<Object[]> query = queries.query(shape, arguments).setMaxResults(selection.limit());
        if (selection.offset() > 0) {
            query.setFirstResult((int) selection.offset());
        }
        if (selection.locks()) {
            lock(query, selection, projected);
        }
        Rows rows = new Rows(queries, selection, order.size());
        List<Object[]> results = queries.list(query);
        return projected ? rows.ofValues(results) : rows.ofEntities(results);
    }

    private boolean isProjectable(Selection selection) {
        if (selection.needsObjects()
                || !((EntityMapping) selection.mapping()).isProjectable()
                || !(session.getInterceptor() instanceof EmptyInterceptor)) {
            return false;
        }
        for (Property property : selection.properties()) {
            if (!((EntityProperty) property).isProjectable()) {
                return false;
            }
        }
        return true;
    }

    /** A statement that waited for a lock reads the locked table afresh, but any other as it was before the wait. */
    private void lock(SelectionQuery<?> query, Selection selection, boolean projected) {
        EntityMapping type = (EntityMapping) selection.mapping();
        if (projected
                && !type.persister().hasMultipleTables()
                && !type.persister().hasSubclasses()) {
            query.setHibernateLockMode(LockMode.PESSIMISTIC_WRITE);
        } else {
            queries.lock(type, selection.keys());
            query.setHibernateLockMode(queries.lockToReadAfresh(type, selection.keys()));
        }
    }

    private Shape.Ranges ranges(Selection selection, Arguments arguments) {
        List<Clause> clauses = arguments.clauses(selection.ranges());
        boolean apart = clauses.size() == 2
                && queries.vendor().has(Quirk.INDEXES_NULLS_LAST)
                && selection.keys().isEmpty()
                && selection.offset() == 0
                && selection.order().get(0).operand().hops().isEmpty();
        return new Shape.Ranges(clauses, apart ? arguments.add(selection.limit()) : -1);
    }

    private static Shape shape(
            Selection selection,
            Arguments arguments,
            Shape.Ranges ranges,
            List<Clause.Sort> order,
            Shape.Output output) {
        EntityMapping type = (EntityMapping) selection.mapping();
        Role through = selection.association() instanceof EntityAssociation association ? association.role() : null;
        Clause keys = selection.keys().isEmpty()
                ? Clause.ALWAYS
                : arguments.keyIn(through == null ? type.key() : Reach.ownerKey(through), selection.keys());
        return new Shape(type, through, keys, arguments.clause(selection.condition()), ranges, order, output);
    }
}
