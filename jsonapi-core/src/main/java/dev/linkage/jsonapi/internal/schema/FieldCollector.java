package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.MapperVerdict;
import dev.linkage.jsonapi.internal.json.Presence;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Property;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Applies the configuration of one type to the fields that were found for it, and adds those that it declares. */
final class FieldCollector {

    private final ResourceType type;
    private final TypeSettings settings;
    private final Schema schema;
    private final AttributeFactory attributes;
    private final Map<Field, BeanMember> members = new LinkedHashMap<>();
    private final List<String> problems;

    FieldCollector(ResourceType type, Schema schema, BeanIntrospector beans, List<String> problems) {
        this.type = type;
        this.settings = type.settings();
        this.schema = schema;
        this.attributes = new AttributeFactory(type, schema, beans, problems);
        this.problems = problems;
    }

    /** Adds an attribute that was found, unless a declared field takes its place. */
    void attribute(Property property, @Nullable BeanMember member, boolean ignored) {
        if (!isReplaced(property.name())) {
            addAttribute(property, member, ignored || settings.supplier != null, false);
        }
    }

    /** Adds a relationship that was found, unless a declared field takes its place. */
    void relationship(Association association, ResourceType target, @Nullable BeanMember member, boolean ignored)
            throws IllegalAccessException {
        if (!isReplaced(association.name())) {
            Method getter = member == null ? null : member.getter();
            boolean masked = getter != null
                    && association.isMaskedBy(getter)
                    && !FieldNames.among(settings.shown, association.name());
            addRelationship(
                    association,
                    masked
                            ? new ObjectAssociation(
                                    association.name(),
                                    target,
                                    association.isToMany(),
                                    Getter.of(requireNonNull(getter)))
                            : association,
                    target,
                    member,
                    ignored);
        }
    }

    /** Refuses an attribute whose values may be resources, since the mapper would write their hidden fields too. */
    void checkHoldsNoResource(String name, Class<?> declared) {
        if (isReplaced(name)
                || FieldNames.among(settings.hidden, name)
                || settings.supplier != null
                || isOfTheJdk(declared)) {
            return;
        }
        for (ResourceType resource : schema.types()) {
            Class<?> javaType = resource.mapping().javaType();
            if (javaType != null && declared.isAssignableFrom(javaType)) {
                problems.add(type + "." + name + " can hold the resource " + resource + ", but would be written as an"
                        + " attribute, since " + declared.getSimpleName()
                        + " is not registered. Register it with resource("
                        + declared.getSimpleName()
                        + ".class), declare the property with toOne(...) or toMany(...), or hide it.");
                return;
            }
        }
    }

    static boolean isOfTheJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /** Returns the properties of the class that the fields come from. */
    Map<Field, BeanMember> finish() {
        JavaType any = schema.options().values().type(Object.class);
        settings.computed.forEach(
                (name, function) -> addAttribute(ObjectProperty.computed(name, any, function), null, false, true));
        settings.declared.forEach((name, declared) -> {
            ResourceType target = schema.find(declared.target());
            if (target == null) {
                problems.add(type + "." + name + " leads to '" + declared.target() + "', which is no type."
                        + schema.advice(declared.target()));
            } else {
                Getter getter = Getter.of(declared.function());
                Association association = new ObjectAssociation(name, target, declared.toMany(), getter);
                addRelationship(association, association, target, null, false);
            }
        });
        new ConfiguredNames(type, problems).check();
        if (type.fields().stream().anyMatch(field -> field.verdictName() != null)) {
            Set<String> wanted = members.entrySet().stream()
                    .filter(each ->
                            each.getKey() instanceof Attribute && !each.getKey().is(Trait.CONCEALED))
                    .map(each -> each.getValue().writer().getName())
                    .collect(Collectors.toSet());
            type.judgeBy(new MapperVerdict(
                    schema.options().values(), requireNonNull(type.mapping().javaType()), wanted, type.isStored()));
        }
        return members;
    }

    private boolean isReplaced(String name) {
        return FieldNames.among(settings.computed.keySet(), name) || FieldNames.among(settings.declared.keySet(), name);
    }

    private void addAttribute(Property property, @Nullable BeanMember member, boolean ignored, boolean computed) {
        boolean stored = !(property instanceof ObjectProperty);
        boolean writable = !computed && (stored || !type.isStored()) && !property.isVersion();
        Set<Trait> traits = traits(property.name(), stored, member, ignored);
        keepIf(traits, Trait.INSERTABLE, writable && property.isInsertable());
        keepIf(traits, Trait.UPDATABLE, writable && property.isUpdatable());
        if (member != null && !traits.contains(Trait.CONCEALED) && isFlattened(member)) {
            problems.add(type + "." + property.name() + " spreads into several members, but an attribute is one."
                    + " Hide it, and add its values with attribute(...) or attributes(...).");
        }
        Method getter = member == null || !stored ? null : member.getter();
        boolean judged = member != null
                && (member.presence() == Presence.DEPENDS
                        || (getter != null
                                && (!property.isGivenBy(getter)
                                        || !AttributeFactory.fits(
                                                member,
                                                schema.options().values().type(property.javaType())))));
        if ((member != null && member.presence() == Presence.DEPENDS)
                || (getter != null && property.isMaskedBy(getter))) {
            attributes.mask(traits, property.name());
        }
        Field.Declaration declaration = declare(
                property.name(), member, traits, judged, schema.options().naming()::attribute);
        add(attributes.create(declaration, property, member), member);
    }

    private static boolean isFlattened(BeanMember member) {
        return member.writer().isUnwrapping()
                || member.writer().getAnnotation(com.fasterxml.jackson.annotation.JsonAnyGetter.class) != null;
    }

    private void addRelationship(
            Association association,
            Association served,
            ResourceType target,
            @Nullable BeanMember member,
            boolean ignored) {
        String name = association.name();
        boolean stored = !(association instanceof ObjectAssociation);
        boolean writable = stored || !type.isStored();
        Set<Trait> traits = traits(name, stored, member, ignored);
        keepIf(traits, Trait.INSERTABLE, writable && association.isInsertable());
        keepIf(
                traits,
                Trait.UPDATABLE,
                writable
                        && association.isUpdatable()
                        && association.keyPositions().isEmpty());
        // A test in memory can't follow a relationship into a database.
        keepIf(traits, Trait.FILTERABLE, stored || !target.isStored());
        keepIf(traits, Trait.SORTABLE, stored || !target.isStored());
        List<TypeSettings.Extra> extras = settings.extras.stream()
                .filter(extra -> extra.relationship() != null && FieldNames.same(extra.relationship(), name))
                .toList();
        boolean judged = member != null && member.presence() == Presence.DEPENDS;
        if (judged || served != association) {
            attributes.mask(traits, name);
        }
        add(
                new Relationship(
                        declare(name, member, traits, judged, schema.options().naming()::relationship),
                        association,
                        served,
                        target,
                        extras),
                member);
    }

    private Set<Trait> traits(String name, boolean stored, @Nullable BeanMember member, boolean ignored) {
        boolean queryable = stored || !type.isStored();
        boolean fixed = FieldNames.among(settings.readOnly, name);
        boolean readOnly = fixed || (member != null && member.isReadOnly());
        boolean filteredOut = member != null && member.presence() == Presence.NEVER;
        boolean concealed = ignored || filteredOut || FieldNames.among(settings.hidden, name);
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        keepIf(traits, Trait.STORED, stored);
        keepIf(traits, Trait.CONCEALED, concealed);
        keepIf(traits, Trait.MASKED, filteredOut);
        keepIf(traits, Trait.FIXED_ON_CREATE, fixed);
        keepIf(traits, Trait.FIXED_ON_UPDATE, fixed || FieldNames.among(settings.createOnly, name));
        keepIf(traits, Trait.ON_REQUEST, FieldNames.among(settings.onRequest, name));
        keepIf(traits, Trait.IDENTIFIER_META, FieldNames.among(settings.identifierMeta, name));
        keepIf(
                traits,
                Trait.FILTERABLE,
                queryable && (settings.filterable == null || FieldNames.among(settings.filterable, name)));
        keepIf(
                traits,
                Trait.SORTABLE,
                queryable && (settings.sortable == null || FieldNames.among(settings.sortable, name)));
        keepIf(traits, Trait.INSERTABLE, !readOnly && !concealed);
        keepIf(traits, Trait.UPDATABLE, !readOnly && !concealed && !FieldNames.among(settings.createOnly, name));
        return traits;
    }

    private static void keepIf(Set<Trait> traits, Trait trait, boolean holds) {
        if (!holds) {
            traits.remove(trait);
        }
    }

    private Field.Declaration declare(
            String source,
            @Nullable BeanMember member,
            Set<Trait> traits,
            boolean judged,
            UnaryOperator<String> style) {
        String name = FieldNames.wireName(type, source, member == null ? null : member.explicitName(), style);
        String verdictName = judged && member != null && !traits.contains(Trait.CONCEALED)
                ? member.writer().getName()
                : null;
        return new Field.Declaration(type, type.fields().size(), name, source, traits, verdictName);
    }

    private void add(Field field, @Nullable BeanMember member) {
        if (member != null) {
            members.put(field, member);
        }
        Field other = type.field(field.name());
        if (!field.is(Trait.CONCEALED)) {
            if (other != null && !other.is(Trait.CONCEALED)) {
                problems.add(type + "." + other.sourceName() + " and " + type + "." + field.sourceName()
                        + " are both named '" + field.name() + "'. Rename or hide one.");
            }
            if (!Names.isMemberName(field.name()) || FieldNames.isReserved(field.name())) {
                problems.add("'" + field.name() + "' is no valid name for " + type + "." + field.sourceName()
                        + ". Rename or hide it.");
            }
        }
        type.add(field);
    }
}
