package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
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

/** Follows a deletion through all the rows that would go with it, as far as any rule could object. */
final class CascadeCheck {

    private final Context context;
    private final Deque<Doomed> pending = new ArrayDeque<>();
    private final Set<List<Object>> seen = new HashSet<>();

    /** Rows of exactly one type. */
    private record Doomed(ResourceType type, List<Object> keys) {}

    private CascadeCheck(Context context) {
        this.context = context;
    }

    /** Returns whether deleting these rows would delete any other that the caller may not. */
    static boolean takesForbiddenRows(Context context, List<Node> deleted) {
        CascadeCheck cascade = new CascadeCheck(context);
        cascade.reach(deleted.stream().map(node -> Map.entry(node.type(), node.key())));
        while (!cascade.pending.isEmpty()) {
            Doomed owners = cascade.pending.remove();
            if (cascadesOf(owners.type()).anyMatch(association -> cascade.isForbidden(association, owners.keys()))) {
                return true;
            }
        }
        return false;
    }

    /** Checks the members of some owners, and notes them if their own cascades need a check. */
    private boolean isForbidden(Association association, List<Object> owners) {
        ResourceType target = targetOf(association);
        Select members = Select.of(target).keys(association, owners);
        if (!Storage.load(context, members.where(undeletable(target)).limit(1)).isEmpty()) {
            return true;
        }
        if (leadsToRule(target, new HashSet<>())) {
            reach(Storage.load(context, members).stream()
                    .map(row -> Map.entry(
                            context.schema().typeOf(row.mapping()),
                            requireNonNull(target.key().from(row.values(), 0)))));
        }
        return false;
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
                        .anyMatch(
                                target -> !undeletable(target).equals(Condition.NEVER) || leadsToRule(target, visited));
    }

    private Condition undeletable(ResourceType type) {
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
