package dev.linkage.jsonapi.hibernate.internal.model;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.Listeners;
import dev.linkage.jsonapi.internal.jdbc.TableConstraints;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.event.spi.EventType;
import org.hibernate.generator.Generator;
import org.hibernate.id.CompositeNestedGeneratedValueGenerator;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.ValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.entity.UnionSubclassEntityPersister;
import org.jspecify.annotations.Nullable;

/** One entity. It is completed while the model is built, and does not change afterwards. */
public final class EntityMapping implements Mapping {

    /** The name of the filter by which Hibernate applies {@code @TenantId}. */
    public static final String TENANT_FILTER = "_tenantId";

    private final EntityPersister persister;
    private final @Nullable EntityMapping parent;
    private final boolean exposed;
    private final List<KeyPart> key;
    private final List<EntityMapping> family = new ArrayList<>();
    private final List<AssociationEnd> ends = new ArrayList<>();
    private final List<AssociationEnd> allEnds;
    private List<EntityAttribute> properties = List.of();
    private List<EntityAssociation> associations = List.of();
    private List<SharedKey> sharedKeys = List.of();
    private @Nullable EntityCascades cascades;
    private List<RewrittenColumn> rewritten = List.of();
    private final List<TableConstraints> constraints = new ArrayList<>();
    private final boolean tenantScoped;
    private final boolean canBeProxy;
    private boolean canRollBack = true;
    private boolean projectable;

    private boolean polymorphic;

    EntityMapping(
            EntityPersister persister,
            @Nullable EntityMapping parent,
            boolean exposed,
            ColumnCatalog columns,
            List<AssociationEnd> allEnds) {
        this.persister = persister;
        this.parent = parent;
        this.exposed = exposed;
        this.allEnds = allEnds;
        this.tenantScoped = EntityClasses.hasTenantId(persister);
        this.canBeProxy = persister.hasProxy()
                && Stream.of(persister.getMappedClass().getDeclaredConstructors())
                        .noneMatch(each -> each.getParameterCount() == 0 && Modifier.isPrivate(each.getModifiers()));
        this.key = parent == null ? KeyPart.of(persister, columns) : parent.key;
        persister.forEachTableDetails(table -> canRollBack &= columns.canRollBack(table.getTableName()));
        persister.forEachTableDetails(
                table -> columns.constraintsOf(table.getTableName()).forEach(constraints::add));
        for (EntityMapping type = this; type != null; type = type.parent) {
            type.family.add(this);
            type.polymorphic |= exposed && type != this;
        }
    }

    void addEnd(AssociationEnd end) {
        ends.add(end);
        if (end.owner() == this) {
            allEnds.add(end);
        }
    }

    void describe(List<EntityAttribute> attributes) {
        properties = List.copyOf(attributes);
        projectable = family.stream().noneMatch(EntityMapping::isObservedWhenLoaded);
    }

    void associate(List<EntityAssociation> exposedAssociations) {
        associations = List.copyOf(exposedAssociations);
    }

    void complete(List<SharedKey> keys, EntityCascades shared) {
        sharedKeys = keys;
        cascades = shared;
    }

    void findRewrittenColumns(ColumnCatalog columns) {
        rewritten = RewrittenColumn.of(this, columns);
    }

    /** Returns the columns that an update of exactly this entity writes unasked. */
    public List<RewrittenColumn> rewrittenColumns() {
        return rewritten;
    }

    /** Returns the entity, exposed or not, that a loaded instance of this one is. */
    public EntityMapping concreteOf(Object entity) {
        return family.stream()
                .filter(type -> type.javaType() == entity.getClass())
                .findFirst()
                .orElse(this);
    }

    /** Returns whether Hibernate marks a row where it is told to remove it. */
    public boolean isDeletedSoftly() {
        SQLDelete own = EntityClasses.lineage(javaType())
                .map(type -> type.getAnnotation(SQLDelete.class))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return persister.getSoftDeleteMapping() != null
                || (own != null && !own.sql().strip().toLowerCase(Locale.ROOT).startsWith("delete"));
    }

    public EntityCascades cascades() {
        return requireNonNull(cascades);
    }

    /** Returns whether it has a {@code @TenantId}. */
    public boolean isTenantScoped() {
        return tenantScoped;
    }

    /** Returns whether Hibernate can make a proxy for it. With a private constructor it tries, and fails. */
    public boolean canBeProxy() {
        return canBeProxy;
    }

    /** Returns the topmost entity of its hierarchy. */
    public EntityMapping root() {
        return parent == null ? this : parent.root();
    }

    /** Returns the topmost exposed types among this one and its subclasses. */
    public List<EntityMapping> exposedBelow() {
        return family.stream()
                .filter(type -> type.exposed && (type == this || type.supertype() == null))
                .toList();
    }

    public EntityPersister persister() {
        return persister;
    }

    boolean isExposed() {
        return exposed;
    }

    /** Returns this entity and all of its subclasses. */
    public List<EntityMapping> family() {
        return family;
    }

    /** Returns all associations of this entity, also those to entities that are not exposed. */
    public List<AssociationEnd> ends() {
        return ends;
    }

    /** Returns the associations of every entity of the persistence unit. */
    public List<AssociationEnd> allEnds() {
        return allEnds;
    }

    /** Returns whether an instance holds just what its columns hold: no code runs when it is loaded. */
    public boolean isProjectable() {
        return projectable;
    }

    /** Returns whether a row may be of an exposed subtype. */
    public boolean isPolymorphic() {
        return polymorphic;
    }

    /** Returns whether it has one table, which it shares with no other entity. */
    public boolean isInOneTable() {
        return parent == null && !persister.hasSubclasses() && !persister.hasMultipleTables();
    }

    /** Returns whether its rows come from a union of tables, which can't be locked. */
    public boolean isUnion() {
        return persister instanceof UnionSubclassEntityPersister && persister.hasSubclasses();
    }

    /** Returns this type if it is exposed, or else the nearest exposed supertype. */
    @Nullable
    EntityMapping servedAs() {
        return exposed ? this : supertype();
    }

    /** Returns the exposed type of a row whose entity class is this one or a subclass. */
    public EntityMapping typeOf(Class<?> concrete) {
        if (polymorphic) {
            for (EntityMapping type : family) {
                if (type.javaType() == concrete) {
                    return Objects.requireNonNullElse(type.servedAs(), this);
                }
            }
        }
        return this;
    }

    /** Returns the key of an entity or proxy. */
    public Object keyOf(Object entity) {
        List<@Nullable Object> parts = EntityIds.partsOf(persister, entity);
        return key.size() == 1 ? requireNonNull(parts.get(0)) : parts;
    }

    public boolean hasCallback(CallbackType type) {
        return persister.getFactory().getEventEngine().getCallbackRegistry().hasRegisteredCallbacks(javaType(), type);
    }

    /** Returns an instance as its constructor leaves it, or null if there can be none. */
    public @Nullable Object blank() {
        try {
            return isAbstract()
                    ? null
                    : persister.getRepresentationStrategy().getInstantiator().instantiate();
        } catch (RuntimeException unusable) {
            return null;
        }
    }

    private boolean isObservedWhenLoaded() {
        return hasCallback(CallbackType.POST_LOAD)
                || Listeners.anyOfTheApplication(persister.getFactory(), EventType.PRE_LOAD, EventType.POST_LOAD);
    }

    @Override
    public String name() {
        return javaType().getSimpleName();
    }

    @Override
    public Class<?> javaType() {
        return persister.getMappedClass();
    }

    @Override
    public boolean isBean() {
        return true;
    }

    @Override
    public @Nullable EntityMapping supertype() {
        return parent == null ? null : parent.servedAs();
    }

    @Override
    public List<Class<?>> subclasses() {
        return family.stream()
                .filter(type -> !type.exposed && type.servedAs() == this)
                .<Class<?>>map(EntityMapping::javaType)
                .toList();
    }

    @Override
    public boolean isAbstract() {
        return persister.isAbstract() || Modifier.isAbstract(javaType().getModifiers());
    }

    @Override
    public List<KeyPart> key() {
        return key;
    }

    @Override
    public boolean isKeyGenerated() {
        if (ends.stream().anyMatch(end -> end.keyPositions().size() == key.size())) {
            return false;
        }
        Generator generator = persister.getGenerator();
        if (generator instanceof CompositeNestedGeneratedValueGenerator composite) {
            // Each part that is copied from an association has a plan too.
            return composite.getGenerationPlans().size()
                    > ends.stream().filter(end -> !end.keyPositions().isEmpty()).count();
        }
        if (!(generator instanceof org.hibernate.generator.Assigned)) {
            return true;
        }
        Object blank = blank();
        return blank != null
                && key.size() == 1
                && EntityClasses.isSet(key.get(0).read(blank));
    }

    @Override
    public boolean canRollBack() {
        return canRollBack;
    }

    @Override
    public List<EntityAttribute> properties() {
        return properties;
    }

    @Override
    public List<EntityAssociation> associations() {
        return associations;
    }

    @Override
    public List<SharedKey> sharedKeys() {
        return sharedKeys;
    }

    @Override
    public List<String> coveredBy(String constraint) {
        Set<String> names = constraints.stream()
                .flatMap(table -> table.columnsOf(constraint).stream())
                .collect(Collectors.toSet());
        Predicate<ValuedModelPart> covered = part -> ColumnCatalog.columnsOf(part).stream()
                .anyMatch(column -> names.contains(ColumnCatalog.plain(column.getSelectionExpression())));
        return Stream.of(
                        key.stream()
                                .filter(part -> covered.test(persister.getIdentifierMapping()))
                                .map(KeyPart::name),
                        properties.stream()
                                .flatMap(EntityAttribute::withParts)
                                .filter(each -> each.parts().isEmpty()
                                        && !each.mapping().isPluralAttributeMapping()
                                        && covered.test(each.mapping()))
                                .map(each -> String.join(".", each.path())),
                        associations.stream()
                                .filter(each -> each.storage() == Association.Storage.OWNER
                                        && covered.test(each.end().attribute()))
                                .map(EntityAssociation::name))
                .flatMap(paths -> paths)
                .toList();
    }

    @Override
    public List<String> alsoRequired() {

        Stream<String> references = ends.stream()
                .filter(end -> !end.isToMany()
                        && !end.isInverse()
                        && !end.isEmbedded()
                        && end.keyPositions().isEmpty())
                .filter(end -> !end.isNullable()
                        && end.attribute().getAttributeMetadata().isInsertable()
                        && !EntityClasses.isAudited(end.attribute()))
                .filter(end -> end.target().servedAs() == null || hasCallback(CallbackType.PRE_PERSIST))
                .map(end -> end.attribute().getAttributeName());
        return Stream.concat(
                        references,
                        properties.stream()
                                .filter(EntityAttribute::dependsOnCallback)
                                .map(EntityAttribute::name))
                .toList();
    }

    @Override
    public boolean isInstance(Object object) {
        Object state = unwrap(object);
        return javaType().isInstance(state == null ? object : state);
    }

    @Override
    public @Nullable Object unwrap(Object instance) {
        return EntityClasses.stateOf(instance);
    }

    @Override
    public String toString() {
        return name();
    }
}
