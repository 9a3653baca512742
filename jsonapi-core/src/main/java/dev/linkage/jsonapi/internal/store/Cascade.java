package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Locks;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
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

/** The rows that would go with a deletion, as far as a rule, a route or a hook cares about them. They are locked. */
final class Cascade {
    private final Context context;
    private final Map<ResourceType, List<Object>> doomed = new LinkedHashMap<>();
    private final Deque<Rows> pending = new ArrayDeque<>();
    private final Set<List<Object>> seen = new HashSet<>();

    /** Rows of exactly one type. */
    private record Rows(ResourceType type, List<Object> keys) {}

    /** Finds and locks what deleting some rows would take along. Where the adapter can't find that, it follows the associations. */
    Cascade(Context context, ResourceType type, List<Node> deleted) {
        this.context = context;
        Map<Mapping, List<Object>> found = Storage.editor(context, type)
                .lockCascade(
                        type.mapping(),
                        RelationshipChange.keys(deleted),
                        mapping -> matters(context.schema().typeOf(mapping)),
                        context.options().limit(Limit.RESOURCES));
        if (found != null) {
            found.forEach((mapping, keys) -> doomed.put(context.schema().typeOf(mapping), keys));
            return;
        }
        pending.addAll(unseen(deleted.stream().map(node -> Map.entry(node.type(), node.key()))));
        while (!pending.isEmpty()) {
            Rows owners = pending.remove();
            cascadesOf(owners.type()).forEach(association -> follow(association, owners.keys()));
        }
    }

    /** Returns whether the caller may not delete some of the rows. */
    boolean takesForbiddenRows() {
        return doomed.entrySet().stream()
                .anyMatch(rows -> isRuled(rows.getKey())
                        && !rows.getValue().isEmpty()
                        && !Storage.load(
                                        context,
                                        Select.of(rows.getKey())
                                                .keys(null, rows.getValue())
                                                .where(undeletable(rows.getKey()))
                                                .limit(1))
                                .isEmpty());
    }

    /** Refuses if the caller may not update a row that stays, and that refers to one that goes. */
    void checkReferrers(ResourceType type, List<Node> deleted) {
        Map<ResourceType, List<Object>> going = new LinkedHashMap<>(doomed);
        going.merge(type, RelationshipChange.keys(deleted), Lists::concat);
        new Referrers(context).check(going);
    }

    /** Returns the resources that have hooks to run, or routes that may refuse their deletion. */
    List<Node> watched() {
        // An adapter may name a row under each type of its hierarchy.
        Map<List<Object>, Node> nodes = new LinkedHashMap<>();
        doomed.forEach((type, keys) -> {
            if (isWatched(type) && !keys.isEmpty()) {
                Layout layout = Layout.identifiers(type);
                for (Row row :
                        Storage.load(context, layout.select(Select.of(type)).keys(null, keys))) {
                    Node node = Node.of(context.schema(), row, layout);
                    nodes.putIfAbsent(List.of(type.root(), type.key().identity(node.key())), node);
                }
            }
        });
        return List.copyOf(nodes.values());
    }

    private boolean matters(ResourceType type) {
        Referrers referrers = new Referrers(context);
        return isRuled(type) || isWatched(type) || referrers.areProtected(type) || referrers.matterFor(type);
    }

    private boolean isWatched(ResourceType type) {
        return type.family().stream().anyMatch(member -> member.settings().hasHooks())
                || !context.view().reach().mayChangeAny(type, Verb.DELETE);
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

    private void follow(Association association, List<Object> owners) {
        ResourceType target = targetOf(association);
        if (matters(target) || leadsToMatter(target, new HashSet<>())) {
            for (Rows members : unseen(Locks.take(context, Select.of(target).keys(association, owners)).stream()
                    .map(row -> Map.entry(context.schema().typeOf(row.mapping()), Locks.keyOf(target, row))))) {
                doomed.computeIfAbsent(members.type(), any -> new ArrayList<>()).addAll(members.keys());
                pending.add(members);
            }
        }
    }

    private List<Rows> unseen(Stream<Map.Entry<ResourceType, Object>> rows) {
        Map<ResourceType, Rows> fresh = new LinkedHashMap<>();
        rows.forEach(row -> {
            ResourceType type = row.getKey();
            if (seen.add(List.of(type, type.key().identity(row.getValue())))) {
                fresh.computeIfAbsent(type, any -> new Rows(type, new ArrayList<>()))
                        .keys()
                        .add(row.getValue());
            }
        });
        return List.copyOf(fresh.values());
    }

    private boolean leadsToMatter(ResourceType type, Set<ResourceType> visited) {
        return visited.add(type)
                && type.family().stream()
                        .flatMap(Cascade::cascadesOf)
                        .map(this::targetOf)
                        .anyMatch(target -> matters(target) || leadsToMatter(target, visited));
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
