package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.common.Gate;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.write.Verb;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may enter a type by another way than that type's own routes. An access rule decides in their place. */
public record Reach(@Nullable Gate gate) {
    /** For work that no route has asked for. */
    public static final Reach ANYWHERE = new Reach(null);

    private static final String BY_RULE =
            " An access rule on the type decides in their place, such as access(Object.class, caller -> Access.all()).";

    public boolean mayFollow(Relationship relationship, boolean ofPrimary) {
        return obstacleTo(relationship, ofPrimary) == null;
    }

    /** Refuses to read or to test the members of a relationship. */
    public void follow(Relationship relationship, boolean ofPrimary) {
        refuseFor(obstacleTo(relationship, ofPrimary));
    }

    /** Refuses to look for resources of a type. */
    public void enter(ResourceType type) {
        refuseFor(obstacleTo(type));
    }

    /** Refuses to refer to a resource of a type. One that is not served can still be referred to, as a foreign key would. */
    public void referTo(ResourceType type) {
        refuseFor(closedRoutesOf(type));
    }

    /** Refuses to update or delete resources of a type that has routes. */
    public void change(ResourceType type, Verb verb, List<String> ids) {
        List<String> names = namesOf(type);
        if (gate == null || !gate.serves(names)) {
            return;
        }
        String effect = "This would " + (verb == Verb.DELETE ? "delete" : "change") + " resources of type '"
                + type.name() + "', whose routes ";
        if (!gate.isOpen(names, verb)) {
            refuseFor(effect + "don't allow that. The server opens them with writable(), or with Action." + verb
                    + " in actions(...).");
        } else if (!type.hasOwnRule() && !gate.admitsWrite(names, verb, ids)) {
            refuseFor(effect + "protect that." + BY_RULE);
        }
    }

    /** Returns whether {@link #change} is sure to pass for a type and its subtypes. */
    public boolean mayChangeAny(ResourceType type, Verb verb) {
        return gate == null
                || type.family().stream()
                        .map(Reach::namesOf)
                        .allMatch(names -> !gate.serves(names)
                                || (gate.isOpen(names, verb)
                                        && (type.hasOwnRule() || gate.admitsEveryWrite(names, verb))));
    }

    /** Returns whether nothing has given the right to update a type: neither a route nor a rule. */
    public boolean isUnserved(ResourceType type) {
        return gate != null && !type.isGuarded() && !gate.serves(namesOf(type));
    }

    /** Refuses a change that the relationship's own routes would refuse. */
    public void relink(Relationship relationship, List<String> owners, boolean adds, boolean removes) {
        Set<Verb> verbs = EnumSet.of(Verb.UPDATE);
        if (adds) {
            verbs.add(Verb.CREATE);
        }
        if (removes) {
            verbs.add(Verb.DELETE);
        }
        if (gate != null && !gate.admitsRelinking(namesOf(relationship.owner()), relationship.name(), owners, verbs)) {
            refuseFor(
                    "This would change '" + relationship.name() + "' of '"
                            + relationship.owner().name()
                            + "', whose own route is protected. Change it there. The server can move that check to beforeWrite(...) or to protect(...) in a rule.");
        }
    }

    private @Nullable String obstacleTo(Relationship relationship, boolean ofPrimary) {
        String obstacle = obstacleTo(relationship.target());
        if (obstacle != null
                || gate == null
                || relationship.target().hasOwnRule()
                || gate.admitsRead(namesOf(relationship.owner()), relationship.name(), ofPrimary)) {
            return obstacle;
        }
        return "This leads to resources of type '" + relationship.target().name() + "', and the routes of '"
                + relationship.name() + "' are closed to you." + BY_RULE;
    }

    private @Nullable String obstacleTo(ResourceType type) {
        if (gate == null) {
            return null;
        }
        if (!type.isNamed() && type.family().stream().noneMatch(member -> gate.serves(namesOf(member)))) {
            return "This leads to resources of type '" + type.name()
                    + "', which are not served. The server opens them with resource(\"" + type.name()
                    + "\") on its routes.";
        }
        return closedRoutesOf(type);
    }

    private @Nullable String closedRoutesOf(ResourceType type) {
        boolean closed = gate != null
                && !type.hasOwnRule()
                && type.family().stream()
                        .map(Reach::namesOf)
                        .anyMatch(names -> gate.serves(names) && !gate.admitsRead(names));
        return closed
                ? "This leads to resources of type '" + type.name() + "', whose routes are closed to you." + BY_RULE
                : null;
    }

    private static List<String> namesOf(ResourceType type) {
        return type.supertype() == null
                ? List.of(type.name())
                : type.lineage().stream().map(ResourceType::name).toList();
    }

    private static void refuseFor(@Nullable String obstacle) {
        if (obstacle != null) {
            throw ApiError.of(403, "Forbidden").detail(obstacle).toException();
        }
    }
}
