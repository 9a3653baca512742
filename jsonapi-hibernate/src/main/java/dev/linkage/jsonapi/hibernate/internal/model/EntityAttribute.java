package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.hibernate.internal.column.ComparedPart;
import dev.linkage.jsonapi.hibernate.internal.column.UnseenMembers;
import dev.linkage.jsonapi.hibernate.internal.column.WithheldParts;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.StorageException;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.jspecify.annotations.Nullable;

/** A basic value, an embedded object or an element collection, of an entity or of an embedded object. */
public final class EntityAttribute extends EntityProperty {

    /** What the mapping says of an attribute. */
    enum Trait {
        NULLABLE,
        DEFAULTED,
        /** It has no default, unless a callback gives it one. */
        LEFT_TO_CALLBACK,
        INSERTABLE,
        UPDATABLE,
        VERSION,
        PROJECTABLE,
        /** Bytecode enhancement loads it on first use. */
        LAZY
    }

    private final AttributeMapping mapping;
    private final PropertyAccessor accessor;
    private final List<Class<?>> holders;
    private final Set<Property> kept;
    private final Set<Trait> traits;
    private final List<EntityAttribute> parts;
    private final List<List<String>> collections;
    private final List<String> withheld;
    private final @Nullable ComparedPart comparedPart;

    /** @param holders the classes that have it */
    EntityAttribute(
            AttributeMapping mapping,
            Type javaType,
            Class<?> owner,
            List<String> path,
            StoredColumn column,
            PropertyAccessor accessor,
            List<Class<?>> holders,
            Set<Trait> traits,
            List<EntityAttribute> parts) {
        super(mapping.getAttributeName(), javaType, owner, path, column);
        this.mapping = mapping;
        this.accessor = accessor;
        this.holders = holders;
        this.kept = Set.of();
        this.traits = traits;
        this.parts = parts;
        this.withheld = WithheldParts.of(mapping);
        this.comparedPart = ComparedPart.of(mapping);
        this.collections = Stream.concat(
                        mapping instanceof PluralAttributeMapping
                                ? Stream.of(path)
                                : parts.stream().flatMap(part -> part.collections.stream()),
                        WithheldParts.neededIn(mapping).stream().map(below -> Lists.concat(path, below)))
                .distinct()
                .toList();
    }

    private EntityAttribute(EntityAttribute whole, Set<Property> kept) {
        super(whole.name(), whole.javaType(), whole.owner(), whole.path(), whole.column());
        this.mapping = whole.mapping;
        this.accessor = whole.accessor;
        this.holders = whole.holders;
        this.kept = kept;
        this.traits = whole.traits;
        this.parts = whole.parts;
        this.collections = whole.collections;
        this.withheld = whole.withheld;
        this.comparedPart = whole.comparedPart;
    }

    public AttributeMapping mapping() {
        return mapping;
    }

    /** Returns the paths of the element collections that this value is or holds, and of the associations that its getters need. */
    public List<List<String>> collections() {
        return collections;
    }

    /** Returns whether all of the value is in memory. */
    public boolean isLoadedIn(Object object) {
        if (traits.contains(Trait.LAZY) && !Hibernate.isPropertyInitialized(object, name())) {
            return false;
        }
        Object value = collections.isEmpty() ? null : mapping.getValue(object);
        return value == null
                || ((withheld.isEmpty() ? Hibernate.isInitialized(value) : WithheldParts.areLoaded(mapping, value))
                        && parts.stream().allMatch(part -> part.isLoadedIn(value)));
    }

    @Override
    public @Nullable Object read(Object object) {
        Object state = EntityClasses.stateOf(object);
        if (state == null || !isLoadedIn(state)) {
            return Mapping.Missing.UNLOADED;
        }
        return withheld.isEmpty() ? accessor.get(state) : WithheldParts.without(mapping, accessor.get(state));
    }

    @Override
    public boolean isGivenBy(Method getter) {
        return holders.stream().allMatch(holder -> accessor.gives(holder, getter));
    }

    @Override
    public boolean isMaskedBy(Method getter) {
        return holders.stream().anyMatch(holder -> accessor.isMaskedBy(holder, getter));
    }

    @Override
    public boolean isBlottedBy(Method getter) {
        return holders.stream().allMatch(holder -> PropertyAccessor.blots(holder, getter));
    }

    @Override
    public Property keeping(Set<Property> others) {
        return new EntityAttribute(this, others);
    }

    @Override
    public boolean isSetBy(Method setter) {
        return parts.isEmpty() && withheld.isEmpty();
    }

    @Override
    public List<String> withheldMembers() {
        return withheld;
    }

    @Override
    public @Nullable ComparedPart comparedPart() {
        return comparedPart;
    }

    /** Refuses a new value for a stored entity, if it would take the place of what the client could not see. */
    public void checkReplaceable(Object entity, @Nullable Object value) {
        Object stored = mapping.getValue(entity);
        boolean isContainer = stored instanceof Collection<?> || stored instanceof Map<?, ?>;
        String fault = isContainer && UnseenMembers.isMasked(stored, accessor.get(entity))
                ? UnseenMembers.MASKED
                : UnseenMembers.isEdited(mapping, stored, value) ? UnseenMembers.FAULT : null;
        if (fault != null) {
            throw new StorageException(List.of(Map.entry(name(), fault)), null);
        }
    }

    /** Gives an entity values from a client, whose order says nothing. A setter gets a second call if it refused, or if another has undone it. */
    public static void writeAll(Object entity, Map<Property, @Nullable Object> values) {
        Map<Property, @Nullable Object> written = new HashMap<>();
        values.forEach((property, value) -> {
            EntityAttribute attribute = (EntityAttribute) property;
            try {
                attribute.write(entity, value);
                written.put(property, attribute.mapping.getValue(entity));
            } catch (StorageException refusal) {
                if (values.size() == 1) {
                    throw refusal;
                }
            }
        });
        values.forEach((property, value) -> {
            EntityAttribute attribute = (EntityAttribute) property;
            if (!written.containsKey(property)
                    || !Objects.equals(written.get(property), attribute.mapping.getValue(entity))) {
                attribute.write(entity, value);
            }
        });
    }

    private void write(Object entity, @Nullable Object value) {
        boolean converted = !accessor.isStoredType(value);
        Object whole = converted
                ? value
                : withUnwritableParts(
                        mapping.getValue(entity),
                        withheld.isEmpty() ? value : WithheldParts.emptied(mapping, value),
                        kept);
        try {
            accessor.set(entity, whole);
        } catch (RuntimeException refusal) {
            throw new StorageException(List.of(Map.entry(name(), Rejection.FAULT)), Rejection.of(refusal));
        }
        refuseRounding(name(), converted ? mapping.getValue(entity) : value);
    }

    /** Returns whether a value is of its own type, and not of another that a setter takes. */
    public boolean isStoredType(@Nullable Object value) {
        return accessor.isStoredType(value);
    }

    /** Returns whether an entity still has the value that was loaded. */
    public boolean isUnchangedIn(SessionImplementor session, Object entity) {
        Object[] loaded =
                session.getPersistenceContextInternal().getEntry(entity).getLoadedState();
        return loaded != null && Objects.equals(loaded[mapping.getStateArrayPosition()], mapping.getValue(entity));
    }

    /** Core checks a value against its column, but can't see what a converter makes of it. */
    private void refuseRounding(String attribute, @Nullable Object value) {
        if (value == null) {
            return;
        }
        if (column().wouldRound(value)) {
            throw new StorageException(List.of(Map.entry(attribute, "is more precise than can be stored")), null);
        }
        parts.forEach(part -> part.refuseRounding(attribute, part.mapping.getValue(value)));
    }

    /** A client replaces an embedded object whole, which must not erase the parts that it can't see or change. */
    private @Nullable Object withUnwritableParts(@Nullable Object before, @Nullable Object after, Set<Property> keep) {
        if (before == null || !(mapping instanceof EmbeddableValuedModelPart embedded)) {
            return after;
        }
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        if (after == null ? !holdsAny(before, keep) : isWrittenWhole(keep)) {
            return after;
        }
        Object[] values = type.getValues(before);
        for (EntityAttribute part : parts) {
            if (part.isUpdatable() && !keep.contains(part)) {
                int at = part.mapping.getStateArrayPosition();
                values[at] = part.withUnwritableParts(
                        values[at], after == null ? part.empty() : part.mapping.getValue(after), keep);
            }
        }
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
    }

    /** Returns whether no part has to be kept. The application's own object is then stored, and not a copy. */
    private boolean isWrittenWhole(Set<Property> keep) {
        return withParts().allMatch(part -> part.isUpdatable() && !keep.contains(part) && part.isComplete());
    }

    /** The columns of a composite type, or of a time with its zone, are not fields, and so no parts either. */
    private boolean isComplete() {
        return !(mapping instanceof EmbeddableValuedModelPart embedded)
                || parts.size()
                        == EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor())
                                .size();
    }

    private boolean holdsAny(@Nullable Object value, Set<Property> wanted) {
        return value != null
                && (wanted.contains(this)
                        || holdsWithheld(value)
                        || parts.stream().anyMatch(part -> part.holdsAny(part.mapping.getValue(value), wanted)));
    }

    private boolean holdsWithheld(Object value) {
        return !withheld.isEmpty()
                && mapping instanceof EmbeddableValuedModelPart embedded
                && EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor()).stream()
                        .anyMatch(part -> WithheldParts.reasonFor(part) != null && part.getValue(value) != null);
    }

    private @Nullable Object empty() {
        return Array.get(
                Array.newInstance(mapping.getPropertyAccess().getGetter().getReturnTypeClass(), 1), 0);
    }

    /** Returns whether this attribute is mapped to the named column. */
    boolean isStoredIn(String column) {
        return mapping instanceof SelectableMapping stored && ColumnCatalog.isNamed(stored, column);
    }

    /** Returns the table and name of its column, unless it is not one column. */
    @Nullable
    String columnName() {
        return mapping instanceof SelectableMapping stored ? ColumnCatalog.nameOf(stored) : null;
    }

    /** Returns this attribute and its parts, at any depth. */
    Stream<EntityAttribute> withParts() {
        return Stream.concat(Stream.of(this), parts.stream().flatMap(EntityAttribute::withParts));
    }

    /** Makes it read-only, while the model is built. */
    void freeze() {
        traits.removeAll(Set.of(Trait.INSERTABLE, Trait.UPDATABLE));
    }

    @Override
    public boolean isProjectable() {
        return traits.contains(Trait.PROJECTABLE);
    }

    @Override
    public List<EntityAttribute> parts() {
        return parts;
    }

    @Override
    public boolean isNullable() {
        return traits.contains(Trait.NULLABLE);
    }

    @Override
    public boolean hasDefault() {
        return traits.contains(Trait.DEFAULTED) || traits.contains(Trait.LEFT_TO_CALLBACK);
    }

    /** Returns whether a new entity can't do without it, unless a callback sets it. */
    boolean dependsOnCallback() {
        return traits.contains(Trait.LEFT_TO_CALLBACK)
                && isInsertable()
                && !isNullable()
                && !(javaType() instanceof Class<?> type && type.isPrimitive());
    }

    @Override
    public boolean isInsertable() {
        return traits.contains(Trait.INSERTABLE);
    }

    @Override
    public boolean isUpdatable() {
        return traits.contains(Trait.UPDATABLE);
    }

    @Override
    public boolean isVersion() {
        return traits.contains(Trait.VERSION);
    }
}
