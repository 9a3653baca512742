package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.spi.Adapter;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The {@code EntityManager} that Spring has bound to this thread for one factory.
 *
 * @param factories all of the application's
 * @param factory the one that it is for
 */
record BoundEntityManager(
        ObjectProvider<EntityManagerFactory> factories, Supplier<Optional<EntityManagerFactory>> factory)
        implements CurrentSession {
    @Override
    public @Nullable EntityManager get() {
        return factory.get().map(TransactionSynchronizationManager::getResource).orElse(null)
                        instanceof EntityManagerHolder holder
                ? holder.getEntityManager()
                : null;
    }

    @Override
    public boolean isForeign(Object session) {
        EntityManager bound = get();
        return session instanceof EntityManager given
                && (bound == null || !bound.getDelegate().equals(given.getDelegate()));
    }

    @Override
    public void flush() {
        Optional.ofNullable(get()).filter(EntityManager::isJoinedToTransaction).ifPresent(EntityManager::flush);
    }

    @Override
    public CurrentSession of(Adapter adapter) {
        List<EntityManagerFactory> all =
                factories.stream(ObjectProvider.UNFILTERED).toList();
        if (all.size() < 2 || !(adapter instanceof HibernateAdapter hibernate)) {
            return this;
        }
        Optional<EntityManagerFactory> own =
                all.stream().filter(hibernate::isFor).findFirst();
        return new BoundEntityManager(factories, () -> own);
    }

    @Override
    public @Nullable PlatformTransactionManager managerAmong(ObjectProvider<PlatformTransactionManager> managers) {
        PlatformTransactionManager usual = managers.getIfUnique();
        return Stream.concat(Stream.ofNullable(usual), managers.stream(ObjectProvider.UNFILTERED))
                .filter(each -> each instanceof JpaTransactionManager jpa
                        && factory.get()
                                .filter(own -> isSame(own, (EntityManagerFactory) jpa.getResourceFactory()))
                                .isPresent())
                .findFirst()
                .orElse(usual instanceof JpaTransactionManager ? null : usual);
    }

    /** Spring's factory is a proxy. */
    private static boolean isSame(EntityManagerFactory one, EntityManagerFactory other) {
        return one.getMetamodel().equals(other.getMetamodel());
    }
}
