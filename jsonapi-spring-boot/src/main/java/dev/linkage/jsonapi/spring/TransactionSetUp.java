package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import org.springframework.beans.BeansException;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/** Tells whether a transaction manager does anything of the application's when it begins a transaction. */
final class TransactionSetUp {
    private static final Set<String> OF_JDBC = Set.of(
            "org.springframework.jdbc.datasource.DataSourceTransactionManager",
            "org.springframework.jdbc.support.JdbcTransactionManager");
    private static final String OF_JPA = "org.springframework.orm.jpa.JpaTransactionManager";
    private static final String DIALECT = "org.springframework.orm.jpa.vendor.HibernateJpaDialect";

    private TransactionSetUp() {}

    /** Returns true only for one of Spring's own, to which nothing has been added. */
    static boolean isProvenAbsent(PlatformTransactionManager manager) {
        String name = manager.getClass().getName();
        if (!(manager instanceof ConfigurableTransactionManager configurable)
                || !configurable.getTransactionExecutionListeners().isEmpty()) {
            return false;
        }
        try {
            // The initializer has no getter.
            DirectFieldAccessor fields = new DirectFieldAccessor(manager);
            return OF_JDBC.contains(name)
                    || (name.equals(OF_JPA)
                            && fields.getPropertyValue("entityManagerInitializer") == null
                            && Map.of().equals(fields.getPropertyValue("jpaPropertyMap"))
                            && requireNonNull(fields.getPropertyValue("jpaDialect"))
                                    .getClass()
                                    .getName()
                                    .equals(DIALECT));
        } catch (BeansException unknownVersion) {
            return false;
        }
    }
}
