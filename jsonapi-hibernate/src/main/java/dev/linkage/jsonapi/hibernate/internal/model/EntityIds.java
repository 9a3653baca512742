package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.internal.common.Lists;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.ValuedModelPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/**
 * Takes Hibernate's identifiers apart into the basic values of a key, and puts them together again. The parts come in
 * the order of the id class's fields; an association in an identifier stands for the parts of its target's key.
 */
public final class EntityIds {

    /**
     * One basic value of a key.
     *
     * @param path the attribute names that lead to it from the entity
     * @param column where the entity's own table holds it
     */
    record Leaf(List<String> path, Class<?> type, SelectableMapping column) {

        Leaf under(List<String> prefix, SelectableMapping in) {
            return new Leaf(Lists.concat(prefix, path), type, in);
        }
    }

    private EntityIds() {}

    /** Returns the path to an identifier, which is empty where the entity itself has the parts. */
    static List<String> path(EntityIdentifierMapping id) {
        return id instanceof NonAggregatedIdentifierMapping ? List.of() : List.of(id.getAttributeName());
    }

    static List<Leaf> leaves(EntityMappingType entity) {
        return leaves(entity.getIdentifierMapping(), path(entity.getIdentifierMapping()));
    }

    /** Returns the leaves of an identifier or a part of it, or those of the key that a to-one refers to. */
    static List<Leaf> leaves(ModelPart part, List<String> path) {
        if (part instanceof ToOneAttributeMapping toOne) {
            return leaves(toOne.getEntityMappingType()).stream()
                    .map(leaf -> leaf.under(path, referring(toOne, leaf.column())))
                    .toList();
        }
        if (part instanceof EmbeddableValuedModelPart composite) {
            List<Leaf> leaves = new ArrayList<>();
            for (AttributeMapping member : EntityClasses.attributes(valueType(composite))) {
                String name = member.getAttributeName();
                leaves.addAll(leaves(
                        composite.getEmbeddableTypeDescriptor().findAttributeMapping(name), Lists.append(path, name)));
            }
            return leaves;
        }
        return List.of(new Leaf(path, part.getJavaType().getJavaTypeClass(), (SelectableMapping) part));
    }

    /** A foreign key's columns are in the order of those of its target's identifier. */
    private static SelectableMapping referring(ToOneAttributeMapping toOne, SelectableMapping target) {
        EntityIdentifierMapping id = toOne.getEntityMappingType().getIdentifierMapping();
        ValuedModelPart foreignKey = toOne.getForeignKeyDescriptor().getKeyPart();
        return foreignKey.getSelectable(IntStream.range(0, foreignKey.getJdbcTypeCount())
                .filter(i -> i < id.getJdbcTypeCount()
                        && ColumnCatalog.isNamed(id.getSelectable(i), target.getSelectionExpression()))
                .findFirst()
                .orElse(0));
    }

    private static EmbeddableMappingType valueType(EmbeddableValuedModelPart composite) {
        return composite instanceof NonAggregatedIdentifierMapping id
                ? id.getMappedIdEmbeddableTypeDescriptor()
                : composite.getEmbeddableTypeDescriptor();
    }

    /** Returns the identifier of an entity or proxy, without loading it. */
    static @Nullable Object of(EntityMappingType type, Object entity) {
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
        return proxy == null ? type.getIdentifierMapping().getIdentifier(entity) : proxy.getInternalIdentifier();
    }

    static List<@Nullable Object> partsOf(EntityMappingType type, Object entity) {
        List<@Nullable Object> parts = new ArrayList<>();
        flatten(type.getIdentifierMapping(), of(type, entity), parts);
        return parts;
    }

    private static void flatten(ModelPart part, @Nullable Object value, List<@Nullable Object> parts) {
        if (part instanceof ToOneAttributeMapping toOne) {
            EntityMappingType target = toOne.getEntityMappingType();
            flatten(target.getIdentifierMapping(), value == null ? null : of(target, value), parts);
        } else if (part instanceof EmbeddableValuedModelPart composite) {
            for (AttributeMapping member : EntityClasses.attributes(valueType(composite))) {
                flatten(member, value == null ? null : member.getValue(value), parts);
            }
        } else {
            parts.add(value);
        }
    }

    /** Returns the identifier that has this key. */
    public static Object from(EntityMapping type, Object key, SessionImplementor session) {
        List<?> parts = type.key().size() == 1 ? List.of(key) : (List<?>) key;
        return assemble(type.persister().getIdentifierMapping(), parts.iterator(), session);
    }

    private static Object assemble(ModelPart part, Iterator<?> parts, SessionImplementor session) {
        if (part instanceof ToOneAttributeMapping toOne) {
            EntityMappingType target = toOne.getEntityMappingType();
            return session.getReference(
                    target.getEntityName(), assemble(target.getIdentifierMapping(), parts, session));
        }
        if (part instanceof EmbeddableValuedModelPart composite) {
            EmbeddableMappingType type = valueType(composite);
            Object[] values = new Object[type.getNumberOfAttributeMappings()];
            for (AttributeMapping member : EntityClasses.attributes(type)) {
                values[member.getStateArrayPosition()] = assemble(member, parts, session);
            }
            return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
        }
        return parts.next();
    }
}
