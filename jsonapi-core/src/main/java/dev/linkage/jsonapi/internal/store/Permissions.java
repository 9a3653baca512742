package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.load.StorageErrors;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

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

    /** Checks the rows on the other side of a relationship, as their own routes would. */
    void checkOtherSide(Delta delta) {
        Relationship relationship = delta.relationship();
        ResourceType target = relationship.target();
        Relationship inverse = relationship.inverse();
        Rules rules = context.view().rules(target);
        if (!delta.changedRows().isEmpty()) {
            checkVerb(target, Verb.UPDATE);
            if (inverse != null && !inverse.is(Trait.CONCEALED) && !rules.allows(Verb.UPDATE, inverse)) {
                throw forbiddenThrough(relationship, inverse);
            }
            checkBefore(target, Delta.keys(delta.changedRows()));
        } else if (inverse != null
                && relationship.association().storage() == Association.Storage.JOIN
                && rules.protectedFields().getOrDefault(Verb.UPDATE, Set.of()).contains(inverse.looseName())) {
            throw forbiddenThrough(relationship, inverse);
        }
        if (!delta.orphans().isEmpty()) {
            checkDelete(target, Delta.keys(delta.orphans()));
        }
    }

    /** Checks visible rows, and all that would be deleted with them. */
    void checkDelete(ResourceType type, List<Object> keys) {
        checkVerb(type, Verb.DELETE);
        checkBefore(type, keys);
        if (!allMeet(type, keys, Conditions.not(takesForbiddenRows(type, List.of())))) {
            // As if the database had refused, which says no more about the hidden rows than a foreign key does.
            throw StorageErrors.referenced().toException();
        }
    }

    private Condition takesForbiddenRows(ResourceType type, List<Association> path) {
        List<Condition> conditions = new ArrayList<>();
        for (Association association : type.mapping().associations()) {
            if (!association.cascadesDelete() && !association.removesOrphans()) {
                continue;
            }
            ResourceType target = context.schema().typeOf(association.target());
            Rules rules = context.view().rules(target);
            Condition forbidden = rules.allows(Verb.DELETE) ? Conditions.not(rules.writableRows()) : Condition.ALWAYS;
            // A cycle can't be followed to its end, so a deeper row under a rule counts as forbidden.
            Condition below = Collections.frequency(path, association) < 2
                    ? takesForbiddenRows(target, Criteria.concat(path, List.of(association)))
                    : forbidden.equals(Condition.NEVER) ? Condition.NEVER : Condition.ALWAYS;
            conditions.add(Conditions.exists(association, Conditions.or(forbidden, below)));
        }
        return Conditions.any(conditions);
    }

    private boolean allMeet(ResourceType type, List<Object> keys, Condition condition) {
        return keys.isEmpty()
                || condition.equals(Condition.ALWAYS)
                || Storage.load(context, Select.of(type).keys(null, keys).where(condition))
                                .size()
                        == keys.size();
    }

    private static JsonApiException forbiddenThrough(Relationship relationship, Relationship inverse) {
        return forbidden("A change of '" + relationship.name() + "' would change '" + inverse.name()
                + "' of its members, which you may not.");
    }

    static JsonApiException forbidden(String detail) {
        return ApiError.of(403, "Forbidden").detail(detail).toException();
    }
}
