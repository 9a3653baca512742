package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.observe.Activity.Kind;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Querier;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Tells the listeners of each call to a loader. It is asked only for what that loader can do. */
record MeasuredEditor(Context context, UnitOfWork unit) implements Editor {
    @Override
    public List<Row> load(Selection selection) {
        return measured(Kind.SELECT, selection.mapping(), () -> unit.loader().load(selection), List::size);
    }

    @Override
    public long count(Selection selection) {
        return measured(Kind.COUNT, selection.mapping(), () -> ((Querier) unit.loader()).count(selection), total -> 0);
    }

    @Override
    public Object insert(
            Mapping mapping,
            @Nullable Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references,
            Map<Association, List<Object>> toManys) {
        return measured(
                Kind.INSERT, mapping, () -> editor().insert(mapping, key, values, references, toManys), created -> 1);
    }

    @Override
    public void update(
            Mapping mapping,
            Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references) {
        changing(Kind.UPDATE, mapping, 1, () -> editor().update(mapping, key, values, references));
    }

    @Override
    public Object objectToChange(Selection row) {
        return editor().objectToChange(row);
    }

    @Override
    public void delete(Mapping mapping, Object key) {
        changing(Kind.DELETE, mapping, 1, () -> editor().delete(mapping, key));
    }

    @Override
    public @Nullable Map<Mapping, List<Object>> lockCascade(
            Mapping mapping, List<Object> keys, Predicate<Mapping> wanted, int limit) {
        return measured(
                        Kind.LOCK,
                        mapping,
                        () -> Optional.ofNullable(editor().lockCascade(mapping, keys, wanted, limit)),
                        found -> found.orElse(Map.of()).values().stream()
                                .mapToInt(List::size)
                                .sum())
                .orElse(null);
    }

    @Override
    public void relink(Association association, Object ownerKey, List<Object> removed, List<Object> added) {
        changing(
                Kind.RELINK,
                association.target(),
                removed.size() + added.size(),
                () -> editor().relink(association, ownerKey, removed, added));
    }

    @Override
    public void reorder(Association association, Object ownerKey, List<Object> members) {
        changing(Kind.RELINK, association.target(), 0, () -> editor().reorder(association, ownerKey, members));
    }

    @Override
    public void complete(Mapping mapping, Object key) {
        editor().complete(mapping, key);
    }

    @Override
    public void flush() {
        editor().flush();
    }

    private Editor editor() {
        return (Editor) unit.loader();
    }

    private void changing(Kind kind, Mapping mapping, int rows, Runnable change) {
        measured(
                kind,
                mapping,
                () -> {
                    change.run();
                    return rows;
                },
                Integer::intValue);
    }

    private <T> T measured(Kind kind, Mapping mapping, Supplier<T> call, ToIntFunction<T> rows) {
        Measurement measurement = Measurement.start(
                context.options().listeners(),
                kind,
                context.request(),
                context.schema().typeOf(mapping).name());
        long before = unit.statements();
        int status = 500;
        try {
            T result = call.get();
            measurement.addRows(rows.applyAsInt(result));
            status = 200;
            return result;
        } catch (StorageException e) {
            status = StorageErrors.of(e, unit.writes()).status();
            throw e;
        } catch (JsonApiException e) {
            status = e.status();
            throw e;
        } finally {
            measurement.addStatements(unit.statements() - before);
            measurement.end(status, 0);
        }
    }
}
