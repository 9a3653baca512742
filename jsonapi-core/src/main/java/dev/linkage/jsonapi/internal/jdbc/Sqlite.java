package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SQLite, through jOOQ. Hibernate has no dialect of its own for it. */
final class Sqlite extends Vendor {
    /** It names the columns of a unique key, and the expression of a check that has no name. */
    private static final Pattern BROKEN =
            Pattern.compile("(?s)\\((?:UNIQUE|CHECK) constraint failed: (?:index '([^']+)'|(.+))\\)$");

    private static final int BUSY = 5;
    private static final Pattern FAILURE = Pattern.compile("\\[SQLITE_([A-Z]+)(?:_([A-Z_]+))?]");

    Sqlite() {
        super(
                List.of("SQLite", "SQLITE"),
                Quirk.SINGLE_WRITER,
                Quirk.LOOSE_TYPES,
                Quirk.LIMITS_NESTING,
                Quirk.KEEPS_TIMEOUT,
                Quirk.ROLLS_BACK_SILENTLY);
    }

    /** Its LIKE knows the cases of ASCII letters only, so a pattern of GLOB lists those of each letter. */
    @Override
    public TextSearch search(Condition.Contains contains, @Nullable ColumnFacts column) {
        StringBuilder pattern = new StringBuilder(contains.atStart() ? "" : "*");
        contains.text().codePoints().forEach(letter -> {
            int[] cases = IntStream.of(letter, Character.toLowerCase(letter), Character.toUpperCase(letter))
                    .distinct()
                    .toArray();
            String text = new String(cases, 0, cases.length);
            pattern.append(cases.length > 1 || "*?[".contains(text) ? '[' + text + ']' : text);
        });
        return new TextSearch("({0} glob {1})", List.of(pattern + "*"), "1");
    }

    @Override
    public ColumnCodec codecOf(ColumnFacts column) {
        return SqliteType.of(column).codec(column);
    }

    @Override
    public @Nullable String comparedAs(ColumnFacts column) {
        return SqliteType.of(column).comparedAs();
    }

    @Override
    public @Nullable DatabaseText outlierOf(ColumnFacts column, String text) {
        return column.mixed() && text.indexOf(0) < 0 ? DatabaseText.of(text) : null;
    }

    @Override
    public @Nullable String faultOf(ColumnFacts column, Object value) {
        String fault = SqliteType.of(column).faultOf(value);
        return fault != null ? fault : super.faultOf(column, value);
    }

    /** A cursor holds text. That stands for no number or bytes in a column of another type, nor for broken UTF-8. */
    @Override
    public boolean canSeek(@Nullable ColumnFacts column, Object value) {
        Object stored = value instanceof DatabaseText outlier ? outlier.nearest() : value;
        return stored instanceof String text
                ? text.indexOf('\ufffd') < 0 && text.indexOf(0) < 0
                : !(value instanceof DatabaseText);
    }

    @Override
    public Optional<String> quotedKeyword(String name) {
        return Optional.of(name)
                .filter(word -> word.matches("(?i)cast|returning"))
                .map(word -> '"' + word + '"');
    }

    @Override
    public String schemaOf(Connection connection) {
        return "main";
    }

    @Override
    public Map<String, Map<String, ColumnFacts>> columnsIn(Connection connection, String schema) throws SQLException {
        return new SqliteCatalog(connection, schema).columns();
    }

    /** Its expressions have no types. */
    @Override
    public ColumnFacts computedBy(ResultSetMetaData result, String name, Class<?> declared) {
        SqliteType type = SqliteType.holding(declared);
        return ColumnFacts.computed(name, type.label(), false, false, type != SqliteType.JSON);
    }

    @Override
    public Map<String, List<KeyFacts>> keysIn(Connection connection, String schema) throws SQLException {
        return new SqliteCatalog(connection, schema).keys();
    }

    @Override
    public Set<String> tablesWith(TableQuirk quirk, Connection connection, String schema) throws SQLException {
        return new SqliteCatalog(connection, schema).tablesWith(quirk);
    }

    /** The driver can't tell two keys without names apart. */
    @Override
    List<SqlTable.ForeignKey> keysTo(SqlTable table, Connection connection) throws SQLException {
        List<SqlTable.ForeignKey> found = new ArrayList<>();
        keysIn(connection, table.schemaOn(connection, this))
                .forEach((from, keys) -> keys.stream()
                        .filter(key ->
                                key.target() != null && key.target().name().equalsIgnoreCase(table.name()))
                        .forEach(key -> found.add(new SqlTable.ForeignKey(
                                new SqlTable(table.schema(), from),
                                key.columns(),
                                table,
                                key.referenced(),
                                key.cascades()))));
        return found;
    }

    @Override
    public @Nullable ColumnFacts implicitColumn(String name) {
        return name.equalsIgnoreCase("rowid")
                ? SqliteCatalog.column(name, "integer", true, ColumnFacts.Filling.IDENTITY, false)
                : null;
    }

    /** No function passes a collation on. The limit keeps the two halves from being judged one by one. */
    @Override
    String collationProbe(String table, String column, String test) {
        return "select x " + test + " from (select " + column + " as x from " + table
                + " where 0 union all select 'a' limit 1 offset 0)";
    }

    @Override
    public boolean enforcesKeys(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet setting = statement.executeQuery("pragma foreign_keys")) {
            return setting.next() && setting.getBoolean(1);
        }
    }

    /** It has no effect in a transaction, and without auto-commit the driver is always in one. */
    @Override
    void enforceKeys(Connection connection, boolean enforced) throws SQLException {
        boolean autoCommit = connection.getAutoCommit();
        connection.setAutoCommit(true);
        try (Statement statement = connection.createStatement()) {
            statement.execute("pragma foreign_keys = " + enforced);
        } finally {
            connection.setAutoCommit(autoCommit);
        }
    }

    /**
     * A transaction that has read can't wait for the lock, so it is taken first. This is the one write that names no table and
     * changes no data. The driver waits for as long as the statement's timeout.
     */
    @Override
    public void lockForWriting(Connection connection, Duration limit, boolean joined) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setQueryTimeout(TimeLimit.secondsOf(limit));
            statement.execute("pragma incremental_vacuum(1)");
        } catch (SQLException e) {
            throw e.getErrorCode() == BUSY
                    ? new SQLException("Another connection has written, or still does", joined ? "40001" : "57014", e)
                    : e;
        }
    }

    @Override
    public void stayInTransaction(Connection connection) {
        try (Statement statement = connection.createStatement()) {
            statement.execute("begin");
        } catch (SQLException stillOpen) {
            // As it should be.
        }
    }

    /** The driver gives no state, and has the full code only at the start of its text. */
    @Override
    @Nullable
    Kind meaningOf(SQLException failure, String state) {
        String text = String.valueOf(failure.getMessage());
        Matcher code = FAILURE.matcher(text);
        if (!code.lookingAt()) {
            return null;
        }
        return switch (code.group(1)) {
            case "CONSTRAINT" ->
                switch (String.valueOf(code.group(2))) {
                    case "UNIQUE", "PRIMARYKEY", "ROWID" -> Kind.DUPLICATE;
                    case "FOREIGNKEY" -> Kind.REFERENCED;
                    case "TRIGGER" -> text.contains("FOREIGN KEY constraint failed") ? Kind.REFERENCED : Kind.REFUSED;
                    default -> Kind.INVALID;
                };
            case "MISMATCH", "TOOBIG" -> Kind.INVALID;
            case "BUSY", "LOCKED" -> Kind.CONTENDED;
            case "INTERRUPT" -> Kind.TIMEOUT;
            case "READONLY", "AUTH", "PERM" -> Kind.DENIED;
            case "CANTOPEN", "FULL", "IOERR" -> Kind.UNAVAILABLE;
            default ->
                text.contains("(foreign key mismatch") || text.contains("because it is a view") ? Kind.DENIED : null;
        };
    }

    @Override
    public Map<String, Map<String, String>> constraintsIn(Connection connection, String schema) throws SQLException {
        return new SqliteCatalog(connection, schema).namedChecks();
    }

    @Override
    @Nullable
    String constraintOf(SQLException failure) {
        return foundIn(failure, BROKEN);
    }
}
