package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Reach;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.SoftDelete;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.write.Verb;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

    /**
     * Checks a change of a relationship as its own routes would, and the rows on its other side as theirs would.
     *
     * @param owner the resource, or null if it is being created
     * @return the resources that go with its orphans
     */
    List<Node> checkLinks(@Nullable Node owner, RelationshipChange delta) {
        Relationship relationship = delta.relationship();
        reach().relink(
                        relationship,
                        idsOf(owner == null ? List.of() : List.of(owner)),
                        !delta.added().isEmpty(),
                        !delta.removed().isEmpty());
        if (!delta.changesMembers()) {
            return List.of();
        }
        List<Node> members = Lists.concat(delta.removed(), delta.added());
        members.stream().map(Node::type).distinct().forEach(type -> checkUnprotected(relationship, type));
        if (relationship.association().storage() != Association.Storage.JOIN) {
            checkMembers(delta, delta.changedRows());
        } else if (!relationship.is(Trait.OPEN_LINKS)) {
            checkBothRows(delta, members);
        }
        if (delta.orphans().isEmpty()) {
            return List.of();
        }
        List<Node> cascaded = checkDelete(relationship.target(), delta.orphans());
        checkRoutes(delta.orphans(), Verb.DELETE);
        return cascaded;
    }

    /** Checks visible rows, and all that would be deleted with them. Returns those of the latter that may have hooks. */
    List<Node> checkDelete(ResourceType type, List<Node> nodes) {
        checkVerb(type, Verb.DELETE);
        Cascade cascade = new Cascade(context, type, nodes);
        boolean takesForbiddenRows = nodes.stream().anyMatch(node -> node.type().settings().softDelete != null)
                || cascade.takesForbiddenRows();
        checkStillVisible(type, nodes);
        checkBefore(type, RelationshipChange.keys(nodes));
        if (takesForbiddenRows) {
            // As if the database had refused, which says no more about the hidden rows than a foreign key does.
            throw StorageErrors.referenced().toException();
        }
        List<Node> cascaded = cascade.watched();
        checkRoutes(cascaded, Verb.DELETE);
        cascade.checkReferrers(type, nodes);
        return cascaded;
    }

    /** Checks that a soft delete has hidden its row. If not, the mistake is the application's. */
    void checkMarked(Node node) {
        ResourceType type = node.type();
        boolean leftToRules = type.settings().softDelete instanceof SoftDelete.LeftToRules;
        Condition visible = leftToRules ? context.view().rows(type) : Rules.unmarked(type, context.view());
        if ((leftToRules || !visible.equals(Condition.ALWAYS)) && allMeet(type, List.of(node.key()), visible)) {
            throw new IllegalStateException("The softDelete of '" + type.name() + "' has left its row in sight. "
                    + SoftDelete.LeftToRules.REMEDY
                    + " With Filter.all() there, the rules decide who sees marked rows.");
        }
    }

    /** A many-to-many link belongs to both of its rows. */
    private void checkBothRows(RelationshipChange delta, List<Node> members) {
        Relationship relationship = delta.relationship();
        try {
            if (reach().isUnserved(relationship.target())) {
                throw forbidden("Nothing lets you update resources of type '"
                        + relationship.target().name() + "'.");
            }
            checkMembers(delta, members);
        } catch (JsonApiException refusal) {
            if (refusal.status() != 403) {
                throw refusal;
            }
            throw forbidden("A link in '" + relationship.name()
                    + "' needs the right to update both of its ends, and you may not update this member."
                    + " The server opens it to all who see the member with openLinks(\"" + relationship.name()
                    + "\").");
        }
    }

    /** Checks members as an update of their own end of the link would. */
    private void checkMembers(RelationshipChange delta, List<Node> members) {
        Relationship relationship = delta.relationship();
        if (members.isEmpty()) {
            return;
        }
        checkVerb(relationship.target(), Verb.UPDATE);
        boolean rowsChange = !delta.changedRows().isEmpty();
        byType(members).forEach((type, nodes) -> {
            Relationship inverse = RelationshipChange.inverseOn(type, relationship);
            if (inverse == null) {
                return;
            }
            if (inverse.is(Trait.FIXED_ON_UPDATE)
                    || (rowsChange && !inverse.is(Trait.CONCEALED) && !inverse.accepts(Verb.UPDATE))) {
                throw otherEndIsClosed(relationship, inverse);
            }
            reach().relink(
                            inverse,
                            idsOf(nodes),
                            !delta.added().isEmpty(),
                            !delta.removed().isEmpty());
        });
        checkBefore(relationship.target(), RelationshipChange.keys(members));
        checkRoutes(members, Verb.UPDATE);
    }

    /** A rule can protect either end of a link, whichever row holds it. */
    void checkUnprotected(Relationship relationship, ResourceType member) {
        Relationship inverse = RelationshipChange.inverseOn(member, relationship);
        if (inverse != null && context.view().rules(member).protects(Verb.UPDATE, inverse)) {
            throw otherEndIsClosed(relationship, inverse);
        }
    }

    private JsonApiException otherEndIsClosed(Relationship relationship, Relationship inverse) {
        boolean visible = context.view().sees(inverse);
        return forbidden("A change of '" + relationship.name() + "' would change "
                + (visible ? "'" + inverse.name() + "' of its members" : "its members") + ", which you may not."
                + (visible && inverse.is(Trait.UNOPENED)
                        ? " The server opens that by listing it in writable(...)."
                        : ""));
    }

    private void checkRoutes(List<Node> nodes, Verb verb) {
        byType(nodes).forEach((type, own) -> reach().change(type, verb, idsOf(own)));
    }

    private Reach reach() {
        return context.view().reach();
    }

    private static Map<ResourceType, List<Node>> byType(List<Node> nodes) {
        return nodes.stream().collect(Collectors.groupingBy(Node::type, LinkedHashMap::new, Collectors.toList()));
    }

    private static List<String> idsOf(List<Node> nodes) {
        return nodes.stream().map(Node::idText).toList();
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
