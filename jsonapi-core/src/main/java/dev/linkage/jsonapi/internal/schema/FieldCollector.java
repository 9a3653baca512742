package dev.linkage.jsonapi.internal.schema;

import static dev.linkage.jsonapi.internal.schema.FieldTraits.keepIf;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.linkage.jsonapi.internal.json.Accessors;
import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Doubts;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.MapperVerdict;
import dev.linkage.jsonapi.internal.json.Presence;
import dev.linkage.jsonapi.internal.json.UnwrittenMembers;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Property;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;

/** Applies the configuration of one type to the fields that were found for it, and adds those that it declares. */
final class FieldCollector {

    private final ResourceType type;
    private final TypeSettings settings;
    private final Schema schema;
    private final AttributeFactory attributes;
    private final BeanIntrospector beans;
    private final @Nullable UnwrittenMembers unwritten;
    private final Map<Field, BeanMember> members = new LinkedHashMap<>();
    private final List<String> problems;

    FieldCollector(ResourceType type, Schema schema, BeanIntrospector beans, List<String> problems) {
        this.type = type;
        this.settings = type.settings();
        this.schema = schema;
        this.beans = beans;
        this.attributes = new AttributeFactory(type, schema, beans, problems);
        Class<?> bean = type.isStored() && !type.mapping().isBean()
                ? null
                : type.mapping().javaType();
        this.unwritten = bean == null || Map.class.isAssignableFrom(bean) ? null : beans.unwritten(bean);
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
            boolean masked =
                    getter != null && association.isMaskedBy(getter) && !type.isTakenAsStored(association.name());
            addRelationship(
                    association,
                    masked
                            ? new ObjectAssociation(
                                    association.name(),
                                    target,
                                    association.isToMany(),
                                    Getter.of(requireNonNull(getter)),
                                    any -> false)
                            : association,
                    target,
                    member,
                    ignored);
        }
    }

    /** Returns whether the configuration wants a relationship that the mapper leaves out. */
    boolean bringsBack(String name) {
        return FieldNames.among(settings.shown, name)
                || (schema.options().backReferences() && unwritten != null && unwritten.isBackReference(name));
    }

    /** Refuses an attribute whose values may be resources, since the mapper would write their hidden fields too. */
    void checkHoldsNoResource(String name, Class<?> declared) {
        if (isReplaced(name)
                || FieldNames.among(settings.hidden, name)
                || settings.supplier != null
                || Accessors.isOfTheJdk(declared)) {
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

    /** Adds the fields that the configuration declares, and checks its names. */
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
                Association association =
                        new ObjectAssociation(name, target, declared.toMany(), getter, object -> false);
                addRelationship(association, association, target, null, false);
            }
        });
        if (type.isComplete() && type.id().parts().size() > 1) {
            type.id().parts().forEach(part -> type.addIdPart(attributes.idPart(part)));
        }
        new ConfiguredNames(type, problems).check();
        if (type.fields().stream().anyMatch(field -> field.verdictName() != null)) {
            Set<String> wanted = members.entrySet().stream()
                    .filter(each ->
                            each.getKey() instanceof Attribute && !each.getKey().is(Trait.CONCEALED))
                    .map(each -> each.getValue().writer().getName())
                    .collect(Collectors.toSet());
            Set<String> shown = FieldNames.lastSteps(settings.shown);
            members.values().forEach(member -> shown.add(Names.loose(Accessors.javaNameOf(member.writer()))));
            type.judgeBy(new MapperVerdict(
                    schema.options().values(),
                    requireNonNull(type.mapping().javaType()),
                    wanted,
                    shown,
                    type.isStored()));
        }
    }

    private boolean isReplaced(String name) {
        return FieldNames.among(settings.computed.keySet(), name) || FieldNames.among(settings.declared.keySet(), name);
    }

    private void addAttribute(Property property, @Nullable BeanMember member, boolean ignored, boolean computed) {
        boolean stored = !(property instanceof ObjectProperty);
        boolean writable = !computed && (stored || !type.isStored()) && !property.isVersion();
        BeanProperty onlyRead =
                member != null || computed || unwritten == null ? null : unwritten.writeOnly(property.name());
        boolean writeOnly =
                !computed && (onlyRead != null || FieldNames.among(settings.writeOnly.keySet(), property.name()));
        boolean leftOut =
                member != null && member.hasExternalTypeId() && !FieldNames.among(settings.hidden, property.name());
        if (leftOut) {
            ExposureWarnings.leftOut(
                    type,
                    property.name(),
                    "has its type in a member beside it. Put that into the value with a mix-in, or hide it");
        }
        Set<Trait> traits = new FieldTraits(type).of(property.name(), stored, member, ignored || leftOut, writeOnly);
        keepIf(traits, Trait.INSERTABLE, writable && property.isInsertable());
        keepIf(traits, Trait.UPDATABLE, writable && property.isUpdatable());
        JavaType javaType = schema.options().values().type(property.javaType());
        ValueContents contents = ValueContents.of(javaType, beans);
        new FieldTraits(type)
                .closeUnlessOpened(
                        traits,
                        property.name(),
                        !contents.privileges().isEmpty()
                                || SensitiveNames.isStanding(
                                        type.mapping().name(),
                                        property.name(),
                                        Doubts.contentOf(javaType).getRawClass()),
                        false);
        if (member != null && !traits.contains(Trait.CONCEALED) && isFlattened(member)) {
            problems.add(type + "." + property.name() + " spreads into several members, but an attribute is one."
                    + " Hide it, and add its values with attribute(...) or attributes(...).");
        }
        Method getter = member == null || !stored ? null : member.getter();
        boolean judged = member != null
                && (member.presence() == Presence.DEPENDS
                        || (getter != null
                                && (!property.isGivenBy(getter) || !AttributeFactory.fits(member, javaType))));
        if ((member != null && member.presence() == Presence.DEPENDS)
                || (getter != null && property.isMaskedBy(getter))) {
            new FieldTraits(type).mask(traits, property.name());
        }
        String explicit = onlyRead == null ? null : requireNonNull(unwritten).explicitNameOf(onlyRead);
        Field.Declaration declaration = declare(
                property.name(),
                member,
                traits,
                judged,
                explicit != null ? any -> explicit : schema.options().naming()::attribute);
        Attribute attribute = attributes.create(declaration, property, member, onlyRead, contents);
        add(attribute, member);
        addAliases(attribute, onlyRead);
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
        Set<Trait> traits = new FieldTraits(type).of(name, stored, member, ignored && !bringsBack(name), false);
        keepIf(traits, Trait.INSERTABLE, writable && association.isInsertable());
        keepIf(
                traits,
                Trait.UPDATABLE,
                writable
                        && association.isUpdatable()
                        && association.keyPositions().isEmpty());
        new FieldTraits(type).closeUnlessOpened(traits, name, false, association.isToMany());
        if (association.hasOwnMethods()
                && !new FieldTraits(type).isOpened(name)
                && traits.removeAll(Set.of(Trait.INSERTABLE, Trait.UPDATABLE))) {
            traits.add(Trait.UNOPENED);
        }
        // A test in memory can't follow a relationship into a database.
        keepIf(traits, Trait.FILTERABLE, stored || !target.isStored());
        keepIf(traits, Trait.SORTABLE, stored || !target.isStored());
        List<TypeSettings.Extra> extras = settings.extras.stream()
                .filter(extra -> extra.relationship() != null && FieldNames.same(extra.relationship(), name))
                .toList();
        boolean judged = member != null && member.presence() == Presence.DEPENDS;
        if (judged || served != association) {
            new FieldTraits(type).mask(traits, name);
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
            addAliases(field, member.writer());
        }
        Field other = type.field(field.name());
        if (field.isOnTheWire()) {
            if (other != null && other.isOnTheWire()) {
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

    private void addAliases(Field field, @Nullable BeanProperty property) {
        JsonAlias aliases = property == null ? null : property.getAnnotation(JsonAlias.class);
        for (String alias : aliases == null ? new String[0] : aliases.value()) {
            type.addAlias(alias, field);
        }
    }
}
