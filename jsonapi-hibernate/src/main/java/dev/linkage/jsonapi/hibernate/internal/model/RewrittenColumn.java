package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.hibernate.internal.column.TableFacts;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * A column that Hibernate may write in an update of its entity, whether or not it has changed.
 *
 * @param path the attribute that has it, after the embedded objects that lead there
 * @param exact what the catalog says of it, if anything
 */
public record RewrittenColumn(
        SelectableMapping column,
        List<AttributeMapping> path,
        @Nullable ExactColumn exact) {
    /** The classes that any database gives back as they are stored. */
    private static final Set<Class<?>> PLAIN =
            Set.of(String.class, Short.class, Integer.class, Long.class, BigDecimal.class, UUID.class, byte[].class);

    /** Returns those of an entity. A foreign key counts only if its target can be hidden, and no proxy can stand in for that. */
    static List<RewrittenColumn> of(EntityMapping entity, ColumnCatalog catalog) {
        EntityPersister persister = entity.persister();
        return EntityClasses.attributes(persister).stream()
                .filter(attribute -> persister.isMutable()
                        && attribute.getAttributeMetadata().isUpdatable())
                .filter(attribute -> !persister.isVersioned()
                        || attribute != persister.getVersionMapping().getVersionAttribute())
                .flatMap(attribute -> below(List.of(attribute), entity, catalog))
                .toList();
    }

    private static Stream<RewrittenColumn> below(
            List<AttributeMapping> path, EntityMapping entity, ColumnCatalog catalog) {
        AttributeMapping attribute = path.get(path.size() - 1);
        if (attribute instanceof EmbeddableValuedModelPart embedded
                && embedded.getEmbeddableTypeDescriptor().getAggregateMapping() == null) {
            EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
            return IntStream.range(0, type.getNumberOfAttributeMappings())
                    .boxed()
                    .flatMap(i -> below(Lists.append(path, type.getAttributeMapping(i)), entity, catalog));
        }
        return columnsOf(attribute, entity)
                .filter(column -> !column.isFormula()
                        && (column.isUpdateable() || attribute instanceof EmbeddableValuedModelPart)
                        && !column.isLob())
                .map(column -> new RewrittenColumn(column, path, catalog.exact(column)));
    }

    private static Stream<SelectableMapping> columnsOf(AttributeMapping attribute, EntityMapping entity) {
        if (attribute instanceof EmbeddableValuedModelPart embedded) {
            return Stream.of(embedded.getEmbeddableTypeDescriptor().getAggregateMapping());
        }
        return attribute instanceof SelectableMapping column
                ? Stream.of(column)
                : entity.ends().stream()
                        .filter(end -> end.attribute() == attribute && end.mayLoadAsNull() && !end.canHaveStandIn())
                        .flatMap(end -> end.foreignKeyColumns().stream());
    }

    public AttributeMapping attribute() {
        return path.get(path.size() - 1);
    }

    public boolean isForeignKey() {
        return attribute() instanceof EntityValuedModelPart;
    }

    /** A dynamic update writes an embedded object whole, and takes a value without {@code equals} for a changed one. */
    public boolean isAlwaysWrittenBy(EntityPersister entity) {
        return !entity.isDynamicUpdate()
                || path.size() > 1
                || attribute().getExposedMutabilityPlan().isMutable();
    }

    /** Returns whether writing back what an entity has loaded may change the column. */
    public boolean isAtRiskIn(Object entity) {
        Object value = valueIn(entity);
        if (isForeignKey()) {
            return value == null;
        }
        if (exact != null) {
            return !exact.rewrite().isExact(value);
        }
        Class<?> type = column.getJdbcMapping().getMappedJavaType().getJavaTypeClass();
        return !ExactColumn.isStock(column.getJdbcMapping())
                || !TableFacts.isReadAsItIs(column)
                || !(PLAIN.contains(type) || type.isEnum());
    }

    public @Nullable Object valueIn(Object entity) {
        return EntityClasses.valueAt(path, entity);
    }

    /** Returns how to read and write just what is stored. */
    public ColumnCodec verbatim() {
        if (exact != null) {
            return exact.rewrite().verbatim();
        }
        return column.getJdbcMapping().getJdbcType().isStringLike() && TableFacts.isReadAsItIs(column)
                ? ColumnCodec.TEXT
                : ColumnCodec.RAW;
    }
}
