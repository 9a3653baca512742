package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Finder;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parent that a new resource is created under.
 *
 * @param context the context of the write
 * @param parent the parent
 * @param members its relationship that the resource joins
 * @param toParent the other end of that, if the resource's type has it
 */
record ParentLink(
        Context context,
        Node parent,
        Relationship members,
        @Nullable Relationship toParent) {

    /** Returns null unless the type is nested. Refuses a parent that the caller can't see. */
    static @Nullable ParentLink of(Context context, ResourceType type) {
        Context.Parent scope = context.parentOf(type);
        if (scope == null) {
            return null;
        }
        Relationship members = scope.relationship();
        return new ParentLink(context, Finder.parent(context), members, RelationshipChange.inverseOn(type, members));
    }

    static void checkStillUnderParent(Context context, ResourceType type, Node node) {
        if (context.parentOf(type) != null
                && Storage.load(
                                context,
                                Finder.inScope(context, Select.of(type)).ids(List.of(node.id())))
                        .isEmpty()) {
            throw outsideParent();
        }
    }

    /** Checks that the caller may make the link, and adds it to the change if the new resource has that end. */
    void adopt(RowChange change) {
        View view = context.view();
        if (view.rules(members.owner()).protects(Verb.UPDATE, members)) {
            throw forbidden();
        }
        // The route opens the link, but a many-to-many is the parent's too.
        if (members.association().storage() == Association.Storage.JOIN
                && (toParent == null || !toParent.is(Trait.OPEN_LINKS))) {
            Permissions permissions = new Permissions(context);
            permissions.checkVerb(members.owner(), Verb.UPDATE);
            permissions.checkBefore(members.owner(), List.of(parent.key()));
        }
        if (toParent == null) {
            return;
        }
        RelationshipChange sent = change.deltas.get(toParent.association());
        List<Node> owners = sent == null ? List.of() : sent.added();
        if (owners.stream().anyMatch(owner -> owner.idText().equals(parent.idText()))) {
            return;
        }
        if (!toParent.isToMany() && !owners.isEmpty()) {
            throw outsideParent();
        }
        if (view.rules(toParent.owner()).protects(Verb.CREATE, toParent)) {
            throw forbidden();
        }
        change.put(new RelationshipChange(toParent, List.of(), Lists.concat(owners, List.of(parent)), List.of()));
    }

    /** Makes the link from the parent's end, if that is the only one. */
    void link(Node created) {
        if (toParent == null) {
            Storage.editor(context, created.type())
                    .relink(members.association(), parent.key(), List.of(), List.of(created.key()));
        }
    }

    private static JsonApiException forbidden() {
        return Permissions.forbidden("You may not create a resource under this parent.");
    }

    private static JsonApiException outsideParent() {
        return ApiError.of(409, "Wrong parent")
                .detail("On this route, the resource must belong to the parent in the URL.")
                .toException();
    }
}
