package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Selection;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What is particular to one database. This class serves any database that has no subclass, and relies on
 * nothing but standard SQL. To add one, write its subclass, list it in {@link Vendors}, and run the contract suite.
 */
public class Vendor {

    /** Of the types that are read as text, those that are sure to have an order. */
    private static final Pattern ORDERED_TEXT =
            Pattern.compile("(bp|var)?char(acter.*)?|(ci|tiny|medium|long)?text|interval");

    private final List<String> names;
    private final Set<Quirk> quirks;

    /** @param names its name, and then what drivers, Hibernate's dialect classes and jOOQ's dialects call it */
    Vendor(List<String> names, Quirk... quirks) {
        this.names = names;
        this.quirks = Set.of(quirks);
    }

    final List<String> names() {
        return names;
    }

    /** Returns whether it has a class of its own, so that its catalog and its isolation levels are known. */
    public final boolean isKnown() {
        return !names.isEmpty();
    }

    public final boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    /** Returns whether a combined selection is known to run well. Elsewhere a total is counted for each row, or a whole table is read. */
    public final boolean combines(Selection selection) {
        boolean startsElsewhere =
                selection.association() != null || selection.keys().size() > 1;
        return isKnown()
                && !(selection.withTotal() && has(Quirk.REPEATS_SUBQUERIES))
                && !(startsElsewhere && !selection.joined().isEmpty() && has(Quirk.KEEPS_JOIN_ORDER));
    }

    /** Returns whether to test for the members of a to-many by {@code key in (select distinct ...)}, which runs once, in place of EXISTS. */
    public final boolean uncorrelates(Nesting nesting) {
        return has(Quirk.REPEATS_SUBQUERIES) ? nesting != Nesting.OUTERMOST : isKnown() && nesting == Nesting.CONVERGED;
    }

    /**
     * Returns the place of a condition on the members of a many-to-many, which are selected once for each of their owners.
     *
     * @param numbered whether a window numbers them, to rank them or for {@link SharedCounts}
     */
    public final Nesting placeOfSharedMembers(boolean numbered) {
        // Elsewhere the planner copes, and a rule on a plain include must not cost a scan of its whole table.
        return numbered || has(Quirk.REPEATS_SUBQUERIES) ? Nesting.CONVERGED : Nesting.OUTERMOST;
    }

    /** Returns whether to limit each owner's members by a lateral join. That repeats for each owner what a window lets the database do once. */
    public final boolean limitsLaterally(Selection selection) {
        return has(Quirk.JOINS_LATERALLY)
                && SharedCounts.in(selection, this).isEmpty()
                && !MemberWalks.reachSharedRow(selection.condition(), MemberWalks.repeatsRows(selection));
    }

    /** Returns the SQL for whether the key {@code {0}} is in the result of the subquery {@code {1}}, which is in brackets and must run once. */
    public String inResult() {
        return "{0} in {1}";
    }

    /** Returns the SQL for whether the correlated subquery {@code {0}}, which is in brackets, has no row. It is null if NOT EXISTS will do. */
    public @Nullable String noRowIn(Nesting nesting) {
        return null;
    }

    /**
     * Returns how to find literal text in a column.
     *
     * @param column what the catalog says of it, if the adapter knows
     */
    public TextSearch search(Condition.Contains contains, @Nullable ColumnFacts column) {
        return TextSearch.of(contains.text(), contains.atStart(), "{0}", List.of());
    }

    /** Returns how the values of a column are read from the driver and handed to it. */
    public ColumnCodec codecOf(ColumnFacts column) {
        return ColumnCodec.standard(column.type());
    }

    /** Returns whether JDBC's older methods, which libraries use, can misread or mistype a value that {@link #codecOf} gets right. */
    public boolean isMisread(ColumnFacts column) {
        return !column.array() && usualNameOf(column).matches("date|time(stamp)?( with time zone)?");
    }

    /** Returns how to select any value of a column as text that compares just as the value does, if there is a way. */
    public @Nullable ColumnCodec textCodecOf(ColumnFacts column) {
        return null;
    }

    /** Returns how to read any value of a column so that, written back, it is stored just as it was. */
    public ColumnCodec verbatimCodecOf(ColumnFacts column) {
        return codecOf(column);
    }

    /** Returns whether the driver moves a timestamp from the JVM's zone to another on its way in, and back on its way out. */
    public boolean shiftsTimes(Connection connection) throws SQLException {
        return false;
    }

    /** Answers {@link ColumnProperty#outlierOf}. */
    public @Nullable DatabaseText outlierOf(ColumnFacts column, String text) {
        return null;
    }

    /** Answers {@link ColumnProperty#faultOf}, where the column's length, precision and scale don't tell. */
    public @Nullable String faultOf(ColumnFacts column, Object value) {
        return ColumnChecks.ofAnyDatabase(column, usualNameOf(column), value);
    }

    /** Returns what to sort by in place of a column, which {@code {0}} stands for. It is empty if the column will do. */
    public List<String> sortTermsOf(ColumnFacts column) {
        return List.of();
    }

    /** Returns whether the last statement stored a value otherwise than it was given, with a mere warning. */
    public boolean hasCutValue(Connection connection) throws SQLException {
        return false;
    }

    /** Returns how to compare and sort a column, and the values for it, which {@code {0}} stands for. It is null if they will do. */
    public @Nullable String comparedAs(ColumnFacts column) {
        return null;
    }

    /** Answers {@link ColumnProperty#canSeek}. Of an unknown database, only numbers without rounding are trusted. */
    public boolean canSeek(@Nullable ColumnFacts column, Object value) {
        return isKnown()
                || value instanceof Short
                || value instanceof Integer
                || value instanceof Long
                || value instanceof BigInteger;
    }

    /** Returns the connection's schema, or an empty name if it has none. */
    public String schemaOf(Connection connection) throws SQLException {
        return Objects.requireNonNullElse(
                has(Quirk.SCHEMAS_ARE_CATALOGS) ? connection.getCatalog() : connection.getSchema(), "");
    }

    /** Returns the columns of a schema, in their order, by table and name. */
    public Map<String, Map<String, ColumnFacts>> columnsIn(Connection connection, String schema) throws SQLException {
        return Map.of();
    }

    /**
     * Returns the facts of the value that a statement computes as its first column.
     *
     * @param declared the class that the application takes it for
     */
    public ColumnFacts computedBy(ResultSetMetaData result, String name, Class<?> declared) throws SQLException {
        String reported = result.getColumnTypeName(1).toLowerCase(Locale.ROOT);
        String type = listedNameOf(reported.replaceAll("^_| array$| unsigned$", ""));
        boolean array = result.getColumnType(1) == Types.ARRAY;
        boolean unsigned = reported.endsWith(" unsigned");
        Class<?> read =
                codecOf(ColumnFacts.computed(name, type, false, unsigned, true)).type();
        boolean ordered = read == String.class ? ORDERED_TEXT.matcher(type).matches() : read != JsonNode.class;
        return ColumnFacts.computed(name, type, array, unsigned, ordered && !array);
    }

    /** Returns what {@link #columnsIn} calls a type that the driver reports for a result. */
    String listedNameOf(String reported) {
        return reported;
    }

    /** Returns the keys of a schema, by table. */
    public Map<String, List<KeyFacts>> keysIn(Connection connection, String schema) throws SQLException {
        return Map.of();
    }

    /** Returns, by table, the {@linkplain TableConstraints#definitions definitions} of a schema's unique and check constraints. */
    public Map<String, Map<String, String>> constraintsIn(Connection connection, String schema) throws SQLException {
        return Map.of();
    }

    /** Returns the tables of a schema that have a quirk. */
    public Set<String> tablesWith(TableQuirk quirk, Connection connection, String schema) throws SQLException {
        return Set.of();
    }

    /** Returns the foreign keys that refer to a table. */
    List<SqlTable.ForeignKey> keysTo(SqlTable table, Connection connection) throws SQLException {
        return table.foreignKeys(true, connection, this);
    }

    /** Returns the column by this name that every table has without declaring it, if there is one. */
    public @Nullable ColumnFacts implicitColumn(String name) {
        return null;
    }

    /** Returns a query that gives 1 if the text "a", with the type and collation of a column, meets a test. */
    String collationProbe(String table, String column, String test) {
        // The literal takes on the column's type and collation, and no row is needed.
        return "select case when coalesce(min(" + column + "), 'a') " + test + " then 1 else 0 end from " + table
                + " where 1 = 0";
    }

    /** Returns whether the server is a related one that a library mistook for this, and that may refuse the library's locks. */
    public boolean isAnotherServer(Connection connection) throws SQLException {
        return false;
    }

    /** Returns whether the driver drops the fraction of each second that it is given as a time, and not as text. */
    public boolean dropsFractions(Connection connection) throws SQLException {
        return false;
    }

    /** Returns the fetch size that makes the driver hold about so many rows at once. */
    public int fetchSize(Connection connection, int rows) throws SQLException {
        return rows;
    }

    /** Returns whether the connection has its foreign keys checked, where that is off unless it is asked for. */
    public boolean enforcesKeys(Connection connection) throws SQLException {
        return true;
    }

    /** Changes {@link #enforcesKeys}, between transactions. */
    void enforceKeys(Connection connection, boolean enforced) throws SQLException {}

    /**
     * Makes the transaction the {@linkplain Quirk#SINGLE_WRITER single writer}. It waits for at most so long, unless that is zero. A
     * {@code joined} one may have read already, and then can't wait.
     */
    public void lockForWriting(Connection connection, Duration limit, boolean joined) throws SQLException {}

    /** Makes sure, after a failure in a write, that later statements are not committed one by one. */
    public void stayInTransaction(Connection connection) {}

    /** Returns whether an update counts the rows that it finds, and not just those whose values it changes. */
    public boolean countsFoundRows(Connection connection) throws SQLException {
        return true;
    }

    /** Returns whether a statement has begun a transaction, where to set its level now would make it fail. */
    boolean hasBegun(Connection connection) throws SQLException {
        return false;
    }

    /** Returns whether a failed statement has left the transaction unable to commit. */
    boolean hasFailed(Connection connection) throws SQLException {
        return false;
    }

    /** Returns the standard's name for the type of a column. */
    String usualNameOf(ColumnFacts column) {
        return column.type();
    }

    /** Returns a value that a library fetched from a column, as {@linkplain #codecOf its codec} would have read it. */
    public Object normalize(Object value, ColumnFacts column) {
        return value;
    }

    /** Returns the least number that fits a column, where its Java class does not tell. */
    public Optional<BigDecimal> minimumOf(ColumnFacts column) {
        return Optional.empty();
    }

    /** Returns the greatest number that fits a column, where its Java class does not tell. */
    public Optional<BigDecimal> maximumOf(ColumnFacts column) {
        return Optional.empty();
    }

    /** Returns what to {@link #bind} for a value in the database's own text. */
    public Object argumentOf(DatabaseText stored) {
        return stored.text();
    }

    /** Binds a value that a {@link ColumnCodec} has made fit for the driver. */
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        statement.setObject(index, value);
    }

    /** Returns a name in quotes, if it is a keyword that libraries leave bare. */
    public Optional<String> quotedKeyword(String name) {
        return Optional.empty();
    }

    /** Returns text as an SQL literal, where doubling its quotes would not be safe. */
    public Optional<String> literalOf(String text) {
        return Optional.empty();
    }

    /** Returns the labels of a table's enums by column, where it {@linkplain Quirk#COMPARES_ENUMS_AS_TEXT needs them}. */
    public Map<String, List<String>> enumLabels(Statement statement, String table) throws SQLException {
        return Map.of();
    }

    /** Returns the isolation level at which a transaction reads one state of all tables. */
    int snapshotLevel() {
        return Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** Returns the statements that begin a transaction at a level, named as in SQL, without changing the session's. There may be none. */
    List<String> beginningAt(String level) {
        return List.of();
    }

    /** Returns the name of the constraint that a failure of its own tells of. */
    @Nullable
    String constraintOf(SQLException failure) {
        return null;
    }

    /** Returns the first group of a pattern that is found in a failure's message. */
    static @Nullable String foundIn(SQLException failure, Pattern pattern) {
        return pattern.matcher(String.valueOf(failure.getMessage()))
                .results()
                .flatMap(found -> IntStream.rangeClosed(1, found.groupCount()).mapToObj(found::group))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Returns the meaning of a failure whose state, code or text is its own. */
    @Nullable
    Kind meaningOf(SQLException failure, String state) {
        return null;
    }
}
