package dev.linkage.demo;

import com.zaxxer.hikari.HikariDataSource;
import dev.linkage.demo.store.MusicStore;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.openapi.Explorer;
import dev.linkage.jsonapi.openapi.OpenApiDescription;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.io.IOException;
import java.sql.SQLException;
import java.util.logging.LogManager;
import javax.sql.DataSource;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.jooq.tools.jdbc.JDBCUtils;
import picocli.CommandLine;

/** Serves a music store, or any database, as JSON:API. */
public final class Demo {

    private static final String INTRODUCTION =
            "A database, served as JSON:API. Open a type, choose a request, and press **Execute**.";

    private Demo() {}

    /** Runs until it is stopped. A mistake ends it with one line. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        LogManager.getLogManager().readConfiguration(Demo.class.getResourceAsStream("logging.properties"));
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        Flags flags = new Flags();
        CommandLine commandLine = new CommandLine(flags).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            if (!CommandLine.printHelpIfRequested(commandLine.parseArgs(arguments))) {
                run(flags.checked());
            }
        } catch (CommandLine.ParameterException e) {
            exit(2, e.getMessage() + ". See ./demo --help.");
        } catch (StartupFailure e) {
            exit(1, String.valueOf(e.getMessage()));
        }
    }

    private static void run(Flags flags) throws InterruptedException {
        try (HikariDataSource pool = Warnings.unlessItFails(() -> Database.open(flags))) {
            JsonApi api = Warnings.unlessItFails(() -> api(flags, StatementCounter.counting(pool)));
            Routes routes = routes(flags, api);
            if (flags.printRoutes) {
                routes.list().forEach(System.out::println);
                return;
            }
            WebServer server = WebServer.start(routes, flags.port);
            Welcome.print(api);
            server.join();
        }
    }

    private static JsonApi api(Flags flags, DataSource database) {
        JsonApiBuilder builder = JsonApi.builder()
                .baseUrl("http://" + WebServer.HOST + ":" + flags.port + "/api")
                .lenient(flags.lenient)
                .alwaysCount(flags.alwaysCount);
        if (flags.shopRules) {
            ShopRules.addTo(builder);
        }
        try {
            JsonApi api = builder.adapter(adapter(flags, database)).build();
            if (api.types().isEmpty()) {
                throw new StartupFailure("The database has no table to serve. A table needs a key.");
            }
            return api;
        } catch (IllegalStateException | DataAccessException | SQLException e) {
            throw new StartupFailure("Can't serve this database", e);
        }
    }

    private static Adapter adapter(Flags flags, DataSource database) throws SQLException {
        if (flags.adapter() == Flags.Adapter.JOOQ) {
            JooqAdapter tables = JooqAdapter.of(DSL.using(database, JDBCUtils.dialect(flags.jdbcUrl())))
                    .exclude(flags.excluded.toArray(String[]::new));
            return flags.schemas.isEmpty()
                    ? tables.exposeAll()
                    : tables.exposeSchemas(flags.schemas.toArray(String[]::new));
        }
        Database.checkForMusicStore(database);
        return HibernateAdapter.of(MusicStore.on(database)).exposeAll();
    }

    private static Routes routes(Flags flags, JsonApi api) {
        RoutesBuilder routes = Routes.builder(api)
                .storedResources(flags.writable ? ResourceRoutes::writable : ResourceRoutes::readOnly)
                .mount("", OpenApiDescription.of("Linkage demo", "0.3.0").introduction(INTRODUCTION))
                .mount("", new Explorer())
                .index(true);
        if (flags.writable) {
            routes.operationsAsOnePost();
        }
        if (api.type("operations").isPresent()) {
            routes.operationsPath("atomic-operations");
        }
        if (flags.shopRules) {
            routes.caller(ShopRules::visitorOf);
        }
        try {
            return routes.build();
        } catch (IllegalStateException e) {
            throw new StartupFailure("Can't serve this database", e);
        }
    }

    private static void exit(int status, String message) {
        System.err.println("demo: " + message.replaceAll("\\s+", " "));
        System.exit(status);
    }
}
