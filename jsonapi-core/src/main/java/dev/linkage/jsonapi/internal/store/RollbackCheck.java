package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.Collection;
import java.util.List;

/** Refuses, before anything has changed, a write that could be left half done in a table that can't roll back. */
record RollbackCheck(Context context) {
    void beforeChange(ResourceType type, boolean ownRow, Collection<RelationshipChange> deltas) {
        int rows = ownRow ? 1 : 0;
        boolean canRollBack = !ownRow || type.mapping().canRollBack();
        boolean checkedAfterwards = isRuled(type);
        for (RelationshipChange delta : deltas) {
            Relationship relationship = delta.relationship();
            int changed = (relationship.isOnOwner()
                            ? delta.orphans().size()
                            : delta.added().size() + delta.removed().size())
                    + delta.order().size();
            rows += changed;
            canRollBack &= changed == 0 || canRollBack(relationship.association());
            checkedAfterwards |= !delta.changedRows().isEmpty() && isRuled(relationship.target());
        }
        if (!canRollBack && checkedAfterwards) {
            throw refusal("so the server can't hold this write to your access rules.");
        }
        admit(type, rows, canRollBack);
    }

    void beforeDelete(Node node) {
        Mapping mapping = node.type().mapping();
        List<? extends Association> affected = mapping.associations().stream()
                .filter(association ->
                        association.storage() == Association.Storage.JOIN || association.cascadesDelete())
                .filter(association -> !mapping.canRollBack() || !canRollBack(association))
                .filter(association -> !Storage.load(
                                context,
                                Select.of(context.schema().typeOf(association.target()))
                                        .keys(association, List.of(node.key()))
                                        .limit(1))
                        .isEmpty())
                .toList();
        admit(node.type(), 1 + affected.size(), mapping.canRollBack() && affected.isEmpty());
    }

    void beforeMarking(Node node) {
        admit(node.type(), 1, node.type().mapping().canRollBack());
    }

    private void admit(ResourceType type, int rows, boolean canRollBack) {
        if (!requireNonNull(context.work(type.adapter())).admits(rows, canRollBack)) {
            throw refusal("so a request can change only one row there. Send each change by itself.");
        }
    }

    private boolean isRuled(ResourceType type) {
        return !context.view().rules(type).writableRows().equals(Condition.ALWAYS);
    }

    private static boolean canRollBack(Association association) {
        return association.canRollBack()
                && ((association.storage() == Association.Storage.JOIN && !association.cascadesDelete())
                        || association.target().canRollBack());
    }

    private static JsonApiException refusal(String consequence) {
        return ApiError.of(400, "No transaction")
                .detail("This touches a table that can't undo a change, " + consequence)
                .toException();
    }
}
