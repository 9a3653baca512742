package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.hibernate.annotations.FilterDef;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** A read outside any transaction gets what the application sets up for a session or a transaction. */
class SetUpTest {
    @Entity(name = "Memo")
    @FilterDef(name = "open", defaultCondition = "id < 2")
    @org.hibernate.annotations.Filter(name = "open")
    public static class Memo {
        @Id
        public Long id;
    }

    private static void filter(EntityManager manager) {
        manager.unwrap(Session.class).enableFilter("open");
    }

    @ImportAutoConfiguration(JsonApiAutoConfiguration.class)
    static class Application {
        @Bean
        HibernateAdapter adapter(EntityManagerFactory factory) {
            return HibernateAdapter.of(factory).exposeAll();
        }
    }

    @Test
    void theInitializerOfTheFactoryApplies() {
        assertThat(read(factory -> factory.setEntityManagerInitializer(SetUpTest::filter), manager -> {}))
                .containsExactly("1");
    }

    @Test
    void theInitializerOfTheTransactionManagerApplies() {
        assertThat(read(factory -> {}, manager -> manager.setEntityManagerInitializer(SetUpTest::filter)))
                .containsExactly("1");
    }

    @Test
    void aListenerIsTold() {
        List<Boolean> readOnly = new ArrayList<>();
        TransactionExecutionListener listener = new TransactionExecutionListener() {
            @Override
            public void beforeBegin(TransactionExecution transaction) {
                readOnly.add(transaction.isReadOnly());
            }
        };

        assertThat(read(factory -> {}, manager -> manager.addListener(listener)))
                .containsExactly("1", "2");
        assertThat(readOnly).containsExactly(true);
    }

    @Test
    void aManagerAsSpringMakesItHasNothingToSetUp() {
        assertThat(read(
                        factory -> {},
                        manager -> assertThat(TransactionSetUp.isProvenAbsent(manager))
                                .isTrue()))
                .containsExactly("1", "2");
    }

    private static List<String> read(
            Consumer<LocalContainerEntityManagerFactoryBean> ofFactory, Consumer<JpaTransactionManager> ofManager) {
        LocalContainerEntityManagerFactoryBean bean = new LocalContainerEntityManagerFactoryBean();
        bean.setDataSource(new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1"));
        bean.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
        bean.setManagedTypes(PersistenceManagedTypes.of(Memo.class.getName()));
        bean.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create"));
        ofFactory.accept(bean);
        bean.afterPropertiesSet();
        try (EntityManagerFactory factory = bean.getObject();
                var context = new AnnotationConfigApplicationContext()) {
            factory.runInTransaction(manager -> manager.createNativeQuery("insert into Memo values (1), (2)")
                    .executeUpdate());
            JpaTransactionManager manager = new JpaTransactionManager(factory);
            ofManager.accept(manager);
            context.getBeanFactory().registerSingleton("factory", factory);
            context.getBeanFactory().registerSingleton("manager", manager);
            context.register(Application.class);
            context.refresh();
            JsonApi api = context.getBean(JsonApi.class);
            return api.store().find(api.query("memos")).toTree().path("data").findValuesAsString("id");
        }
    }
}
