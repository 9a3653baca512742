package dev.linkage.jsonapi.hibernate;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Mapping;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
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
 * {@link #joining} supplies, or else in a short session of its own. A read never flushes the caller's session. A write
 * does, and if it fails after a change, marks the caller's transaction for rollback.
 */
public final class HibernateAdapter implements Adapter {

    private final SessionFactoryImplementor factory;
    private final Set<Class<?>> exposed;
    private final Supplier<@Nullable EntityManager> ambient;
    private final Sessions sessions;

    private HibernateAdapter(
            SessionFactoryImplementor factory, Set<Class<?>> exposed, Supplier<@Nullable EntityManager> ambient) {
        this.factory = factory;
        this.exposed = exposed;
        this.ambient = ambient;
        this.sessions = new Sessions(factory, ambient);
    }

    /**
     * Returns an adapter that exposes nothing yet.
     *
     * @throws jakarta.persistence.PersistenceException if the factory is not Hibernate's
     */
    public static HibernateAdapter of(EntityManagerFactory factory) {
        return new HibernateAdapter(factory.unwrap(SessionFactoryImplementor.class), Set.of(), () -> null);
    }

    /**
     * Returns an adapter that also exposes these entities. An association to any other entity is left out, and a
     * subclass that is not named is served as its nearest exposed supertype.
     */
    public HibernateAdapter expose(Class<?>... entities) {
        Set<Class<?>> all = new LinkedHashSet<>(exposed);
        all.addAll(List.of(entities));
        return new HibernateAdapter(factory, all, ambient);
    }

    /** Returns an adapter that exposes every entity class of the persistence unit. */
    public HibernateAdapter exposeAll() {
        return expose(EntityModel.persisters(factory).stream()
                .map(EntityPersister::getMappedClass)
                .toArray(Class<?>[]::new));
    }

    /**
     * Returns an adapter that works in the calling thread's session. The supplier is asked for each unit of work, and
     * returns null when there is no session.
     */
    public HibernateAdapter joining(Supplier<@Nullable EntityManager> currentSession) {
        return new HibernateAdapter(factory, exposed, requireNonNull(currentSession));
    }

    @Override
    public List<? extends Mapping> describe(Inspection inspection) {
        return new EntityModel(factory, inspection).expose(exposed);
    }

    @Override
    public <T> T read(Transaction transaction, Function<Loader, T> work) {
        return sessions.read(transaction, work);
    }

    @Override
    public <T> T write(Transaction transaction, Function<Editor, T> work) {
        return sessions.write(transaction, work);
    }
}
