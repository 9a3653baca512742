package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.MapperVerdict;
import dev.linkage.jsonapi.internal.json.ResourceGuard;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Row;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * One resource of a document. There is one for each that is written, so it is kept small: this class is all that a plain
 * object needs, and a numeric id is not boxed.
 */
public sealed class Node permits RowNode {

    /** The members of an empty relationship. */
    static final Node[] NOBODY = {};

    private static final int PLACED = 1;

    private final ResourceType type;
    private final @Nullable Object source;

    /** Null for a plain object whose key is a number, which can be read from it again. */
    private final @Nullable Object key;

    private final long number;

    /** By the index of a relationship: null until it is resolved, and then one member or an array of them. */
    private @Nullable Object @Nullable [] members;

    /** Whether it is placed, and above that bit the last hop that reached it. */
    private int marks;

    /** Creates the node of a plain object with a numeric key. */
    Node(ResourceType type, long number, Object source) {
        this.type = type;
        this.source = source;
        this.key = null;
        this.number = number;
    }

    /** Creates the node of any resource; without an object or a row, a bare identifier. */
    Node(ResourceType type, Object key, @Nullable Object source) {
        this.type = type;
        this.source = source;
        this.key = key;
        this.number = type.key().isNumber() ? ((Number) key).longValue() : 0;
    }

    public static Node of(Schema schema, Row row, Layout layout) {
        ResourceType declared = layout.type();
        return RowNode.of(
                declared.isLeaf() ? declared : schema.typeOf(row.mapping()), row.values(), row.object(), layout);
    }

    /** Returns the value of an attribute, in an object of the application, as it would be served. */
    public static @Nullable Object valueOf(Attribute attribute, Object object, ResourceGuard guard) {
        return attribute.verdictName() == null
                ? attribute.property().read(object)
                : new Node(attribute.owner(), 0, object).value(attribute, guard);
    }

    public final ResourceType type() {
        return type;
    }

    public final Object key() {
        return key != null ? key : type.keyOf(requireNonNull(source));
    }

    /** Returns the key, if that {@linkplain Key#isNumber is a number}. */
    public final long number() {
        return number;
    }

    public Object id() {
        return key();
    }

    public final String idText() {
        return type.id().format(id());
    }

    public final @Nullable Object source() {
        return source;
    }

    boolean isBare() {
        return source == null;
    }

    /** Returns the value of an attribute as it is served, which may be {@link Mapping.Missing#ABSENT}. */
    public final @Nullable Object value(Attribute attribute, ResourceGuard guard) {
        if (attribute.verdictName() == null) {
            return value(attribute);
        }
        JsonNode written = verdict(guard).get(attribute.verdictName());
        return written == null ? Mapping.Missing.ABSENT : new MapperVerdict.Written(written);
    }

    @Nullable
    Object value(Attribute attribute) {
        Getter getter = attribute.getter();
        if (getter == null || source == null) {
            return Mapping.Missing.ABSENT;
        }
        return type.isClassOf(source)
                ? getter.get(source)
                : attribute.property().read(source);
    }

    /** Returns the members that the object shows, or {@link Mapping.Missing#UNLOADED} if the storage is to be asked. */
    final @Nullable Object held(Relationship relationship, ResourceGuard guard) {
        if (withholds(relationship, guard)) {
            return relationship.isToMany() ? List.of() : null;
        }
        return source == null
                ? Mapping.Missing.UNLOADED
                : ownInstanceOf(relationship).read(source);
    }

    /** Returns whether the mapper leaves a relationship out of this object. */
    final boolean withholds(Relationship relationship, ResourceGuard guard) {
        Relationship own = ownInstanceOf(relationship);
        return own.isMasked()
                && (source == null
                        || (own.verdictName() != null && !verdict(guard).has(own.verdictName())));
    }

    /** It is kept after the members, since few nodes have one. */
    private JsonNode verdict(ResourceGuard guard) {
        @Nullable Object[] slots = slots();
        if (slots[slots.length - 1] == null) {
            slots[slots.length - 1] = source == null
                    ? MissingNode.getInstance()
                    : requireNonNull(type.verdict()).of(source, guard);
        }
        return (JsonNode) requireNonNull(slots[slots.length - 1]);
    }

    private @Nullable Object[] slots() {
        if (members == null) {
            members = new Object[type.relationshipCount() + (type.verdict() == null ? 0 : 1)];
        }
        return members;
    }

    /** Returns the key of a to-one's member, null if it is empty, or {@link Mapping.Missing#ABSENT} if not known. */
    public @Nullable Object foreignKey(Relationship relationship) {
        return Mapping.Missing.ABSENT;
    }

    /** Returns null if the relationship is not resolved, and otherwise one {@code Node} or an array of them. */
    public final @Nullable Object members(Relationship relationship) {
        return members == null ? null : members[ownInstanceOf(relationship).ordinal()];
    }

    final void resolve(Relationship relationship, Object resolved) {
        slots()[ownInstanceOf(relationship).ordinal()] = resolved;
    }

    /** Marks it as part of the primary data or of the included resources. Returns false if it was already. */
    final boolean place() {
        boolean first = (marks & PLACED) == 0;
        marks |= PLACED;
        return first;
    }

    /** Marks it as reached by a hop. Returns false if that hop has reached it before. */
    final boolean reach(int hop) {
        boolean first = marks >> 1 != hop;
        marks = hop << 1 | (marks & PLACED);
        return first;
    }

    /** One hop serves all subtypes, each of which has its own instance of the relationship. */
    final Relationship ownInstanceOf(Relationship relationship) {
        return relationship.owner() == type
                ? relationship
                : Objects.requireNonNullElseGet(type.relationshipOf(relationship.association()), () ->
                        (Relationship) requireNonNull(type.field(relationship.name())));
    }
}
