package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.body.Faults;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The part of one relationship's change that lies beyond the owner's row.
 *
 * @param context the context of the write
 * @param owner the resource that is written
 * @param delta the change
 */
record Relinking(Context context, Node owner, RelationshipChange delta) {

    /** Runs the members' first hooks, and stores the links. Returns the members' changes, for their last hooks. */
    List<RowChange> perform() {
        List<RowChange> changes = changesOfMembers();
        RowChange.runBeforeHooks(changes);
        Map<Node, RowChange> stamped = new HashMap<>();
        List<Node> members = delta.changedRows();
        IntStream.range(0, members.size())
                .filter(i -> changes.get(i).isStamped())
                .forEach(i -> stamped.put(members.get(i), changes.get(i)));
        try {
            if (!delta.relationship().isOnOwner()) {
                relink(stamped);
            }
        } catch (StorageException refusal) {
            throw refusal.violations().isEmpty() ? refusal : explained(refusal);
        }
        if (!delta.order().isEmpty()) {
            editor().reorder(delta.relationship().association(), owner.key(), RelationshipChange.keys(delta.order()));
        }
        return changes;
    }

    /** A violation may name a field of the members, which the caller may not see. */
    private JsonApiException explained(StorageException refusal) {
        Relationship relationship = delta.relationship();
        Optional<String> own = refusal.violations().stream()
                .filter(each -> each.getKey().equals(relationship.sourceName()))
                .map(Map.Entry::getValue)
                .findFirst();
        ApiError error = own.isPresent() && refusal.isOfValidation()
                ? StorageErrors.violated(own.get())
                : StorageErrors.invalid("'" + relationship.name() + "' " + own.orElse(Rejection.FAULT) + ".");
        return new JsonApiException(List.of(error.pointer(Faults.pointerTo(relationship))), refusal);
    }

    /** A member that a hook has stamped gets its link and its stamps in one update, so that its version rises once. */
    private void relink(Map<Node, RowChange> stamped) {
        Predicate<Node> byItself = member -> stamped.containsKey(member)
                && RelationshipChange.inverseOn(member.type(), delta.relationship()) != null;
        List<Node> removed = delta.removed().stream().filter(byItself.negate()).toList();
        List<Node> added = delta.added().stream().filter(byItself.negate()).toList();
        delta.removed().stream().map(stamped::get).filter(Objects::nonNull).forEach(RowChange::store);
        if (!removed.isEmpty() || !added.isEmpty()) {
            editor().relink(
                            delta.relationship().association(),
                            owner.key(),
                            RelationshipChange.keys(removed),
                            RelationshipChange.keys(added));
        }
        delta.added().stream().map(stamped::get).filter(Objects::nonNull).forEach(RowChange::store);
    }

    private Editor editor() {
        return Storage.editor(context, owner.type());
    }

    private List<RowChange> changesOfMembers() {
        List<RowChange> changes = new ArrayList<>();
        Set<Node> joining = new HashSet<>(delta.added());
        Map<Object, List<Node>> formerOwners = formerOwners();
        for (Node member : delta.changedRows()) {
            RowChange change = RowChange.of(context, member, Verb.UPDATE);
            Relationship inverse = RelationshipChange.inverseOn(member.type(), delta.relationship());
            if (inverse != null && joining.contains(member)) {
                List<Node> former =
                        formerOwners.getOrDefault(member.type().key().identity(member.key()), List.of());
                change.put(new RelationshipChange(inverse, former, List.of(owner), List.of()));
            } else if (inverse != null) {
                change.put(new RelationshipChange(inverse, List.of(owner), List.of(), List.of()));
            }
            changes.add(change);
        }
        new ImpliedLinks(context, delta.relationship().target(), Set.of()).checkMembers(owner, delta, changes);
        delta.orphans().forEach(orphan -> changes.add(RowChange.of(context, orphan, Verb.DELETE)));
        return changes;
    }

    /** Returns, by the key of each joining member that has hooks to tell, the owner that it leaves. */
    private Map<Object, List<Node>> formerOwners() {
        Association inverse = delta.relationship().association().inverse();
        List<Node> watched = delta.added().stream()
                .filter(member -> member.type().settings().hasHooks())
                .toList();
        if (inverse == null || watched.isEmpty() || delta.changedRows().isEmpty()) {
            return Map.of();
        }
        ResourceType owners = context.schema().typeOf(inverse.target());
        Layout layout = Layout.identifiers(owners);
        return Storage.load(context, layout.select(Select.of(owners)).keys(inverse, RelationshipChange.keys(watched)))
                .stream()
                .collect(Collectors.groupingBy(
                        row -> delta.relationship().target().key().identity(requireNonNull(row.owner())),
                        Collectors.mapping(row -> Node.of(context.schema(), row, layout), Collectors.toList())));
    }
}
