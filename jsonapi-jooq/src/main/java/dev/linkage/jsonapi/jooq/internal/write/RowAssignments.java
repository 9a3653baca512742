package dev.linkage.jsonapi.jooq.internal.write;

import dev.linkage.jsonapi.jooq.internal.model.KeyReference;
import dev.linkage.jsonapi.jooq.internal.model.TableAssociation;
import dev.linkage.jsonapi.jooq.internal.model.TableColumn;
import dev.linkage.jsonapi.jooq.internal.model.TableMapping;
import dev.linkage.jsonapi.spi.StorageException;
import java.sql.Timestamp;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jooq.Configuration;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** The values that one statement writes to a row. Foreign keys may share columns, with each other and with the key. */
final class RowAssignments {

    private final TableMapping table;
    private final Map<String, @Nullable Object> values = new HashMap<>();
    private final Map<String, TableColumn> columns = new LinkedHashMap<>();

    RowAssignments(TableMapping table) {
        this.table = table;
    }

    void set(TableColumn column, @Nullable Object value) {

        columns.put(column.field().getName(), column);
        values.put(column.field().getName(), value);
    }

    /** Sets the key of a new row, or notes that of a row to be changed, so that no reference can contradict it. */
    void setKey(Object key) {
        List<?> parts = parts(table.key(), key);
        for (int i = 0; i < parts.size(); i++) {
            set(table.key().get(i), parts.get(i));
        }
    }

    /** Makes a foreign key refer to the given values, or to nothing. A refusal names the association. */
    void refer(TableAssociation link, KeyReference key, @Nullable Object referenced) {
        if (referenced == null) {
            key.clearable().stream()
                    .filter(column -> !values.containsKey(column.field().getName()))
                    .forEach(column -> set(column, null));
            return;
        }
        List<?> parts = parts(key.columns(), referenced);
        for (int i = 0; i < parts.size(); i++) {
            TableColumn column = key.columns().get(i);
            Object present = values.get(column.field().getName());
            if (present != null && !Objects.deepEquals(column.type().adopt(present), parts.get(i))) {
                throw refusal(link.name(), "must agree with this resource on the key that they share");
            }
            set(column, parts.get(i));
        }
    }

    /** Starts or advances the record version and timestamp, as storing one of jOOQ's records would. */
    private void addVersions(Map<Field<?>, Field<?>> fields, Configuration configuration, boolean inserting) {
        Field<?> version = table.table().getRecordVersion();
        if (version != null && !Boolean.FALSE.equals(configuration.settings().isUpdateRecordVersion())) {
            fields.put(
                    version,
                    inserting
                            ? DSL.inline(1)
                            : DSL.coalesce(version, DSL.inline(0)).plus(DSL.inline(1)));
        }
        Field<?> timestamp = table.table().getRecordTimestamp();
        if (timestamp != null && !Boolean.FALSE.equals(configuration.settings().isUpdateRecordTimestamp())) {
            fields.put(timestamp, DSL.val(new Timestamp(configuration.clock().millis()), timestamp));
        }
    }

    Map<Field<?>, Field<?>> forInsert(Configuration configuration) {
        Map<Field<?>, Field<?>> fields = bound(column -> true);
        addVersions(fields, configuration, true);
        return fields;
    }

    Map<Field<?>, Field<?>> forUpdate(Configuration configuration) {
        Map<Field<?>, Field<?>> fields = bound(column -> table.keyPosition(column) < 0);
        addVersions(fields, configuration, false);
        return fields;
    }

    private Map<Field<?>, Field<?>> bound(Predicate<TableColumn> written) {
        Map<Field<?>, Field<?>> fields = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            if (written.test(column)) {
                fields.put(column.unqualified(), column.type().bind(values.get(name)));
            }
        });
        return fields;
    }

    /** Returns a failure that tells the client what is wrong with a field, or with the whole row if it is unnamed. */
    static StorageException refusal(String field, String message) {
        return new StorageException(List.of(Map.entry(field, message)), null);
    }

    private static List<?> parts(List<TableColumn> columns, Object key) {
        return columns.size() == 1 ? List.of(key) : (List<?>) key;
    }
}
