package dev.linkage.jsonapi.hibernate;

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
final class FetchPlan {

    /** Well below the 61 tables that some databases can join at most. */
    private static final int MAX_JOINS = 20;

    private final Set<Role> onPath = new HashSet<>();
    private int joins;
    private boolean overridesMapping;

    /** Adds the joins to the root of a query. */
    void join(Scope root, EntityMapping entity) {
        joinFamily(root, entity, null);
    }

    /** Adds the join for one collection, and those that its members need. */
    void joinCollection(Scope row, EntityMapping entity, List<String> path) {
        entity.roles().stream()
                .filter(role -> role.path().equals(path))
                .findFirst()
                .ifPresentOrElse(
                        role -> joinFamily(row.fetch(role), role.target(), role),
                        () -> row.fetch(entity.javaType(), path));
    }

    /** Returns a graph to apply, unless the joins are enough: a query with a graph is translated every time. */
    @Nullable
    RootGraph<?> graph(EntityMapping entity) {
        RootGraph<?> graph = entity.persister().getFactory().createEntityGraph(entity.javaType());
        for (AttributeMapping attribute : Beans.attributes(entity.persister())) {
            if (attribute instanceof BasicValuedModelPart && !isEager(attribute)) {
                graph.addAttributeNode(attribute.getAttributeName());
            }
        }
        return overridesMapping || !graph.getAttributeNodes().isEmpty() ? graph : null;
    }

    private void joinFamily(Scope scope, EntityMapping entity, @Nullable Role via) {
        Set<Role> roles = new LinkedHashSet<>();
        for (EntityMapping type : entity.family()) {
            roles.addAll(type.roles());
            overridesMapping |= Beans.attributes(type.persister()).stream()
                    .anyMatch(attribute -> attribute.isPluralAttributeMapping() && isEager(attribute));
        }
        for (Role role : roles) {
            boolean leadsBack = via != null && (via.owning() == role || role.owning() == via);
            if (role.isToMany() || leadsBack || (canBeProxy(role) && !isEager(role.attribute()))) {
                continue;
            }
            // To reach a subclass's to-one from a join, Hibernate would drop the members of every other class.
            boolean reachable = via == null || entity.roles().contains(role);
            if (!reachable || joins >= (canBeProxy(role) ? MAX_JOINS : 2 * MAX_JOINS) || !onPath.add(role)) {
                overridesMapping = true;
                continue;
            }
            joins++;
            joinFamily(scope.fetch(role), role.target(), role);
            onPath.remove(role);
        }
    }

    private static boolean isEager(AttributeMapping attribute) {
        return attribute.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE;
    }

    private static boolean canBeProxy(Role role) {
        EntityPersister target = role.target().persister();
        return !role.isInverse()
                && role.toOne().isReferenceToPrimaryKey()
                && !role.toOne().hasNotFoundAction()
                && target.hasProxy()
                && target.getSoftDeleteMapping() == null
                && !target.isConcreteProxy();
    }
}
