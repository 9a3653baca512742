package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.KotlinProperties;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.hibernate.internal.column.WithheldParts;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.StorageException;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.Filter;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.CollectionPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.ValuedModelPart;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/** One direction of an association, as Hibernate maps it, whether or not its entities are exposed. */
public final class AssociationEnd {

    private final EntityMapping owner;
    private final EntityMapping target;
    private final List<String> path;
    private final List<AttributeMapping> embedding;
    private final AttributeMapping attribute;
    private final boolean inKey;
    private final PropertyAccessor accessor;
    private final List<AssociationEnd> inverses = new ArrayList<>();
    private @Nullable AssociationEnd owning;
    private List<KeyPart> reference = List.of();
    private List<Integer> keyPositions = List.of();
    private boolean restricted;
    private boolean orderedByExpression;
    private boolean required;
    private boolean loose;
    private boolean canRollBack;

    /**
     * Creates an association end, which {@link #pair} completes once all ends exist.
     *
     * @param embedding the embedded attributes that lead to it, from the entity or from its identifier
     */
    AssociationEnd(
            EntityMapping owner,
            EntityMapping target,
            List<String> path,
            List<AttributeMapping> embedding,
            AttributeMapping attribute,
            boolean inKey) {
        this.owner = owner;
        this.target = target;
        this.path = path;
        this.embedding = embedding;
        this.attribute = attribute;
        this.inKey = inKey;
        this.accessor = new PropertyAccessor(
                attribute.getDeclaringType() instanceof EmbeddableMappingType holder && !embedding.isEmpty()
                        ? holder.getJavaType().getJavaTypeClass()
                        : owner.javaType(),
                attribute);
    }

    void pair(ColumnCatalog columns) {
        String mappedBy = mappedBy();
        for (AssociationEnd candidate : target.ends()) {
            if (owning == null
                    && candidate != this
                    && String.join(".", candidate.path).equals(mappedBy)) {
                owning = candidate;
                candidate.inverses.add(this);
            }
        }
        if (!isToMany() && !isInverse() && EntityClasses.annotation(attribute, JoinTable.class) == null) {
            ValuedModelPart key = toOne().getForeignKeyDescriptor().getKeyPart();
            required = IntStream.range(0, key.getJdbcTypeCount())
                    .noneMatch(
                            i -> columns.describe(key.getSelectable(i)).limits().nullable());
        }
        loose = owner.key().stream().anyMatch(part -> part.column().isLoose())
                || target.key().stream().anyMatch(part -> part.column().isLoose())
                || foreignKeyColumns().stream()
                        .anyMatch(column -> columns.describe(column).isLoose());
        canRollBack = !isToMany()
                || collection().isOneToMany()
                || columns.canRollBack(collection().getTableName());
        restricted = attribute instanceof PluralAttributeMapping many
                && (many.hasWhereRestrictions() || isFiltered(EntityClasses.member(attribute)));
        if (attribute instanceof ToOneAttributeMapping toOne && !isInverse() && toOne.isReferenceToPrimaryKey()) {
            List<KeyPart> parts = KeyPart.of(this);
            List<String> keyColumns =
                    owner.key().stream().map(KeyPart::columnName).toList();
            List<Integer> positions = parts.stream()
                    .map(part -> keyColumns.indexOf(part.columnName()))
                    .toList();
            keyPositions = positions.contains(-1) ? List.of() : positions;
            if (toOne.isFkOptimizationAllowed() || (inKey && !hidesTargets())) {
                reference = keyPositions.isEmpty()
                        ? parts
                        : positions.stream().map(owner.key()::get).toList();
            }
        }
    }

    private @Nullable String mappedBy() {
        if (attribute instanceof PluralAttributeMapping many) {
            return many.getCollectionDescriptor().getMappedByProperty();
        }
        OneToOne declared = EntityClasses.annotation(attribute, OneToOne.class);
        if (declared != null) {
            return declared.mappedBy().isEmpty() ? null : declared.mappedBy();
        }
        return toOne().getSideNature() == ForeignKeyDescriptor.Nature.TARGET
                ? toOne().getReferencedPropertyName()
                : null;
    }

    private static boolean isFiltered(@Nullable Object place) {
        return place instanceof AnnotatedElement element
                && element.getAnnotationsByType(Filter.class).length
                                + element.getAnnotationsByType(org.hibernate.annotations.FilterJoinTable.class).length
                        > 0;
    }

    public EntityMapping owner() {
        return owner;
    }

    public EntityMapping target() {
        return target;
    }

    public List<String> path() {
        return path;
    }

    public AttributeMapping attribute() {
        return attribute;
    }

    public ToOneAttributeMapping toOne() {
        return (ToOneAttributeMapping) attribute;
    }

    public CollectionPersister collection() {
        return attribute.asPluralAttributeMapping().getCollectionDescriptor();
    }

    CollectionPart index() {
        return attribute.asPluralAttributeMapping().getIndexDescriptor();
    }

    /** Returns the end that this one is {@code mappedBy}. */
    public @Nullable AssociationEnd owning() {
        return owning;
    }

    /** Returns the ends that are {@code mappedBy} this one. */
    public List<AssociationEnd> inverses() {
        return inverses;
    }

    /** Returns the foreign key, if the owner's row has it and it can be read without a join. */
    public List<KeyPart> reference() {
        return reference;
    }

    public List<Integer> keyPositions() {
        return keyPositions;
    }

    /** Returns the owner's columns that hold this to-one. */
    List<String> columnNames() {
        return foreignKeyColumns().stream().map(ColumnCatalog::nameOf).toList();
    }

    List<SelectableMapping> foreignKeyColumns() {
        return isToMany() || isInverse()
                ? List.of()
                : ColumnCatalog.columnsOf(toOne().getForeignKeyDescriptor().getKeyPart());
    }

    public boolean isToMany() {
        return attribute.isPluralAttributeMapping();
    }

    public boolean isInverse() {
        return isToMany() ? collection().isInverse() : mappedBy() != null;
    }

    public boolean isInKey() {
        return inKey;
    }

    /** Returns whether it stores another key of its members than their primary one. */
    public boolean refersToUniqueKey() {
        return !isInverse()
                && WithheldParts.elementOf(attribute) instanceof EntityAssociationMapping link
                && !link.isReferenceToPrimaryKey();
    }

    public boolean isEmbedded() {
        return !embedding.isEmpty();
    }

    public boolean isMap() {
        return Map.class.isAssignableFrom(attribute.getJavaType().getJavaTypeClass());
    }

    /** Returns whether this is a list with an order column. */
    public boolean isIndexed() {
        return isToMany() && collection().hasIndex() && !isMap();
    }

    void noteOrder(List<Order> order) {
        orderedByExpression =
                order.stream().anyMatch(term -> term.operand().property() instanceof MemberOrder.Fragment);
    }

    /** Returns whether its members can be put in order only through a join to it. */
    public boolean isOrderedByItsJoin() {
        return orderedByExpression || isIndexed();
    }

    /** Returns whether the collection itself has a restriction or a filter. */
    public boolean isRestricted() {
        return restricted;
    }

    /** Returns whether a query for the target can miss a row that a foreign key refers to. */
    public boolean hidesTargets() {
        return target.persister().hasWhereRestrictions()
                || target.persister().getSoftDeleteMapping() != null
                || hasFilter()
                || crossesTenants();
    }

    /** Returns whether this is a foreign key that Hibernate loads as null when it does not find its target. */
    public boolean mayLoadAsNull() {
        return !isToMany() && !isInverse() && !inKey && (hidesTargets() || toOne().hasNotFoundAction());
    }

    /** Returns whether a proxy can take the place of such a target. */
    public boolean canHaveStandIn() {
        return !isEmbedded() && toOne().isReferenceToPrimaryKey() && target.canBeProxy();
    }

    /** Returns whether Bean Validation may look at the members of this to-many. */
    public boolean isValidated() {
        return isToMany() && !isEmbedded() && accessor.isValidated();
    }

    /** Returns whether a row that refers to a member need not make it one, so that only the whole join can tell. */
    public boolean hidesMembers() {
        return isToMany()
                && (restricted
                        || hidesTargets()
                        || attribute.asPluralAttributeMapping().getSoftDeleteMapping() != null);
    }

    /** Returns whether the target has a filter that a session may enable, such as that for its tenant. */
    public boolean filtersTargets() {
        return hasFilter() || target.isTenantScoped();
    }

    /** Returns whether a member may be another tenant's. No foreign key keeps a row from referring to one. */
    public boolean crossesTenants() {
        return target.isTenantScoped()
                && !(owner.isTenantScoped() && isToMany() && collection().isOneToMany());
    }

    /** Returns whether a foreign key may spell the key of either end otherwise than that end does. */
    public boolean isLoose() {
        return loose;
    }

    private boolean hasFilter() {
        return EntityClasses.lineage(target.javaType()).anyMatch(AssociationEnd::isFiltered);
    }

    boolean canRollBack() {
        return canRollBack;
    }

    boolean isNullable() {
        if (EntityClasses.annotation(attribute, JoinTable.class) != null) {
            // The table has no row for an empty to-one, so its column is never null.
            ManyToOne many = EntityClasses.annotation(attribute, ManyToOne.class);
            OneToOne one = EntityClasses.annotation(attribute, OneToOne.class);
            return many != null ? many.optional() : one == null || one.optional();
        }
        return !inKey
                && !required
                && (isEmbedded() || !KotlinProperties.of(owner.javaType()).isNotNull(attribute.getAttributeName()))
                && keyPositions.isEmpty()
                && attribute.getAttributeMetadata().isNullable()
                && toOne().isNullable();
    }

    public boolean removesOrphans() {
        var cascade = attribute.getAttributeMetadata().getCascadeStyle();
        return isToMany() ? collection().hasOrphanDelete() : cascade != null && cascade.hasOrphanDelete();
    }

    /** Returns whether Hibernate removes the members with their owner. */
    public boolean cascadesRemoval() {
        var cascade = attribute.getAttributeMetadata().getCascadeStyle();
        return removesOrphans() || (cascade != null && cascade.doCascade(CascadingActions.REMOVE));
    }

    /** Returns the member or collection that an entity holds, or {@link Mapping.Missing#UNLOADED}. Loads nothing. */
    public @Nullable Object read(Object entity) {
        Object holder = EntityClasses.stateOf(entity);
        if (holder == null || (isEnhanced() && !inKey && !Hibernate.isPropertyInitialized(holder, path.get(0)))) {
            return Mapping.Missing.UNLOADED;
        }
        Object value = get(holder);
        return isToMany() && !Hibernate.isInitialized(value) ? Mapping.Missing.UNLOADED : value;
    }

    /** Returns the members in the value of a collection or map attribute. */
    public static Collection<?> membersIn(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values();
        }
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return value == null ? List.of() : (Collection<?>) value;
    }

    private boolean isEnhanced() {
        return owner.persister().isInstrumented();
    }

    /** Returns the value in a loaded entity, which may be a proxy or a collection that is not loaded. */
    public @Nullable Object get(Object entity) {
        Object holder = holder(entity);
        return holder == null ? null : attribute.getValue(holder);
    }

    /** Returns whether it has a setter that may do more than assign its field. */
    public boolean hasSetterWithCode() {
        return !inKey && accessor.hasSetterWithCode();
    }

    /** Gives a to-one a member, as the application would: through its setter. */
    public void write(Object entity, @Nullable Object member) {
        Object holder = holder(entity);
        if (holder == null || !hasSetterWithCode()) {
            set(entity, member);
        } else if (member != null || get(entity) != null) {
            try {
                // The fields of a proxy are empty.
                accessor.set(holder, Hibernate.unproxy(member));
            } catch (RuntimeException refusal) {
                throw new StorageException(List.of(Map.entry(path.get(0), Rejection.FAULT)), Rejection.of(refusal));
            }
        }
    }

    /** Sets it as Hibernate does when it loads the entity. */
    public void set(Object entity, @Nullable Object value) {
        Object holder = holder(entity);
        if (holder != null) {
            EntityClasses.set(attribute, holder, value);
        }
    }

    /** Sets a to-one of an entity that has no change, so that the session sees none either, and no orphan. */
    public void setAsStored(SessionImplementor session, Object entity, @Nullable Object member) {
        // The session takes a new copy of an entity that ceases to be read-only.
        boolean readOnly = session.isReadOnly(entity);
        session.setReadOnly(entity, true);
        Object holder = holder(entity);
        if (holder != null) {
            attribute.setValue(holder, member);
        }
        session.setReadOnly(entity, readOnly);
    }

    /** Returns whether a to-one has been changed since it was loaded. */
    public boolean isChangedIn(SessionImplementor session, Object entity) {
        Object[] stored =
                session.getPersistenceContextInternal().getEntry(entity).getLoadedState();
        return stored != null && !inKey && !isEmbedded() && stored[attribute.getStateArrayPosition()] != get(entity);
    }

    private @Nullable Object holder(Object entity) {
        EntityIdentifierMapping id = owner.persister().getIdentifierMapping();
        Object holder = inKey && !(id instanceof NonAggregatedIdentifierMapping) ? id.getIdentifier(entity) : entity;
        for (AttributeMapping embedded : embedding) {
            holder = holder == null ? null : embedded.getValue(holder);
        }
        return holder;
    }

    @Override
    public String toString() {
        return owner.name() + "." + String.join(".", path);
    }
}
