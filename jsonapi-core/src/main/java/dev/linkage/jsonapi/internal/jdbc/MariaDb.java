package dev.linkage.jsonapi.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");
    private static final Pattern ESCAPE = Pattern.compile("''|\\\\.");
    private static final Map<String, Integer> INTEGER_BITS =
            Map.of("tinyint", 8, "smallint", 16, "mediumint", 24, "int", 32, "bigint", 64);

    MariaDb() {
        super(
                List.of("MariaDB", "MySQLDialect", "MARIADB"),
                Quirk.COMPARES_ENUMS_AS_TEXT,
                Quirk.READS_OLD_SNAPSHOT,
                Quirk.SCHEMAS_ARE_CATALOGS);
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
                ColumnCodec.parsed(LocalDateTime.class, MariaDb::timestamp).selectedAs("cast({0} as char)");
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

    /** The zero date stands for none. */
    private static @Nullable LocalDateTime timestamp(String text) {
        return text.startsWith("0000-00") ? null : LocalDateTime.parse(text.replace(' ', 'T'));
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
        if (!Set.of("23000", "HY000", "01000", "70100").contains(state)) {
            return null;
        }
        return switch (code) {
            case 1062, 1586 -> Kind.DUPLICATE;
            case 1216, 1217, 1451, 1452 -> Kind.REFERENCED;
            case 1265, 1267, 1364, 1366, 3819 -> Kind.INVALID;
            case 1020, 1205 -> Kind.CONTENDED;
            case 1317, 1969, 3024 -> Kind.TIMEOUT;
            case 1927 -> Kind.UNAVAILABLE;
            default -> null;
        };
    }
}
