package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.Masking;
import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Scalar;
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
            @Nullable BeanProperty onlyRead) {
        Values values = schema.options().values();
        JavaType javaType = values.type(property.javaType());
        boolean concealed = declaration.traits().contains(Trait.CONCEALED);
        BeanMember usable = concealed || (member != null && !fits(member, javaType)) ? null : member;
        ValueWriter writer = usable == null ? values.writer(javaType) : values.writer(usable);
        ValueReader reader = new ValueReader(values, javaType, usable != null ? usable.writer() : onlyRead, writer);
        ValueReader input = concealed || member == null || usable != null || !hasSetter(property, member)
                ? reader
                : new ValueReader(values, member.type(), member.writer(), values.writer(member));
        List<String> hidden = FieldNames.below(type.settings().hidden, property.name());
        ValueLayout layout = ValueLayout.NONE;
        if (!concealed
                && (type.isGuarded()
                        || !hidden.isEmpty()
                        || !property.parts().isEmpty()
                        || !property.withheldMembers().isEmpty())) {
            layout = new ValueLayout(
                    ValueMember.writtenBy(values, javaType, writer),
                    property.parts().isEmpty() ? List.of() : reader.members(),
                    Set.of());
            layout = new ValueLayout(layout.written(), layout.read(), pathsOf(hidden, property, layout));
        }
        if (!concealed && masks(writer, reader, javaType)) {
            mask(declaration.traits(), property.name());
        }
        // A value that has no parts is replaced whole, which would erase what the client can't see of it.
        if (holdsRestrictedResource(javaType, new HashSet<>())
                || (!layout.hidden().isEmpty() && property.parts().isEmpty())) {
            declaration.traits().removeAll(Set.of(Trait.INSERTABLE, Trait.UPDATABLE));
        }
        List<Attribute> parts = partsOf(declaration, property, concealed ? null : layout.written(), property.name());
        return new Attribute(
                declaration, property, writer.without(layout.hidden()), reader, input, parts, layout, values);
    }

    /** Keeps clients from filtering and sorting by a field, unless the application has named it for that. */
    void mask(Set<Trait> traits, String name) {
        TypeSettings settings = type.settings();
        if (!FieldNames.among(settings.shown, name)) {
            traits.add(Trait.MASKED);
            traits.removeIf(trait -> (trait == Trait.FILTERABLE && settings.filterable == null)
                    || (trait == Trait.SORTABLE && settings.sortable == null));
        }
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
            if ((written != null && served == null) || FieldNames.among(type.settings().hidden, name)) {
                traits.add(Trait.CONCEALED);
            } else if (served != null
                    && (!served.isCertain()
                            || masks(writer, reader, javaType)
                            || (getter != null && part.isMaskedBy(getter)))
                    && !FieldNames.among(type.settings().shown, name)) {
                traits.add(Trait.MASKED);
                traits.removeAll(Set.of(Trait.FILTERABLE, Trait.SORTABLE));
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

    private boolean masks(ValueWriter writer, ValueReader reader, JavaType javaType) {
        Class<?> boxed = Scalar.boxed(javaType.getRawClass());
        if (!Masking.canTry(boxed)) {
            return writer.isCustom();
        }
        return (writer.isCustom() || !reader.isUsual() || boxed == String.class)
                && !writer.isPlainText()
                && Masking.masks(boxed, sample -> schema.options().values().tree(writer, sample));
    }

    private boolean holdsRestrictedResource(JavaType javaType, Set<Class<?>> seen) {
        Class<?> raw = javaType.getRawClass();
        if (javaType.hasContentType()) {
            return holdsRestrictedResource(javaType.getContentType(), seen);
        }
        if (FieldCollector.isOfTheJdk(raw) || !seen.add(raw)) {
            return false;
        }
        return schema.types().stream()
                        .anyMatch(other -> raw.equals(other.mapping().javaType())
                                && (other.isGuarded()
                                        || !other.settings().hidden.isEmpty()))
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
