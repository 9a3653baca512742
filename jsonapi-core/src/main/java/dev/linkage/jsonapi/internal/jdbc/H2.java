package dev.linkage.jsonapi.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** H2. Its own statement timeout would stay on a pooled connection, and setting it makes H2 forget every plan. */
final class H2 extends Vendor {
    /** The index of a constraint that has a name is named after that. */
    private static final Pattern BROKEN =
            Pattern.compile("violation: \"(?:\\w+\\.)?\"*(CONSTRAINT_INDEX_\\w+|[^\" :]+?)(?:_INDEX_\\w+)?[\" :]");

    /** Its repeatable read holds for each table alone. This level of its own holds across tables. */
    private static final int SNAPSHOT = 6;

    /** H2 scans its catalog for each subquery, so each runs only for the columns that need it. */
    private static final String COLUMNS = """
            select table_name, column_name,
                case when data_type = 'ARRAY' then (select e.data_type from information_schema.element_types e
                        where e.object_schema = c.table_schema and e.object_name = c.table_name
                            and e.collection_type_identifier = c.dtd_identifier)
                    when interval_type in ('YEAR', 'MONTH', 'YEAR TO MONTH') then 'period'
                    when interval_type is not null then 'duration'
                    else data_type end as type_name,
                data_type = 'ARRAY' as is_array, false as is_unsigned,
                case when character_maximum_length < 1000000000 then character_maximum_length end as max_length,
                case when data_type = 'NUMERIC' then numeric_precision end as max_precision,
                case when data_type = 'ARRAY' then (select coalesce(e.numeric_scale, e.datetime_precision)
                        from information_schema.element_types e
                        where e.object_schema = c.table_schema and e.object_name = c.table_name
                            and e.collection_type_identifier = c.dtd_identifier)
                    else coalesce(numeric_scale, datetime_precision) end as max_scale,
                is_nullable = 'YES' as is_nullable,
                case when column_default is null and domain_name is not null
                    then (select d.domain_default from information_schema.domains d
                        where d.domain_schema = c.domain_schema and d.domain_name = c.domain_name)
                    else column_default end as default_expression,
                is_identity = 'YES' as is_identity,
                'ALWAYS' in (is_generated, coalesce(identity_generation, '')) as is_always,
                data_type not in ('ROW', 'GEOMETRY', 'JAVA_OBJECT') as is_ordered,
                case when data_type = 'ENUM' then (select array_agg(v.value_name order by cast(v.value_ordinal as int))
                    from information_schema.enum_values v
                    where v.object_schema = c.table_schema and v.object_name = c.table_name
                        and v.enum_identifier = c.dtd_identifier) end as choices,
                null as case_collation,
              true as is_readable
            from information_schema.columns c
            where table_schema = ? and is_visible
            order by table_name, ordinal_position
            """;

    private static final String UNIQUE_KEYS = """
            select table_name, index_name as key_name, 'UNIQUE' as kind, column_name, false as cascades
            from information_schema.index_columns
            where table_schema = ? and is_unique
            order by table_name, index_name, ordinal_position
            """;

    H2() {
        super(
                List.of("H2", "H2Dialect"),
                Quirk.BINDS_ARRAYS,
                Quirk.SCANS_IN_LISTS,
                Quirk.KEEPS_JOIN_ORDER,
                Quirk.REPEATS_SUBQUERIES,
                Quirk.KEEPS_TIMEOUT);
    }

    /** A bare IN is taken for a lookup, even where that spoils the index for the join. */
    @Override
    public String inResult() {
        return "case when {0} in {1} then 1 else 0 end = 1";
    }

    @Override
    public ColumnCodec codecOf(ColumnFacts column) {
        ColumnCodec codec = switch (column.type()) {
            case "duration" -> ColumnCodec.object(Duration.class);
            case "period" -> ColumnCodec.object(Period.class);
            case "java_object" -> ColumnCodec.standard("binary");
            // It parses bytes as JSON, but takes text as one JSON string.
            case "json" -> super.codecOf(column).sentAs(json -> json.toString().getBytes(UTF_8));
            default -> super.codecOf(column);
        };
        return column.array() ? codec.inArray() : codec;
    }

    @Override
    public @Nullable ColumnCodec textCodecOf(ColumnFacts column) {
        return column.type().matches("binary.*|enum|java_object") ? null : ColumnCodec.asText("cast({0} as varchar)");
    }

    @Override
    public ColumnCodec verbatimCodecOf(ColumnFacts column) {
        return column.type().equals("json") && !column.array() ? ColumnCodec.standard("binary") : codecOf(column);
    }

    @Override
    public @Nullable DatabaseText outlierOf(ColumnFacts column, String text) {
        boolean fits = column.type().equals("decfloat")
                ? ColumnChecks.isNotFinite(text)
                : column.type().matches("date|timestamp.*")
                        && ColumnChecks.FAR_DATE.matcher(text).matches();
        return fits ? DatabaseText.of(text) : null;
    }

    @Override
    String listedNameOf(String reported) {
        return reported.replaceAll("interval (year|month).*", "period").replaceAll("interval .*", "duration");
    }

    @Override
    public Map<String, Map<String, ColumnFacts>> columnsIn(Connection connection, String schema) throws SQLException {
        return new CatalogQueries(connection, schema).columns(COLUMNS);
    }

    /** Its driver answers for each table at once, where a join of its catalog's tables would be quadratic. */
    @Override
    public Map<String, List<KeyFacts>> keysIn(Connection connection, String schema) throws SQLException {
        CatalogQueries catalog = new CatalogQueries(connection, schema);
        Map<String, List<KeyFacts>> tables = catalog.keys(UNIQUE_KEYS);
        for (String table : catalog.tables("select table_name from information_schema.tables where table_schema = ?")) {
            List<KeyFacts> keys = tables.computeIfAbsent(table, any -> new ArrayList<>());
            Map<Integer, String> primary = new TreeMap<>();
            try (ResultSet rows = connection.getMetaData().getPrimaryKeys(null, schema, table)) {
                while (rows.next()) {
                    primary.put(rows.getInt("KEY_SEQ"), rows.getString("COLUMN_NAME"));
                }
            }
            if (!primary.isEmpty()) {
                keys.add(new KeyFacts(KeyFacts.Kind.PRIMARY, List.copyOf(primary.values()), null, List.of(), false));
            }
            for (SqlTable.ForeignKey key : new SqlTable(schema, table).foreignKeys(false, connection, this)) {
                SqlTable target = new SqlTable(
                        key.to().schemaOn(connection, this), key.to().name());
                keys.add(new KeyFacts(KeyFacts.Kind.FOREIGN, key.columns(), target, key.referenced(), key.cascades()));
            }
        }
        return tables;
    }

    @Override
    int snapshotLevel() {
        return SNAPSHOT;
    }

    @Override
    @Nullable
    Kind meaningOf(SQLException failure, String state) {
        return switch (state) {
            case "23506" -> Kind.REFERENCED;
            case "HYT00", "90131" -> Kind.CONTENDED;
            case "90096", "90097" -> Kind.DENIED;
            case "90044" -> Kind.REFUSED;
            case "90067", "90098", "90121" -> Kind.UNAVAILABLE;
            default -> null;
        };
    }

    @Override
    public Map<String, Map<String, String>> constraintsIn(Connection connection, String schema) throws SQLException {
        return new CatalogQueries(connection, schema)
                .constraints(
                        "select table_name, index_name, column_name from information_schema.index_columns where table_schema = ? and is_unique",
                        "select table_name, constraint_name, column_name from information_schema.constraint_column_usage where table_schema = ?");
    }

    @Override
    @Nullable
    String constraintOf(SQLException failure) {
        return failure.getClass().getName().startsWith("org.h2.") ? foundIn(failure, BROKEN) : null;
    }
}
