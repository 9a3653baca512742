package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Accessors;
import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.json.SerializerMasks;
import dev.linkage.jsonapi.internal.json.ValueMember;
import dev.linkage.jsonapi.internal.json.ValueReader;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Property;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;

/** Works out how the values of one type's attributes are written and read. */
record AttributeFactory(ResourceType type, Schema schema, BeanIntrospector beans, List<String> problems) {

    /** Creates an attribute. For one that is only read, the mapper has no member, but may have a property to read it by. */
    Attribute create(
            Field.Declaration declaration,
            Property property,
            @Nullable BeanMember member,
            @Nullable BeanProperty onlyRead,
            ValueContents contents) {
        Values values = schema.options().values();
        JavaType javaType = values.type(property.javaType());
        boolean concealed = declaration.traits().contains(Trait.CONCEALED)
                && !declaration.traits().contains(Trait.WITHHELD);
        BeanMember usable = concealed || (member != null && !fits(member, javaType)) ? null : member;
        ValueWriter writer = usable == null ? values.writer(javaType) : values.writer(usable);
        ValueReader reader = new ValueReader(values, javaType, usable != null ? usable.writer() : onlyRead, writer);
        ValueReader input = concealed || member == null || usable != null || !hasSetter(property, member)
                ? reader
                : new ValueReader(values, member.type(), member.writer(), values.writer(member));
        List<String> hidden = FieldNames.below(type.settings().hidden, property.name());
        Set<String> shown = FieldNames.lastSteps(FieldNames.below(type.settings().shown, property.name()));
        List<String> withheld = concealed ? List.of() : withhold(property.name(), contents, hidden, shown);
        ValueLayout layout = ValueLayout.NONE;
        Set<List<String>> neverWritten = Set.of();
        if (!concealed
                && (type.isGuarded()
                        || !hidden.isEmpty()
                        || !withheld.isEmpty()
                        || !property.parts().isEmpty()
                        || !property.withheldMembers().isEmpty())) {
            layout = new ValueLayout(
                    ValueMember.writtenBy(values, javaType, writer),
                    property.parts().isEmpty() ? List.of() : reader.members(),
                    Set.of());
            neverWritten = pathsOf(hidden, property, layout);
            layout = layout.hiding(neverWritten, withheld);
        }
        if (!concealed && SerializerMasks.mayMask(values, writer, javaType)) {
            new FieldTraits(type).mask(declaration.traits(), property.name());
        }
        // A value that has no parts is replaced whole, which would erase what the client can't see of it.
        if (holdsRestrictedResource(javaType, new HashSet<>())
                || (!neverWritten.isEmpty() && property.parts().isEmpty())) {
            declaration.traits().removeAll(Set.of(Trait.INSERTABLE, Trait.UPDATABLE, Trait.UNOPENED));
        } else if (withheld.stream().anyMatch(path -> !isPart(property, path))
                && declaration.traits().removeAll(Set.of(Trait.INSERTABLE, Trait.UPDATABLE))) {
            declaration.traits().add(Trait.HOLDS_WITHHELD);
        }
        List<Attribute> parts = partsOf(declaration, property, concealed ? null : layout.written(), property.name());
        return new Attribute(
                declaration,
                property,
                writer.withholdingAllBut(shown)
                        .skipping(FieldNames.lastSteps(property.withheldMembers()))
                        .without(neverWritten),
                reader,
                input,
                parts,
                layout,
                values);
    }

    /** Notes the doubtful members of an attribute's values, and returns those that are left out for that reason alone. */
    private List<String> withhold(String attribute, ValueContents contents, List<String> hidden, Set<String> shown) {
        List<String> withheld = new ArrayList<>();
        contents.doubtful().forEach((path, doubt) -> {
            boolean isShown = shown.containsAll(FieldNames.lastSteps(List.of(path)));
            if (!FieldNames.among(hidden, path)) {
                type.doubts().put(attribute + '.' + path, doubt);
                if (!isShown) {
                    withheld.add(path);
                }
            }
        });
        return withheld;
    }

    /** Returns whether a path leads to an embedded part, which a write can leave as it is. */
    private static boolean isPart(Property whole, String path) {
        String[] steps = path.split("\\.", 2);
        return whole.parts().stream()
                .anyMatch(part ->
                        FieldNames.same(steps[0], part.name()) && (steps.length == 1 || isPart(part, steps[1])));
    }

    /** Returns whether a member's writer can take a property's values. */
    static boolean fits(BeanMember member, JavaType type) {
        Class<?> given = Scalar.boxed(member.type().getRawClass());
        Class<?> stored = Scalar.boxed(type.getRawClass());
        return given.isAssignableFrom(stored) || stored.isAssignableFrom(given);
    }

    private boolean hasSetter(Property property, BeanMember member) {
        return Stream.of(requireNonNull(type.mapping().javaType()).getMethods())
                .anyMatch(method -> FieldNames.same(method.getName(), "set" + member.javaName())
                        && List.of(method.getParameterTypes())
                                .equals(List.of(member.type().getRawClass()))
                        && property.isSetBy(method));
    }

    /** Returns a part of a composite id, as an attribute that exists only in filters and sorts. */
    Attribute idPart(Property part) {
        String name = Stream.of(part.name().split("\\.", -1))
                .map(schema.options().naming()::attribute)
                .collect(Collectors.joining(".", "id.", ""));
        Values values = schema.options().values();
        ValueWriter writer = values.writer(values.type(part.javaType()));
        ValueReader reader = new ValueReader(values, values.type(part.javaType()), null, writer);
        Field.Declaration declaration = new Field.Declaration(
                type, -1, name, "id." + part.name(), EnumSet.of(Trait.STORED, Trait.FILTERABLE, Trait.SORTABLE), null);
        return new Attribute(declaration, part, writer, reader, reader, List.of(), ValueLayout.NONE, values);
    }

    /** @param written null for a concealed attribute, of which rules and hooks may use each part that Jackson knows */
    private List<Attribute> partsOf(
            Field.Declaration whole, Property property, @Nullable List<ValueMember> written, String path) {
        Values values = schema.options().values();
        Class<?> holder = values.type(property.javaType()).getRawClass();
        List<Attribute> parts = new ArrayList<>();
        for (Property part : property.parts()) {
            BeanMember member = beans.find(holder, beans.visible(holder), part.name());
            if (member == null) {
                continue;
            }
            String name = path + '.' + part.name();
            ValueMember served = written == null ? null : ValueMember.find(written, part.name());
            JavaType javaType = values.type(part.javaType());
            BeanMember usable = served != null && fits(member, javaType) ? member : null;
            ValueWriter writer = usable == null ? values.writer(javaType) : values.writer(usable);
            ValueReader reader = new ValueReader(values, javaType, usable == null ? null : usable.writer(), writer);
            Set<Trait> traits = EnumSet.copyOf(whole.traits());
            Method getter = member.getter();
            if ((written != null && served == null)
                    || FieldNames.among(type.settings().hidden, name)
                    || type.withholds(name)) {
                traits.add(Trait.CONCEALED);
            } else if (served != null
                    && (!served.isCertain()
                            || SerializerMasks.mayMask(values, writer, javaType)
                            || (getter != null && part.isMaskedBy(getter)))) {
                new FieldTraits(type).mask(traits, name);
            }
            Field.Declaration declaration =
                    new Field.Declaration(type, -1, member.writer().getName(), name, traits, null);
            parts.add(new Attribute(
                    declaration,
                    part,
                    writer,
                    reader,
                    reader,
                    partsOf(declaration, part, served == null ? null : served.members(), name),
                    ValueLayout.NONE,
                    values));
        }
        return List.copyOf(parts);
    }

    private Set<List<String>> pathsOf(List<String> hidden, Property property, ValueLayout layout) {
        Set<List<String>> paths = new HashSet<>();
        property.withheldMembers().stream()
                .map(layout::pathOf)
                .filter(Objects::nonNull)
                .forEach(paths::add);
        for (String name : hidden) {
            List<String> path = layout.pathOf(name);
            if (path != null) {
                paths.add(path);
            } else if (!FieldNames.among(property.withheldMembers(), name)
                    && (layout.written().isEmpty()
                            || property.parts().stream().noneMatch(part -> FieldNames.same(name, part.name())))) {
                problems.add("The mapper writes no member '" + name + "' of " + type + "." + property.name()
                        + ", so Linkage can't hide just that."
                        + Names.advice(
                                name,
                                layout.written().stream().map(ValueMember::name).toList()));
            }
        }
        return Set.copyOf(paths);
    }

    private boolean holdsRestrictedResource(JavaType javaType, Set<Class<?>> seen) {
        Class<?> raw = javaType.getRawClass();
        if (javaType.hasContentType()) {
            return holdsRestrictedResource(javaType.getContentType(), seen);
        }
        if (Accessors.isOfTheJdk(raw) || !seen.add(raw)) {
            return false;
        }
        return schema.types().stream()
                        .anyMatch(other -> raw.equals(other.mapping().javaType())
                                && (other.isGuarded()
                                        || !other.settings().hidden.isEmpty()
                                        || other.withholdsAny()))
                || Stream.of(raw.getDeclaredFields())
                        .filter(field ->
                                !Modifier.isStatic(field.getModifiers()) && !Modifier.isTransient(field.getModifiers()))
                        .filter(field -> Stream.of(field.getAnnotations())
                                .noneMatch(each -> each.annotationType()
                                        .getSimpleName()
                                        .matches("JsonIgnore|JsonBackReference|Parent")))
                        .anyMatch(field -> holdsRestrictedResource(
                                schema.options().values().type(field.getGenericType()), seen));
    }
}
