package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The catalog of one schema of MariaDB or MySQL. It asks the server which it is, since either dialect may be used with either. */
final class MariaDbCatalog {
    static final String UNIQUE_INDEXES = """
            select table_name, index_name, concat('`', column_name, '`') from information_schema.statistics
            where table_schema = ? and non_unique = 0
            """;

    /** Only MariaDB has the table in the second view, and only there do two tables share the name of a check. */
    static final String CHECKS = """
            select table_name, constraint_name, check_clause
            from (select table_name, constraint_name from information_schema.table_constraints
                where constraint_schema = ? and constraint_type = 'CHECK') t
              natural join (select * from information_schema.check_constraints where constraint_schema = ?) c
            """;

    /** Their boolean is a tinyint(1). A set sorts unlike it compares. */
    private static final String COLUMNS = """
            select table_name, column_name,
              case when column_type like 'tinyint(1)%%' or column_type = 'bit(1)' then 'boolean'
                when %s then 'json'
                else data_type end as type_name,
              false as is_array,
              column_type like '%% unsigned%%' as is_unsigned,
              case when data_type in ('char', 'varchar', 'binary', 'varbinary') then character_maximum_length
                end as max_length,
              numeric_precision as max_precision,
              coalesce(numeric_scale, datetime_precision) as max_scale,
              is_nullable = 'YES' as is_nullable,
              %s as default_expression,
              extra like '%%auto_increment%%' as is_identity,
              coalesce(generation_expression, '') <> '' as is_always,
              data_type <> 'set' as is_ordered,
              case when data_type = 'enum' then cast(column_type as char) end as choices,
              null as case_collation,
              privileges like '%%select%%' as is_readable
            from information_schema.columns
            where table_schema = ? and extra not like '%%INVISIBLE%%'
            order by table_name, ordinal_position
            """;

    /** Its JSON is a text with a check. */
    private static final String OF_MARIADB = COLUMNS.formatted("""
            data_type = 'longtext' and (table_name, concat('json_valid(`', column_name, '`)')) in
              (select table_name, check_clause from information_schema.check_constraints where constraint_schema = ?)
            """, "column_default");

    /** It gives a constant default without its quotes, and an expression with its quotes escaped. */
    private static final String OF_MYSQL = COLUMNS.formatted("false", """
            case when extra like '%DEFAULT_GENERATED%' then replace(column_default, _utf8mb3 x'5c27', _utf8mb3 x'27')
              when column_default is not null then quote(column_default) end
            """);

    /**
     * A user who may only read a table does not see what its foreign keys do on a deletion, so they may cascade. The driver
     * would give that user none of them.
     */
    private static final String KEYS = """
            select k.table_name, k.constraint_name as key_name,
              case when k.referenced_table_name is not null then 'FOREIGN'
                when k.constraint_name = 'PRIMARY' then 'PRIMARY' else 'UNIQUE' end as kind,
              k.column_name, k.referenced_table_schema as target_schema, k.referenced_table_name as target_table,
              k.referenced_column_name as target_column,
              k.referenced_table_name is not null and k.constraint_name not in
                (select constraint_name from information_schema.referential_constraints
                 where constraint_schema = ? and delete_rule <> 'CASCADE') as cascades
            from information_schema.key_column_usage k
            where k.table_schema = ? and (k.referenced_table_name is not null or (k.table_name, k.constraint_name) not in
              (select table_name, index_name from information_schema.statistics
               where table_schema = ? and column_name is null))
            order by k.table_name, k.constraint_name, k.ordinal_position
            """;

    private static final String WITHOUT_ROLLBACK = """
            select table_name from information_schema.tables join information_schema.engines using (engine)
            where table_schema = ? and transactions = 'NO'
            """;

    private static final String GRANTED_BY_COLUMN = """
            select distinct table_name from information_schema.column_privileges where table_schema = ?
            """;

    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");
    private static final Pattern ESCAPE = Pattern.compile("''|\\\\.");

    private final Connection connection;
    private final String schema;
    private final CatalogQueries queries;

    MariaDbCatalog(Connection connection, String schema) {
        this.connection = connection;
        this.schema = schema;
        this.queries = new CatalogQueries(connection, schema);
    }

    static boolean isMariaDb(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductVersion().contains("MariaDB");
    }

    Map<String, Map<String, ColumnFacts>> columns() throws SQLException {

        return queries.columns(isMariaDb(connection) ? OF_MARIADB : OF_MYSQL, MariaDbCatalog::labelsOf);
    }

    Map<String, List<KeyFacts>> keys() throws SQLException {
        return queries.keys(KEYS);
    }

    Set<String> tablesWith(TableQuirk quirk) throws SQLException {
        return switch (quirk) {
            case LACKS_ROLLBACK -> queries.tables(WITHOUT_ROLLBACK);
            case HIDES_COLUMNS ->
                queries.tables(GRANTED_BY_COLUMN).stream()
                        .filter(this::hidesColumns)
                        .collect(Collectors.toSet());
            default -> Set.of();
        };
    }

    private boolean hidesColumns(String table) {
        try (Statement statement = connection.createStatement()) {
            return !statement.execute("select * from " + new SqlTable(schema, table).sql("`") + " limit 0");
        } catch (SQLException denied) {
            return true;
        }
    }

    /** Takes apart a type such as {@code enum('a','it''s')}. */
    static List<String> labelsOf(Object choices) {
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
}
