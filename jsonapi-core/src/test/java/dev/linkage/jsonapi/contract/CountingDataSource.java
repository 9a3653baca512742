package dev.linkage.jsonapi.contract;

import java.io.PrintWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.logging.Logger;
import javax.sql.DataSource;

/** A small pool that notes every statement, and every connection that is kept or comes back changed. */
public final class CountingDataSource implements DataSource {

    interface Connector {
        Connection connect() throws SQLException;
    }

    /** Something that a pool does to each new connection. */
    public interface Setting {
        void apply(Connection connection) throws SQLException;
    }

    private final Connector connector;
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final List<Connection> all = new CopyOnWriteArrayList<>();
    private final ThreadLocal<List<String>> statements = ThreadLocal.withInitial(ArrayList::new);
    private volatile Setting setting;
    private volatile Consumer<String> observer = sql -> {};

    CountingDataSource(Connector connector) {
        this.connector = connector;
    }

    /** Returns the statements that this thread prepared since it last asked. */
    public List<String> takeStatements() {
        List<String> taken = statements.get();
        statements.remove();
        return taken;
    }

    /** Sets what happens just before each statement is prepared. */
    public void beforeEachStatement(Consumer<String> action) {
        observer = action;
    }

    /** Returns how many connections have not come back, or not with their auto-commit and isolation as they were. */
    public int unreturned() {
        return all.size() - idle.size();
    }

    /** Runs work during which each connection is a new one with a setting, and is not counted. */
    public void with(Setting given, Runnable work) {
        setting = given;

        try {
            work.run();
        } finally {
            setting = null;
        }
    }

    @Override
    public Connection getConnection() throws SQLException {
        if (setting != null) {
            Connection changed = connector.connect();
            setting.apply(changed);
            return changed;
        }
        Connection connection = idle.poll();
        if (connection == null) {
            connection = connector.connect();
            all.add(connection);
        }
        return (Connection) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Connection.class}, new Loan(connection));
    }

    void closeConnections() throws SQLException {
        for (Connection connection : all) {
            connection.close();
        }
    }

    private final class Loan implements InvocationHandler {

        private final Connection connection;
        private Integer isolation;
        private boolean returned;

        Loan(Connection connection) {
            this.connection = connection;
        }

        @Override
        public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
            switch (method.getName()) {
                case "close" -> {
                    giveBack();
                    return null;
                }
                case "isClosed" -> {
                    return returned;
                }
                case "setTransactionIsolation" ->
                    isolation = isolation == null ? connection.getTransactionIsolation() : isolation;
                case "prepareStatement", "prepareCall" -> note((String) arguments[0]);
                case "createStatement" -> {
                    return noting((Statement) method.invoke(connection, arguments));
                }
                default -> {}
            }
            return forward(connection, method, arguments);
        }

        private static Object forward(Object target, Method method, Object[] arguments) throws Throwable {
            try {
                return method.invoke(target, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }

        /** What only controls the transaction is not counted. */
        private Object noting(Statement statement) {
            return Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Statement.class}, (proxy, method, arguments) -> {
                        if (method.getName().startsWith("execute")
                                && arguments != null
                                && arguments[0] instanceof String sql
                                && !sql.matches("(pragma|set transaction|start transaction)\\b.*")) {
                            note(sql);
                        }
                        return method.getName().equals("equals")
                                ? proxy == arguments[0]
                                : forward(statement, method, arguments);
                    });
        }

        private void note(String sql) {
            statements.get().add(sql);
            observer.accept(sql);
        }

        private void giveBack() throws SQLException {
            if (!returned
                    && connection.getAutoCommit()
                    && (isolation == null || isolation == connection.getTransactionIsolation())) {
                idle.push(connection);
            }
            returned = true;
        }
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
        return getConnection();
    }

    @Override
    public PrintWriter getLogWriter() {
        return null;
    }

    @Override
    public void setLogWriter(PrintWriter writer) {}

    @Override
    public int getLoginTimeout() {
        return 0;
    }

    @Override
    public void setLoginTimeout(int seconds) {}

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException();
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return type.cast(this);
    }

    @Override
    public boolean isWrapperFor(Class<?> type) {
        return type.isInstance(this);
    }
}
