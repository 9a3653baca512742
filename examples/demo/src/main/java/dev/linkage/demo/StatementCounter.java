package dev.linkage.demo;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;

/** Counts the statements that each request runs over JDBC, and reports them in the header {@code Sql-Statements}. */
final class StatementCounter implements Filter {

    private static final String HEADER = "Sql-Statements";
    private static final ThreadLocal<AtomicInteger> COUNT = ThreadLocal.withInitial(AtomicInteger::new);

    static DataSource counting(DataSource database) {
        return (DataSource) watched(database, DataSource.class);
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        COUNT.get().set(0);
        ((HttpServletResponse) response).setIntHeader(HEADER, 0);
        chain.doFilter(request, new HttpServletResponseWrapper((HttpServletResponse) response) {
            @Override
            public void setStatus(int status) {
                super.setStatus(status);
                setIntHeader(HEADER, COUNT.get().get());
            }
        });
    }

    private static Object watched(Object target, Class<?> type) {
        return Proxy.newProxyInstance(
                StatementCounter.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    if (method.getName().equals("equals")) {
                        return proxy == arguments[0];
                    }
                    boolean control =
                            arguments != null && arguments[0] instanceof String sql && controlsTransaction(sql);
                    if (method.getName().startsWith("execute") && !control) {
                        COUNT.get().incrementAndGet();
                    }
                    try {
                        Object result = method.invoke(target, arguments);
                        Class<?> returned = method.getReturnType();
                        return returned == Connection.class || Statement.class.isAssignableFrom(returned)
                                ? watched(result, returned)
                                : result;
                    } catch (InvocationTargetException e) {
                        throw requireNonNull(e.getCause());
                    }
                });
    }

    private static boolean controlsTransaction(String sql) {
        return sql.startsWith("set transaction ") || sql.equals("start transaction") || sql.startsWith("pragma ");
    }
}
