package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Property;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A relationship of one type. */
public final class Relationship extends Field {

    private final Association association;
    private final ResourceType target;
    private final int ordinal;
    private final boolean toMany;
    private final boolean holdsKey;
    private final boolean bare;
    private final List<TypeSettings.Extra> extras;
    private final Association served;

    Relationship(
            Declaration declaration,
            Association association,
            Association served,
            ResourceType target,
            List<TypeSettings.Extra> extras) {
        super(declaration);
        this.association = association;
        this.served = served;
        this.target = target;
        this.toMany = association.isToMany();
        this.holdsKey = !association.foreignKey().isEmpty();
        this.extras = extras;
        this.ordinal = declaration.owner().relationshipCount();
        this.bare = !toMany && extras.isEmpty() && target.isLeaf() && !is(Trait.IDENTIFIER_META);
    }

    public Association association() {
        return association;
    }

    /** Returns the members that an owner shows, as {@link Association#read} does. A getter may leave some out. */
    public @Nullable Object read(Object owner) {
        return served.read(owner);
    }

    /** Returns whether the storage's members are the ones to serve, if any are. */
    public boolean isSelected() {
        return served == association && is(Trait.STORED);
    }

    /** Returns whether an owner may show fewer members than it has. */
    public boolean isMasked() {
        return served != association || verdictName() != null;
    }

    @Override
    public boolean needsObject() {
        return !isSelected() || super.needsObject();
    }

    public ResourceType target() {
        return target;
    }

    public boolean isToMany() {
        return toMany;
    }

    /** Returns the position among the relationships of the owner. */
    public int ordinal() {
        return ordinal;
    }

    /** Returns whether it is a to-one of one type, to which the application adds nothing. */
    public boolean isBare() {
        return bare;
    }

    /** Returns the links and meta that the application adds. */
    public List<TypeSettings.Extra> extras() {
        return extras;
    }

    /** Returns whether the owner's row has the key of the member. */
    public boolean holdsKey() {
        return holdsKey;
    }

    /** Returns whether the owner's row tells both the type and the id of the member. */
    public boolean holdsIdentifier() {
        return holdsKey() && !isMasked() && target.isKeyTheId() && target.isLeaf();
    }

    /** Returns whether it is set by a write to the owner's row. */
    public boolean isOnOwner() {
        return association.storage() == Association.Storage.OWNER;
    }

    /** Returns whether a filter or a sort can count its members, be that in their storage or in memory. */
    public boolean canCount() {
        return toMany
                && (is(Trait.STORED) ? owner().adapter().countsMembers() : !owner().isStored() && !target.isStored());
    }

    /** Returns whether clients may filter, or else sort, by its count. That of a masked one would tell of the members left out. */
    public boolean offersCount(Trait use) {
        TypeSettings settings = owner().settings();
        boolean listed = use == Trait.FILTERABLE
                ? settings.filterable == null || FieldNames.among(settings.filterableCounts, sourceName())
                : settings.sortable == null || FieldNames.among(settings.sortableCounts, sourceName());
        return listed && canCount() && !isMasked();
    }

    /** Returns whether the body of an update may take members away. A client may send a to-many of which it knows only a part. */
    public boolean mayLoseMembersInBody(Options options) {
        return !toMany || options.replaceToManys() || is(Trait.REPLACEABLE);
    }

    /** Returns how many members of each owner are included, where a query names no size. */
    public int includeSize(Options options) {
        int size = options.includeSize();
        for (Map.Entry<String, Integer> own : owner().settings().includeSizes.entrySet()) {
            size = FieldNames.same(own.getKey(), sourceName()) ? own.getValue() : size;
        }
        return toMany ? size : Integer.MAX_VALUE;
    }

    /** Returns the members in what {@link Association#read} gave. */
    public Stream<?> membersIn(@Nullable Object held) {
        return toMany && held != null
                ? ((Collection<?>) held).stream().filter(Objects::nonNull)
                : Stream.ofNullable(held);
    }

    public @Nullable Relationship inverse() {
        Association inverse = association.inverse();
        return inverse == null ? null : target.relationshipOf(inverse);
    }

    @Override
    public boolean has(Property value) {
        return association.foreignKey().contains(value);
    }

    @Override
    public boolean isRequired() {
        return is(Trait.INSERTABLE) && isOnOwner() && !association.isOptional() && !association.hasDefault();
    }
}
