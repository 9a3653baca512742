package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.web.Response;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Finds what {@code @Transactional} says of a controller's method, and the manager that it means. */
final class DeclaredTransactions {
    private final TransactionAttributeSource annotations = new AnnotationTransactionAttributeSource(false);
    private final BeanFactory beans;

    DeclaredTransactions(BeanFactory beans) {
        this.beans = beans;
    }

    @Nullable
    TransactionAttribute of(HandlerMethod method) {
        return annotations.getTransactionAttribute(method.getMethod(), method.getBeanType());
    }

    @Nullable
    PlatformTransactionManager managerOf(@Nullable TransactionAttribute declared) {
        return declared != null && StringUtils.hasText(declared.getQualifier())
                ? BeanFactoryAnnotationUtils.qualifiedBeanOfType(
                        beans, PlatformTransactionManager.class, declared.getQualifier())
                : beans.getBeanProvider(PlatformTransactionManager.class).getIfUnique();
    }

    /** Runs work in a transaction with a method's own settings, if it has any: they would be lost on one that it only joins. */
    Response around(HandlerMethod method, Callable<Response> work) throws Exception {
        TransactionAttribute declared = of(method);
        boolean hasSettings = declared != null
                && (declared.getIsolationLevel() != TransactionDefinition.ISOLATION_DEFAULT
                        || declared.getTimeout() != TransactionDefinition.TIMEOUT_DEFAULT
                        || StringUtils.hasText(declared.getQualifier()));
        PlatformTransactionManager manager = hasSettings ? managerOf(declared) : null;
        if (manager == null) {
            return work.call();
        }
        TransactionStatus status = manager.getTransaction(declared);
        boolean succeeded = false;
        try {
            Response response = work.call();
            succeeded = response.status() < 400;
            return response;
        } finally {
            if (succeeded) {
                manager.commit(status);
            } else {
                manager.rollback(status);
            }
        }
    }
}
