package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.KotlinProperties;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.hibernate.internal.column.WithheldParts;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAttribute.Trait;
import dev.linkage.jsonapi.internal.common.Lists;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.generator.Generator;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Works out the attributes of one exposed entity. */
final class AttributeReader {

    private final EntityMapping entity;
    private final ColumnCatalog columns;

    private final @Nullable Object blank;

    AttributeReader(EntityMapping entity, ColumnCatalog columns) {
        this.entity = entity;
        this.columns = columns;

        this.blank = entity.blank();
    }

    List<EntityAttribute> read() {
        EntityMapping supertype = entity.supertype();
        List<EntityAttribute> attributes = new ArrayList<>(supertype == null ? List.of() : supertype.properties());
        for (AttributeMapping mapping : EntityClasses.attributes(entity.persister())) {
            boolean inherited =
                    supertype != null && supertype.persister().findAttributeMapping(mapping.getAttributeName()) != null;
            List<String> path = List.of(mapping.getAttributeName());
            if (!inherited && !isAssociation(mapping) && !repeatsForeignKey(mapping) && isSupported(mapping, path)) {
                attributes.add(describe(mapping, path));
            }
        }
        return attributes;
    }

    private static boolean isAssociation(AttributeMapping mapping) {
        return WithheldParts.elementOf(mapping) instanceof EntityValuedModelPart;
    }

    private boolean repeatsForeignKey(AttributeMapping mapping) {
        return mapping instanceof SelectableMapping column
                && !column.isInsertable()
                && !column.isUpdateable()
                && entity.ends().stream()
                        .filter(end -> end.target().servedAs() != null)
                        .anyMatch(end -> end.columnNames().contains(ColumnCatalog.nameOf(column)));
    }

    private boolean isSupported(AttributeMapping mapping, List<String> path) {
        String reason = WithheldParts.reasonFor(mapping);
        if (reason != null && !EntityClasses.isIgnored(mapping)) {
            ColumnCatalog.LOG.log(
                    System.Logger.Level.WARNING,
                    "%s.%s is left out, since it %s.".formatted(entity.name(), String.join(".", path), reason));
        }
        return reason == null;
    }

    private EntityAttribute describe(AttributeMapping mapping, List<String> path) {
        List<EntityAttribute> parts = new ArrayList<>();
        if (WithheldParts.elementOf(mapping) instanceof EmbeddableValuedModelPart embedded
                && !EntityClasses.isIgnored(mapping)) {
            for (AttributeMapping part : EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor())) {
                List<String> partPath = Lists.append(path, part.getAttributeName());
                if (isSupported(part, partPath) && !EntityClasses.isIgnored(part)) {
                    parts.add(describe(part, partPath));
                }
            }
        }
        if (mapping instanceof PluralAttributeMapping) {
            parts.clear();
        }
        boolean nested = path.size() > 1;
        StoredColumn column =
                mapping instanceof SelectableMapping stored ? columns.describeExactly(stored) : columns.none();
        PropertyAccessor accessor = new PropertyAccessor(
                nested ? mapping.getDeclaringType().getJavaType().getJavaTypeClass() : entity.javaType(), mapping);
        Set<Trait> traits = writability(mapping, parts);
        KotlinProperties kotlin = KotlinProperties.of(entity.javaType());
        if (isNullable(mapping, column, nested) && (nested || !kotlin.isNotNull(mapping.getAttributeName()))) {
            traits.add(Trait.NULLABLE);
        }
        if (!nested && (hasDefault(mapping) || kotlin.hasDefault(mapping.getAttributeName()))) {
            traits.add(Trait.DEFAULTED);
        } else if (!nested && entity.hasCallback(CallbackType.PRE_PERSIST)) {
            traits.add(Trait.LEFT_TO_CALLBACK);
        }
        if (!nested
                && isFlat(mapping)
                && entity.family().stream().allMatch(type -> accessor.isPlainIn(type.javaType()))) {
            traits.add(Trait.PROJECTABLE);
        }
        if (!nested && entity.persister().isInstrumented()) {
            traits.add(Trait.LAZY);
        }
        return new EntityAttribute(
                mapping,
                typeOf(mapping),
                entity.javaType(),
                path,
                column,
                accessor,
                holdersOf(mapping),
                traits,
                List.copyOf(parts));
    }

    private List<Class<?>> holdersOf(AttributeMapping mapping) {
        return mapping.getDeclaringType() instanceof EmbeddableMappingType embeddable
                ? List.of(embeddable.getJavaType().getJavaTypeClass())
                : entity.family().stream()
                        .<Class<?>>map(EntityMapping::javaType)
                        .toList();
    }

    private Set<Trait> writability(AttributeMapping mapping, List<EntityAttribute> parts) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        EntityPersister persister = entity.persister();
        if (persister.isVersioned() && mapping == persister.getVersionMapping().getVersionAttribute()) {
            traits.add(Trait.VERSION);
            return traits;
        }
        boolean insertable = mapping.getAttributeMetadata().isInsertable();
        boolean updatable = mapping.getAttributeMetadata().isUpdatable() && persister.isMutable();
        if (mapping instanceof PluralAttributeMapping many) {
            insertable = true;
            updatable = many.getCollectionDescriptor().isMutable();
        } else if (mapping instanceof SelectableMapping column) {
            insertable &= column.isInsertable() && !column.isFormula();
            updatable &= column.isUpdateable() && !column.isFormula();
        }
        // To replace a collection would erase what is withheld from its elements.
        if ((mapping instanceof PluralAttributeMapping
                        && !WithheldParts.of(mapping).isEmpty())
                || EntityClasses.isAudited(mapping)) {
            return traits;
        }
        Generator generator = generatorOf(mapping);
        if (generator != null && generator.generatesSometimes() && parts.isEmpty()) {
            insertable &= !generator.generatesOnInsert();
            updatable &= !generator.generatesOnUpdate() && generator.allowMutation();
        }
        if (!(mapping.getDeclaringType() instanceof EntityMappingType) && EntityClasses.isGenerated(mapping)) {
            return traits;
        }
        if (insertable) {
            traits.add(Trait.INSERTABLE);
        }
        if (updatable) {
            traits.add(Trait.UPDATABLE);
        }
        return traits;
    }

    /** Asked of a part, Hibernate answers for the entity's attribute that has the same index. */
    private static @Nullable Generator generatorOf(AttributeMapping mapping) {
        return mapping.getDeclaringType() instanceof EntityMappingType ? mapping.getGenerator() : null;
    }

    private static boolean isNullable(AttributeMapping mapping, StoredColumn column, boolean nested) {
        if (mapping instanceof PluralAttributeMapping) {
            return false;
        }
        boolean declared =
                column.limits().nullable() && (!(mapping instanceof SelectableMapping stored) || stored.isNullable());
        // A query finds null in a primitive part of an embedded object that is absent.
        return nested ? declared : declared && mapping.getAttributeMetadata().isNullable() && !isPrimitive(mapping);
    }

    private static boolean isPrimitive(AttributeMapping mapping) {
        return mapping.getPropertyAccess().getGetter().getReturnTypeClass().isPrimitive();
    }

    private boolean hasDefault(AttributeMapping mapping) {
        Object initial = blank == null ? null : mapping.getValue(blank);
        boolean declared = EntityClasses.annotation(mapping, ColumnDefault.class) != null;
        if (isPrimitive(mapping) ? EntityClasses.isSet(initial) || declared : initial != null) {
            return true;
        }
        // Without dynamic inserts, Hibernate writes a null over the column's default.
        return mapping instanceof PluralAttributeMapping
                || generatorOf(mapping) != null
                || !mapping.getAttributeMetadata().isInsertable()
                || (entity.persister().isDynamicInsert()
                        && !isPrimitive(mapping)
                        && mapping.getAttributeMetadata().isNullable());
    }

    /** Returns whether a value is made of columns alone, and so is the same with or without its entity. */
    private static boolean isFlat(AttributeMapping mapping) {
        if (mapping instanceof EmbeddableValuedModelPart embedded) {
            return embedded.getParentInjectionAttributePropertyAccess() == null
                    && EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor()).stream()
                            .allMatch(AttributeReader::isFlat);
        }
        return mapping instanceof BasicValuedModelPart;
    }

    private static Type typeOf(AttributeMapping mapping) {
        Type declared = mapping.getPropertyAccess().getGetter().getReturnType();
        if (declared == Date.class
                && mapping instanceof BasicValuedModelPart basic
                && basic.getJdbcMapping().getValueConverter() == null) {
            // These are the classes that Hibernate loads, and that stand for a day or a time of day.
            return switch (basic.getJdbcMapping().getJdbcType().getDefaultSqlTypeCode()) {
                case Types.DATE -> java.sql.Date.class;
                case Types.TIME -> java.sql.Time.class;
                default -> declared;
            };
        }
        return declared instanceof Class<?> || declared instanceof ParameterizedType
                ? declared
                : mapping.getJavaType().getJavaType();
    }
}
