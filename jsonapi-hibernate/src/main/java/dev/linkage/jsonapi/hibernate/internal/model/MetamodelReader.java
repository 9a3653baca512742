package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.metamodel.RepresentationMode;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Reads Hibernate's metamodel. Every entity gets a mapping, since a write must also keep right the entities that are
 * not exposed; only the exposed ones get attributes and associations.
 */
public final class MetamodelReader {

    private final SessionFactoryImplementor factory;
    private final Adapter.Inspection inspection;
    private final Map<String, EntityMapping> entities = new LinkedHashMap<>();
    private final Map<AttributeMapping, AssociationEnd> ends = new HashMap<>();

    public MetamodelReader(SessionFactoryImplementor factory, Adapter.Inspection inspection) {
        this.factory = factory;
        this.inspection = inspection;
    }

    /** Returns the entities that have a class, supertypes first and then by name. */
    public static List<EntityPersister> persisters(SessionFactoryImplementor factory) {
        List<EntityPersister> all = new ArrayList<>();
        factory.getMappingMetamodel().forEachEntityDescriptor(all::add);
        return all.stream()
                .filter(entity -> entity.getRepresentationStrategy().getMode() == RepresentationMode.POJO)
                .sorted(Comparator.comparingInt(MetamodelReader::depth).thenComparing(EntityMappingType::getEntityName))
                .toList();
    }

    private static int depth(EntityMappingType entity) {
        return entity.getSuperMappingType() == null ? 0 : 1 + depth(entity.getSuperMappingType());
    }

    public List<EntityMapping> expose(Set<Class<?>> classes) {
        List<EntityPersister> persisters = persisters(factory);
        ColumnCatalog columns = ColumnCatalog.of(
                factory,
                persisters.stream()
                        .filter(entity ->
                                classes.stream().anyMatch(type -> type.isAssignableFrom(entity.getMappedClass())))
                        .toList());
        List<AssociationEnd> allEnds = new ArrayList<>();
        for (EntityPersister persister : persisters) {
            EntityMappingType parent = persister.getSuperMappingType();
            entities.put(
                    persister.getEntityName(),
                    new EntityMapping(
                            persister,
                            parent == null ? null : entities.get(parent.getEntityName()),
                            classes.contains(persister.getMappedClass()),
                            columns,
                            allEnds));
        }
        entities.values().forEach(this::findEnds);
        allEnds.forEach(end -> end.pair(columns));
        entities.values().forEach(entity -> entity.findRewrittenColumns(columns));

        List<EntityMapping> exposed =
                entities.values().stream().filter(EntityMapping::isExposed).toList();
        exposed.forEach(entity -> entity.describe(new AttributeReader(entity, columns).read()));
        exposed.stream()
                .filter(entity -> !entity.isAbstract() && entity.blank() == null)
                .forEach(
                        entity -> inspection.problem(
                                entity
                                        + " has no constructor without parameters that works, so Hibernate can't load it. Add one (in Kotlin, with the no-arg plugin), or don't expose it."));
        exposed.forEach(this::associate);
        EntityCascades cascades = new EntityCascades(
                List.copyOf(entities.values()),
                allEnds,
                Vendors.ofDialect(factory.getJdbcServices().getDialect().getClass()));
        exposed.forEach(entity -> entity.complete(new SharedKeyReader(entity).read(columns, exposed), cascades));
        for (Class<?> type : classes) {
            if (exposed.stream().noneMatch(entity -> entity.javaType() == type)) {
                inspection.problem(type.getName() + " is not an entity of this EntityManagerFactory. Add it to the"
                        + " persistence unit, or register it as a plain class with resource(...).");
            }
        }
        return exposed;
    }

    private void findEnds(EntityMapping entity) {
        EntityIdentifierMapping id = entity.persister().getIdentifierMapping();
        if (id instanceof EmbeddableValuedModelPart composite) {
            findEnds(entity, composite.getEmbeddableTypeDescriptor(), EntityIds.path(id), List.of(), true);
        }
        findEnds(entity, entity.persister(), List.of(), List.of(), false);
    }

    private void findEnds(
            EntityMapping entity,
            ManagedMappingType container,
            List<String> prefix,
            List<AttributeMapping> embedding,
            boolean inKey) {
        for (AttributeMapping attribute : EntityClasses.attributes(container)) {
            List<String> path = Lists.append(prefix, attribute.getAttributeName());
            ModelPart member =
                    attribute instanceof PluralAttributeMapping many ? many.getElementDescriptor() : attribute;
            if (member instanceof EntityValuedModelPart reference) {
                EntityMapping target =
                        entities.get(reference.getEntityMappingType().getEntityName());
                if (target != null) {
                    entity.addEnd(ends.computeIfAbsent(
                            attribute,
                            unused -> new AssociationEnd(entity, target, path, embedding, attribute, inKey)));
                }
            } else if (attribute instanceof EmbeddableValuedModelPart embedded) {
                findEnds(
                        entity,
                        embedded.getEmbeddableTypeDescriptor(),
                        path,
                        Lists.append(embedding, attribute),
                        inKey);
            }
        }
    }

    private void associate(EntityMapping entity) {
        EntityMapping supertype = entity.supertype();
        List<EntityAssociation> associations =
                new ArrayList<>(supertype == null ? List.of() : supertype.associations());
        for (AssociationEnd end : entity.ends()) {
            EntityMapping target = end.target().servedAs();
            boolean inherited = supertype != null && supertype.ends().contains(end);
            if (target != null && !inherited && !end.isEmbedded()) {
                List<Order> order = MemberOrder.of(end, target);
                end.noteOrder(order);
                associations.add(new EntityAssociation(end, target, order));
            }
        }
        entity.associate(associations);
    }
}
