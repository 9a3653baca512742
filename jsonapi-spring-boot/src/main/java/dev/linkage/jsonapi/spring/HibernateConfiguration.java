package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.OnPropertyListCondition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.function.SingletonSupplier;

/** Exposes the listed entities, and finds the {@code EntityManager} of Spring's transaction or open view. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = {"org.hibernate.SessionFactory", "org.springframework.orm.jpa.EntityManagerHolder"})
final class HibernateConfiguration {
    static final String ADAPTER = "jsonApiHibernateAdapter";

    @Bean
    CurrentSession jsonApiCurrentSession(ObjectProvider<EntityManagerFactory> factories) {
        Supplier<Optional<EntityManagerFactory>> primary =
                SingletonSupplier.of(() -> Optional.ofNullable(factories.getIfUnique()));
        return new CurrentSession() {
            @Override
            public @Nullable EntityManager get() {
                return primary.get()
                                        .map(TransactionSynchronizationManager::getResource)
                                        .orElse(null)
                                instanceof EntityManagerHolder holder
                        ? holder.getEntityManager()
                        : null;
            }

            @Override
            public void flush() {
                Optional.ofNullable(get())
                        .filter(EntityManager::isJoinedToTransaction)
                        .ifPresent(EntityManager::flush);
            }
        };
    }

    @Bean(ADAPTER)
    @Conditional(OnEntities.class)
    HibernateAdapter hibernateAdapter(EntityManagerFactory factory, JsonApiProperties properties) {
        return HibernateAdapter.of(factory)
                .expose(properties.entities().stream()
                        .map(name -> entity(factory, name))
                        .toArray(Class<?>[]::new));
    }

    private static Class<?> entity(EntityManagerFactory factory, String name) {
        Set<EntityType<?>> entities = factory.getMetamodel().getEntities();
        return entities.stream()
                .filter(entity -> entity.getName().equals(name)
                        || entity.getJavaType().getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("jsonapi.entities names '" + name
                        + "', but the entities are "
                        + entities.stream().map(EntityType::getName).sorted().toList()))
                .getJavaType();
    }

    static final class OnEntities extends OnPropertyListCondition {
        OnEntities() {
            super("jsonapi.entities", () -> ConditionMessage.forCondition("JSON:API entities"));
        }
    }
}
