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
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** MariaDB. Hibernate's dialect for it extends that for MySQL, which is treated alike. */
final class MariaDb extends Vendor {

    /** MariaDB's boolean is a tinyint(1), and its JSON a text with a check. A set sorts unlike it compares. */
    private static final String COLUMNS = """
            select table_name, column_name,
                case when column_type like 'tinyint(1)%' or column_type = 'bit(1)' then 'boolean'
                    when data_type = 'longtext' and (table_name, concat('json_valid(`', column_name, '`)')) in
                        (select table_name, check_clause from information_schema.check_constraints
                            where constraint_schema = ?) then 'json'
                    else data_type end as type_name,
                false as is_array, column_type like '% unsigned%' as is_unsigned,
                case when data_type in ('char', 'varchar', 'binary', 'varbinary') then character_maximum_length
                    end as max_length,
                numeric_precision as max_precision, coalesce(numeric_scale, datetime_precision) as max_scale,
                is_nullable = 'YES' as is_nullable, column_default as default_expression,
                extra like '%auto_increment%' as is_identity, is_generated = 'ALWAYS' as is_always,
                data_type <> 'set' as is_ordered,
                case when data_type = 'enum' then column_type end as choices, null as case_collation
            from information_schema.columns
            where table_schema = ? and extra not like '%INVISIBLE%'
            order by table_name, ordinal_position
            """;

    private static final String WITHOUT_ROLLBACK = """
            select table_name from information_schema.tables join information_schema.engines using (engine)
            where table_schema = ? and transactions = 'NO'
            """;

    /** So many characters always fit in the 1,024 bytes that the server sorts by. */
    private static final int SORTED_LENGTH = 255;

    private static final int SORTED_PIECES = 8;
    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");
    private static final Pattern ESCAPE = Pattern.compile("''|\\\\.");
    private static final Map<String, Integer> INTEGER_BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "bigint", 64);

    MariaDb() {
        super(
                List.of("MariaDB", "MySQLDialect", "MARIADB"),
                Quirk.COMPARES_ENUMS_AS_TEXT,
                Quirk.READS_OLD_SNAPSHOT,
                Quirk.SCHEMAS_ARE_CATALOGS,
                Quirk.ROLLS_BACK_SILENTLY,
                Quirk.CUTS_WITH_A_WARNING);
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
        return super.isMisread(column) || column.type().matches("float|boolean");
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
    public @Nullable DatabaseText outlierOf(ColumnFacts column, String text) {
        String form = switch (column.type()) {
            case "boolean" -> "-?\\d{1,3}";
            case "enum" -> "";
            case "time" -> "-?([0-7]?\\d\\d|8[0-2]\\d|83[0-8]):[0-5]\\d:[0-5]\\d(\\.\\d{1,6})?";
            case "date", "datetime", "timestamp" ->
                "(?=0000|.*-00)\\d{4}-(0\\d|1[0-2])-([0-2]\\d|3[01])([ T][\\d:.]+)?";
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

    /** It does that unless the session is strict. A note tells of digits, which are checked beforehand. */
    @Override
    public boolean hasCutValue(Connection connection) throws SQLException {
        if (connection.getWarnings() == null) {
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
    public Set<String> tablesWithoutRollback(Connection connection, String schema) throws SQLException {
        Set<String> tables = new HashSet<>();
        try (PreparedStatement statement = connection.prepareStatement(WITHOUT_ROLLBACK)) {
            statement.setString(1, schema);
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    tables.add(rows.getString(1));
                }
            }
        }
        return tables;
    }

    @Override
    public boolean countsFoundRows(Connection connection) throws SQLException {
        return !connection.getMetaData().getURL().contains("useAffectedRows=true");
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
                labels.put(enums.getString("Field"), labelsOf(enums.getString("Type")));
            }
        }
        return labels;
    }

    @Override
    String columnsQuery() {
        return COLUMNS;
    }

    /** Takes apart a type such as {@code enum('a','it''s')}. */
    @Override
    List<String> labelsOf(Object choices) {
        return LABEL.matcher(choices.toString())
                .results()
                .map(label -> ESCAPE.matcher(label.group(1))
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                unescaped(escape.group().substring(1)))))
                .toList();
    }

    private static String unescaped(String letter) {
        return switch (letter) {
            case "0" -> "\0";
            case "n" -> "\n";
            case "r" -> "\r";
            default -> letter;
        };
    }

    /** It puts many failures under one state, and tells them apart by number. */
    @Override
    @Nullable
    Kind meaningOf(String state, int code) {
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
}
