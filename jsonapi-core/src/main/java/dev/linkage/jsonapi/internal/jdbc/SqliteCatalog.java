package dev.linkage.jsonapi.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The catalog of one SQLite database. A declared type promises nothing, so it looks at the first rows of each table too. */
final class SqliteCatalog {
    private static final Pattern NAMED_CHECK = Pattern.compile(
            "(?i)\\bconstraint\\s+[\"`\\[]?([^\\s\"`\\]]+)[\"`\\]]?\\s+check\\s*(\\((?:[^()]++|\\((?:[^()]++|\\([^()]*+\\))*+\\))*+\\))");
    private static final int SAMPLE_ROWS = 10_000;
    private static final Pattern SIZES = Pattern.compile("\\s*\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,9})\\s*)?\\)");
    private static final Pattern RESOLVES = Pattern.compile("(?i)\\bon\\s+conflict\\s+(replace|ignore)");

    private static final String TABLES = """
            select name, type, strict from pragma_table_list
            where schema = ? and type <> 'shadow' and name not like 'sqlite!_%' escape '!'
            """;

    private static final String KEYS = """
            with t as materialized (select name, schema from pragma_table_list where schema = ? and type = 'table')
            select t.name as table_name, '' as key_name, 'PRIMARY' as kind, c.name as column_name, c.pk as place,
              null as target_schema, null as target_table, null as target_column, false as cascades
            from t, pragma_table_info(t.name, t.schema) c where c.pk > 0
            union all
            select t.name, i.name, 'UNIQUE', c.name, c.seqno, null, null, null, false
            from t, pragma_index_list(t.name, t.schema) i, pragma_index_info(i.name, t.schema) c
            where i."unique" and not i.partial
            union all
            select t.name, k.id, 'FOREIGN', k."from", k.seq, t.schema, coalesce(target.name, k."table"),
              coalesce((select name from pragma_table_xinfo(target.name, t.schema)
                where name = k."to" collate nocase or k."to" is null and pk = k.seq + 1), ''),
              k.on_delete = 'CASCADE'
            from t, pragma_foreign_key_list(t.name, t.schema) k left join t target on target.name = k."table" collate nocase
            order by table_name, key_name, place
            """;

    private final Connection connection;
    private final String schema;
    private final CatalogQueries queries;

    SqliteCatalog(Connection connection, String schema) {
        this.connection = connection;
        this.schema = schema;
        this.queries = new CatalogQueries(connection, schema);
    }

    /** A view of a table that is gone, or a virtual table whose module is, has no columns. */
    Map<String, Map<String, ColumnFacts>> columns() throws SQLException {
        Map<String, Map<String, ColumnFacts>> tables = new TreeMap<>();
        queries.forEachRow(TABLES, row -> {
            String table = row.getString("name");
            boolean stored = row.getString("type").equals("table");
            try {
                Map<String, ColumnFacts> columns = declaredColumns(table, row.getBoolean("strict"));
                tables.put(table, stored ? sampled(table, columns) : columns);
            } catch (SQLException broken) {
                if (stored) {
                    throw broken;
                }
                tables.put(table, Map.of());
            }
        });
        return tables;
    }

    Map<String, List<KeyFacts>> keys() throws SQLException {
        Map<String, List<KeyFacts>> all = queries.keys(KEYS);
        Map<String, List<KeyFacts>> sound = new HashMap<>();
        all.forEach((table, keys) -> sound.put(
                table, keys.stream().filter(key -> !isBroken(key, all)).toList()));
        return sound;
    }

    Set<String> tablesWith(TableQuirk quirk) throws SQLException {
        Set<String> tables = new HashSet<>();
        if (quirk == TableQuirk.HAS_BROKEN_KEY) {
            Map<String, List<KeyFacts>> all = queries.keys(KEYS);
            all.keySet().stream()
                    .filter(table -> requireNonNull(all.get(table)).stream().anyMatch(key -> isBroken(key, all)))
                    .forEach(tables::add);
        } else if (quirk == TableQuirk.RESOLVES_CONFLICTS) {
            forEachRow("select name, sql from " + sqlOf("sqlite_master") + " where type = 'table'", row -> {
                if (RESOLVES.matcher(row.getString("sql")).find()) {
                    tables.add(row.getString("name"));
                }
            });
        }
        return tables;
    }

    /** Describes a column by its declaration. */
    static ColumnFacts column(String name, String declaration, boolean required, Filling filling, boolean mixed) {
        Matcher sizes = SIZES.matcher(declaration);
        Integer first = sizes.find() ? Integer.valueOf(sizes.group(1)) : null;
        Integer second = first == null || sizes.group(2) == null ? null : Integer.valueOf(sizes.group(2));
        SqliteType type = SqliteType.declaredAs(
                sizes.replaceAll("").toLowerCase(Locale.ROOT).replaceAll("\\s+", " "));
        boolean decimal = type == SqliteType.DECIMAL && first != null;
        return new ColumnFacts(
                name,
                type.label(),
                false,
                false,
                type == SqliteType.TEXT || type == SqliteType.BLOB ? first : null,
                decimal ? first : null,
                decimal ? Objects.requireNonNullElse(second, 0) : type.isTemporal() ? first : null,
                !required,
                filling,
                null,
                type != SqliteType.JSON,
                List.of(),
                null,
                true,
                mixed);
    }

    private static boolean isBroken(KeyFacts key, Map<String, List<KeyFacts>> all) {
        return key.target() != null
                && all.getOrDefault(key.target().name(), List.of()).stream()
                        .noneMatch(other -> other.target() == null
                                && Set.copyOf(other.columns()).equals(Set.copyOf(key.referenced())));
    }

    /** A primary key that needs no index is the rowid. */
    private Map<String, ColumnFacts> declaredColumns(String table, boolean strict) throws SQLException {
        String arguments = "('" + table.replace("'", "''") + "', '" + schema.replace("'", "''") + "')";
        Map<String, ColumnFacts> columns = new LinkedHashMap<>();
        forEachRow(
                "select *, pk > 0 and not exists (select 1 from pragma_index_list" + arguments
                        + " where origin = 'pk') as is_rowid from pragma_table_xinfo" + arguments
                        + " where hidden <> 1",
                row -> {
                    boolean rowid = row.getBoolean("is_rowid");
                    Filling filling = row.getInt("hidden") > 1
                            ? Filling.ALWAYS
                            : rowid ? Filling.IDENTITY : Filling.of(row.getString("dflt_value"));
                    String declaration =
                            strict && row.getString("type").equalsIgnoreCase("any") ? "" : row.getString("type");
                    String name = row.getString("name");
                    columns.put(
                            name,
                            column(name, declaration, rowid || row.getBoolean("notnull"), filling, !rowid && !strict));
                });
        return columns;
    }

    private Map<String, ColumnFacts> sampled(String table, Map<String, ColumnFacts> columns) throws SQLException {
        List<Sample> samples = columns.values().stream().map(Sample::new).toList();
        String list = samples.stream().map(Sample::selection).collect(Collectors.joining(", "));
        forEachRow("select " + list + " from " + sqlOf(table) + " limit " + SAMPLE_ROWS, row -> {
            for (int i = 0; i < samples.size(); i++) {
                samples.get(i).add(row, i + 1);
            }
        });
        samples.forEach(sample -> columns.put(sample.column.name(), sample.verdict()));
        return columns;
    }

    private String sqlOf(String table) {
        return new SqlTable(schema, table).sql("\"");
    }

    private void forEachRow(String sql, CatalogQueries.RowAction action) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                action.accept(rows);
            }
        }
    }

    /** What one column holds in the first rows. */
    private static final class Sample {
        final ColumnFacts column;
        private final SqliteType type;
        private final ColumnCodec.Reader reader;
        private int rows;
        private int values;
        private int numbers;
        private int blobs;
        private boolean outliers;

        Sample(ColumnFacts column) {
            this.column = column;
            this.type = SqliteType.of(column);
            this.reader = type.codec(column).reader();
        }

        /** The start of a long value tells enough, and a generated one may need a function of the application's. */
        String selection() {
            return column.filling() == Filling.ALWAYS
                    ? "null"
                    : "case when typeof(%1$s) in ('text', 'blob') then substr(%1$s, 1, 50) else %1$s end"
                            .formatted(SqlTable.quoted(column.name(), "\""));
        }

        void add(ResultSet row, int index) throws SQLException {
            Object stored = row.getObject(index);
            rows++;
            values += stored == null ? 0 : 1;
            numbers += stored instanceof Number ? 1 : 0;
            blobs += stored instanceof byte[] ? 1 : 0;
            outliers = outliers || reader.read(row, index) instanceof DatabaseText;
        }

        /** Times that are all numbers have a unit that nobody declared, so they are left as numbers. */
        ColumnFacts verdict() {
            if (values > 0 && numbers == values && type.isTemporal()) {
                return column.holding(SqliteType.OTHER.label(), false);
            } else if (values > 0 && blobs == values && (type == SqliteType.OTHER || type == SqliteType.UNTYPED)) {
                return column.holding(SqliteType.BLOB.label(), false);
            }
            return column.holding(column.type(), outliers || (column.mixed() && rows == SAMPLE_ROWS));
        }
    }

    /** Only the statement that made a table tells of its checks. */
    Map<String, Map<String, String>> namedChecks() throws SQLException {
        Map<String, Map<String, String>> tables = new HashMap<>();
        queries.forEachRow(
                "select name, sql from " + SqlTable.quoted(schema, "\"") + ".sqlite_master where type = 'table'",
                row -> tables.put(
                        row.getString(1),
                        NAMED_CHECK
                                .matcher(row.getString(2))
                                .results()
                                .collect(Collectors.toMap(
                                        check -> check.group(1).toLowerCase(Locale.ROOT),
                                        check -> check.group(2),
                                        String::concat))));
        return tables;
    }
}
