package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.MapperVerdict;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One type on the wire. {@link SchemaBuilder} completes it, since types refer to each other; then it never changes. */
public final class ResourceType {

    private final int index;
    private final String name;
    private final Mapping mapping;
    private final @Nullable Adapter adapter;
    private final @Nullable ResourceType supertype;
    private final TypeSettings settings;
    private final @Nullable Class<?> plainClass;
    private final boolean named;
    private final Map<String, String> doubts = new LinkedHashMap<>();
    private final List<ResourceType> family = new ArrayList<>(List.of(this));
    private final List<Field> fields = new ArrayList<>();
    private final List<Attribute> idParts = new ArrayList<>();
    private final List<Relationship> referrers = new ArrayList<>();
    private final Map<String, Field> byAlias = new HashMap<>();
    private final Map<String, Field> byName = new HashMap<>();
    private @Nullable Key key;
    private @Nullable Key id;
    private @Nullable Getter keyGetter;
    private boolean idANumber;
    private int relationshipCount;
    private @Nullable OpenAttributes open;
    private @Nullable MapperVerdict verdict;

    ResourceType(
            int index,
            String name,
            Mapping mapping,
            @Nullable Adapter adapter,
            @Nullable ResourceType supertype,
            TypeSettings settings,
            boolean named) {
        this.named = named;
        this.index = index;
        this.name = name;
        this.mapping = mapping;
        this.adapter = adapter;
        this.supertype = supertype;
        this.settings = settings;
        this.plainClass = adapter == null ? mapping.javaType() : null;
        for (ResourceType above = supertype; above != null; above = above.supertype) {
            above.family.add(this);
        }
    }

    void identify(Key key, Key id) {
        this.key = key;
        this.id = id;
        this.idANumber = key == id && key.isNumber();
        this.keyGetter = key.getter();
    }

    /**
     * Returns the links that other rows hold to this type's, and that don't delete those with it. A to-one without its key on the
     * row is not among them: its target's deletion may be soft.
     */
    public List<Relationship> referrers() {
        return root().referrers;
    }

    private void noteReference(Relationship link) {
        Association association = link.association();
        Association inverse = association.inverse();
        if (link.isOnOwner()
                && link.holdsKey()
                && (inverse == null || !(inverse.cascadesDelete() || inverse.removesOrphans()))) {
            link.target().root().referrers.add(link);
        } else if (association.storage() == Association.Storage.TARGET
                && inverse == null
                && !association.cascadesDelete()
                && !association.removesOrphans()) {
            root().referrers.add(link);
        }
    }

    void add(Field field) {
        if (field instanceof Relationship link
                && link.is(Trait.STORED)
                && (supertype == null || supertype.relationshipOf(link.association()) == null)) {
            noteReference(link);
        }
        fields.add(field);
        relationshipCount += field instanceof Relationship ? 1 : 0;
        byName.merge(field.name(), field, (first, second) -> first.isOnTheWire() ? first : second);
    }

    void addIdPart(Attribute part) {
        idParts.add(part);
    }

    void addAlias(String alias, Field field) {
        byAlias.putIfAbsent(alias, field);
    }

    void open(OpenAttributes attributes) {
        this.open = attributes;
    }

    void judgeBy(MapperVerdict mapperVerdict) {
        this.verdict = mapperVerdict;
    }

    /** Returns, by its source name, why a field or a member of its values is not served unless it is shown. */
    Map<String, String> doubts() {
        return doubts;
    }

    /** Returns whether a field, or a member of its values, is left out until the application shows it. */
    boolean withholds(String name) {
        return isDoubted(name) && !FieldNames.among(settings.shown, name);
    }

    /** Only fields count, since the members of values are not all known while the types are completed. */
    boolean withholdsAny() {
        return doubts.keySet().stream().anyMatch(name -> !name.contains(".") && withholds(name));
    }

    /**
     * Returns whether the application has said that a field's mask hides nothing. Where it had to show the field to serve it at
     * all, it has not said that.
     */
    boolean isTakenAsStored(String name) {
        return FieldNames.among(settings.shown, name) && !isDoubted(name);
    }

    private boolean isDoubted(String name) {
        return FieldNames.among(doubts.keySet(), name);
    }

    /** Returns whether it serves less of its objects than the mapper would write. */
    boolean hidesAnything() {
        return settings.hidesAnything() || hidesRows() || withholdsAny();
    }

    /** Returns the to-ones whose foreign key is also stored in a property. */
    public List<Association> associationsOver(Property property) {
        return mapping.sharedKeys().stream()
                .filter(shared -> shared.columns().stream().anyMatch(column -> Attribute.holds(property, column)))
                .map(Mapping.SharedKey::toOne)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Returns false for a type that an adapter found by itself, and that the application has not configured. */
    public boolean isNamed() {
        return named;
    }

    /** Returns this type and then its supertypes. */
    public List<ResourceType> lineage() {
        return Stream.iterate(this, Objects::nonNull, ResourceType::supertype).toList();
    }

    /** Returns what writes a whole object, if a field {@linkplain Field#verdictName needs that}. */
    public @Nullable MapperVerdict verdict() {
        return verdict;
    }

    /** Returns false if a mistake in the configuration left it without a key. */
    public boolean isComplete() {
        return key != null;
    }

    /** Returns the position among all types. */
    public int index() {
        return index;
    }

    public String name() {
        return name;
    }

    /** Returns the path of its collection below the base URL, not yet encoded. */
    public String path() {
        return settings.path != null ? settings.path : name;
    }

    public Mapping mapping() {
        return mapping;
    }

    public boolean isStored() {
        return adapter != null;
    }

    public Adapter adapter() {
        if (adapter == null) {
            throw new IllegalArgumentException(
                    "The type '" + name + "' has no adapter, so Linkage can't load or store it");
        }
        return adapter;
    }

    /** Returns the adapters of this type and of all that its relationships lead to. */
    public Set<Adapter> reachableAdapters() {
        List<ResourceType> reached = new ArrayList<>(family);
        Set<Adapter> adapters = new HashSet<>();
        for (int i = 0; i < reached.size(); i++) {
            ResourceType type = reached.get(i);
            if (type.adapter != null) {
                adapters.add(type.adapter);
            }
            // A stored relationship stays within its adapter.
            type.fields.stream()
                    .filter(field -> field instanceof Relationship && !field.is(Trait.STORED))
                    .flatMap(field -> ((Relationship) field).target().family.stream())
                    .filter(target -> !reached.contains(target))
                    .forEach(reached::add);
        }
        return adapters;
    }

    public TypeSettings settings() {
        return settings;
    }

    public @Nullable ResourceType supertype() {
        return supertype;
    }

    public ResourceType root() {
        return supertype == null ? this : supertype.root();
    }

    /** Returns this type and then its subtypes, each after its own supertype. */
    public List<ResourceType> family() {
        return family;
    }

    public boolean isLeaf() {
        return family.size() == 1;
    }

    /** Returns whether it has access rules, which are the same throughout a hierarchy. */
    public boolean isGuarded() {
        return !settings.access.isEmpty() || !settings.accessVia.isEmpty();
    }

    /** Returns whether a rule speaks of this very type. One that it takes from an owner says nothing of its own routes. */
    public boolean hasOwnRule() {
        return !settings.access.isEmpty();
    }

    /** Returns whether some of its rows may not exist for a caller: by a rule, or since they are deleted softly. */
    public boolean hidesRows() {
        return isGuarded() || settings.hidesDeletedRows();
    }

    /** Returns what the storage knows a resource by. */
    public Key key() {
        return requireNonNull(key);
    }

    /** Returns what clients know a resource by. */
    public Key id() {
        return requireNonNull(id);
    }

    public boolean isKeyTheId() {
        return key == id;
    }

    /** Returns whether the id is the key, and that a number. */
    public boolean isIdANumber() {
        return idANumber;
    }

    public int relationshipCount() {
        return relationshipCount;
    }

    /** Returns whether this is a plain type, and an object is of just its class. It is the quickest test of a type. */
    public boolean isClassOf(Object object) {
        return object.getClass() == plainClass;
    }

    /** Returns all fields, concealed ones too. */
    public List<Field> fields() {
        return fields;
    }

    public @Nullable Field field(String wireName) {
        Field exact = byName.get(wireName);
        return exact == null && byName.get(Names.corrected(wireName)) instanceof Relationship renamed ? renamed : exact;
    }

    /** Returns the field that a body may also give by this name. */
    public @Nullable Field aliased(String name) {
        return byAlias.get(name);
    }

    /** Returns the parts of a composite id, for filters and sorts. Each is named {@code id.PART}. */
    public List<Attribute> idParts() {
        return idParts;
    }

    /** Returns the field that configuration means by a name, in any style. */
    public @Nullable Field configured(String anyName) {
        String loose = Names.loose(anyName);
        return Stream.<Predicate<Field>>of(
                        field -> field.sourceName().equals(anyName),
                        field -> field.looseName().equals(loose),
                        field -> field.name().equals(anyName),
                        field -> FieldNames.same(anyName, field.sourceName()))
                .flatMap(matches -> fields.stream().filter(matches))
                .findFirst()
                .orElse(null);
    }

    public @Nullable Relationship relationshipOf(Association association) {
        for (Field field : fields) {
            if (field instanceof Relationship relationship
                    && relationship.association().equals(association)) {
                return relationship;
            }
        }
        return null;
    }

    public @Nullable OpenAttributes openAttributes() {
        return open;
    }

    /** Returns the most specific type, of this and its subtypes, that an instance of this one has. */
    public ResourceType concrete(Object instance) {
        for (int i = family.size() - 1; i > 0; i--) {
            if (family.get(i).mapping.isInstance(instance)) {
                return family.get(i);
            }
        }
        return this;
    }

    /** Returns the key of an object, which must have one. */
    public Object keyOf(Object instance) {
        Object value = key().read(instance);
        if (value == null) {
            throw new IllegalArgumentException(
                    "An instance of " + instance.getClass().getName() + " has a null id, so it can't be written as '"
                            + name + "'. Save it first, or load its key.");
        }
        if (value instanceof String text && text.isEmpty() && adapter == null) {
            throw new IllegalArgumentException("An instance of "
                    + instance.getClass().getName() + " has an empty id, so it can't be written as '" + name + "'.");
        }
        return value;
    }

    /** Returns the key of an object, where that {@linkplain Key#isNumber is a number}. */
    public long numberOf(Object instance) {
        long number = keyGetter == null ? Getter.NO_NUMBER : keyGetter.getLong(instance);
        return number != Getter.NO_NUMBER ? number : ((Number) keyOf(instance)).longValue();
    }

    /** Returns the id that stands in place of an object: an identifier, a number, or text. */
    public String idTextOf(Object bareId) {
        if (bareId instanceof Identifier identifier) {
            return identifier.id();
        }
        if (Scalar.of(bareId.getClass()) == null && id().isOfClass(bareId.getClass())) {
            return id().format(bareId);
        }
        if (Scalar.of(bareId.getClass()) == null) {
            throw new IllegalArgumentException("An instance of "
                    + bareId.getClass().getName() + " is neither of type '" + name + "' nor the id of one");
        }
        return Scalar.format(bareId);
    }

    @Override
    public String toString() {
        return mapping.name();
    }
}
