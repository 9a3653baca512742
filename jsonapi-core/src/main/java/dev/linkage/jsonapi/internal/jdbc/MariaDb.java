package dev.linkage.jsonapi.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** MariaDB, and what it has in common with {@link MySql}. Either driver may be in use. */
sealed class MariaDb extends Vendor permits MySql {
    /** A value that is quoted comes before the name of its key, and may be any text. */
    private static final Pattern BROKEN =
            Pattern.compile("' for key '([^']+)'$|CONSTRAINT `([^`]+)` failed|Check constraint '([^']+)' is violated");

    static final String ZERO_DATE =
            "(?=0000|.*-00)\\d{4}-(0\\d|1[0-2])-([0-2]\\d|3[01])([ T]\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,6})?)?";

    /** So many characters always fit in the 1,024 bytes that the server sorts by. */
    private static final int SORTED_LENGTH = 255;

    private static final int SORTED_PIECES = 8;
    private static final Map<String, Integer> INTEGER_BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "bigint", 64);

    MariaDb() {
        this(List.of("MariaDB", "MariaDBDialect", "MARIADB"));
    }

    MariaDb(List<String> names, Quirk... more) {
        super(
                names,
                Stream.concat(
                                Stream.of(
                                        Quirk.COMPARES_ENUMS_AS_TEXT,
                                        Quirk.READS_OLD_SNAPSHOT,
                                        Quirk.SCHEMAS_ARE_CATALOGS,
                                        Quirk.LACKS_DEFAULT_VALUES,
                                        Quirk.LISTS_ONLY_GRANTED,
                                        Quirk.ROLLS_BACK_SILENTLY,
                                        Quirk.TAKES_ZERO_DATES,
                                        Quirk.CUTS_WITH_A_WARNING),
                                Stream.of(more))
                        .toArray(Quirk[]::new));
    }

    /** A bare IN is merged into the joins round it, which multiplies their rows. */
    @Override
    public String inResult() {
        return "case when {0} in {1} then 1 else 0 end = 1";
    }

    /** The column's own collation may ignore accents too. */
    @Override
    public TextSearch search(Condition.Contains contains, @Nullable ColumnFacts column) {
        return TextSearch.of(
                contains.text(), contains.atStart(), "convert({0} using utf8mb4) collate utf8mb4_bin", List.of());
    }

    @Override
    public ColumnCodec codecOf(ColumnFacts column) {
        ColumnCodec big = ColumnCodec.parsed(BigInteger.class, BigInteger::new)
                .sentAs(value -> new BigDecimal((BigInteger) value));
        return switch (column.type()) {
            case "tinyint" -> ColumnCodec.standard(column.unsigned() ? "smallint" : "tinyint");
            case "smallint" -> ColumnCodec.standard(column.unsigned() ? "int" : "smallint");
            case "mediumint" -> ColumnCodec.standard("int");
            case "int" -> ColumnCodec.standard(column.unsigned() ? "bigint" : "int");
            case "bigint" -> column.unsigned() ? big : ColumnCodec.standard("bigint");
            case "bit" -> big.selectedAs("({0} + 0)");
            case "year" -> ColumnCodec.standard("smallint").selectedAs("({0} + 0)");
            // The server prints six digits of a float, and compares it as a double.
            case "float" ->
                ColumnCodec.primitive(Float.class, (row, index) -> (float) row.getDouble(index))
                        .sentAs(value -> ((Float) value).doubleValue())
                        .selectedAs("cast({0} as double)");
            // One with fixed decimals is stored a little off them, and equals only a decimal.
            case "double" ->
                column.scale() == null
                        ? super.codecOf(column)
                        : super.codecOf(column)
                                .sentAs(value ->
                                        Double.isFinite((Double) value) ? BigDecimal.valueOf((Double) value) : value);
            // As text, because the driver moves a time that the JVM's zone skips.
            case "datetime", "timestamp" ->
                time(LocalDateTime.class, text -> LocalDateTime.parse(text.replace(' ', 'T')));
            case "date" -> time(LocalDate.class, LocalDate::parse);
            case "time" -> time(LocalTime.class, LocalTime::parse);
            case "boolean" -> ColumnCodec.numericBoolean().selectedAs("({0} + 0)");
            // An enum that was given no valid label has an empty one.
            case "enum" ->
                ColumnCodec.TEXT.readAs(
                        String.class,
                        label -> column.choices().contains(label) ? label : new DatabaseText("", false, ""));
            case "tinyblob",
                    "blob",
                    "mediumblob",
                    "longblob",
                    "geometry",
                    "point",
                    "linestring",
                    "polygon",
                    "multipoint",
                    "multilinestring",
                    "multipolygon",
                    "geometrycollection" -> ColumnCodec.standard("binary");
            default -> super.codecOf(column);
        };
    }

    /** A date may have zeros in it, and a time may be negative or longer than a day. */
    private static ColumnCodec time(Class<?> type, Function<String, Object> parser) {
        return ColumnCodec.parsed(type, text -> {
                    try {
                        return text.startsWith("0000") ? DatabaseText.of(text) : parser.apply(text);
                    } catch (DateTimeParseException outside) {
                        return DatabaseText.of(text);
                    }
                })
                .selectedAs("cast({0} as char)");
    }

    @Override
    public boolean isMisread(ColumnFacts column) {
        return super.isMisread(column)
                || column.type().matches("float|boolean")
                || (column.type().equals("double") && column.scale() != null);
    }

    @Override
    public @Nullable ColumnCodec textCodecOf(ColumnFacts column) {
        if (column.type().matches("enum|.*(binary|blob)")) {
            return null;
        }
        return ColumnCodec.asText(
                switch (column.type()) {
                    case "float" -> "cast(cast({0} as double) as char)";
                    case "boolean", "bit" -> "cast({0} + 0 as char)";
                    default -> "cast({0} as char)";
                });
    }

    @Override
    public ColumnCodec verbatimCodecOf(ColumnFacts column) {
        return column.type().equals("json") ? ColumnCodec.TEXT : codecOf(column);
    }

    /** Two zones may agree in one season. */
    @Override
    public boolean shiftsTimes(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement("select cast(? as char)")) {
            for (String time : List.of("2020-01-15 12:00:00", "2020-07-15 12:00:00")) {
                statement.setTimestamp(1, Timestamp.valueOf(time));
                try (ResultSet sent = statement.executeQuery()) {
                    if (sent.next() && !sent.getString(1).startsWith(time)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    @Override
    public @Nullable DatabaseText outlierOf(ColumnFacts column, String text) {
        String form = switch (column.type()) {
            case "boolean" -> "-?\\d{1,3}";
            case "enum" -> "";
            case "time" -> "-?([0-7]?\\d\\d|8[0-2]\\d|83[0-8]):[0-5]\\d:[0-5]\\d(\\.\\d{1,6})?";
            case "date", "datetime", "timestamp" -> ZERO_DATE;
            default -> null;
        };
        return form != null && text.matches(form) ? DatabaseText.of(text) : null;
    }

    @Override
    public @Nullable String faultOf(ColumnFacts column, Object value) {
        if (column.type().equals("char") && value instanceof String text && text.endsWith(" ")) {
            return "may not end in a space, which would be dropped";
        }
        return super.faultOf(column, value);
    }

    /** The server sorts by the start of a long value, and how much of it depends on the plan. By pieces, all pages agree. */
    @Override
    public List<String> sortTermsOf(ColumnFacts column) {
        int length = Objects.requireNonNullElse(column.length(), Integer.MAX_VALUE);
        if (!column.type().matches("varchar|varbinary|(medium|long)?(text|blob)") || length <= SORTED_LENGTH) {
            return List.of();
        }
        return IntStream.iterate(0, start -> start < length, start -> start + SORTED_LENGTH)
                .limit(SORTED_PIECES)
                .mapToObj(start -> "substring({0}, " + (start + 1) + ", " + SORTED_LENGTH + ")")
                .toList();
    }

    /** It does that unless the session is strict. A note tells of digits, which are checked beforehand.  */
    @Override
    public boolean hasCutValue(Connection connection) throws SQLException {
        if (!mayHaveWarnings(connection)) {
            return false;
        }
        try (Statement statement = connection.createStatement();
                ResultSet warnings = statement.executeQuery("show warnings")) {
            while (warnings.next()) {
                if (warnings.getString("Level").equals("Warning")
                        && Set.of(1264, 1265, 1366, 1406).contains(warnings.getInt("Code"))) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public Map<String, Map<String, ColumnFacts>> columnsIn(Connection connection, String schema) throws SQLException {
        return new MariaDbCatalog(connection, schema).columns();
    }

    @Override
    public Map<String, List<KeyFacts>> keysIn(Connection connection, String schema) throws SQLException {
        return new MariaDbCatalog(connection, schema).keys();
    }

    @Override
    public Set<String> tablesWith(TableQuirk quirk, Connection connection, String schema) throws SQLException {
        return new MariaDbCatalog(connection, schema).tablesWith(quirk);
    }

    /** MySQL's driver fetches all rows, or for this one size a row at a time. */
    @Override
    public int fetchSize(Connection connection, int rows) throws SQLException {
        return hasMySqlDriver(connection) ? Integer.MIN_VALUE : rows;
    }

    /** MySQL's driver takes a MariaDB before version 11 for a MySQL 5.5, which had no fractions. */
    @Override
    public boolean dropsFractions(Connection connection) throws SQLException {
        return hasMySqlDriver(connection)
                && connection.getMetaData().getDatabaseProductVersion().startsWith("5.5.");
    }

    /** Both drivers know without a round trip, but MySQL's does not tell through JDBC. */
    private static boolean mayHaveWarnings(Connection connection) throws SQLException {
        if (!hasMySqlDriver(connection)) {
            return connection.getWarnings() != null;
        }
        try {
            Object part = connection.unwrap(Connection.class);
            for (String getter : List.of("getSession", "getProtocol", "getWarningCount")) {
                part = part.getClass().getMethod(getter).invoke(part);
            }
            return !part.equals(0);
        } catch (ReflectiveOperationException hidden) {
            return true;
        }
    }

    private static boolean hasMySqlDriver(Connection connection) throws SQLException {
        return connection.getMetaData().getDriverName().startsWith("MySQL");
    }

    @Override
    public boolean countsFoundRows(Connection connection) throws SQLException {
        return !connection.getMetaData().getURL().contains("useAffectedRows=true");
    }

    @Override
    String listedNameOf(String reported) {
        // An enum is reported as a char, and must be sorted as the text that it is compared as.
        return reported.replaceAll("^integer$", "int").replaceAll("^(char|enum)$", "varchar");
    }

    @Override
    String usualNameOf(ColumnFacts column) {
        return switch (column.type()) {
            case "float" -> "real";
            case "datetime" -> "timestamp";
            default -> column.type();
        };
    }

    @Override
    public Optional<BigDecimal> minimumOf(ColumnFacts column) {
        if (column.type().equals("year")) {
            return Optional.of(BigDecimal.valueOf(1901));
        }
        return column.unsigned() || column.type().equals("bit")
                ? Optional.of(BigDecimal.ZERO)
                : maximumOf(column).map(maximum -> maximum.negate().subtract(BigDecimal.ONE));
    }

    @Override
    public Optional<BigDecimal> maximumOf(ColumnFacts column) {
        if (column.type().equals("year")) {
            return Optional.of(BigDecimal.valueOf(2155));
        }
        Integer bits = column.unsigned() ? INTEGER_BITS.get(column.type()) : null;
        if (column.type().equals("bit")) {
            bits = column.precision();
        } else if (column.type().equals("mediumint") && !column.unsigned()) {
            bits = 23;
        }
        return Optional.ofNullable(bits)
                .map(count -> BigDecimal.valueOf(2).pow(count).subtract(BigDecimal.ONE));
    }

    /** Whether a backslash escapes depends on the server's mode. In hex, nothing does. */
    @Override
    public Optional<String> literalOf(String text) {
        return Optional.of("_utf8mb4 x'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "'");
    }

    @Override
    public Map<String, List<String>> enumLabels(Statement statement, String table) throws SQLException {
        Map<String, List<String>> labels = new HashMap<>();
        try (ResultSet enums = statement.executeQuery("show columns from " + table + " where type like 'enum(%'")) {
            while (enums.next()) {
                labels.put(enums.getString("Field"), MariaDbCatalog.labelsOf(enums.getString("Type")));
            }
        }
        return labels;
    }

    /** It puts many failures under one state, and tells them apart by number. */
    @Override
    @Nullable
    Kind meaningOf(SQLException failure, String state) {
        int code = failure.getErrorCode();
        if (failure.getClass().getSimpleName().equals("MySQLStatementCancelledException")) {
            return Kind.TIMEOUT;
        }
        // A trigger's signal has this number, whatever its state.
        if (code == 1644) {
            return Kind.REFUSED;
        }
        if (!Set.of("23000", "HY000", "01000", "42000", "70100").contains(state)) {
            return null;
        }
        return switch (code) {
            case 1062, 1586 -> Kind.DUPLICATE;
            case 1216, 1217, 1451, 1452 -> Kind.REFERENCED;
            case 1265, 1267, 1364, 1366, 3819 -> Kind.INVALID;
            case 1020, 1205 -> Kind.CONTENDED;
            case 1317, 1969, 3024 -> Kind.TIMEOUT;
            case 1044, 1142, 1143, 1290, 1836 -> Kind.DENIED;
            case 1927 -> Kind.UNAVAILABLE;
            default -> null;
        };
    }

    /** The level waits for the next transaction, which must not be somebody else's if this one runs no statement. */
    @Override
    List<String> beginningAt(String level) {
        return List.of("set transaction isolation level " + level, "start transaction");
    }

    @Override
    public Map<String, Map<String, String>> constraintsIn(Connection connection, String schema) throws SQLException {
        return new CatalogQueries(connection, schema).constraints(MariaDbCatalog.UNIQUE_INDEXES, MariaDbCatalog.CHECKS);
    }

    @Override
    @Nullable
    String constraintOf(SQLException failure) {
        return Set.of(1062, 3819, 4025).contains(failure.getErrorCode()) ? foundIn(failure, BROKEN) : null;
    }
}
