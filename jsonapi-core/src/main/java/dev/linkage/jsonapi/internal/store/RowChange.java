package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.body.SentIdentifier;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.load.UnitOfWork;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.SoftDelete;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.write.Change;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is to happen to one row. Hooks see it as a {@link Change}, and may add to it. */
final class RowChange implements Change {

    final Map<Property, @Nullable Object> values = new LinkedHashMap<>();
    final Map<Association, RelationshipChange> deltas = new LinkedHashMap<>();

    /** The links that change with a column that the write sets. Hooks are told of them, and the adapter is not. */
    final Map<Association, RelationshipChange> implied = new LinkedHashMap<>();

    private final Map<Property, Set<Property>> keptParts = new HashMap<>();
    /** The values that hooks are told of, and the adapter is not: they are stored already, or are written by a link. */
    private final Set<Property> unwritten = new HashSet<>();

    /** The values that a client has only sent back. */
    private final Set<Property> echoed = new HashSet<>();

    /** The values that a hook has set, which may be the stored ones. */
    private final Set<Property> stamps = new HashSet<>();

    /** The deletions that a cascade makes along with it. */
    private final List<RowChange> cascaded = new ArrayList<>();

    private final Context context;
    private final ResourceType type;
    private final Verb verb;
    private final RowHistory history;
    private @Nullable String id;
    private @Nullable Node node;
    private boolean settable;
    private boolean stamped;
    private boolean written;

    private RowChange(Context context, ResourceType type, Verb verb, @Nullable String id, @Nullable Node node) {
        this.context = context;
        this.type = type;
        this.verb = verb;
        this.id = id;
        this.node = node;
        this.history = new RowHistory(context, type, node == null ? null : node.key(), verb);
    }

    static RowChange of(Context context, Node node, Verb verb) {
        return new RowChange(context, node.type(), verb, node.idText(), node);
    }

    static RowChange ofNew(Context context, ResourceType type, @Nullable String clientId) {
        return new RowChange(context, type, Verb.CREATE, clientId, null);
    }

    void created(Node created) {
        this.id = created.idText();
        this.node = created;
        history.created(created.key());
    }

    void put(RelationshipChange delta) {
        deltas.put(delta.relationship().association(), delta);
    }

    List<RelationshipChange> links() {
        return Stream.concat(
                        deltas.values().stream(),
                        implied.values().stream()
                                .filter(delta ->
                                        !deltas.containsKey(delta.relationship().association())))
                .toList();
    }

    boolean keeps(Property part) {
        return keptParts.values().stream().anyMatch(kept -> kept.contains(part));
    }

    /** Takes a value from a client, with the stored parts that it must leave alone. */
    void take(Attribute attribute, @Nullable Object value, Set<Property> kept) {
        values.put(attribute.property(), value);
        if (!kept.isEmpty()) {
            keptParts.put(attribute.property(), kept);
        }
    }

    /** Notes resources that are deleted with this write, so that their hooks run with its own. */
    void takeAlong(List<Node> doomed) {
        doomed.stream()
                .filter(each -> each.type().settings().hasHooks())
                .forEach(each -> cascaded.add(of(context, each, Verb.DELETE)));
    }

    void leaveAlone(Attribute attribute) {
        unwritten.add(attribute.property());
        echoed.add(attribute.property());
    }

    /** Notes the new value of a column that a link writes. */
    void takeFromLink(Attribute attribute, @Nullable Object value) {
        values.put(attribute.property(), value);
        unwritten.add(attribute.property());
        echoed.remove(attribute.property());
    }

    /** Returns whether a hook has set a field. */
    boolean isStamped() {
        return stamped;
    }

    private Map<Property, @Nullable Object> valuesToUpdate() {
        Map<Property, @Nullable Object> update = new LinkedHashMap<>();
        values.forEach((property, value) -> {
            if (!unwritten.contains(property)) {
                update.put(
                        keptParts.containsKey(property) ? property.keeping(keptParts.get(property)) : property, value);
            }
        });
        return update;
    }

    /** Returns whether an update has anything to write to the row itself. */
    boolean changesRow() {
        return !valuesToUpdate().isEmpty() || !references().isEmpty();
    }

    /** Updates the row itself, if anything in it changes. */
    void store() {
        if (changesRow()) {
            Storage.editor(context, type)
                    .update(type.mapping(), requireNonNull(node).key(), valuesToUpdate(), references());
        }
    }

    void runBeforeHooks() {
        runBeforeHooks(List.of(this));
    }

    static void runBeforeHooks(List<RowChange> changes) {
        RowHistory.beforeWrite(historiesOf(changes));
        for (RowChange change : changes) {
            if (!change.type.settings().afterCommit.isEmpty()) {
                change.work().watchCommit();
            }
            change.settable = change.verb != Verb.DELETE;
            change.type.settings().beforeWrite.forEach(hook -> hook.accept(change));
            change.settable = false;
            runBeforeHooks(change.cascaded);
        }
    }

    void runAfterHooks() {
        runAfterHooks(List.of(this));
    }

    static void runAfterHooks(List<RowChange> changes) {
        for (RowChange change : changes) {
            runAfterHooks(change.cascaded);
            change.written = true;
            change.type.settings().afterWrite.forEach(hook -> hook.accept(change));
            change.type.settings().afterCommit.forEach(hook -> change.work().afterCommit(() -> hook.accept(change)));
        }
        RowHistory.beforeCommit(historiesOf(changes));
    }

    private static List<RowHistory> historiesOf(List<RowChange> changes) {
        return changes.stream().map(change -> change.history).toList();
    }

    /** Stores what the type does in place of a deletion. */
    void mark(SoftDelete softDelete) {
        settable = true;
        softDelete.mark(type, this);
        settable = false;
        store();
    }

    private static boolean canStore(Field field) {
        return field instanceof Attribute attribute
                ? attribute.property().isUpdatable()
                : ((Relationship) field).association().isUpdatable();
    }

    private UnitOfWork work() {
        return requireNonNull(context.work(type.adapter()));
    }

    boolean touches(Field field) {
        return field instanceof Attribute attribute
                ? values.containsKey(attribute.property())
                : deltaOf((Relationship) field) != null;
    }

    /** Returns whether what the write {@linkplain #touches(Field) has} for a field is not what is stored. */
    boolean alters(Field field) {
        if (!touches(field) || !(field instanceof Attribute attribute) || verb == Verb.CREATE) {
            return touches(field);
        }
        Property property = attribute.property();
        return stamps.contains(property)
                ? !history.before().has(field, values.get(property))
                : !echoed.contains(property);
    }

    /** Returns the new members' keys of the relationships that are kept on this row. */
    Map<Association, @Nullable Object> references() {
        Map<Association, @Nullable Object> references = new LinkedHashMap<>();
        deltas.forEach((association, delta) -> {
            if (delta.relationship().isOnOwner()) {
                references.put(
                        association,
                        delta.added().isEmpty() ? null : delta.added().get(0).key());
            }
        });
        return references;
    }

    /** Returns the keys of the members that join each to-many. */
    Map<Association, List<Object>> toManys() {
        Map<Association, List<Object>> members = new LinkedHashMap<>();
        deltas.forEach((association, delta) -> {
            if (association.isToMany() && !delta.added().isEmpty()) {
                members.put(association, RelationshipChange.keys(delta.added()));
            }
        });
        return members;
    }

    @Override
    public Verb verb() {
        return verb;
    }

    @Override
    public String type() {
        return type.name();
    }

    @Override
    public Optional<String> id() {
        return Optional.ofNullable(id);
    }

    @Override
    public <C> Optional<C> caller(Class<C> callerType) {
        return Optional.ofNullable(context.view().caller())
                .filter(callerType::isInstance)
                .map(callerType::cast);
    }

    @Override
    public boolean touches(String field) {
        return alters(field(field, Field.class));
    }

    @Override
    public Set<String> fields() {
        return new ChangedFields(type, this, history, written).names();
    }

    @Override
    public @Nullable Object before(String field) {
        return new ChangedFields(type, this, history, written).before(field(field, Field.class));
    }

    @Override
    public @Nullable Object after(String field) {
        return new ChangedFields(type, this, history, written).after(field(field, Field.class));
    }

    @Override
    public @Nullable Object value(String attribute) {
        return values.get(field(attribute, Attribute.class).property());
    }

    @Override
    public List<Identifier> added(String relationship) {
        return identifiers(relationship, RelationshipChange::added);
    }

    @Override
    public List<Identifier> removed(String relationship) {
        return identifiers(relationship, RelationshipChange::removed);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Equal values may differ in just those parts.
    public void set(String name, @Nullable Object value) {
        if (!settable) {
            throw new IllegalStateException(
                    "A hook can set a field only before a create or an update, or in softDelete");
        }
        Field field = field(name, Field.class);
        if (verb == Verb.DELETE && !canStore(field)) {
            throw new IllegalStateException(
                    type + "." + name + " can't mark a deletion, since its mapping does not let an update change it");
        }
        stamped = true;
        if (field instanceof Attribute attribute && field.is(Trait.STORED)) {
            Class<?> wanted = Scalar.boxed(attribute.javaType().getRawClass());
            // An entity may declare a java.util.Date for what is served as one of JDBC's.
            if (value != null && !(Date.class.isAssignableFrom(wanted) ? Date.class : wanted).isInstance(value)) {
                throw new IllegalArgumentException(type + "." + name + " takes a "
                        + attribute.javaType().getRawClass().getName() + ", not a "
                        + value.getClass().getName());
            }
            // A hook that sets the client's own value again has not given the hidden parts.
            if (values.put(attribute.property(), value) != value) {
                keptParts.remove(attribute.property());
                unwritten.remove(attribute.property());
                stamps.add(attribute.property());
            }
        } else if (field instanceof Relationship relationship && field.is(Trait.STORED) && relationship.isOnOwner()) {
            ResourceType target = relationship.target();
            List<SentIdentifier> references =
                    value == null ? List.of() : List.of(new SentIdentifier(target, target.idTextOf(value), null));
            Context unrestricted = context.with(context.view().unrestricted());
            RelationshipChange delta =
                    RelationshipChange.of(unrestricted, node, relationship, LinkageMode.REPLACE, references);
            if (node == null || delta.changesMembers()) {
                put(delta);
            } else {
                deltas.remove(relationship.association());
            }
        } else {
            throw new IllegalArgumentException(type + "." + name + " is not stored on its row, so a hook can't set it");
        }
    }

    @Override
    public <T> Optional<T> stored(Class<T> javaType) {
        if (node == null) {
            return Optional.empty();
        }
        Select select =
                new Layout(type, List.of(), true).select(Select.of(type)).keys(null, List.of(node.key()));
        // After the commit, a session that was joined may be closed.
        Context reading = context.work(type.adapter()) == null ? context.joining(null) : context;
        return Storage.load(reading, select).stream()
                .map(Row::object)
                .map(javaType::cast)
                .findFirst();
    }

    @Override
    public <S> S session(Class<S> sessionType) {
        return Storage.session(context, sessionType);
    }

    private List<Identifier> identifiers(String name, Function<RelationshipChange, List<Node>> part) {
        RelationshipChange delta = deltaOf(field(name, Relationship.class));
        return delta == null
                ? List.of()
                : part.apply(delta).stream()
                        .map(node -> new Identifier(node.type().name(), node.idText()))
                        .toList();
    }

    private @Nullable RelationshipChange deltaOf(Relationship relationship) {
        return deltas.getOrDefault(relationship.association(), implied.get(relationship.association()));
    }

    private <F extends Field> F field(String name, Class<F> kind) {
        Field field = type.configured(name);
        if (!kind.isInstance(field)) {
            throw new IllegalArgumentException(
                    type + " has no " + kind.getSimpleName().toLowerCase(Locale.ROOT) + " '" + name + "'");
        }
        return kind.cast(field);
    }
}
