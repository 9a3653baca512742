import dev.linkage.demo.store.MusicStore;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.Routes;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** Writable routes over the demo's sample, and a table with the kinds of column that it lacks. */
final class Stores {
    private static final String SCRIPT = """
            runscript from 'classpath:/dev/linkage/demo/sample.sql' charset 'UTF-8';
            create table gadget (
                maker varchar(10), serial uuid, sold boolean, made date, alarm time, seen timestamp with time zone,
                weight double precision, parts bigint, photo varbinary(20), mood enum('calm', 'wild'), notes json,
                sizes integer array, primary key (maker, serial));
            insert into gadget values
                ('a', uuid '00000000-0000-0000-0000-000000000001', true, '2026-01-02', '10:30:00',
                    '2026-01-02 10:30:00+01', 1.5, 7, X'01', 'calm', json '{}', array[1]),
                ('b', uuid '00000000-0000-0000-0000-000000000002', false, '2026-01-03', '11:30:00',
                    '2026-01-03 10:30:00+01', 2.5, 8, null, 'wild', null, null);
            """;

    private Stores() {}

    /** Returns routes for each adapter, one strict and one lenient. */
    static List<Routes> open() throws SQLException {
        DataSource pool = JdbcConnectionPool.create("jdbc:h2:mem:fuzz;DB_CLOSE_DELAY=-1", "", "");
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(SCRIPT);
        }
        DataSource database = forgetful(DataSource.class, pool);
        return List.of(
                routes(JooqAdapter.of(DSL.using(database, SQLDialect.H2)).exposeAll(), false),
                routes(HibernateAdapter.of(MusicStore.on(database)).exposeAll(), true));
    }

    private static Routes routes(Adapter adapter, boolean lenient) {
        return Routes.builder(JsonApi.builder().adapter(adapter).lenient(lenient).build())
                .operationsAsOnePost()
                .storedResources(ResourceRoutes::writable)
                .build();
    }

    /** Turns each commit into a rollback, so that a finding does not depend on the inputs before it. */
    private static <T> T forgetful(Class<T> type, T target) {
        return type.cast(Proxy.newProxyInstance(
                Stores.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        Object result = method.getName().equals("commit")
                                ? type.getMethod("rollback").invoke(target)
                                : method.invoke(target, arguments);
                        return result instanceof Connection given ? forgetful(Connection.class, given) : result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
