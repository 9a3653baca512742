package dev.linkage.jsonapi.hibernate.internal.criteria;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.EntityProperty;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.engine.FetchTiming;
import org.hibernate.graph.RootGraph;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Loads along with an entity what Hibernate would otherwise load with a statement for each row: a to-one that is eager,
 * or that can't be a proxy, is joined. Eager collections, and eager to-ones that go round in a cycle, are made lazy.
 */
public final class FetchPlan {

    /** Well below the 61 tables that some databases can join at most. */
    private static final int MAX_JOINS = 20;

    private final Set<AssociationEnd> onPath = new HashSet<>();
    private int joins;
    private boolean overridesMapping;

    /** Returns whether loading an entity loads no other, and no collection. */
    public static boolean loadsAlone(EntityMapping entity) {
        return entity.ends().stream().allMatch(end -> !isEager(end.attribute()) && (end.isToMany() || canBeProxy(end)))
                && entity.properties().stream().allMatch(EntityProperty::isProjectable)
                && EntityClasses.attributes(entity.persister()).stream()
                        .noneMatch(attribute -> attribute.isPluralAttributeMapping() && isEager(attribute));
    }

    /** Adds the joins to the root of a query. */
    void join(EntityScope root, EntityMapping entity) {
        joinFamily(root, entity, null);
    }

    /** Adds the join for one collection, and those that its members need. */
    void joinCollection(EntityScope row, EntityMapping entity, List<String> path) {
        entity.ends().stream()
                .filter(end -> end.path().equals(path))
                .findFirst()
                .ifPresentOrElse(
                        end -> joinFamily(row.fetch(end), end.target(), end), () -> row.fetch(entity.javaType(), path));
    }

    /** Returns a graph to apply, unless the joins are enough: a query with a graph is translated every time. */
    @Nullable
    RootGraph<?> graph(EntityMapping entity) {
        RootGraph<?> graph = entity.persister().getFactory().createEntityGraph(entity.javaType());
        for (AttributeMapping attribute : EntityClasses.attributes(entity.persister())) {
            if (attribute instanceof BasicValuedModelPart && !isEager(attribute)) {
                graph.addAttributeNode(attribute.getAttributeName());
            }
        }
        return overridesMapping || !graph.getAttributeNodes().isEmpty() ? graph : null;
    }

    private void joinFamily(EntityScope scope, EntityMapping entity, @Nullable AssociationEnd via) {
        Set<AssociationEnd> ends = new LinkedHashSet<>();
        for (EntityMapping type : entity.family()) {
            ends.addAll(type.ends());
            overridesMapping |= EntityClasses.attributes(type.persister()).stream()
                    .anyMatch(attribute -> attribute.isPluralAttributeMapping() && isEager(attribute));
        }
        for (AssociationEnd end : ends) {
            boolean leadsBack = via != null && (via.owning() == end || end.owning() == via);
            if (end.isToMany() || leadsBack || (canBeProxy(end) && !isEager(end.attribute()))) {
                continue;
            }
            // To reach a subclass's to-one from a join, Hibernate would drop the members of every other class.
            boolean reachable = via == null || entity.ends().contains(end);
            // Hibernate fails on a joined member that is another tenant's.
            if (!reachable
                    || (end.crossesTenants() && canBeProxy(end))
                    || joins >= (canBeProxy(end) ? MAX_JOINS : 2 * MAX_JOINS)
                    || !onPath.add(end)) {
                overridesMapping = true;
                continue;
            }
            joins++;
            joinFamily(scope.fetch(end), end.target(), end);
            onPath.remove(end);
        }
    }

    private static boolean isEager(AttributeMapping attribute) {
        return attribute.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE;
    }

    private static boolean canBeProxy(AssociationEnd end) {
        EntityPersister target = end.target().persister();
        return !end.isInverse()
                && end.toOne().isReferenceToPrimaryKey()
                && !end.toOne().hasNotFoundAction()
                && (target.hasProxy() || (target.isInstrumented() && !target.hasSubclasses()))
                && target.getSoftDeleteMapping() == null
                && !target.isConcreteProxy();
    }
}
