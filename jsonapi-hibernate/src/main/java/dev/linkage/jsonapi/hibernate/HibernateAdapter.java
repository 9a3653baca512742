package dev.linkage.jsonapi.hibernate;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.hibernate.internal.criteria.BoundValues;
import dev.linkage.jsonapi.hibernate.internal.criteria.ClauseBuilder;
import dev.linkage.jsonapi.hibernate.internal.criteria.EntityScope;
import dev.linkage.jsonapi.hibernate.internal.criteria.QueryScope;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.MetamodelReader;
import dev.linkage.jsonapi.hibernate.internal.read.SessionQuerier;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Selection;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.query.sqm.NodeBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Makes resources of Hibernate entities. Instances are immutable and thread-safe.
 *
 * <pre>{@code
 * JsonApi api = JsonApi.builder()
 *         .adapter(HibernateAdapter.of(entityManagerFactory).expose(Album.class, Artist.class))
 *         .build();
 * }</pre>
 *
 * <p>Work runs in the {@code EntityManager} that was passed to {@code JsonApi.using}, or else in the one that
 * {@link #joining} supplies, or else in a short session of its own. A read flushes the caller's session as a query
 * would. A write always does, and if it fails after a change, marks the caller's transaction for rollback.
 */
public final class HibernateAdapter implements Adapter {

    private final EntityManagerFactory given;
    private final SessionFactoryImplementor factory;
    private final Set<Class<?>> exposed;
    private final boolean exposesAll;
    private final Supplier<@Nullable EntityManager> ambient;
    private final Sessions sessions;

    private HibernateAdapter(
            EntityManagerFactory given,
            Set<Class<?>> exposed,
            boolean exposesAll,
            Supplier<@Nullable EntityManager> ambient) {
        this.exposesAll = exposesAll;
        this.given = given;
        this.factory = given.unwrap(SessionFactoryImplementor.class);
        this.exposed = exposed;
        this.ambient = ambient;
        this.sessions = new Sessions(given, ambient);
    }

    /**
     * Returns an adapter that exposes nothing yet.
     *
     * @throws jakarta.persistence.PersistenceException if the factory is not Hibernate's
     * @throws IllegalStateException if Hibernate is older than 7.2
     */
    @CheckReturnValue
    public static HibernateAdapter of(EntityManagerFactory factory) {
        HibernateVersion.check(org.hibernate.Version.getVersionString());
        return new HibernateAdapter(factory, Set.of(), false, () -> null);
    }

    /**
     * Returns an adapter that also exposes these entities. An association to any other entity is left out, and a
     * subclass that is not named is served as its nearest exposed supertype.
     */
    @CheckReturnValue
    public HibernateAdapter expose(Class<?>... entities) {
        Set<Class<?>> all = new LinkedHashSet<>(exposed);
        all.addAll(List.of(entities));
        return new HibernateAdapter(given, all, exposesAll, ambient);
    }

    /**
     * Returns an adapter that exposes every entity class of the persistence unit, but for one whose id looks like a secret or whose name
     * clashes. Routes reach such an entity only if it has routes, or is named in {@link #expose} or in the API's configuration.
     */
    @CheckReturnValue
    public HibernateAdapter exposeAll() {
        return new HibernateAdapter(given, exposed, true, ambient);
    }

    /**
     * Returns an adapter that works in the calling thread's session. The supplier is asked for each unit of work, and
     * returns null when there is no session.
     */
    @CheckReturnValue
    public HibernateAdapter joining(Supplier<@Nullable EntityManager> currentSession) {
        return new HibernateAdapter(given, exposed, exposesAll, requireNonNull(currentSession));
    }

    /** Returns whether its entities are those of a factory. */
    public boolean isFor(EntityManagerFactory other) {
        return factory.getMetamodel().equals(other.getMetamodel());
    }

    /**
     * Returns what the rows of a query's page must meet: its filter, its caller's row rules and its cursor. Use it with
     * {@link #orders}, {@link Query#offset} and {@link Query#limit}, and pass the result to {@code JsonApi.page}.
     *
     * @param root the entity of the query's type within {@code criteria}; outer joins may be added to it
     * @throws IllegalArgumentException if the root is not an entity of the query's type
     */
    public Predicate predicate(Query query, AbstractQuery<?> criteria, From<?, ?> root) {
        Selection selection = query.selection();
        return translate(
                selection,
                new Condition.All(List.of(selection.condition(), new Condition.Any(selection.ranges()))),
                criteria,
                root);
    }

    /** Returns the {@link #predicate} without the cursor, to count the rows of all pages. */
    public Predicate totalPredicate(Query query, AbstractQuery<?> criteria, From<?, ?> root) {
        Selection selection = query.selection();
        return translate(selection, selection.condition(), criteria, root);
    }

    /** Returns the order that a query's cursors rely on, with the arguments of {@link #predicate}. */
    public List<jakarta.persistence.criteria.Order> orders(Query query, AbstractQuery<?> criteria, From<?, ?> root) {
        Selection selection = query.selection();
        ClauseBuilder arguments = new ClauseBuilder(factory.getJdbcServices().getDialect());
        EntityScope scope = scope(selection, arguments, criteria, root);
        return arguments.sorts(query.order()).stream()
                .flatMap(sort -> sort.in(scope).stream())
                .toList();
    }

    private Predicate translate(Selection selection, Condition condition, AbstractQuery<?> criteria, From<?, ?> root) {
        ClauseBuilder arguments = new ClauseBuilder(factory.getJdbcServices().getDialect());
        EntityScope scope = scope(selection, arguments, criteria, root);
        return arguments.clause(condition).in(scope);
    }

    private EntityScope scope(
            Selection selection, ClauseBuilder arguments, AbstractQuery<?> criteria, From<?, ?> root) {
        if (!(selection.mapping() instanceof EntityMapping entity
                && entity.javaType().isAssignableFrom(root.getJavaType()))) {
            throw new IllegalArgumentException(
                    "The query is for " + selection.mapping().name() + ", but the root is "
                            + root.getJavaType().getName());
        }
        NodeBuilder builder = factory.getQueryEngine().getCriteriaBuilder();
        return new QueryScope(builder, new BoundValues(builder, arguments.values()), criteria)
                .entity(root, root.getJavaType());
    }

    @Override
    public List<? extends Mapping> describe(Inspection inspection) {
        return exposesAll
                ? describeAll(
                        MetamodelReader.persisters(factory).stream()
                                .<Class<?>>map(EntityPersister::getMappedClass)
                                .collect(Collectors.toSet()),
                        inspection)
                : new MetamodelReader(factory, inspection).expose(exposed);
    }

    /** If an entity is left out, the others are described again, without their associations to it. */
    private List<EntityMapping> describeAll(Set<Class<?>> classes, Inspection inspection) {
        List<EntityMapping> entities = new MetamodelReader(factory, inspection)
                .expose(Stream.concat(exposed.stream(), classes.stream()).collect(Collectors.toSet()));
        Map<Boolean, List<EntityMapping>> byListing =
                entities.stream().collect(Collectors.partitioningBy(entity -> exposed.contains(entity.javaType())));
        List<EntityMapping> found = requireNonNull(byListing.get(false));
        List<EntityMapping> fit = inspection.fitToServe(requireNonNull(byListing.get(true)), found);
        return fit.size() == found.size()
                ? entities
                : describeAll(
                        fit.stream().<Class<?>>map(EntityMapping::javaType).collect(Collectors.toSet()), inspection);
    }

    @Override
    public <T> T read(Transaction transaction, Function<Loader, T> work) {
        return sessions.read(transaction, work);
    }

    @Override
    public <T> T write(Transaction transaction, Function<Editor, T> work) {
        return sessions.write(transaction, work);
    }

    @Override
    public boolean combines(Transaction transaction, Selection selection) {
        return sessions.readsBareColumns(transaction)
                && Vendors.ofDialect(factory.getJdbcServices().getDialect().getClass())
                        .combines(selection)
                && SessionQuerier.canCombine(selection);
    }

    @Override
    public boolean countsMembers() {
        return true;
    }

    @Override
    public boolean limitsMembers() {
        return true;
    }

    @Override
    public boolean beforeCommit(Transaction transaction, Runnable work) {
        return sessions.beforeCommit(transaction, work);
    }
}
