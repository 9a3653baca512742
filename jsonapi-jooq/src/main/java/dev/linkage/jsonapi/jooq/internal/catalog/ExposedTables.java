package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.jooq.internal.model.TableName;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Field;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/**
 * What the application asked to have served.
 *
 * @param schemas those to serve whole, in which an empty name stands for the connection's own
 * @param excluded patterns for the tables to leave out of those
 */
public record ExposedTables(
        List<String> schemas,
        List<Table<?>> tables,
        List<String> excluded,
        List<Declaration> declarations,
        List<Expression> expressions) {
    public static final ExposedTables NOTHING =
            new ExposedTables(List.of(), List.of(), List.of(), List.of(), List.of());

    /** What can be said of a table, where the database does not. */
    public enum Fact {
        PRIMARY_KEY,
        FOREIGN_KEY,
        DEFAULT,
        MANY_TO_MANY
    }

    /** A fact about some columns. Only a foreign key has a target. */
    public record Declaration(
            Fact fact,
            Table<?> table,
            List<String> columns,
            @Nullable Table<?> target) {}

    /** An attribute that the database computes, by a function of its table under some alias. */
    public record Expression(Table<?> table, String name, Function<Table<?>, Field<?>> sql) {}

    public ExposedTables withSchemas(List<String> more) {
        return new ExposedTables(Lists.concat(schemas, more), tables, excluded, declarations, expressions);
    }

    public ExposedTables with(List<Table<?>> more) {
        return new ExposedTables(schemas, Lists.concat(tables, more), excluded, declarations, expressions);
    }

    public ExposedTables without(List<String> patterns) {
        return new ExposedTables(schemas, tables, Lists.concat(excluded, patterns), declarations, expressions);
    }

    public ExposedTables declaring(Fact fact, Table<?> table, List<Field<?>> columns, @Nullable Table<?> target) {
        Declaration declaration = new Declaration(fact, table, TableReader.names(columns), target);
        return new ExposedTables(
                schemas, tables, excluded, Lists.concat(declarations, List.of(declaration)), expressions);
    }

    public ExposedTables computing(Expression expression) {
        return new ExposedTables(
                schemas, tables, excluded, declarations, Lists.concat(expressions, List.of(expression)));
    }

    boolean excludes(TableName table) {
        return excluded.stream().anyMatch(pattern -> matches(pattern, table));
    }

    /** A pattern may start with a schema and a dot. A star in it stands for any text. */
    static boolean matches(String pattern, TableName table) {
        Pattern regex = Pattern.compile(
                Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        return regex.matcher(table.name()).matches()
                || (pattern.contains(".")
                        && regex.matcher(table.schema() + '.' + table.name()).matches());
    }
}
