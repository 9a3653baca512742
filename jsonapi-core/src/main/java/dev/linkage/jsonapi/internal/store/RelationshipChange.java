package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.internal.body.SentIdentifier;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.StoredData;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Association;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a write does to one relationship.
 *
 * @param relationship the relationship
 * @param removed the members that leave
 * @param added the members that join
 * @param order all members as the client listed them, if it replaced them
 */
record RelationshipChange(Relationship relationship, List<Node> removed, List<Node> added, List<Node> order) {

    /**
     * Works out the change, and refuses identifiers of resources that the caller can't see.
     *
     * @param owner the resource, or null if it is being created
     */
    static RelationshipChange of(
            Context context,
            @Nullable Node owner,
            Relationship relationship,
            LinkageMode mode,
            List<SentIdentifier> references) {
        MemberFinder members = new MemberFinder(context, relationship);
        Map<Object, Node> named = members.named(references, mode != LinkageMode.REMOVE);
        Map<Object, Node> present = owner == null
                ? Map.of()
                : mode == LinkageMode.REPLACE ? members.of(owner) : members.among(owner, named.values());
        List<Node> removed = switch (mode) {
            case ADD -> List.of();
            case REMOVE -> List.copyOf(present.values());
            case REPLACE -> owner == null ? List.of() : members.leaving(owner, without(present, named));
        };
        // What the client was not shown, it can't have meant to remove.
        Set<String> shown = owner != null
                        && relationship.isMasked()
                        && context.view().isClient()
                        && !removed.isEmpty()
                        && (relationship.isToMany() || named.isEmpty())
                ? StoredData.idsShown(context, owner, relationship)
                : null;
        boolean reorders = mode == LinkageMode.REPLACE
                && relationship.isToMany()
                && !relationship.association().order().isEmpty()
                && !List.copyOf(named.keySet()).equals(List.copyOf(present.keySet()));
        return new RelationshipChange(
                relationship,
                shown == null
                        ? removed
                        : removed.stream()
                                .filter(member -> shown.contains(member.idText()))
                                .toList(),
                mode == LinkageMode.REMOVE ? List.of() : without(named, present),
                reorders ? List.copyOf(named.values()) : List.of());
    }

    /** Works out the change in which some members join a to-many, some leave it, and the rest stay. */
    static RelationshipChange ofSome(
            Context context,
            @Nullable Node owner,
            Relationship relationship,
            List<SentIdentifier> joining,
            List<SentIdentifier> leaving) {
        return new RelationshipChange(
                relationship,
                of(context, owner, relationship, LinkageMode.REMOVE, leaving).removed(),
                of(context, owner, relationship, LinkageMode.ADD, joining).added(),
                List.of());
    }

    boolean changesMembers() {
        return !removed.isEmpty() || !added.isEmpty();
    }

    /** Returns the members whose own rows change. */
    List<Node> changedRows() {
        if (relationship.association().storage() != Association.Storage.TARGET) {
            return List.of();
        }
        return relationship.association().removesOrphans() ? added : Lists.concat(removed, added);
    }

    /** Returns the members that are deleted because they leave. */
    List<Node> orphans() {
        return relationship.association().removesOrphans() ? removed : List.of();
    }

    static List<Object> keys(Collection<Node> nodes) {
        return nodes.stream().map(Node::key).toList();
    }

    /** Returns the other end of a relationship as one type of member has it, which may be a subtype of the target. */
    static @Nullable Relationship inverseOn(ResourceType member, Relationship relationship) {
        Association inverse = relationship.association().inverse();
        return inverse == null ? null : member.relationshipOf(inverse);
    }

    private static List<Node> without(Map<Object, Node> nodes, Map<Object, Node> others) {
        return nodes.entrySet().stream()
                .filter(node -> !others.containsKey(node.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }
}
