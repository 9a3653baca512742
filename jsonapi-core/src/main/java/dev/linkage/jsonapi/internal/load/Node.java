package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Row;
import org.jspecify.annotations.Nullable;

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

    /** Returns the value of an attribute, which may be {@link Mapping.Missing#ABSENT}. */
    public @Nullable Object value(Attribute attribute) {
        Getter getter = attribute.getter();
        return getter == null || source == null ? Mapping.Missing.ABSENT : getter.get(source);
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
        if (members == null) {
            members = new Object[type.relationshipCount()];
        }
        members[ownInstanceOf(relationship).ordinal()] = resolved;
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
                : requireNonNull(type.relationshipOf(relationship.association()));
    }
}
