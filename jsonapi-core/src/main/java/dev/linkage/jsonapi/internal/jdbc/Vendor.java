package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is particular to one database. This class answers as standard SQL would, and serves any database that has no
 * subclass. To add one, write its subclass, list it in {@link Vendors}, and run the contract suite.
 */
public class Vendor {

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

    /** Returns whether to test for members by {@code key in (select ...)}, which runs once, in place of EXISTS. */
    public final boolean uncorrelates(boolean toMany, boolean nested, int keyColumns) {
        return has(Quirk.REPEATS_SUBQUERIES) && toMany && nested && keyColumns == 1;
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

    /** Returns the tables of a schema whose changes a rollback does not undo. */
    public Set<String> tablesWithoutRollback(Connection connection, String schema) throws SQLException {
        return Set.of();
    }

    /** Returns whether an update counts the rows that it finds, and not just those whose values it changes. */
    public boolean countsFoundRows(Connection connection) throws SQLException {
        return true;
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

    /** Binds a value that a {@link ColumnCodec} has made fit for the driver. */
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        statement.setObject(index, value);
    }

    /** Returns text as an SQL literal, where doubling its quotes would not be safe. */
    public Optional<String> literalOf(String text) {
        return Optional.empty();
    }

    /** Returns the labels of a table's enums by column, where it {@linkplain Quirk#COMPARES_ENUMS_AS_TEXT needs them}. */
    public Map<String, List<String>> enumLabels(Statement statement, String table) throws SQLException {
        return Map.of();
    }

    /** Returns the query that {@link SchemaColumns} reads. Each of its parameters is the name of the schema. */
    String columnsQuery() {
        throw new UnsupportedOperationException("The catalog of this database is not known");
    }

    /** Returns the labels of an enum, from what the {@link #columnsQuery} gave as its {@code choices}. */
    List<String> labelsOf(Object choices) throws SQLException {
        return Arrays.stream((Object[]) ((java.sql.Array) choices).getArray())
                .map(String::valueOf)
                .toList();
    }

    /** Returns the isolation level at which a transaction reads one state of all tables. */
    int snapshotLevel() {
        return Connection.TRANSACTION_REPEATABLE_READ;
    }

    /** Returns the meaning of an SQL state and error code that are its own. */
    @Nullable
    Kind meaningOf(String state, int code) {
        return null;
    }
}
