package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** PostgreSQL. */
final class PostgreSql extends Vendor {
    private static final String CONSTRAINTS = """
            select c.relname, k.conname, quote_ident(a.attname)
            from pg_constraint k join pg_class c on c.oid = k.conrelid join pg_namespace n on n.oid = c.relnamespace
              join pg_attribute a on a.attrelid = c.oid and a.attnum = any (k.conkey)
            where n.nspname = ? and k.contype in ('c', 'x')
            """;

    private static final String UNIQUE_INDEXES = """
            select c.relname, x.relname, pg_get_indexdef(i.indexrelid, generate_series(1, i.indnkeyatts), true)
            from pg_index i join pg_class x on x.oid = i.indexrelid join pg_class c on c.oid = i.indrelid
              join pg_namespace n on n.oid = c.relnamespace
            where n.nspname = ? and i.indisunique
            """;

    /**
     * Follows domains down to their base types, and leaves out partitions. Without
     * the DISTINCT, the planner expects millions of rows and spends a second on compiling the query.
     */
    private static final String COLUMNS = """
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
                case when a.attidentity = 'd' then format('nextval(%L)', (select objid::regclass from pg_depend
                  where refclassid = 'pg_class'::regclass and refobjid = c.oid and refobjsubid = a.attnum and deptype = 'i' limit 1))
                else coalesce(pg_get_expr(d.adbin, d.adrelid), b.fallback) end as default_expression,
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
                        order by collname limit 1) end as case_collation,
              has_schema_privilege(n.oid, 'usage') and has_column_privilege(c.oid, a.attnum, 'select') as is_readable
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
            order by c.relname, a.attnum
            """;

    /** The columns that an index merely includes are no part of its key. */
    private static final String KEYS = """
            select c.relname as table_name, x.relname as key_name,
              case when i.indisprimary then 'PRIMARY' else 'UNIQUE' end as kind, a.attname as column_name, part.place,
              null as target_schema, null as target_table, null as target_column, false as cascades
            from pg_index i
              join pg_class c on c.oid = i.indrelid
              join pg_class x on x.oid = i.indexrelid
              join pg_namespace n on n.oid = c.relnamespace
              cross join unnest(i.indkey::smallint[]) with ordinality part(id, place)
              left join pg_attribute a on a.attrelid = c.oid and a.attnum = part.id
            where n.nspname = ? and i.indisunique and (i.indisvalid or i.indisprimary) and i.indpred is null
              and part.place <= i.indnkeyatts
            union all
            select c.relname, k.conname, 'FOREIGN', a.attname, part.place, m.nspname, t.relname, r.attname,
              k.confdeltype = 'c'
            from pg_constraint k
              join pg_class c on c.oid = k.conrelid
              join pg_namespace n on n.oid = c.relnamespace
              join pg_class t on t.oid = k.confrelid
              join pg_namespace m on m.oid = t.relnamespace
              cross join unnest(k.conkey, k.confkey) with ordinality part(id, target, place)
              join pg_attribute a on a.attrelid = c.oid and a.attnum = part.id
              join pg_attribute r on r.attrelid = t.oid and r.attnum = part.target
            where n.nspname = ? and k.contype = 'f'
            order by table_name, key_name, place
            """;

    /** A rule may take the insert's place. So may a trigger that passes rows on to the table's heirs. */
    private static final String WITHOUT_RETURNING = """
            select c.relname from pg_class c join pg_namespace n on n.oid = c.relnamespace
            where n.nspname = ? and c.relkind in ('r', 'p')
              and (exists (select from pg_rewrite where ev_class = c.oid and ev_type = '3' and is_instead)
                or c.relkind = 'r' and c.relhassubclass
                  and exists (select from pg_trigger where tgrelid = c.oid and tgtype & 7 = 7))
            """;

    private static final Map<String, String> USUAL_NAMES = Map.ofEntries(
            Map.entry("bool", "boolean"),
            Map.entry("int2", "smallint"),
            Map.entry("int4", "integer"),
            Map.entry("int8", "bigint"),
            Map.entry("oid", "bigint"),
            Map.entry("float4", "real"),
            Map.entry("float8", "double precision"),
            Map.entry("bytea", "binary"),
            Map.entry("timetz", "time with time zone"),
            Map.entry("timestamptz", "timestamp with time zone"),
            Map.entry("jsonb", "json"));

    private static final int NAME_BYTES = 63;

    PostgreSql() {
        super(
                List.of("PostgreSQL", "PostgreSQLDialect", "POSTGRES"),
                Quirk.BINDS_ARRAYS,
                Quirk.INDEXES_NULLS_LAST,
                Quirk.JOINS_LATERALLY,
                Quirk.LOCKS_WITHOUT_KEY,
                Quirk.HIDES_ISOLATION,
                Quirk.ABORTS_ON_FAILURE,
                Quirk.SKIPS_ROWS,
                Quirk.STREAMS_IN_TRANSACTIONS);
    }

    /**
     * Where it expects few rows, it would run the subquery again for each. A WITH query that is named twice runs once in every version, while
     * only 12 and later know MATERIALIZED.
     */
    @Override
    public String inResult() {
        return "{0} in (with result as {1}, again as (select 1 from result) select * from result)";
    }

    /** As an anti join, it may run again for each path to its row. In this form the planner weighs running it once, into a hash table. */
    @Override
    public @Nullable String noRowIn(Nesting nesting) {
        return nesting == Nesting.CONVERGED ? "(exists {0}) is not true" : null;
    }

    /** Under the C collation it knows the cases of ASCII letters only. The catalog tells of a better collation. */
    @Override
    public TextSearch search(Condition.Contains contains, @Nullable ColumnFacts column) {
        if (column == null
                || (column.filling() == ColumnFacts.Filling.ALWAYS
                        && column.caseCollation() == null
                        && column.type().matches("text|varchar"))) {
            return searchInAnyCollation(contains);
        }
        String collation = column.caseCollation() == null ? "" : " collate \"" + column.caseCollation() + '"';
        return TextSearch.of(contains.text(), contains.atStart(), "cast({0} as text)" + collation, List.of());
    }

    /** Has the column's capitals replaced, for each letter of the text that is beyond ASCII. */
    private static TextSearch searchInAnyCollation(Condition.Contains contains) {
        StringBuilder text = new StringBuilder();
        StringBuilder from = new StringBuilder();
        StringBuilder to = new StringBuilder();
        contains.text().codePoints().forEach(letter -> {
            int lower = Character.toLowerCase(letter);
            int upper = Character.toUpperCase(letter);
            boolean folded = lower > Byte.MAX_VALUE && upper > Byte.MAX_VALUE && lower != upper;
            if (folded) {
                from.appendCodePoint(upper);
                to.appendCodePoint(lower);
            }
            text.appendCodePoint(folded ? lower : letter);
        });
        return from.isEmpty()
                ? TextSearch.of(text.toString(), contains.atStart(), "{0}", List.of())
                : TextSearch.of(
                        text.toString(),
                        contains.atStart(),
                        "translate({0}, {1}, {2})",
                        List.of(from.toString(), to.toString()));
    }

    @Override
    public ColumnCodec codecOf(ColumnFacts column) {
        ColumnCodec codec = column.type().equals("interval")
                ? ColumnCodec.parsed(String.class, PostgresText::isoInterval)
                : ColumnCodec.standard(usualNameOf(column));
        if (Temporal.class.isAssignableFrom(codec.type())) {
            codec = codec.readAs(codec.type(), PostgresText::orOutlier);
        }
        if (column.array()) {
            ColumnCodec array = codec.inArray();
            return array.sentAs(
                    values -> PostgresText.array((Object[]) array.toDriver().apply(values)));
        }
        // The driver rewrites some types, such as points, once it has seen a statement a few times.
        return !column.ordered() && codec.type() == String.class ? codec.selectedAs("cast({0} as text)") : codec;
    }

    @Override
    public boolean isMisread(ColumnFacts column) {
        return super.isMisread(column) || (!column.array() && column.type().matches("numeric|citext"));
    }

    @Override
    public ColumnCodec textCodecOf(ColumnFacts column) {
        return ColumnCodec.asText("cast({0} as text)");
    }

    @Override
    public ColumnCodec verbatimCodecOf(ColumnFacts column) {
        return ColumnCodec.TEXT.selectedAs("cast({0} as text)");
    }

    @Override
    public @Nullable DatabaseText outlierOf(ColumnFacts column, String text) {
        String own = switch (column.type()) {
            case "numeric" -> ColumnChecks.isNotFinite(text) ? text : null;
            case "time", "timetz" -> text.matches("24:00:00([+-][\\d:]+)?") ? text : null;
            case "date", "timestamp", "timestamptz" -> PostgresText.farDate(text);
            default -> null;
        };
        return own == null ? null : DatabaseText.of(own);
    }

    @Override
    public @Nullable String faultOf(ColumnFacts column, Object value) {
        return switch (column.type()) {
            case "name" -> ColumnChecks.ofBytes(NAME_BYTES, value);
            case "char" -> ColumnChecks.ofBytes(1, value);
            case "money" -> ColumnChecks.ofDigits(2, PostgresText.fractionIn(value));
            case "interval" -> ColumnChecks.ofDigits(column.scale(), PostgresText.fractionIn(value));
            default -> super.faultOf(column, value);
        };
    }

    /** The driver knows without a round trip. A pool that hides the driver costs one. */
    @Override
    boolean hasFailed(Connection connection) throws SQLException {
        String state = stateOf(connection);
        if (state != null) {
            return state.equals("FAILED");
        }
        try (Statement statement = connection.createStatement()) {
            return !statement.execute("select 1");
        } catch (SQLException e) {
            if ("25P02".equals(e.getSQLState())) {
                return true;
            }
            throw e;
        }
    }

    @Override
    boolean hasBegun(Connection connection) throws SQLException {
        return "OPEN".equals(stateOf(connection));
    }

    private static @Nullable String stateOf(Connection connection) throws SQLException {
        Connection driver = Isolation.driverOf(connection);
        try {
            return driver.getClass()
                    .getMethod("getTransactionState")
                    .invoke(driver)
                    .toString();
        } catch (ReflectiveOperationException hidden) {
            return null;
        }
    }

    @Override
    String listedNameOf(String reported) {
        return reported.endsWith("serial") ? "int8" : reported;
    }

    @Override
    String usualNameOf(ColumnFacts column) {
        return USUAL_NAMES.getOrDefault(column.type(), column.type());
    }

    /** The driver sends its BEGIN along. */
    @Override
    List<String> beginningAt(String level) {
        return List.of("set transaction isolation level " + level);
    }

    /** It keeps no offset, and a library may give a time that of the JVM. */
    @Override
    public Object normalize(Object value, ColumnFacts column) {
        return value instanceof OffsetDateTime time && column.type().equals("timestamptz")
                ? time.withOffsetSameInstant(ZoneOffset.UTC)
                : value;
    }

    @Override
    public void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value == null || value instanceof String) {
            // Text of no stated type, which the server reads as the type of the column that it meets.
            statement.setObject(index, value, Types.OTHER);
        } else {
            super.bind(statement, index, value);
        }
    }

    @Override
    public Map<String, Map<String, ColumnFacts>> columnsIn(Connection connection, String schema) throws SQLException {
        return new CatalogQueries(connection, schema).columns(COLUMNS);
    }

    @Override
    public Map<String, List<KeyFacts>> keysIn(Connection connection, String schema) throws SQLException {
        return new CatalogQueries(connection, schema).keys(KEYS);
    }

    @Override
    public Set<String> tablesWith(TableQuirk quirk, Connection connection, String schema) throws SQLException {
        return quirk == TableQuirk.LACKS_RETURNING
                ? new CatalogQueries(connection, schema).tables(WITHOUT_RETURNING)
                : Set.of();
    }

    @Override
    @Nullable
    Kind meaningOf(SQLException failure, String state) {
        return switch (state) {
            case "23P01" -> Kind.DUPLICATE;
            case "40P01", "55P03" -> Kind.CONTENDED;
            case "57P01", "57P02", "57P03", "53300" -> Kind.UNAVAILABLE;
            case "42501" -> Kind.DENIED;
            case "P0001", "P0004" -> Kind.REFUSED;
            default -> null;
        };
    }

    @Override
    public Map<String, Map<String, String>> constraintsIn(Connection connection, String schema) throws SQLException {
        return new CatalogQueries(connection, schema).constraints(CONSTRAINTS, UNIQUE_INDEXES);
    }

    /** The message is in the language of the server, so the name is taken from the field that the driver has for it. */
    @Override
    @Nullable
    String constraintOf(SQLException failure) {
        try {
            Object fields =
                    failure.getClass().getMethod("getServerErrorMessage").invoke(failure);
            return fields == null
                    ? null
                    : (String) fields.getClass().getMethod("getConstraint").invoke(fields);
        } catch (ReflectiveOperationException ofAnotherDriver) {
            return null;
        }
    }
}
