package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.hibernate.internal.column.StoredValues;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.RewrittenColumn;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.hibernate.internal.read.TableRows;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hibernate.PropertyValueException;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.sql.Template;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the columns that nobody changed. Hibernate writes back its copy of each, and a copy need not be exact: a time may be moved, or
 * JSON lose a member. So a column at risk is read before and after a change. If it then holds Hibernate's copy, it gets back what
 * it had. What the application or a trigger has changed is no such copy, and stays.
 */
final class UntouchedColumns {
    /** A database may keep only 15 digits of a double, when it stores that as a decimal. */
    private static final double ROUNDING = 1e-14;

    private final QueryRunner queries;
    private final SessionImplementor session;
    private final Set<AttributeMapping> sent;

    /** Rows of one table, with the same columns at risk. */
    private record Group(TableRows table, List<RewrittenColumn> columns) {}

    /** What a column holds, and what Hibernate makes of that. */
    private record Content(
            @Nullable Object stored, @Nullable Object loaded) {}

    /** @param sent the attributes that are given new values */
    UntouchedColumns(QueryRunner queries, Set<AttributeMapping> sent) {
        this.queries = queries;
        this.session = queries.session();
        this.sent = sent;
    }

    /** Does the same for one entity. It also stores a value that was sent, where the column held another that was loaded as the same. */
    void update(EntityMapping type, Object entity, Runnable change) {
        EntityMapping concrete = type.concreteOf(entity);
        Map<RewrittenColumn, @Nullable Object> doubtful = new LinkedHashMap<>();
        concrete.rewrittenColumns().stream()
                .filter(each -> sent.contains(each.attribute())
                        && (each.isForeignKey()
                                ? each.isAtRiskIn(entity)
                                : each.exact() != null && each.exact().isLossy()))
                .forEach(each -> doubtful.put(each, each.valueIn(entity)));
        keepDuring(type, List.of(entity), change);
        doubtful.forEach((each, loaded) -> {
            Object value = each.valueIn(entity);
            if (each.isForeignKey()
                    ? value == null
                    : StoredValues.alike(each.column().getJdbcMapping(), loaded, value, session)) {
                TableRows table = TableRows.with(session, concrete.persister(), each.column());
                table.update(
                        List.of(each.column().getSelectionExpression()),
                        table.keyOf(session.getIdentifier(entity)),
                        binding(each.column().getJdbcMapping(), value));
            }
        });
    }

    /** Runs a change that flushes these entities, which have no change yet. */
    void keepDuring(EntityMapping type, List<Object> entities, Runnable change) {
        Map<Group, Map<TableRows.Key, List<Content>>> before = new LinkedHashMap<>();
        atRisk(type, entities).forEach((group, keys) -> before.put(group, read(group, keys)));
        try {
            HiddenReferences.keepDuring(session, type, entities, change);
            before.forEach(this::restore);
        } catch (RuntimeException failure) {
            boolean ofDatabase = Causes.of(failure).stream()
                            .anyMatch(cause -> cause instanceof SQLException || cause instanceof PropertyValueException)
                    && !SqlFailures.isConflict(failure);
            throw ofDatabase
                            && before.entrySet().stream()
                                    .anyMatch(rows -> hasOutlier(
                                            rows.getKey(), rows.getValue().values()))
                    ? refusal(failure)
                    : failure;
        }
    }

    private void restore(Group group, Map<TableRows.Key, List<Content>> rows) {
        List<TableRows.Key> doubtful = rows.entrySet().stream()
                .filter(row -> !areExact(group, row.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        read(group, doubtful).forEach((key, after) -> restore(group, key, requireNonNull(rows.get(key)), after));
    }

    private Map<Group, List<TableRows.Key>> atRisk(EntityMapping type, List<Object> entities) {
        Map<Group, List<TableRows.Key>> groups = new LinkedHashMap<>();
        for (Object entity : entities) {
            EntityMapping concrete = type.concreteOf(entity);
            concrete.rewrittenColumns().stream()
                    .filter(each -> !sent.contains(each.attribute())
                            && each.isAlwaysWrittenBy(concrete.persister())
                            && each.isAtRiskIn(entity))
                    .collect(
                            Collectors.groupingBy(each -> TableRows.with(session, concrete.persister(), each.column())))
                    .forEach((table, columns) -> groups.computeIfAbsent(
                                    new Group(table, columns), any -> new ArrayList<>())
                            .add(table.keyOf(session.getIdentifier(entity))));
        }
        return groups;
    }

    private Map<TableRows.Key, List<Content>> read(Group group, List<TableRows.Key> keys) {
        List<String> selected = new ArrayList<>();
        for (RewrittenColumn each : group.columns) {
            String name = each.column().getSelectionExpression();
            selected.add(Objects.requireNonNullElse(each.verbatim().selection(), "{0}")
                    .replace("{0}", name));
            selected.add(Objects.requireNonNullElse(each.column().getCustomReadExpression(), name)
                    .replace(Template.TEMPLATE, "t"));
        }
        return group.table.select(selected, keys, queries.vendor().has(Quirk.READS_OLD_SNAPSHOT), row -> {
            List<Content> contents = new ArrayList<>();
            for (RewrittenColumn each : group.columns) {
                int at = 2 * contents.size() + 1;
                JdbcMapping type = each.column().getJdbcMapping();
                contents.add(new Content(
                        each.verbatim().reader().read(row, at),
                        type.convertToDomainValue(type.getJdbcValueExtractor().extract(row, at + 1, session))));
            }
            return contents;
        });
    }

    private void restore(Group group, TableRows.Key key, List<Content> before, List<Content> after) {
        List<Integer> altered = IntStream.range(0, before.size())
                .filter(i -> isAltered(group, key, i, before.get(i), after.get(i)))
                .boxed()
                .toList();
        if (altered.isEmpty()) {
            return;
        }
        group.table.update(
                altered.stream()
                        .map(i -> group.columns.get(i).column().getSelectionExpression())
                        .toList(),
                key,
                statement -> {
                    int index = 1;
                    for (int i : altered) {
                        Object stored = before.get(i).stored;
                        queries.vendor()
                                .bind(
                                        statement,
                                        index++,
                                        stored instanceof DatabaseText text
                                                ? queries.vendor().argumentOf(text)
                                                : stored == null
                                                        ? null
                                                        : group.columns
                                                                .get(i)
                                                                .verbatim()
                                                                .toDriver()
                                                                .apply(stored));
                    }
                });
        List<Content> restored = read(group, List.of(key)).getOrDefault(key, after);
        if (!altered.stream().allMatch(i -> Objects.deepEquals(before.get(i).stored, restored.get(i).stored))) {
            throw refusal(null);
        }
    }

    /** Returns whether Hibernate's copies are the very values that are stored. */
    private static boolean areExact(Group group, List<Content> row) {
        return IntStream.range(0, row.size()).allMatch(i -> {
            ExactColumn exact = group.columns.get(i).exact();
            Content content = row.get(i);
            return group.columns.get(i).isForeignKey()
                    ? content.stored == null
                    : exact != null && exact.rewrite().isExact(content.stored, content.loaded);
        });
    }

    private boolean isAltered(Group group, TableRows.Key key, int at, Content before, Content after) {
        SelectableMapping column = group.columns.get(at).column();
        if (Objects.deepEquals(before.stored, after.stored)) {
            return false;
        }
        if (group.columns.get(at).isForeignKey()) {
            return after.stored == null;
        }
        JdbcMapping type = column.getJdbcMapping();
        // The copy of a time or a number may change again on its way back.
        return StoredValues.alike(type, before.loaded, after.loaded, session)
                || (before.loaded instanceof Double was
                        && after.loaded instanceof Double is
                        && Math.abs(was - is) <= Math.abs(was) * ROUNDING)
                || (before.loaded != null
                        && (type.getJdbcType().isTemporal()
                                || type.getJdbcType().isNumber())
                        && group.columns.get(at).exact() != null
                        && group.table.holds(column.getSelectionExpression(), key, binding(type, before.loaded)));
    }

    @SuppressWarnings("unchecked") // The binder gets a value of its own column.
    private TableRows.Binder binding(JdbcMapping type, @Nullable Object value) {
        return statement -> type.getJdbcValueBinder().bind(statement, type.convertToRelationalValue(value), 1, session);
    }

    /** Returns whether Hibernate has no copy of some value: one beyond Java's types, or the key of a hidden row. */
    private static boolean hasOutlier(Group group, Collection<List<Content>> rows) {
        return rows.stream()
                .anyMatch(row -> IntStream.range(0, row.size()).anyMatch(i -> {
                    RewrittenColumn column = group.columns.get(i);
                    Object stored = row.get(i).stored;
                    return stored instanceof DatabaseText
                            || (stored != null
                                    && (column.isForeignKey()
                                            || (column.exact() != null
                                                    && column.exact().outlierOf(stored.toString()) != null)));
                }));
    }

    private static JsonApiException refusal(@Nullable Throwable cause) {
        ApiError error = ApiError.of(409, "Value can't be kept")
                .detail(
                        "The server can't write this resource without changing a value that was not sent. It can if the entity has @DynamicUpdate.");
        return new JsonApiException(List.of(error), cause);
    }
}
