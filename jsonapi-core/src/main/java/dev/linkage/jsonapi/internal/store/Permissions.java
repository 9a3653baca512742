package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Locale;

/** Refuses the writes that a caller's rules don't allow. */
final class Permissions {

    private final Context context;

    Permissions(Context context) {
        this.context = context;
    }

    void checkVerb(ResourceType type, Verb verb) {
        if (!context.view().rules(type).allows(verb)) {
            throw forbidden("You may not " + verb.name().toLowerCase(Locale.ROOT) + " resources of type '" + type.name()
                    + "'.");
        }
    }

    /** Checks rows that are known to be visible, before they change. */
    void checkBefore(ResourceType type, List<Object> keys) {
        Rules rules = context.view().rules(type);
        if (!rules.writableRows().equals(rules.rows()) && !allMeet(type, keys, rules.writableRows())) {
            throw forbidden("You may not change this resource of type '" + type.name() + "'.");
        }
    }

    void checkAfter(ResourceType type, List<Object> keys) {
        if (!allMeet(type, keys, context.view().rules(type).writableRows())) {
            throw forbidden("The write would leave a resource of type '" + type.name()
                    + "' outside those that you may change.");
        }
    }

    /** Checks locked rows again after a wait for others, on which their rule may depend. */
    void checkStillVisible(ResourceType type, List<Node> nodes) {
        if (Conditions.crosses(context.view().rows(type), any -> true)) {
            checkVisible(type, nodes);
        }
    }

    /** A foreign key may have made the write wait for a member, which is not locked, while that left the caller's sight. */
    void checkLinked(RelationshipChange delta, Node owner) {
        Relationship relationship = delta.relationship();
        if (delta.changedRows().isEmpty() && !MemberFinder.isAffectedByLinking(context.view(), relationship)) {
            checkVisible(
                    relationship.target(),
                    delta.added().stream()
                            .filter(member ->
                                    member.type().root() != owner.type().root()
                                            || !member.idText().equals(owner.idText()))
                            .toList());
        }
    }

    private void checkVisible(ResourceType type, List<Node> nodes) {
        Condition rows = context.view().rows(type);
        if (!allMeet(type, RelationshipChange.keys(nodes), rows)) {
            Node gone = nodes.stream()
                    .filter(node -> !allMeet(type, List.of(node.key()), rows))
                    .findFirst()
                    .orElse(nodes.get(0));
            throw RequestErrors.notFound(type.name(), gone.idText()).toException();
        }
    }

    /** Checks the rows on the other side of a relationship, as their own routes would. */
    void checkOtherSide(RelationshipChange delta) {
        Relationship relationship = delta.relationship();
        ResourceType target = relationship.target();
        List<Node> changed = delta.changedRows();
        if (!changed.isEmpty()) {
            checkVerb(target, Verb.UPDATE);
            changed.stream().map(Node::type).distinct().forEach(type -> checkOtherEnd(relationship, type, true));
            checkBefore(target, RelationshipChange.keys(changed));
        } else if (relationship.association().storage() == Association.Storage.JOIN) {
            checkOtherEnd(relationship, target, false);
        }
        if (!delta.orphans().isEmpty()) {
            checkDelete(target, delta.orphans());
        }
    }

    /** Checks visible rows, and all that would be deleted with them. */
    void checkDelete(ResourceType type, List<Node> nodes) {
        checkVerb(type, Verb.DELETE);
        boolean takesForbiddenRows = nodes.stream().anyMatch(node -> node.type().settings().softDelete != null)
                || CascadeCheck.takesForbiddenRows(context, type, nodes);
        checkStillVisible(type, nodes);
        checkBefore(type, RelationshipChange.keys(nodes));
        if (takesForbiddenRows) {
            // As if the database had refused, which says no more about the hidden rows than a foreign key does.
            throw StorageErrors.referenced().toException();
        }
    }

    /** A rule can protect either end of a link. Being read-only counts only for an end whose row changes. */
    private void checkOtherEnd(Relationship relationship, ResourceType member, boolean rowChanges) {
        Relationship inverse = RelationshipChange.inverseOn(member, relationship);
        if (inverse == null) {
            return;
        }
        boolean readOnly = rowChanges && !inverse.is(Trait.CONCEALED) && !inverse.accepts(Verb.UPDATE);
        if (readOnly || context.view().rules(member).protects(Verb.UPDATE, inverse)) {
            String what = context.view().sees(inverse) ? "'" + inverse.name() + "' of its members" : "its members";
            throw forbidden("A change of '" + relationship.name() + "' would change " + what + ", which you may not.");
        }
    }

    private boolean allMeet(ResourceType type, List<Object> keys, Condition condition) {
        return keys.isEmpty()
                || condition.equals(Condition.ALWAYS)
                || Storage.load(context, Select.of(type).keys(null, keys).where(condition))
                                .size()
                        == keys.size();
    }

    static JsonApiException forbidden(String detail) {
        return ApiError.of(403, "Forbidden").detail(detail).toException();
    }
}
