package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.web.Response;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Field;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/** Keeps a transaction open until the stream that a read returns has been written, since a repository's stream ends with that. */
final class StreamTransactions implements HandlerInterceptor {
    private static final String OPEN = StreamTransactions.class.getName();

    private final DeclaredTransactions transactions;

    private record Open(PlatformTransactionManager manager, TransactionStatus status) {}

    StreamTransactions(BeanFactory beans) {
        this.transactions = new DeclaredTransactions(beans);
    }

    /** Any other method must have committed before it answers. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod method
                && request.getMethod().matches("GET|HEAD")
                && EndpointMethods.payloadOf(method.getReturnType()) == Stream.class
                && EndpointMethods.includes(method)) {
            TransactionAttribute declared = transactions.of(method);
            if (declared == null && !hasStreamingRepository(method.getBeanType())) {
                return true;
            }
            PlatformTransactionManager manager = transactions.managerOf(declared);
            if (manager != null
                    && (declared == null
                            || declared.getPropagationBehavior() == TransactionDefinition.PROPAGATION_REQUIRED)) {
                DefaultTransactionDefinition readOnly = new DefaultTransactionDefinition();
                readOnly.setReadOnly(true);
                request.setAttribute(
                        OPEN, new Open(manager, manager.getTransaction(declared != null ? declared : readOnly)));
            }
        }
        return true;
    }

    private static boolean hasStreamingRepository(Class<?> controller) {
        return Stream.<Class<?>>iterate(controller, Objects::nonNull, Class::getSuperclass)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .map(Field::getType)
                .filter(type -> SpringDataPages.isA(type, "org.springframework.data.repository.Repository"))
                .flatMap(type -> Stream.of(type.getMethods()))
                .anyMatch(method -> method.getReturnType() == Stream.class);
    }

    /** Reads the stream to its end and commits, if the transaction may have written: a commit can fail. */
    static void commitWrites(Response answer, HttpServletRequest request) {
        if (request.getAttribute(OPEN) instanceof Open open && !open.status.isReadOnly() && answer.status() < 400) {
            byte[] unused = answer.body();
            request.removeAttribute(OPEN);
            open.manager.commit(open.status);
        }
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (request.getAttribute(OPEN) instanceof Open open) {
            request.removeAttribute(OPEN);
            if (failure == null && response.getStatus() < 400) {
                open.manager.commit(open.status);
            } else {
                open.manager.rollback(open.status);
            }
        }
    }
}
