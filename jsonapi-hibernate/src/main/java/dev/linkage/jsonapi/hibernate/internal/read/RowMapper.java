package dev.linkage.jsonapi.hibernate.internal.read;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.criteria.QueryTemplate;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAssociation;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAttribute;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.jspecify.annotations.Nullable;

/** Turns the result of a {@link QueryTemplate} into the rows of a selection. */
final class RowMapper {

    private final QueryRunner queries;
    private final Selection selection;
    private final EntityMapping type;
    private final List<Property> properties;
    private final int sortTerms;
    private final int ownerParts;

    /** Whether the session had entities before the query, which the application may have changed. */
    private final boolean mayHoldChanges;

    private final List<EntityProperty> respelled;

    RowMapper(QueryRunner queries, Selection selection, int sortTerms, List<EntityProperty> respelled) {
        this.respelled = respelled;
        this.mayHoldChanges = !queries.isWriting()
                && queries.session().getPersistenceContextInternal().getNumberOfManagedEntities() > 0;
        this.queries = queries;
        this.selection = selection;
        this.type = (EntityMapping) selection.mapping();
        this.properties = selection.properties();
        this.sortTerms = sortTerms;
        this.ownerParts = selection.association() instanceof EntityAssociation through
                ? through.end().owner().key().size()
                : 0;
    }

    List<Row> ofValues(List<Object[]> results) {

        int ownerAt = properties.size() + selection.joined().size() + (selection.withTotal() ? 1 : 0) + sortTerms;
        List<Row> rows = new ArrayList<>(results.size());
        for (Object[] values : results) {
            Object held = mayHoldChanges
                    ? queries.held(type, key(values, 0, type.key().size()))
                    : null;
            if (held != null) {
                if (isRemoved(held)) {
                    continue;
                }
                read(held, values);
            }
            EntityMapping actual = type.isPolymorphic() ? type.typeOf((Class<?>) values[values.length - 1]) : type;
            rows.add(owned(new Row(actual, values), values, ownerAt));
        }
        return withUnsaved(rows);
    }

    List<Row> ofEntities(List<Object[]> results) {
        List<Object> entities =
                results.stream().map(result -> Hibernate.unproxy(result[0])).toList();
        fetchCollections(entities);

        List<Row> rows = new ArrayList<>(results.size());
        for (int i = 0; i < results.size(); i++) {
            if (!isRemoved(entities.get(i))) {
                Row row = rowOf(entities.get(i));
                for (int k = 0; k < respelled.size(); k++) {
                    if (keepsSpelling(respelled.get(k), entities.get(i))) {
                        row.values()[properties.indexOf(respelled.get(k))] = results.get(i)[1 + k];
                    }
                }
                System.arraycopy(results.get(i), 1 + respelled.size(), row.values(), properties.size(), sortTerms);
                rows.add(owned(row, results.get(i), 1 + respelled.size() + sortTerms));
            }
        }
        return withUnsaved(rows);
    }

    /**
     * Returns the values to select beside an entity.
     *
     * @param unobserved whether no code of the application's runs while it is loaded
     */
    static List<EntityProperty> respelledIn(Selection selection, boolean unobserved) {
        return selection.properties().stream()
                .map(EntityProperty.class::cast)
                .filter(each -> each instanceof KeyPart part
                        ? part.isLoose()
                        : unobserved && each.isProjectable() && each.column().served() != null)
                .toList();
    }

    /** Returns whether what the database gave for a value is to be preferred to what the entity has. */
    private boolean keepsSpelling(EntityProperty property, Object entity) {
        if (!property.owner().isInstance(entity)) {
            return false;
        }
        if (property instanceof EntityAttribute attribute) {
            return attribute.column().served() != null
                    && (!mayHoldChanges || attribute.isUnchangedIn(queries.session(), entity));
        }
        return property instanceof KeyPart part
                && part.isLoose()
                && !requireNonNull(part.reference()).isChangedIn(queries.session(), entity);
    }

    private void fetchCollections(List<Object> entities) {
        for (Property property : properties) {
            if (property instanceof EntityAttribute attribute
                    && !attribute.collections().isEmpty()) {
                EntityMapping owner = type.typeOf(attribute.owner());
                List<Object> keys = entities.stream()
                        .filter(entity -> attribute.owner().isInstance(entity) && !attribute.isLoadedIn(entity))
                        .map(owner::keyOf)
                        .distinct()
                        .toList();
                attribute.collections().forEach(path -> queries.fetch(owner, path, keys));
            }
        }
    }

    private Row rowOf(Object entity) {
        @Nullable Object[] values = new Object[properties.size() + sortTerms];
        read(entity, values);
        return new Row(type.typeOf(entity.getClass()), values).backedBy(entity);
    }

    private void read(Object entity, @Nullable Object[] values) {
        for (int i = 0; i < properties.size(); i++) {
            EntityProperty property = (EntityProperty) properties.get(i);
            Object value = property.owner().isInstance(entity) ? property.read(entity) : null;
            if (value != Mapping.Missing.UNLOADED && (values[i] == null || !keepsSpelling(property, entity))) {
                values[i] = value;
            }
        }
    }

    /** Adds the entities that were asked for by key and are persisted, but not yet flushed. */
    private List<Row> withUnsaved(List<Row> rows) {
        if (selection.association() == null
                && rows.size() < selection.keys().size()
                && selection.order().isEmpty()
                && selection.condition().equals(Condition.ALWAYS)
                && mayHoldChanges) {
            for (Object key : selection.keys()) {
                Object held = queries.held(type, key);
                if (held != null
                        && rows.size() < selection.limit()
                        && !isRemoved(held)
                        && !entry(held).isExistsInDatabase()) {
                    rows.add(rowOf(held));
                }
            }
        }
        return rows;
    }

    /** A page keeps a row that is removed but not flushed, or it would come out short and seem to be the last. */
    private boolean isRemoved(Object entity) {
        return selection.order().isEmpty() && entry(entity).getStatus().isDeletedOrGone();
    }

    private EntityEntry entry(Object entity) {
        return queries.session().getPersistenceContextInternal().getEntry(entity);
    }

    private Row owned(Row row, Object[] result, int ownerAt) {
        return ownerParts == 0 ? row : row.ownedBy(key(result, ownerAt, ownerParts));
    }

    private static Object key(Object[] values, int start, int parts) {
        return parts == 1 ? values[start] : List.of(Arrays.copyOfRange(values, start, start + parts));
    }
}
