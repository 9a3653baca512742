package dev.linkage.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import javax.sql.DataSource;
import org.h2.api.ErrorCode;
import org.h2.tools.RunScript;
import org.jspecify.annotations.Nullable;

/** Opens the database: an existing one, or an embedded H2 that is filled from a script. */
final class Database {

    private static final int CONNECTIONS = 16;
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final List<String> KINDS =
            List.of("jdbc:h2:", "jdbc:postgresql:", "jdbc:mariadb:", "jdbc:mysql:", "jdbc:sqlite:");
    private static final List<String> MUSIC_STORE = List.of(
            "artist",
            "album",
            "track",
            "genre",
            "media_type",
            "playlist",
            "playlist_track",
            "employee",
            "customer",
            "invoice",
            "invoice_line");

    private Database() {}

    static HikariDataSource open(Flags flags) {
        String url = flags.jdbcUrl();
        if (KINDS.stream().noneMatch(url::startsWith)) {
            throw new StartupFailure("--jdbc takes a URL that starts with one of " + String.join(" ", KINDS));
        }
        if (url.startsWith("jdbc:sqlite:")) {
            checkSqlite(flags);
        }
        DriverManager.setLoginTimeout((int) PATIENCE.toSeconds());
        try (Connection connection = DriverManager.getConnection(url, flags.user, flags.password)) {
            if (flags.jdbc == null) {
                fill(connection, flags.script);
            }
            HikariConfig config = new HikariConfig();
            config.setJdbcUrl(url);
            config.setUsername(flags.user);
            config.setPassword(flags.password);
            config.setMaximumPoolSize(CONNECTIONS);
            config.setConnectionTimeout(PATIENCE.toMillis());
            return new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException e) {
            throw new StartupFailure("Can't connect to the database", e);
        } catch (SQLException e) {
            throw e.getErrorCode() == ErrorCode.DATABASE_NOT_FOUND_WITH_IF_EXISTS_1
                    ? new StartupFailure("There is no database at " + url.replaceFirst(";.*", ""))
                    : new StartupFailure("Can't connect to the database", e);
        }
    }

    static void checkForMusicStore(DataSource database) throws SQLException {
        try (Connection connection = database.getConnection();
                Statement statement = connection.createStatement()) {
            for (String table : MUSIC_STORE) {
                try {
                    statement.execute("SELECT 1 FROM " + table + " WHERE 1 = 0");
                } catch (SQLException e) {
                    throw new StartupFailure("The Hibernate entities need the music store's table " + table
                            + ". For other tables, use --adapter jooq.");
                }
            }
        }
    }

    /** Its driver would create a file that is missing. */
    private static void checkSqlite(Flags flags) {
        String file = flags.jdbcUrl().replaceFirst("^jdbc:sqlite:(file:)?", "").replaceFirst("\\?.*", "");
        if (!Files.isRegularFile(Path.of(file))) {
            throw new StartupFailure("There is no database at " + file);
        }
        if (flags.adapter() != Flags.Adapter.JOOQ) {
            throw new StartupFailure("SQLite needs --adapter jooq");
        }
    }

    private static void fill(Connection connection, @Nullable Path script) {
        if (script != null && !Files.isRegularFile(script)) {
            throw new StartupFailure("There is no file " + script);
        }
        try (Reader reader = script == null
                ? new InputStreamReader(Database.class.getResourceAsStream("sample.sql"), UTF_8)
                : new StringReader(Files.readString(script).replace("\uFEFF", ""))) {
            RunScript.execute(connection, reader);
        } catch (CharacterCodingException e) {
            throw new StartupFailure(script + " is not in UTF-8");
        } catch (IOException | SQLException e) {
            throw new StartupFailure("Can't run " + script, e);
        }
    }
}
