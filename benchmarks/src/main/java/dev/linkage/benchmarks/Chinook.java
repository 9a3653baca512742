package dev.linkage.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import javax.sql.DataSource;

/** The music store in H2's memory, behind the one pool that all contenders use, and those at work on it. */
public final class Chinook {

    /** Where the store's script is looked for. */
    public static final Path SCRIPT =
            Path.of(System.getProperty("linkage.data", "../shared/data"), "chinook/chinook.sql");

    /** Leaves ten copies of the first 100 albums, with their artists and tracks. */
    private static final String TENFOLD = """
            SET REFERENTIAL_INTEGRITY FALSE;
            DELETE FROM track WHERE album_id > 100;
            DELETE FROM album WHERE album_id > 100;
            INSERT INTO artist SELECT artist_id + x * 300, name FROM artist, SYSTEM_RANGE(1, 9);
            INSERT INTO album SELECT album_id + x * 100, title, artist_id + x * 300 FROM album, SYSTEM_RANGE(1, 9);
            INSERT INTO track SELECT track_id + x * 4000, name, album_id + x * 100, media_type_id, genre_id, composer,
                milliseconds, bytes, unit_price FROM track, SYSTEM_RANGE(1, 9);
            ANALYZE
            """;

    private final Map<String, DataSource> databases = new HashMap<>();
    private final Map<Map.Entry<Contender, DataSource>, Producer> producers = new HashMap<>();

    /** Says which data is used. */
    static String origin() {
        return Files.isRegularFile(SCRIPT) ? "the Chinook store" : "generated data in the shape of the Chinook store";
    }

    Producer producer(Contender contender, Workload workload) {
        return producers.computeIfAbsent(
                Map.entry(contender, database(workload)), key -> contender.open(key.getValue()));
    }

    DataSource database(Workload workload) {
        return workload.isTenfold()
                ? databases.computeIfAbsent("tenfold", name -> open(TENFOLD))
                : databases.computeIfAbsent("chinook", name -> open("ANALYZE"));
    }

    /** Returns how many queries a task runs, by the database's own count. */
    int statements(Workload workload, Callable<?> task) throws Exception {
        try (Connection connection = database(workload).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("SET QUERY_STATISTICS_MAX_ENTRIES 10000; SET QUERY_STATISTICS TRUE");
            task.call();
            try (ResultSet count = statement.executeQuery("""
                    SELECT SUM(execution_count) FROM information_schema.query_statistics
                    WHERE sql_statement ILIKE '%select%' AND sql_statement NOT ILIKE '%information_schema%'
                    """)) {
                count.next();
                return count.getInt(1);
            } finally {
                statement.execute("SET QUERY_STATISTICS FALSE");
            }
        }
    }

    private static DataSource open(String finish) {
        HikariDataSource pool = new HikariDataSource();
        // Without this setting, H2 answers a repeated query from its last result.
        pool.setJdbcUrl("jdbc:h2:mem:" + UUID.randomUUID() + ";OPTIMIZE_REUSE_RESULTS=FALSE");
        pool.setMaximumPoolSize(4);
        try (Connection connection = pool.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(
                    Files.isRegularFile(SCRIPT)
                            ? Files.readString(SCRIPT)
                            : "RUNSCRIPT FROM 'classpath:generated-store.sql'");
            statement.execute(finish);
        } catch (IOException | SQLException e) {
            throw new IllegalStateException("Can't load " + origin(), e);
        }
        return pool;
    }
}
