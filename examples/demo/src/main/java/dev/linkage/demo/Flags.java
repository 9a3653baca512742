package dev.linkage.demo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line. */
@Command(name = "./demo", sortOptions = false, description = "Serves a database as JSON:API on 127.0.0.1.")
final class Flags {

    enum Adapter {
        HIBERNATE,
        JOOQ
    }

    @Option(
            names = "--adapter",
            paramLabel = "NAME",
            description = "hibernate serves the music store, and is the default but for SQLite; jooq serves any tables")
    @Nullable
    Adapter adapter;

    @Option(names = "--port", paramLabel = "N", description = "8080 by default")
    int port = 8080;

    @Option(
            names = "--init",
            paramLabel = "FILE",
            description = "fill the embedded H2 from this script, and not with the sample")
    @Nullable
    Path script;

    @Option(
            names = "--jdbc",
            paramLabel = "URL",
            description = "serve an existing H2, PostgreSQL, MariaDB, MySQL or SQLite database")
    @Nullable
    String jdbc;

    @Option(names = "--user", paramLabel = "U", description = "the user for --jdbc")
    @Nullable
    String user;

    @Option(names = "--password", paramLabel = "P", description = "the password for --jdbc")
    @Nullable
    String password;

    @Option(
            names = "--schema",
            paramLabel = "NAME",
            split = ",",
            description = "with jooq, serve these schemas in place of the connection's own")
    List<String> schemas = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "TABLE",
            split = ",",
            description = "with jooq, leave these tables out; * stands for any text")
    List<String> excluded = new ArrayList<>();

    @Option(names = "--writable", description = "enable writes")
    boolean writable;

    @Option(names = "--lenient", description = "accept what popular clients send against the specification")
    boolean lenient;

    @Option(names = "--always-count", description = "give every page its total, as react-admin needs")
    boolean alwaysCount;

    @Option(
            names = "--shop-rules",
            description = "show a request with the header Customer-Id only that customer's data")
    boolean shopRules;

    @Option(names = "--routes", description = "print the routes and exit")
    boolean printRoutes;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "print this and exit")
    boolean help;

    /** Checks what the parser can't. */
    Flags checked() {
        if (port < 1 || port > 65_535) {
            throw new StartupFailure("--port must be from 1 to 65535, not " + port);
        }
        if (jdbc != null && script != null) {
            throw new StartupFailure("--init fills the embedded database, so it can't be used with --jdbc");
        }
        if (adapter() != Adapter.JOOQ && !(schemas.isEmpty() && excluded.isEmpty())) {
            throw new StartupFailure("--schema and --exclude need --adapter jooq");
        }
        return this;
    }

    Adapter adapter() {
        return adapter != null ? adapter : jdbcUrl().startsWith("jdbc:sqlite:") ? Adapter.JOOQ : Adapter.HIBERNATE;
    }

    String jdbcUrl() {
        if (jdbc == null) {
            return "jdbc:h2:mem:demo;DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=10000";
        }
        // H2 would create a file that is missing.
        return jdbc.matches("(?i)jdbc:h2:(?!mem:)(?!.*;IFEXISTS=).*") ? jdbc + ";IFEXISTS=TRUE" : jdbc;
    }
}
