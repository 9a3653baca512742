package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An empty schema with a name of its own, which is dropped on closing. Text in it sorts by code point. H2 is always there,
 * and SQLite where its driver is. A server is when a system property gives its JDBC URL: {@code linkage.postgresql}, {@code
 * linkage.mariadb} or {@code linkage.mysql}. The last is for MySQL's driver and dialect, whose server may be a MariaDB.
 */
public final class Database implements AutoCloseable {

    /** The kinds of database. */
    public enum Vendor {
        H2,
        POSTGRESQL,
        MARIADB,
        MYSQL,
        SQLITE;

        /** Returns the kinds that this run can reach. */
        public static List<Vendor> available() {
            return Stream.of(values()).filter(vendor -> !vendor.url().isBlank()).toList();
        }

        /** Skips the test unless this run can reach the database. */
        public void assumeAvailable() {
            assumeTrue(available().contains(this), "There is no JDBC URL or driver for " + this);
        }

        /** Returns whether it is MariaDB or MySQL. */
        public boolean isMySqlLike() {
            return this == MARIADB || this == MYSQL;
        }

        private String url() {
            return switch (this) {
                case H2 -> "jdbc:h2:mem:";
                case SQLITE -> Vendor.class.getResource("/org/sqlite/JDBC.class") == null ? "" : "jdbc:sqlite:";
                default -> System.getProperty("linkage." + name().toLowerCase(Locale.ROOT), "");
            };
        }

        private boolean isEmbedded() {
            return this == H2 || this == SQLITE;
        }
    }

    private final Vendor vendor;
    private final String name = "linkage_" + UUID.randomUUID().toString().replace("-", "");
    private final Connection own;
    private volatile String url;
    private final CountingDataSource dataSource = new CountingDataSource(this::connect);

    /** Creates the schema. */
    public Database(Vendor vendor) {
        this.vendor = vendor;
        this.url = vendor.url();
        try {
            if (!vendor.isEmbedded()) {
                try (Connection server = DriverManager.getConnection(vendor.url());
                        Statement statement = server.createStatement()) {
                    statement.execute("create schema " + name
                            + (!vendor.isMySqlLike()
                                    ? ""
                                    : isMariaDb(server) ? " collate utf8mb4_nopad_bin" : " collate utf8mb4_0900_bin"));
                }
            }
            own = connect();
        } catch (SQLException e) {
            throw new IllegalStateException("Could not create a schema on " + vendor, e);
        }
    }

    public Vendor vendor() {
        return vendor;
    }

    /** Returns whether the server is MariaDB, through whichever driver. */
    public boolean isMariaDb() {
        return isMariaDb(own);
    }

    private static boolean isMariaDb(Connection connection) {
        try {
            return connection.getMetaData().getDatabaseProductVersion().contains("MariaDB");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the name of the schema, which can also serve as that of a user or a second schema. */
    public String name() {
        return name;
    }

    /** Returns how many statements a page and its total take. */
    public int statementsForATotal() {
        return vendor == Vendor.H2 ? 2 : 1;
    }

    /** Returns the pool for the code under test. The other methods here go past it, and are not counted. */
    public CountingDataSource dataSource() {
        return dataSource;
    }

    /**
     * Runs statements that end in semicolons. They are written for H2, with {@code identity} for a generated key that
     * starts at 100,000, and are adapted to the other databases.
     */
    public void define(String script) {
        for (String statement : script.split(";\\s*(\\n|$)", -1)) {
            if (!statement.isBlank()) {
                execute(adapt(statement));
                Matcher counted = Pattern.compile("(?s)create table \"?(\\w+).* identity .*")
                        .matcher(statement.strip());
                if (vendor == Vendor.SQLITE && counted.matches()) {
                    execute("insert into sqlite_sequence values (?, 99999)", counted.group(1));
                }
            }
        }
    }

    /** Runs one statement as it is. */
    public void execute(String sql, Object... values) {
        executeForEach(sql, Collections.singletonList(values));
    }

    /** Runs text that may have several statements, as it is. */
    public void script(String sql) {
        try (Statement statement = own.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /** Inserts rows, each with a value for every column. */
    public void insert(String table, List<Object[]> rows) {
        executeForEach("insert into " + table + " values (?" + ", ?".repeat(rows.get(0).length - 1) + ")", rows);
    }

    /** Returns each row as the text of its values, joined by {@code |}. */
    public List<String> query(String sql) {
        try (Statement statement = own.createStatement();
                ResultSet results = statement.executeQuery(sql)) {
            List<String> rows = new ArrayList<>();
            while (results.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
                    row.add(results.getString(i));
                }
                rows.add(row.toString());
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    /**
     * Runs statements in another transaction, and commits that once the request waits for one of its locks. It fails if
     * the request never waits.
     */
    public <T> T whileAnotherHolds(List<String> statements, Supplier<T> request) {
        return whileAnotherHolds(statements, "select 1", request);
    }

    /** Does the same, with a last statement while the request waits. */
    <T> T whileAnotherHolds(List<String> statements, String last, Supplier<T> request) {
        try (Connection other = connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            for (String sql : statements) {
                statement.execute(sql);
            }
            CompletableFuture<T> answer = CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
            assertThat(waitsOrEnds(answer))
                    .as("a request that should wait for a lock")
                    .isTrue();
            statement.execute(last);
            other.commit();
            return answer.join();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns true once a request waits for a lock, or false once it has ended. */
    public boolean waitsOrEnds(CompletableFuture<?> request) {
        while (true) {
            try {
                // MariaDB refreshes its list only when nobody has asked for 100 ms.
                request.get(vendor.isMySqlLike() ? 120 : 10, TimeUnit.MILLISECONDS);
                return false;
            } catch (TimeoutException running) {
                if (isAnyoneWaiting()) {
                    return true;
                }
            } catch (ExecutionException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** Runs work during which the pool's connections are those of a user with only these grants. */
    public void asUser(List<String> grants, Runnable work) {
        String login = name.substring(0, 30);
        List<String> accounts =
                vendor.isMySqlLike() ? List.of(login + "@localhost", login + "@'127.0.0.1'") : List.of(login);
        try {
            for (String account : accounts) {
                script("create user " + account);
                grants.forEach(grant -> script("grant " + grant + " to " + account));
            }
            if (vendor == Vendor.POSTGRESQL) {
                script("grant usage on schema " + name + " to " + login);
            }
            url = vendor.url()
                    .replaceFirst("user=[^&]*", "user=" + login)
                    .replaceFirst("/\\w*\\?", vendor.isMySqlLike() ? "/?" : "$0");
            dataSource.with(connection -> {}, work);
        } finally {
            url = vendor.url();
            accounts.forEach(account -> script(
                    (vendor == Vendor.POSTGRESQL ? "drop owned by " + account + "; " : "") + "drop user " + account));
        }
    }

    private boolean isAnyoneWaiting() {
        if (vendor == Vendor.SQLITE) {
            return Thread.getAllStackTraces().values().stream()
                    .flatMap(Stream::of)
                    .anyMatch(frame -> frame.getMethodName().equals("lockForWriting"));
        }
        return !query(
                        switch (vendor) {
                            case H2 -> "select 1 from information_schema.sessions where blocker_id is not null";
                            case POSTGRESQL ->
                                "select 1 from pg_stat_activity where wait_event_type = 'Lock' and application_name = '"
                                        + name + "'";
                            case SQLITE -> throw new IllegalStateException("It has no list of locks");
                            case MARIADB, MYSQL ->
                                "select 1 from information_schema.innodb_trx t join information_schema.processlist p"
                                        + " on p.id = t.trx_mysql_thread_id where t.trx_state = 'LOCK WAIT' and p.db = database()";
                        })
                .isEmpty();
    }

    @Override
    public void close() {
        try (own) {
            dataSource.closeConnections();
            if (vendor == Vendor.SQLITE) {
                Stream.of("", "-wal", "-shm").forEach(suffix -> new File(file() + suffix).deleteOnExit());
            } else if (vendor != Vendor.H2) {
                execute("drop schema " + name + (vendor == Vendor.POSTGRESQL ? " cascade" : ""));
            }
        } catch (SQLException e) {
            throw new IllegalStateException("Could not drop the schema " + name, e);
        }
    }

    @Override
    public String toString() {
        return vendor.toString();
    }

    private void executeForEach(String sql, List<Object[]> rows) {
        try (PreparedStatement statement = own.prepareStatement(sql)) {
            for (Object[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    statement.setObject(
                            i + 1,
                            (vendor == Vendor.SQLITE || vendor == Vendor.MYSQL) && row[i] instanceof Temporal
                                    ? row[i].toString()
                                    : row[i]);
                }
                statement.addBatch();
            }
            statement.executeBatch();
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    private String adapt(String sql) {
        if (vendor == Vendor.SQLITE) {
            return sql.replaceAll("(big)?int identity primary key", "integer primary key autoincrement")
                    .replace(" bytea", " blob");
        }
        if (vendor.isMySqlLike()) {
            String adapted = sql.replaceAll("\\btimestamp\\(", "datetime(").replace('"', '`');
            return sql.contains(" identity ")
                    ? adapted.replace(" identity ", " auto_increment ") + " auto_increment = 100000"
                    : adapted;
        }
        String adapted = sql.replace(" identity ", " generated by default as identity (start with 100000) ");
        return vendor == Vendor.H2 ? adapted : adapted.replaceAll("varchar\\(\\d+\\)", "$0 collate \"C\"");
    }

    private Connection connect() throws SQLException {
        if (vendor == Vendor.H2) {
            return DriverManager.getConnection(vendor.url() + name + ";LOCK_TIMEOUT=10000");
        }
        if (vendor == Vendor.SQLITE) {
            // Foreign keys stay off, as they are by default.
            return DriverManager.getConnection(vendor.url() + file() + "?journal_mode=wal&synchronous=off");
        }
        Connection connection = DriverManager.getConnection(url);
        if (vendor.isMySqlLike()) {
            connection.setCatalog(name);
        } else {
            connection.setSchema(name);
            connection.setClientInfo("ApplicationName", name);
            // New tables have no statistics, and the costs that are guessed for them make it compile tiny queries.
            try (Statement statement = connection.createStatement()) {
                statement.execute("set jit = off");
                statement.execute(
                        "select set_config('deadlock_timeout', '50ms', false) where current_setting('is_superuser') = 'on'");
            }
        }
        return connection;
    }

    private Path file() {
        return Path.of(System.getProperty("java.io.tmpdir"), name + ".db");
    }
}
