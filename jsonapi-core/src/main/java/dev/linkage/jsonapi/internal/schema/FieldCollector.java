package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Applies the configuration of one type to the fields that were found for it, and adds those that it declares. */
final class FieldCollector {

    private final ResourceType type;
    private final TypeSettings settings;
    private final Schema schema;
    private final BeanIntrospector beans;
    private final List<String> problems;

    FieldCollector(ResourceType type, Schema schema, BeanIntrospector beans, List<String> problems) {
        this.type = type;
        this.settings = type.settings();
        this.schema = schema;
        this.beans = beans;
        this.problems = problems;
    }

    /** Adds an attribute that was found, unless a declared field takes its place. */
    void attribute(Property property, @Nullable BeanMember member, boolean ignored) {
        if (!isReplaced(property.name())) {
            addAttribute(property, member, ignored || settings.supplier != null, false);
        }
    }

    /** Adds a relationship that was found, unless a declared field takes its place. */
    void relationship(Association association, ResourceType target, @Nullable BeanMember member, boolean ignored) {
        if (!isReplaced(association.name())) {
            addRelationship(association, target, member, ignored);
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

    private static boolean isOfTheJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    void finish() {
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
                addRelationship(new ObjectAssociation(name, target, declared.toMany(), getter), target, null, false);
            }
        });
        checkConfiguredNames();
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
        Field.Declaration declaration =
                declare(property.name(), member, traits, schema.options().naming()::attribute);
        add(attributeOf(declaration, property, member));
    }

    private static boolean isFlattened(BeanMember member) {
        return member.writer().isUnwrapping()
                || member.writer().getAnnotation(com.fasterxml.jackson.annotation.JsonAnyGetter.class) != null;
    }

    private Attribute attributeOf(Field.Declaration declaration, Property property, @Nullable BeanMember member) {
        Values values = schema.options().values();
        List<Attribute> parts = new ArrayList<>();
        for (Property part : property.parts()) {
            BeanMember found = beans.find(values.type(property.javaType()).getRawClass(), part.name());
            if (found != null) {
                Field.Declaration inner =
                        new Field.Declaration(type, -1, found.writer().getName(), part.name(), declaration.traits());
                parts.add(attributeOf(inner, part, found));
            }
        }
        boolean concealed = declaration.traits().contains(Trait.CONCEALED);
        return new Attribute(declaration, property, concealed ? null : member, List.copyOf(parts), values);
    }

    private void addRelationship(
            Association association, ResourceType target, @Nullable BeanMember member, boolean ignored) {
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
        add(new Relationship(
                declare(name, member, traits, schema.options().naming()::relationship), association, target, extras));
    }

    private Set<Trait> traits(String name, boolean stored, @Nullable BeanMember member, boolean ignored) {
        boolean queryable = stored || !type.isStored();
        boolean readOnly = FieldNames.among(settings.readOnly, name) || (member != null && member.isReadOnly());
        boolean concealed = ignored || FieldNames.among(settings.hidden, name);
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        keepIf(traits, Trait.STORED, stored);
        keepIf(traits, Trait.CONCEALED, concealed);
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
            String source, @Nullable BeanMember member, Set<Trait> traits, UnaryOperator<String> style) {
        String name = FieldNames.wireName(type, source, member == null ? null : member.explicitName(), style);
        return new Field.Declaration(type, type.fields().size(), name, source, traits);
    }

    private void add(Field field) {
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

    private void checkConfiguredNames() {
        List<String> relationships = new ArrayList<>(settings.identifierMeta);
        settings.extras.stream()
                .map(TypeSettings.Extra::relationship)
                .filter(Objects::nonNull)
                .forEach(relationships::add);
        check(relationships, "relationship", Relationship.class);
        if (type.openAttributes() == null) {
            Stream.of(
                            settings.renames.keySet(),
                            settings.hidden,
                            settings.onRequest,
                            settings.readOnly,
                            settings.createOnly,
                            settings.filterable,
                            settings.sortable)
                    .filter(Objects::nonNull)
                    .forEach(names -> check(names, "field", Field.class));
        }
        for (String name : settings.namedFilters.keySet()) {
            Field taken = type.field(name);
            if (name.equals("id") || !Names.isMemberName(name) || (taken != null && !taken.is(Trait.CONCEALED))) {
                problems.add("The filter '" + name + "' of " + type + " needs a valid name that no field has.");
            }
        }
    }

    private void check(Collection<String> configured, String what, Class<? extends Field> kind) {
        List<String> known = type.fields().stream()
                .filter(kind::isInstance)
                .map(Field::sourceName)
                .toList();
        for (String name : configured) {
            if (!FieldNames.among(known, name) && !(name.equals("id") && kind == Field.class)) {
                problems.add(type + " has no " + what + " '" + name + "'." + Names.advice(name, known));
            }
        }
    }
}
