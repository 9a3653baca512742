package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.Presence;
import dev.linkage.jsonapi.internal.json.UnwrittenMembers;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedField;

/** Finds the key and the fields of each type: in its mapping, or among the properties of its class. */
final class TypeInspector {

    private final Schema schema;
    private final Values values;
    private final Set<Mapping> unlisted;
    private final List<String> problems;
    private final BeanIntrospector beans;

    /** Creates an inspector. In the types that an adapter found by itself, a clash of names is no mistake. */
    TypeInspector(Schema schema, BeanIntrospector beans, Set<Mapping> unlisted, List<String> problems) {
        this.unlisted = unlisted;
        this.schema = schema;
        this.values = schema.options().values();
        this.problems = problems;
        this.beans = beans;
    }

    void complete(ResourceType type) {
        Class<?> javaType = type.mapping().javaType();
        try {
            FieldCollector fields = new FieldCollector(type, schema, beans, problems);
            if (type.isStored()) {
                inspectMapping(type, fields);
            } else if (Map.class.isAssignableFrom(requireNonNull(javaType))) {
                inspectMap(type);
            } else {
                inspectClass(type, javaType, fields);
            }
            BiFunction<Object, Predicate<String>, ? extends Map<String, ?>> supplier = type.settings().supplier;
            if (supplier != null) {
                type.open(new OpenAttributes(type, supplier, schema.options().naming(), Set.of("id")));
            }
            fields.finish();
        } catch (JacksonException e) {
            problems.add("Jackson can't describe " + type + ": " + e.getOriginalMessage());
        } catch (IllegalAccessException e) {
            problems.add("Linkage can't read " + type + ". Open its package to the module dev.linkage.jsonapi.");
        }
    }

    private void inspectMapping(ResourceType type, FieldCollector fields) throws IllegalAccessException {
        Mapping mapping = type.mapping();
        Class<?> bean = mapping.isBean() ? mapping.javaType() : null;
        Property chosenId = chosenId(type);
        Key key = new Key(mapping.key(), values);
        type.identify(key, chosenId == null ? key : new Key(List.of(chosenId), values));

        Set<String> unnameable = unlisted.contains(mapping) && bean == null
                ? FieldNames.unnameable(type, chosenId, schema.options().naming())
                : Set.of();
        Set<BeanMember> used = new HashSet<>();
        for (Property property : mapping.properties()) {
            BeanMember member = bean == null ? null : beans.find(bean, beans.declared(bean), property.name());
            used.add(member);
            if (!property.equals(chosenId)) {
                fields.attribute(
                        property,
                        member,
                        (bean != null && member == null)
                                || property.isConcealed()
                                || unnameable.contains(property.name()));
            }
        }
        for (Association association : mapping.associations()) {
            BeanMember member = bean == null ? null : beans.find(bean, beans.declared(bean), association.name());
            used.add(member);
            boolean ignored = bean != null && member == null && !isInEmbeddedKey(bean, association);
            fields.relationship(
                    association,
                    schema.typeOf(association.target()),
                    member,
                    ignored || unnameable.contains(association.name()));
            checkJoinType(type, association);
        }
        for (BeanMember member : bean == null ? List.<BeanMember>of() : beans.declared(bean)) {
            if (member.isAnnotated() && !used.contains(member) && isTransientGetter(mapping, member)) {
                add(member, false, any -> false, fields);
            }
        }
    }

    private void checkJoinType(ResourceType type, Association association) {
        Mapping join = association.joinType();
        TypeSettings settings = join == null ? null : schema.typeOf(join).settings();
        if (join != null && settings != null && !(settings.access.isEmpty() && !settings.hasHooks())) {
            problems.add(type + "." + association.name() + " would get round the access rules or hooks of "
                    + join.name() + ". Expose that as a type or as a many-to-many, but not as both.");
        }
    }

    /** A to-one within a key object is no property of the class, and so Jackson has not left it out. */
    private static boolean isInEmbeddedKey(Class<?> bean, Association association) {
        return !association.keyPositions().isEmpty()
                && Stream.<Class<?>>iterate(bean, Objects::nonNull, Class::getSuperclass)
                        .flatMap(type -> Stream.of(type.getDeclaredFields()))
                        .noneMatch(field -> field.getName().equals(association.name()));
    }

    /** An annotated getter counts, unless it gives the key or an entity that is not exposed. */
    private static boolean isTransientGetter(Mapping mapping, BeanMember member) {
        JavaType type = member.type().hasContentType() ? member.type().getContentType() : member.type();
        return member.writer().getMember().getMember() instanceof Method
                && !isNamed(type.getRawClass().getAnnotations(), "Entity")
                && !FieldNames.same("id", member.javaName())
                && mapping.key().stream().noneMatch(part -> FieldNames.same(part.name(), member.javaName()));
    }

    private @Nullable Property chosenId(ResourceType type) {
        String name = type.settings().idProperty;
        if (type.settings().idFunction != null) {
            problems.add(
                    "The id of " + type + " must be stored, so that it can be looked up. Name it with id(\"...\").");
        }
        List<? extends Property> key = type.mapping().key();
        if (name == null || (key.size() == 1 && FieldNames.same(name, key.get(0).name()))) {
            return null;
        }
        for (Property property : type.mapping().properties()) {
            if (FieldNames.same(name, property.name())) {
                return property;
            }
        }
        problems.add(type + " has no property '" + name + "' to use as its id.");
        return null;
    }

    @SuppressWarnings("unchecked") // Keys are documented to be strings.
    private void inspectMap(ResourceType type) {
        String id = Objects.requireNonNullElse(type.settings().idProperty, "id");
        identify(type, ObjectProperty.computed(id, values.type(Object.class), map -> ((Map<?, ?>) map).get(id)));
        Set<String> skipped = new HashSet<>(type.settings().declared.keySet());
        skipped.add(id);
        type.open(new OpenAttributes(
                type, (map, wanted) -> (Map<String, ?>) map, schema.options().naming(), skipped));
    }

    private void inspectClass(ResourceType type, Class<?> javaType, FieldCollector fields)
            throws IllegalAccessException {
        BeanMember id = idMember(type, javaType);
        identify(type, id == null ? null : propertyOf(id, true, any -> false));
        for (BeanMember member : beans.visible(javaType)) {
            if (id == null || !FieldNames.same(member.javaName(), id.javaName())) {
                add(member, javaType.isRecord(), hiddenBySubclasses(javaType, member), fields);
            }
        }
        UnwrittenMembers unwritten = beans.unwritten(javaType);
        if (unwritten != null) {
            addUnwritten(type, unwritten, fields);
        }
    }

    /** Adds the properties of a plain class that are only read, and those that the configuration brings back. */
    private void addUnwritten(ResourceType type, UnwrittenMembers unwritten, FieldCollector fields)
            throws IllegalAccessException {
        Map<String, JavaType> onlyRead = new LinkedHashMap<>();
        unwritten.writeOnly().forEach(property -> onlyRead.put(unwritten.javaNameOf(property), property.getType()));
        for (AnnotatedField field : unwritten.fields().toList()) {
            String name = field.getName();
            JavaType content =
                    field.getType().hasContentType() ? field.getType().getContentType() : field.getType();
            ResourceType target = resourceOf(content);
            if (target != null && type.configured(name) == null && fields.bringsBack(name)) {
                fields.relationship(
                        new ObjectAssociation(
                                name,
                                target,
                                field.getType().isContainerType(),
                                Getter.of(field.getAnnotated()),
                                any -> false),
                        target,
                        null,
                        false);
            } else if (FieldNames.among(type.settings().writeOnly.keySet(), name)) {
                onlyRead.putIfAbsent(name, field.getType());
            }
        }
        onlyRead.forEach((name, declared) -> {
            if (type.configured(name) == null
                    && !FieldNames.same("id", name)
                    && resourceOf(declared.hasContentType() ? declared.getContentType() : declared) == null) {
                fields.attribute(
                        new ObjectProperty(name, declared, Getter.of(any -> null), true, false, any -> false),
                        null,
                        true);
            }
        });
    }

    private @Nullable BeanMember idMember(ResourceType type, Class<?> javaType) {
        String chosen = type.settings().idProperty;
        List<BeanMember> members = Stream.concat(beans.visible(javaType).stream(), beans.declared(javaType).stream())
                .toList();
        return members.stream()
                .filter(member -> FieldNames.same(chosen != null ? chosen : "id", member.javaName()))
                .findFirst()
                .or(() -> members.stream()
                        .filter(member -> chosen == null
                                && isNamed(
                                        member.writer()
                                                .getMember()
                                                .annotations()
                                                .toArray(Annotation[]::new),
                                        "Id"))
                        .findFirst())
                .orElse(null);
    }

    private void identify(ResourceType type, @Nullable Property found) {
        Function<Object, ? extends @Nullable Object> function = type.settings().idFunction;
        if (function == null && found == null) {
            problems.add(type + " has no property '" + Objects.requireNonNullElse(type.settings().idProperty, "id")
                    + "'. Choose its id with id(...).");
        }
        Property property = function == null && found != null
                ? found
                : ObjectProperty.computed("id", values.type(Object.class), function != null ? function : any -> null);
        Key key = new Key(List.of(property), values);
        type.identify(key, key);
    }

    /** Returns the test for an object of a subclass that is not registered, and that hides a property. */
    private Predicate<Object> hiddenBySubclasses(Class<?> registered, BeanMember member) {
        Map<Class<?>, Boolean> known = new ConcurrentHashMap<>();
        BeanIntrospector introspector = beans;
        return object -> object.getClass() != registered
                && known.computeIfAbsent(object.getClass(), subclass -> introspector.isHiddenBy(subclass, member));
    }

    private void add(BeanMember member, boolean component, Predicate<Object> isHiddenIn, FieldCollector fields)
            throws IllegalAccessException {
        JavaType type = member.type().isReferenceType() ? member.type().getReferencedType() : member.type();
        JavaType element = type.isContainerType() || type.isIterationType() ? type.getContentType() : null;
        if (type.hasRawClass(Iterable.class)) {
            element = type.containedTypeOrUnknown(0);
        }
        ResourceType target = resourceOf(type);
        boolean toMany = target == null && element != null;
        if (target == null && element != null) {
            target = resourceOf(element);
        }
        ObjectProperty property = propertyOf(member, !component || member.type().isPrimitive(), isHiddenIn);
        if (target == null) {
            if (member.presence() != Presence.NEVER) {
                fields.checkHoldsNoResource(member.javaName(), (element != null ? element : type).getRawClass());
            }
            fields.attribute(property, member, false);
        } else {
            fields.relationship(
                    new ObjectAssociation(member.javaName(), target, toMany, property.getter(), isHiddenIn),
                    target,
                    member,
                    false);
        }
    }

    /** Returns the most specific type that all values of a declared class have. */
    private @Nullable ResourceType resourceOf(JavaType declaredType) {
        ResourceType found = null;
        for (ResourceType type : schema.types()) {
            Class<?> javaType = type.mapping().javaType();
            if (javaType != null && !Map.class.isAssignableFrom(javaType) && declaredType.isTypeOrSubTypeOf(javaType)) {
                found = found == null || found.family().contains(type) ? type : found;
            }
        }
        return found;
    }

    private ObjectProperty propertyOf(BeanMember member, boolean hasDefault, Predicate<Object> isHiddenIn)
            throws IllegalAccessException {
        try {
            // Where a package is open only to Jackson, it can make the member accessible for both.
            member.writer().fixAccess(values.mapper().serializationConfig());
        } catch (IllegalArgumentException e) {
            // Linkage's own module may still be let in.
        }
        Getter getter = Getter.of(member.writer().getMember().getMember());
        return new ObjectProperty(
                member.javaName(),
                member.type(),
                getter,
                hasDefault && !member.isRequired(),
                member.isRequired(),
                isHiddenIn);
    }

    private static boolean isNamed(Annotation[] annotations, String simpleName) {
        return Arrays.stream(annotations)
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals(simpleName));
    }
}
