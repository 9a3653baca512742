package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import java.util.Optional;
import java.util.Set;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionMessage;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.OnPropertyListCondition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** Exposes the listed entities, and finds the {@code EntityManager} of Spring's transaction or open view. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = {"org.hibernate.SessionFactory", "org.springframework.orm.jpa.EntityManagerHolder"})
final class HibernateConfiguration {
    static final String ADAPTER = "jsonApiHibernateAdapter";

    @Bean
    CurrentSession jsonApiCurrentSession(ObjectProvider<EntityManagerFactory> factories) {
        return new BoundEntityManager(
                factories, SingletonSupplier.of(() -> Optional.ofNullable(factories.getIfUnique())));
    }

    @Bean(ADAPTER)
    @ConditionalOnMissingBean(EntityStandIns.class)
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
