package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.jooq.ColumnFacts.Filling;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a whole schema from each database's catalog, with one query whose result has one shape. */
final class ColumnQueries {

    /**
     * Follows domains down to their base types, and leaves out partitions and columns that the user may not read. Without
     * the DISTINCT, the planner expects millions of rows and spends a second on compiling the query.
     */
    private static final String POSTGRES = """
            with recursive chain(id, type, modifier, required, fallback) as (
                select oid, oid, -1, false, null::text collate "C" from pg_type where typtype <> 'd'
                union all
                select d.oid, b.type, greatest(d.typtypmod, b.modifier), d.typnotnull or b.required,
                    coalesce(d.typdefault, b.fallback)
                from pg_type d join chain b on b.id = d.typbasetype),
            base as (select distinct on (id) * from chain)
            select c.relname as table_name, a.attname as column_name,
                case when t.typtype = 'e' then 'enum' else t.typname end as type_name,
                e.id is not null as is_array, false as is_unsigned,
                information_schema._pg_char_max_length(t.oid, m.modifier) as max_length,
                information_schema._pg_numeric_precision(t.oid, m.modifier) as max_precision,
                case when t.typname = 'numeric' and m.modifier >= 0 then (((m.modifier - 4) & 2047) # 1024) - 1024
                    else information_schema._pg_datetime_precision(t.oid, m.modifier) end as max_scale,
                not (a.attnotnull or b.required) as is_nullable,
                coalesce(pg_get_expr(d.adbin, d.adrelid), b.fallback) as default_expression,
                a.attidentity <> '' as is_identity, a.attidentity = 'a' or a.attgenerated <> '' as is_always,
                t.typtype in ('r', 'm') or t.typtype = 'e' and b.id = b.type or t.typname in ('varchar', 'cidr')
                    or t.oid in (select opcintype from pg_opclass join pg_am on pg_am.oid = opcmethod
                        where amname = 'btree' and opcdefault) as is_ordered,
                array(select enumlabel::text from pg_enum where enumtypid = t.oid order by enumsortorder) as choices,
                case when l.collname in ('C', 'POSIX', 'ucs_basic') or not l.collisdeterministic
                        or l.collname = 'default'
                        and (select datctype in ('C', 'POSIX') from pg_database where datname = current_database())
                    then (select collname from pg_collation
                        where collname in ('pg_c_utf8', 'C.utf8', 'und-x-icu') and getdatabaseencoding() = 'UTF8'
                        order by collname limit 1) end as case_collation
            from pg_class c
            join pg_namespace n on n.oid = c.relnamespace
            join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
            join base b on b.id = a.atttypid
            join pg_type o on o.oid = b.type
            left join base e on e.id = o.typelem and o.typcategory = 'A' and o.typname like '\\_%' and a.attndims < 2
            join pg_type t on t.oid = coalesce(e.type, b.type)
            cross join lateral (select greatest(a.atttypmod, b.modifier, e.modifier) as modifier) m
            left join pg_attrdef d on d.adrelid = c.oid and d.adnum = a.attnum
            left join pg_collation l on l.oid = a.attcollation
            where n.nspname = ? and c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition
                and has_column_privilege(c.oid, a.attnum, 'select')
            order by c.relname, a.attnum
            """;

    /** H2 scans its catalog for each subquery, so each runs only for the columns that need it. */
    private static final String H2 = """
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
                null as case_collation
            from information_schema.columns c
            where table_schema = ? and is_visible
            order by table_name, ordinal_position
            """;

    /** MariaDB's boolean is a tinyint(1), and its JSON a text with a check. A set sorts unlike it compares. */
    private static final String MARIADB = """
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

    private static final Pattern QUOTED = Pattern.compile("'((?:[^']|'')*+)'");

    private ColumnQueries() {}

    /** Returns the columns, in their order, by table and name. */
    static Map<String, Map<String, ColumnFacts>> read(Connection connection, Vendor vendor, String schema)
            throws SQLException {
        String sql = vendor == Vendor.H2 ? H2 : vendor == Vendor.POSTGRES ? POSTGRES : MARIADB;
        Map<String, Map<String, ColumnFacts>> tables = new TreeMap<>();
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setString(1, schema);
            if (vendor == Vendor.MARIADB) {
                statement.setString(2, schema);
            }
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    ColumnFacts column = column(rows);
                    tables.computeIfAbsent(rows.getString("table_name"), table -> new LinkedHashMap<>())
                            .put(column.name(), column);
                }
            }
        }
        return tables;
    }

    private static ColumnFacts column(ResultSet row) throws SQLException {
        Filling filling = Filling.of(row.getString("default_expression"));
        if (row.getBoolean("is_always")) {
            filling = Filling.ALWAYS;
        } else if (row.getBoolean("is_identity")) {
            filling = Filling.GENERATED;
        }
        String type = row.getString("type_name").toLowerCase(Locale.ROOT);
        boolean array = row.getBoolean("is_array");
        return new ColumnFacts(
                row.getString("column_name"),
                type,
                array,
                row.getBoolean("is_unsigned"),
                limit(row, "max_length"),
                limit(row, "max_precision"),
                limit(row, "max_scale"),
                row.getBoolean("is_nullable"),
                filling,
                row.getBoolean("is_ordered") && !array && !type.startsWith("json"),
                choices(row),
                row.getString("case_collation"));
    }

    private static @Nullable Integer limit(ResultSet row, String column) throws SQLException {
        int value = row.getInt(column);
        return row.wasNull() ? null : value;
    }

    private static List<String> choices(ResultSet row) throws SQLException {
        Object choices = row.getObject("choices");
        if (choices == null) {
            return List.of();
        }
        if (choices instanceof java.sql.Array labels) {
            return Arrays.stream((Object[]) labels.getArray())
                    .map(String::valueOf)
                    .toList();
        }
        return QUOTED.matcher(row.getString("choices"))
                .results()
                .map(label -> label.group(1).replace("''", "'").replace("\\\\", "\\"))
                .toList();
    }
}
