package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Lists;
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
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Verb;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The rows that outlive a deletion, but refer to what it removes. The storage either refuses the deletion or takes their links
 * away, as {@code ON DELETE SET NULL} does. So the caller must be able to update them.
 */
record Referrers(Context context) {
    /** Returns whether a type has referrers of which the caller may not update all. */
    boolean matterFor(ResourceType type) {
        return type.referrers().stream().map(Referrers::holderOf).anyMatch(this::areProtected);
    }

    boolean areProtected(ResourceType type) {
        return !unchangeable(type).equals(Condition.NEVER)
                || !context.view().reach().mayChangeAny(type, Verb.UPDATE);
    }

    /** Refuses with 409, as a foreign key would, if a row that the caller may not update refers to one of those that go. */
    void check(Map<ResourceType, List<Object>> going) {
        Set<List<Object>> gone = new HashSet<>();
        going.forEach((type, keys) ->
                keys.forEach(key -> gone.add(List.of(type.root(), type.key().identity(key)))));
        going.forEach((type, keys) -> type.referrers().stream()
                .filter(link -> areProtected(holderOf(link)))
                .forEach(link -> Lists.batches(keys, Storage.BATCH).forEach(batch -> check(link, batch, gone))));
    }

    private void check(Relationship link, List<Object> keys, Set<List<Object>> gone) {
        ResourceType holder = holderOf(link);
        Select referring = link.isOnOwner()
                ? Select.of(holder).where(refersTo(link, keys))
                : Select.of(holder).keys(link.association(), keys);
        Condition ruled = unchangeable(holder);
        if (!ruled.equals(Condition.NEVER)
                && !staying(referring.where(ruled).limit(gone.size() + 1), gone).isEmpty()) {
            throw StorageErrors.referenced().toException();
        }
        Reach reach = context.view().reach();
        if (!reach.mayChangeAny(holder, Verb.UPDATE)) {
            Map<ResourceType, List<String>> ids =
                    staying(referring.limit(context.options().limit(Limit.RESOURCES)), gone).stream()
                            .collect(Collectors.groupingBy(
                                    Node::type, Collectors.mapping(Node::idText, Collectors.toList())));
            try {
                ids.forEach((type, own) -> reach.change(type, Verb.UPDATE, own));
            } catch (JsonApiException refusal) {
                throw StorageErrors.referenced()
                        .detail("Other resources refer to it. "
                                + refusal.errors().get(0).detail().orElse(""))
                        .toException();
            }
        }
    }

    private List<Node> staying(Select select, Set<List<Object>> gone) {
        Layout layout = Layout.identifiers(select.type());
        return Storage.load(context, layout.select(select)).stream()
                .map(row -> Node.of(context.schema(), row, layout))
                .filter(node -> !gone.contains(
                        List.of(node.type().root(), node.type().key().identity(node.key()))))
                .toList();
    }

    private Condition unchangeable(ResourceType type) {
        if (!type.isGuarded() || context.view().caller() == null) {
            return Condition.NEVER;
        }
        Rules rules = context.view().rules(type);
        return rules.allows(Verb.UPDATE)
                ? Conditions.and(Rules.unmarked(type, context.view()), Conditions.not(rules.writableRows()))
                : Condition.ALWAYS;
    }

    private static Condition refersTo(Relationship toOne, List<Object> keys) {
        List<? extends Property> columns = toOne.association().foreignKey();
        if (columns.size() == 1) {
            return new Condition.In(Operand.of(columns.get(0)), keys);
        }
        return Conditions.any(keys.stream()
                .map(toOne.target().key()::split)
                .map(parts -> Conditions.all(IntStream.range(0, parts.size())
                        .<Condition>mapToObj(i -> new Condition.Compare(
                                Operand.of(columns.get(i)), Condition.Comparison.EQ, parts.get(i)))
                        .toList()))
                .toList());
    }

    private static ResourceType holderOf(Relationship link) {
        return link.isOnOwner() ? link.owner() : link.target();
    }
}
