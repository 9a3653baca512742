package dev.linkage.jsonapi.hibernate;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.engine.FetchTiming;
import org.hibernate.graph.Graph;
import org.hibernate.graph.RootGraph;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * What to load along with an entity so that Hibernate needs no statement for each row: a to-one that is eager, or that
 * can't be a proxy, is joined, and all else stays lazy.
 */
final class FetchGraph {

    /** Well below the 61 tables that MariaDB can join. Eager to-ones past it become proxies. */
    private static final int MAX_JOINS = 20;

    private final Set<Role> onPath = new HashSet<>();
    private int joins;
    private boolean needed;

    private FetchGraph() {}

    /** Returns no graph where the mapping loads nothing else, since a query with a graph is translated every time. */
    static Optional<RootGraph<?>> of(EntityMapping entity) {
        RootGraph<?> graph = entity.persister().getFactory().createEntityGraph(entity.javaType());
        FetchGraph builder = new FetchGraph();
        builder.addFamily(graph, entity, null);
        return builder.needed ? Optional.of(graph) : Optional.empty();
    }

    private <T> void addFamily(Graph<T> graph, EntityMapping entity, @Nullable Role via) {
        Set<Object> seen = new HashSet<>();
        for (EntityMapping type : entity.family()) {
            Class<T> base = graph.getGraphedType().getJavaType();
            Supplier<Graph<?>> node = () -> type == entity
                    ? graph
                    : graph.addTreatedSubgraph(type.javaType().asSubclass(base));
            for (AttributeMapping attribute : Beans.attributes(type.persister())) {
                boolean eager = attribute.getMappedFetchOptions().getTiming() == FetchTiming.IMMEDIATE;
                if (attribute instanceof PluralAttributeMapping) {
                    needed |= eager;
                } else if (attribute instanceof BasicValuedModelPart && !eager && seen.add(attribute)) {
                    needed = true;
                    node.get().addAttributeNode(attribute.getAttributeName());
                }
            }
            for (Role role : type.roles()) {
                if (!role.isToMany() && !role.isInKey() && seen.add(role)) {
                    add(node, role, via);
                }
            }
        }
    }

    private void add(Supplier<Graph<?>> node, Role role, @Nullable Role via) {
        ToOneAttributeMapping toOne = role.toOne();
        boolean proxied = !role.isInverse()
                && toOne.isReferenceToPrimaryKey()
                && !toOne.hasNotFoundAction()
                && role.target().persister().hasProxy()
                && role.target().persister().getSoftDeleteMapping() == null
                && !role.target().persister().isConcreteProxy();
        if (proxied && toOne.getMappedFetchOptions().getTiming() != FetchTiming.IMMEDIATE) {
            return;
        }
        needed = true;
        boolean leadsBack = via != null && (via.owning() == role || role.owning() == via);
        if (leadsBack || joins >= (proxied ? MAX_JOINS : 2 * MAX_JOINS) || !onPath.add(role)) {
            return;
        }
        joins++;
        Graph<?> graph = node.get();
        for (String name : role.path()) {
            graph = graph.addSubgraph(name);
        }
        addFamily(graph, role.target(), role);
        onPath.remove(role);
    }
}
