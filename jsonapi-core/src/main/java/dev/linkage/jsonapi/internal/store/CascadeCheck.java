package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Locks;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Checks all the rows that would go with a deletion. Where the adapter can't find them, it follows the associations. */
final class CascadeCheck {

    private final Context context;
    private final Deque<Doomed> pending = new ArrayDeque<>();
    private final Set<List<Object>> seen = new HashSet<>();

    /** Rows of exactly one type. */
    private record Doomed(ResourceType type, List<Object> keys) {}

    private CascadeCheck(Context context) {
        this.context = context;
    }

    /** Locks all that deleting these rows would take along, and returns whether the caller may not delete some of it. */
    static boolean takesForbiddenRows(Context context, ResourceType type, List<Node> deleted) {
        CascadeCheck cascade = new CascadeCheck(context);
        Map<Mapping, List<Object>> doomed = Storage.editor(context, type)
                .lockCascade(
                        type.mapping(),
                        RelationshipChange.keys(deleted),
                        mapping -> cascade.isRuled(context.schema().typeOf(mapping)),
                        context.options().limit(Limit.RESOURCES));
        if (doomed != null) {
            return doomed.entrySet().stream()
                    .anyMatch(rows -> cascade.hasForbidden(context.schema().typeOf(rows.getKey()), rows.getValue()));
        }
        cascade.reach(deleted.stream().map(node -> Map.entry(node.type(), node.key())));
        while (!cascade.pending.isEmpty()) {
            Doomed owners = cascade.pending.remove();
            if (cascadesOf(owners.type()).anyMatch(association -> cascade.isForbidden(association, owners.keys()))) {
                return true;
            }
        }
        return false;
    }

    /** Without a caller, that is an error only once a row of the type is met. */
    private boolean isRuled(ResourceType type) {
        return isKept(type)
                || (type.isGuarded()
                        && (context.view().caller() == null
                                || !undeletable(type).equals(Condition.NEVER)));
    }

    /** The rows of a type that deletes softly are never removed. */
    private static boolean isKept(ResourceType type) {
        return type.family().stream().anyMatch(member -> member.settings().softDelete != null);
    }

    private boolean hasForbidden(ResourceType type, List<Object> keys) {
        return !keys.isEmpty()
                && !Storage.load(
                                context,
                                Select.of(type)
                                        .keys(null, keys)
                                        .where(undeletable(type))
                                        .limit(1))
                        .isEmpty();
    }

    /** Checks the members of some owners, and notes them if their own cascades need a check. */
    private boolean isForbidden(Association association, List<Object> owners) {
        ResourceType target = targetOf(association);
        if (!isRuled(target) && !leadsToRule(target, new HashSet<>())) {
            return false;
        }
        List<Row> members = Locks.take(context, Select.of(target).keys(association, owners));
        reach(members.stream().map(row -> Map.entry(context.schema().typeOf(row.mapping()), Locks.keyOf(target, row))));
        return hasForbidden(
                target, members.stream().map(row -> Locks.keyOf(target, row)).toList());
    }

    private void reach(Stream<Map.Entry<ResourceType, Object>> rows) {
        Map<ResourceType, List<Object>> fresh = new LinkedHashMap<>();
        rows.forEach(row -> {
            ResourceType type = row.getKey();
            if (seen.add(List.of(type, type.key().identity(row.getValue())))) {
                fresh.computeIfAbsent(type, any -> new ArrayList<>()).add(row.getValue());
            }
        });
        fresh.forEach((type, keys) -> pending.add(new Doomed(type, keys)));
    }

    private boolean leadsToRule(ResourceType type, Set<ResourceType> visited) {
        return visited.add(type)
                && type.family().stream()
                        .flatMap(CascadeCheck::cascadesOf)
                        .map(this::targetOf)
                        .anyMatch(target -> isRuled(target) || leadsToRule(target, visited));
    }

    private Condition undeletable(ResourceType type) {
        if (isKept(type)) {
            return Condition.ALWAYS;
        }
        Rules rules = context.view().rules(type);
        return rules.allows(Verb.DELETE) ? Conditions.not(rules.writableRows()) : Condition.ALWAYS;
    }

    private ResourceType targetOf(Association association) {
        return context.schema().typeOf(association.target());
    }

    private static Stream<? extends Association> cascadesOf(ResourceType type) {
        return type.mapping().associations().stream()
                .filter(association -> association.cascadesDelete() || association.removesOrphans());
    }
}
