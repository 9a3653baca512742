package dev.linkage.jsonapi.internal.store;

import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the links that a write changes without naming them: by an attribute that holds a foreign key, or by a key that
 * shares a column with another. The first kind meets the checks of any link. The second is refused in an update, where it
 * would move a row to another tenant, say, unasked.
 */
final class ImpliedLinks {

    private final Context context;
    private final ResourceType type;
    private final Set<String> closed;
    private final KeyColumns columns;
    private final List<Mapping.SharedKey> keys;
    private final List<Runnable> checks = new ArrayList<>();

    /** A value for a column, and the field that gives it; none for the id. */
    private record Assignment(
            @Nullable Object value, @Nullable Field source) {}

    ImpliedLinks(Context context, ResourceType type, Set<String> closed) {
        this.context = context;
        this.type = type;
        this.closed = closed;
        this.columns = new KeyColumns(context);
        this.keys = type.mapping().sharedKeys();
    }

    /**
     * Adds the implied links to a change, for its hooks to see.
     *
     * @param node the resource, or null if it is being created
     * @param newKey its key, if the client chose that
     */
    ImpliedLinks collect(RowChange change, @Nullable Node node, @Nullable Object newKey) {
        Map<Property, Assignment> written = keys.isEmpty() ? Map.of() : assignments(change, newKey);
        if (written.isEmpty()) {
            return this;
        }
        Map<Property, @Nullable Object> before = node == null
                ? new HashMap<>()
                : columns.read(type, List.of(node), allColumns()).get(0);
        Map<Property, @Nullable Object> after = new HashMap<>(before);
        written.forEach((column, assignment) -> after.put(column, assignment.value));
        written.forEach((column, assignment) -> {
            if (assignment.source instanceof Relationship
                    && !Objects.deepEquals(before.get(column), assignment.value)
                    && attributeOf(column) != null) {
                if (node != null) {
                    throw disagreement(assignment.source);
                } else if (type.mapping().properties().contains(column) && column.isInsertable()) {
                    change.values.put(column, assignment.value);
                }
            }
        });
        for (Mapping.SharedKey key : keys) {
            if (key.toOne() == null || !change.deltas.containsKey(key.toOne())) {
                key.columns().stream()
                        .filter(column -> !Objects.deepEquals(before.get(column), after.get(column)))
                        .map(written::get)
                        .max(Comparator.comparing(assignment -> assignment.source instanceof Attribute))
                        .ifPresent(cause -> imply(key, cause.source, before, after, change, node == null));
            }
        }
        if (node == null) {
            checks.add(() -> assignments(change, newKey));
        }
        return this;
    }

    /** Checks the implied links. On a create, call it after the hooks, which may have set one themselves. */
    void check() {
        checks.forEach(Runnable::run);
    }

    /** Checks what else changes on the rows of members that join or leave an owner, and adds it to their changes. */
    void checkMembers(Node owner, RelationshipChange delta, List<RowChange> changes) {
        Mapping.SharedKey own = keys.stream()
                .filter(key -> delta.relationship().association().equals(key.toMany()))
                .findFirst()
                .orElse(null);
        List<Node> members = delta.changedRows();
        if (own == null || members.isEmpty()) {
            return;
        }
        Map<Property, @Nullable Object> joining = columns.referringTo(own, owner, keys);
        Set<Node> added = new HashSet<>(delta.added());
        List<Map<Property, @Nullable Object>> stored = columns.read(type, members, allColumns());
        for (int i = 0; i < members.size(); i++) {
            Map<Property, @Nullable Object> before = stored.get(i);
            Map<Property, @Nullable Object> after = new HashMap<>(before);
            after.putAll(added.contains(members.get(i)) ? joining : columns.referringTo(own, null, keys));
            for (Mapping.SharedKey other : keys) {
                if (!other.equals(own) && differs(other, before, after)) {
                    throw disagreement(delta.relationship());
                }
            }
            aliasesOf(own, delta.relationship(), before, after, changes.get(i));
        }
    }

    /** An attribute, or a to-one that is not paired with the to-many, may map the same columns. */
    private void aliasesOf(
            Mapping.SharedKey key,
            Relationship toMany,
            Map<Property, @Nullable Object> before,
            Map<Property, @Nullable Object> after,
            RowChange change) {
        List<Field> aliases = new ArrayList<>();
        for (Property column : key.columns()) {
            Attribute attribute = attributeOf(column);
            if (attribute != null && !Objects.deepEquals(before.get(column), after.get(column))) {
                aliases.add(attribute);
                change.takeFromLink(attribute, after.get(column));
            }
        }
        Relationship toOne = toOneOf(key);
        if (toOne != null && !toOne.association().equals(toMany.association().inverse())) {
            aliases.add(toOne);
            if (type.settings().hasHooks()) {
                change.implied.put(toOne.association(), linkBetween(key, toOne, before, after));
            }
        }
        if (aliases.stream()
                .anyMatch(field -> field.is(Trait.FIXED_ON_UPDATE)
                        || context.view().rules(type).protects(Verb.UPDATE, field))) {
            throw Permissions.forbidden(
                    "A change of '" + toMany.name() + "' would change its members, which you may not.");
        }
    }

    private void imply(
            Mapping.SharedKey key,
            @Nullable Field source,
            Map<Property, @Nullable Object> before,
            Map<Property, @Nullable Object> after,
            RowChange change,
            boolean creates) {
        if (!differs(key, before, after)) {
            return;
        }
        if (!creates && source instanceof Relationship) {
            throw disagreement(source);
        }
        Relationship toOne = toOneOf(key);
        if (toOne != null) {
            change.implied.put(toOne.association(), linkBetween(key, toOne, before, after));
        }
        String pointer = source == null ? NewKey.POINTER : Faults.pointerTo(source);
        checks.add(() -> {
            if (toOne != null && change.deltas.containsKey(toOne.association())) {
                return;
            }
            if (toOne != null && isProtected(toOne, creates ? Verb.CREATE : Verb.UPDATE, source)) {
                throw ApiError.of(403, "Read-only field")
                        .detail("This would change a link that can't be set or changed. Leave it out.")
                        .pointer(pointer)
                        .toException();
            }
            if (toOne != null && source != null) {
                new Permissions(context).checkUnprotected(toOne, toOne.target());
                context.view()
                        .reach()
                        .relink(
                                toOne,
                                change.id().filter(any -> !creates).stream().toList(),
                                true,
                                true);
            }
            if (KeyColumns.isWhole(key, after)) {
                context.view().reach().referTo(context.schema().typeOf(key.target()));
            }
            if (KeyColumns.isWhole(key, after) && columns.follow(key, after, context.view()) == null) {
                throw ApiError.of(404, "Not found")
                        .detail("This refers to no resource of type '"
                                + context.schema().typeOf(key.target()).name() + "'.")
                        .pointer(pointer)
                        .toException();
            }
        });
    }

    /** A hook that checks a link is told only of a member that the caller can see, since any other is refused. */
    private RelationshipChange linkBetween(
            Mapping.SharedKey key,
            Relationship toOne,
            Map<Property, @Nullable Object> before,
            Map<Property, @Nullable Object> after) {
        return new RelationshipChange(
                toOne,
                Stream.ofNullable(columns.follow(key, before, context.view().unrestricted()))
                        .toList(),
                Stream.ofNullable(columns.follow(key, after, context.view())).toList(),
                List.of());
    }

    /** Values that are spelled otherwise may still refer to the same row. */
    private boolean differs(
            Mapping.SharedKey key, Map<Property, @Nullable Object> before, Map<Property, @Nullable Object> after) {
        if (!KeyColumns.isWhole(key, before) || !KeyColumns.isWhole(key, after)) {
            return KeyColumns.isWhole(key, before) || KeyColumns.isWhole(key, after);
        }
        if (key.columns().stream().allMatch(column -> Objects.deepEquals(before.get(column), after.get(column)))) {
            return false;
        }
        Node former = columns.follow(key, before, context.view().unrestricted());
        Node next = columns.follow(key, after, context.view().unrestricted());
        return former == null || next == null || !former.idText().equals(next.idText());
    }

    private boolean isProtected(Relationship toOne, Verb verb, @Nullable Field source) {
        Rules rules = context.view().rules(type);
        return toOne.is(verb == Verb.CREATE ? Trait.FIXED_ON_CREATE : Trait.FIXED_ON_UPDATE)
                || rules.protects(verb, toOne)
                || (source instanceof Attribute && (closed.contains(toOne.name()) || rules.hides(toOne.looseName())));
    }

    /** Returns what a change gives the shared columns, and refuses two values for one. */
    private Map<Property, Assignment> assignments(RowChange change, @Nullable Object newKey) {
        Map<Property, Assignment> written = new HashMap<>();
        for (int i = 0; newKey != null && i < type.key().parts().size(); i++) {
            written.put(
                    type.key().parts().get(i),
                    new Assignment(type.key().split(newKey).get(i), null));
        }
        change.values.forEach((property, value) -> assign(property, value, attributeOf(property), change, written));
        for (Mapping.SharedKey key : keys) {
            RelationshipChange delta = key.toOne() == null ? null : change.deltas.get(key.toOne());
            if (delta != null) {
                columns.referringTo(
                                key,
                                delta.added().isEmpty() ? null : delta.added().get(0),
                                keys)
                        .forEach((column, value) -> {
                            Assignment other = written.get(column);
                            if (other == null || (other.value == null && other.source instanceof Relationship)) {
                                written.put(column, new Assignment(value, delta.relationship()));
                            } else if (value != null && !Objects.deepEquals(other.value, value)) {
                                throw disagreement(delta.relationship());
                            }
                        });
            }
        }
        written.keySet().retainAll(allColumns());
        return written;
    }

    private static void assign(
            Property property,
            @Nullable Object value,
            @Nullable Field source,
            RowChange change,
            Map<Property, Assignment> written) {
        written.put(property, new Assignment(value, source));
        property.parts().stream()
                .filter(part -> !change.keeps(part))
                .forEach(part -> assign(part, value == null ? null : part.read(value), source, change, written));
    }

    private List<Property> allColumns() {
        return keys.stream().flatMap(key -> key.columns().stream()).distinct().toList();
    }

    private @Nullable Attribute attributeOf(Property column) {
        return (Attribute) type.fields().stream()
                .filter(field -> field instanceof Attribute && field.has(column))
                .findFirst()
                .orElse(null);
    }

    private @Nullable Relationship toOneOf(Mapping.SharedKey key) {
        return key.toOne() == null ? null : type.relationshipOf(key.toOne());
    }

    private static JsonApiException disagreement(Field relationship) {
        return StorageErrors.invalid(
                        "'" + relationship.name() + "' must agree with this resource on the key that they share.")
                .pointer(Faults.pointerTo(relationship))
                .toException();
    }
}
