package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.data.annotation.CreatedBy;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.support.TransactionTemplate;

/** An application with two databases, of which Linkage serves the one that is not primary. */
class SeveralFactoriesTest {
    @Entity(name = "Receipt")
    public static class Receipt {
        @Id
        public Long id;

        @CreatedBy
        public String author;
    }

    @ImportAutoConfiguration(JsonApiAutoConfiguration.class)
    static class TwoDatabases {
        @Bean
        @Primary
        LocalContainerEntityManagerFactoryBean first() {
            return factory();
        }

        @Bean
        LocalContainerEntityManagerFactoryBean second() {
            return factory();
        }

        @Bean
        @Primary
        JpaTransactionManager firstManager(@Qualifier("first") EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }

        @Bean
        JpaTransactionManager secondManager(@Qualifier("second") EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }

        @Bean
        HibernateAdapter adapter(@Qualifier("second") EntityManagerFactory factory) {
            return HibernateAdapter.of(factory).exposeAll();
        }

        private static LocalContainerEntityManagerFactoryBean factory() {
            LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
            factory.setDataSource(
                    new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1"));
            factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
            factory.setManagedTypes(PersistenceManagedTypes.of(Receipt.class.getName()));
            factory.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create"));
            return factory;
        }
    }

    @Test
    void eachAdapterJoinsItsOwnTransactionManager() {
        try (var context = new AnnotationConfigApplicationContext(TwoDatabases.class)) {
            JsonApi api = context.getBean(JsonApi.class);

            create(api, 1, "");
            new TransactionTemplate(context.getBean("secondManager", JpaTransactionManager.class))
                    .executeWithoutResult(status -> {
                        create(api, 2, "");
                        status.setRollbackOnly();
                    });

            assertThat(api.store()
                            .find(api.query("receipts"))
                            .toTree()
                            .path("data")
                            .findValuesAsString("id"))
                    .containsExactly("1");
        }
    }

    @Test
    void anAuditedFieldIsReadOnly() {
        try (var context = new AnnotationConfigApplicationContext(TwoDatabases.class)) {
            assertThatThrownBy(() -> create(context.getBean(JsonApi.class), 1, "'author': 'me'"))
                    .isInstanceOfSatisfying(
                            JsonApiException.class,
                            refusal -> assertThat(refusal.status()).isEqualTo(403));
        }
    }

    @Test
    void anOlderBootGetsOneLine() {
        assertThatThrownBy(() -> BootVersionCheck.check("3.5.16"))
                .hasMessageContaining("4.0 to 4.2, but this is 3.5.16");
    }

    private static void create(JsonApi api, int id, String attributes) {
        String body = "{'data': {'type': 'receipts', 'id': '" + id + "', 'attributes': {" + attributes + "}}}";
        api.store()
                .create(api.reader().create("receipts", body.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
    }
}
