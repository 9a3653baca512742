package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.internal.criteria.Clause;
import dev.linkage.jsonapi.hibernate.internal.criteria.ClauseBuilder;
import dev.linkage.jsonapi.hibernate.internal.criteria.FetchPlan;
import dev.linkage.jsonapi.hibernate.internal.criteria.OwnerJoin;
import dev.linkage.jsonapi.hibernate.internal.criteria.QueryTemplate;
import dev.linkage.jsonapi.hibernate.internal.criteria.RankedMembers;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAssociation;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAttribute;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Querier;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.hibernate.LockMode;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** Answers selections: with bare columns where that gives the same values, and otherwise with entities. */
public final class SessionQuerier implements Querier {

    private static final int SHORT_LIST = 16;

    private final QueryRunner queries;
    private final SessionImplementor session;

    public SessionQuerier(QueryRunner queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    @Override
    public Object session() {
        queries.beginUnless(false);
        return session;
    }

    /** Each session gets the filter for its tenant, and those that are enabled of themselves. */
    @Override
    public boolean hidesRows() {
        return session.getLoadQueryInfluencers().getEnabledFilters().entrySet().stream()
                .anyMatch(filter -> !filter.getKey().equals(EntityMapping.TENANT_FILTER)
                        && !filter.getValue().isAutoEnabled());
    }

    @Override
    public long count(Selection selection) {
        ClauseBuilder arguments = queries.arguments();
        QueryTemplate template =
                template(selection, arguments, QueryTemplate.Ranges.ALL, List.of(), new QueryTemplate.Count());
        return translated(() -> {
            queries.beginUnless(session.getInterceptor() instanceof EmptyInterceptor);
            return (Long) queries.list(queries.query(template, arguments)).get(0)[0];
        });
    }

    @Override
    public List<Row> load(Selection selection) {
        return translated(() -> select(selection, false));
    }

    /** Returns whether one statement can lock a selected row and load its entity, with no code of the application's seeing that. */
    public boolean canLockEntity(Selection selection) {
        EntityMapping type = (EntityMapping) selection.mapping();
        return type.isProjectable()
                && isProjectable(selection)
                && type.isInOneTable()
                && type.persister().isMutable()
                && session.getInterceptor() instanceof EmptyInterceptor
                && FetchPlan.loadsAlone(type)
                && queries.canLock(type);
    }

    /** Does {@linkplain #canLockEntity so}, or returns null if the row has a value that no entity can hold. */
    public @Nullable List<Row> lockEntity(Selection selection) {
        try {
            return select(selection, true);
        } catch (RuntimeException failure) {
            RuntimeException meaning = HibernateFailures.translate(failure);
            if (meaning instanceof JsonApiException
                    || Causes.of(failure).stream().noneMatch(SQLException.class::isInstance)) {
                return null;
            }
            throw meaning;
        }
    }

    /** The end of the transaction is too late: code within it, such as an atomic operation, acts on the failure. */
    private static <T> T translated(Supplier<T> query) {
        try {
            return query.get();
        } catch (RuntimeException failure) {
            throw HibernateFailures.translate(failure);
        }
    }

    private List<Row> select(Selection selection, boolean lockingEntity) {
        EntityMapping type = (EntityMapping) selection.mapping();
        boolean unobserved = type.isProjectable() && session.getInterceptor() instanceof EmptyInterceptor;
        boolean projected = !lockingEntity && unobserved && isProjectable(selection);
        if (!projected
                && (!selection.joined().isEmpty() || selection.withTotal() || selection.requiredOwner() != null)) {
            throw new IllegalStateException(
                    "The session needs whole entities of " + type + ", which a combined selection can't give");
        }
        List<EntityProperty> respelled = projected ? List.of() : RowMapper.respelledIn(selection, unobserved);
        ClauseBuilder arguments = queries.arguments();
        List<Order> order = selection.order().isEmpty() && selection.association() instanceof EntityAssociation through
                ? through.memberOrder()
                : selection.order();
        QueryTemplate template = template(
                selection,
                arguments,
                ranges(selection, arguments),
                arguments.sorts(order),
                projected ? values(selection, arguments) : new QueryTemplate.Entities(List.of(), respelled));
        if (selection.offset() > Integer.MAX_VALUE) {
            // Hibernate can skip no more, and no database would get that far before its timeout.
            return new ArrayList<>();
        }
        SelectionQuery<Object[]> query = queries.query(template, arguments).setMaxResults(selection.limit());
        if (selection.offset() > 0) {
            query.setFirstResult((int) selection.offset());
        }
        if (selection.locks()) {
            lock(query, selection, projected || lockingEntity);
        } else if (queries.vendor().has(Quirk.READS_OLD_SNAPSHOT) && queries.isInOldSnapshot() && !type.isUnion()) {
            query.setHibernateLockMode(LockMode.PESSIMISTIC_READ);
        }
        RowMapper rows =
                new RowMapper(queries, selection, selection.limitPerOwner().isPresent() ? 0 : order.size(), respelled);
        // Unlike a list, a stream that fails to load a row does not mark the transaction for rollback.
        RowBudget budget = lockingEntity
                ? new RowBudget(selection.maxBytes())
                : RowBudget.toStream(selection, projected ? selection.properties() : loadedWith(type));
        queries.beginUnless(projected
                && !hasLargeObjects(selection)
                && (budget == null || !queries.vendor().has(Quirk.STREAMS_IN_TRANSACTIONS)));
        List<Object[]> results = budget == null ? queries.list(query) : queries.stream(query, budget, !projected);
        return projected ? rows.ofValues(results) : rows.ofEntities(results);
    }

    private QueryTemplate.Values values(Selection selection, ClauseBuilder arguments) {
        Selection owner = selection.requiredOwner();
        return new QueryTemplate.Values(
                List.copyOf(selection.properties()),
                ((EntityMapping) selection.mapping()).isPolymorphic(),
                arguments.terms(selection.joined()),
                selection.withTotal(),
                owner == null
                        ? null
                        : template(owner, arguments, QueryTemplate.Ranges.ALL, List.of(), new QueryTemplate.Count()));
    }

    /** Returns whether a combined selection needs only bare columns. The application's code is not asked about the nulls of a missing member. */
    public static boolean canCombine(Selection selection) {
        for (Operand value : selection.joined()) {
            EntityProperty property = (EntityProperty) value.property();
            EntityMapping member = (EntityMapping)
                    value.hops().get(value.hops().size() - 1).association().target();
            if (!member.isProjectable()
                    || !member.isInOneTable()
                    || !property.isProjectable()
                    || !property.column().isBuiltIn()) {
                return false;
            }
        }
        return ((EntityMapping) selection.mapping()).isProjectable() && isProjectable(selection);
    }

    /** A large object can be read only within a transaction. */
    private static boolean hasLargeObjects(Selection selection) {
        boolean found = false;
        for (Property property : selection.properties()) {
            found |= isLargeObject(property);
        }
        for (Operand value : selection.joined()) {
            found |= isLargeObject(value.property());
        }
        return found;
    }

    private static boolean isLargeObject(Property property) {
        JdbcMapping type = ((EntityProperty) property).column().type();
        return type == null
                ? property.parts().stream().anyMatch(SessionQuerier::isLargeObject)
                : type.getJdbcType().isLob();
    }

    private static List<EntityAttribute> loadedWith(EntityMapping type) {
        return type.family().stream()
                .flatMap(each -> each.properties().stream())
                .distinct()
                .toList();
    }

    private static boolean isProjectable(Selection selection) {
        if (selection.needsObjects()) {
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
    private void lock(SelectionQuery<?> query, Selection selection, boolean alone) {
        EntityMapping type = (EntityMapping) selection.mapping();
        if (alone
                && !type.persister().hasMultipleTables()
                && !type.persister().hasSubclasses()
                && queries.canLock(type)) {
            query.setHibernateLockMode(LockMode.PESSIMISTIC_WRITE);
        } else {
            queries.lock(type, selection.keys());
            query.setHibernateLockMode(queries.lockToReadAfresh(type, selection.keys()));
        }
    }

    private QueryTemplate.Ranges ranges(Selection selection, ClauseBuilder arguments) {
        List<Clause> clauses = arguments.clauses(selection.ranges());
        boolean apart = clauses.size() == 2
                && queries.vendor().has(Quirk.INDEXES_NULLS_LAST)
                && selection.keys().isEmpty()
                && selection.offset() == 0
                && selection.order().get(0).operand().hops().isEmpty();
        return new QueryTemplate.Ranges(clauses, apart ? arguments.add(selection.limit()) : -1);
    }

    private QueryTemplate template(
            Selection selection,
            ClauseBuilder arguments,
            QueryTemplate.Ranges ranges,
            List<Clause.Sort> order,
            QueryTemplate.Output output) {
        EntityMapping type = (EntityMapping) selection.mapping();
        AssociationEnd through =
                selection.association() instanceof EntityAssociation association ? association.end() : null;
        OptionalInt perOwner = selection.limitPerOwner();
        boolean lateral = perOwner.isPresent() && queries.vendor().limitsLaterally(selection);
        List<KeyPart> keyed =
                through == null ? type.key() : lateral ? through.owner().key() : OwnerJoin.ownerKey(through);
        Clause keys = selection.keys().isEmpty() ? Clause.ALWAYS : arguments.keyIn(keyed, selection.keys());
        if (keys instanceof Clause.InArray list && joinsKeys(selection, output)) {
            keys = new Clause.JoinedToArray(list.term(), list.argument());
        }
        return new QueryTemplate(
                type,
                through,
                keys,
                arguments.clause(selection.condition()),
                ranges,
                order,
                order.isEmpty() ? List.of() : arguments.sharedCounts(selection),
                perOwner.isPresent() ? new RankedMembers.Limit(arguments.add(perOwner.getAsInt()), lateral) : null,
                output);
    }

    /** Where a long list {@linkplain Quirk#SCANS_IN_LISTS is scanned}, a join to it is quicker, unless an outer join fixes the order. */
    private static boolean joinsKeys(Selection selection, QueryTemplate.Output output) {
        EntityMapping type = (EntityMapping) selection.mapping();
        return type.key().get(0).column().vendor().has(Quirk.SCANS_IN_LISTS)
                && selection.keys().size() > SHORT_LIST
                && output instanceof QueryTemplate.Values
                && !selection.locks()
                && selection.order().isEmpty()
                && type.isInOneTable()
                && (!(selection.association() instanceof EntityAssociation through)
                        || through.end().owner().isInOneTable());
    }
}
