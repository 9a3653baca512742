package dev.linkage.jsonapi.hibernate.internal.bean;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.linkage.jsonapi.internal.common.Auditing;
import dev.linkage.jsonapi.internal.common.Lists;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.TenantId;
import org.hibernate.annotations.ValueGenerationType;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.VirtualModelPart;
import org.hibernate.metamodel.mapping.internal.IdClassEmbeddable;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.jspecify.annotations.Nullable;

/** Questions about entity classes and their instances, none of which loads anything. */
public final class EntityClasses {

    private static final ClassValue<List<String>> FIELDS = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            List<String> own =
                    Stream.of(type.getDeclaredFields()).map(Field::getName).toList();
            return type.getSuperclass() == null ? own : Lists.concat(get(type.getSuperclass()), own);
        }
    };

    private EntityClasses() {}

    /** Returns the object that holds an entity's state, or null for a proxy that is not loaded. */
    public static @Nullable Object stateOf(Object entity) {
        LazyInitializer proxy = HibernateProxy.extractLazyInitializer(entity);
        if (proxy != null) {
            return proxy.isUninitialized() ? null : proxy.getImplementation();
        }
        return Hibernate.isInitialized(entity) ? entity : null;
    }

    /** Returns the attributes that a class really has, in the order of its fields. Hibernate sorts them by name. */
    public static List<AttributeMapping> attributes(ManagedMappingType type) {
        List<String> fields = FIELDS.get(type.getJavaType().getJavaTypeClass());
        List<AttributeMapping> attributes = new ArrayList<>();
        type.getAttributeMappings().forEach(attributes::add);
        return attributes.stream()
                .filter(attribute -> member(attribute) != null
                        && (type instanceof IdClassEmbeddable || !(attribute instanceof VirtualModelPart)))
                .sorted(Comparator.comparingInt(attribute -> fields.indexOf(attribute.getAttributeName())))
                .toList();
    }

    /** Returns the field or getter through which Hibernate reads an attribute. */
    public static @Nullable Member member(AttributeMapping attribute) {
        return attribute.getPropertyAccess().getGetter().getMember();
    }

    /** Returns an annotation from where an attribute is mapped. */
    public static <A extends Annotation> @Nullable A annotation(AttributeMapping attribute, Class<A> type) {
        return member(attribute) instanceof AnnotatedElement element ? element.getAnnotation(type) : null;
    }

    /** Returns whether Jackson is told to leave an attribute out. */
    public static boolean isIgnored(AttributeMapping attribute) {
        Class<?> owner = attribute.getDeclaringType().getJavaType().getJavaTypeClass();
        String name = attribute.getAttributeName();
        return Stream.<@Nullable AnnotatedElement>of(field(owner, name), getter(owner, name))
                .map(element -> element == null ? null : element.getAnnotation(JsonIgnore.class))
                .anyMatch(ignore -> ignore != null && ignore.value());
    }

    /** Returns whether an annotation has Hibernate or the database fill an attribute. */
    public static boolean isGenerated(AttributeMapping attribute) {
        return member(attribute) instanceof AnnotatedElement element
                && Stream.of(element.getAnnotations())
                        .anyMatch(each -> each.annotationType().isAnnotationPresent(ValueGenerationType.class));
    }

    /** Returns whether Spring Data's auditing sets an attribute. */
    public static boolean isAudited(AttributeMapping attribute) {
        return member(attribute) instanceof AnnotatedElement element
                && Stream.of(element.getAnnotations()).anyMatch(Auditing::marks);
    }

    /** Returns whether an entity, its key or one of its embeddables has a {@code @TenantId}. */
    public static boolean hasTenantId(EntityMappingType entity) {
        EntityIdentifierMapping id = entity.getIdentifierMapping();
        return hasTenantId((ManagedMappingType) entity)
                || (id instanceof EmbeddableValuedModelPart composite
                        && hasTenantId(composite.getEmbeddableTypeDescriptor()));
    }

    /** Returns the column of an entity's {@code @TenantId}, if it is one. */
    public static Optional<SelectableMapping> tenantColumn(EntityMappingType entity) {
        Stream<AttributeMapping> ofId = entity.getIdentifierMapping() instanceof EmbeddableValuedModelPart composite
                ? withParts(composite.getEmbeddableTypeDescriptor())
                : Stream.empty();
        return Stream.concat(withParts(entity), ofId)
                .filter(attribute -> annotation(attribute, TenantId.class) != null
                        && attribute instanceof SelectableMapping column
                        && !column.isFormula())
                .map(SelectableMapping.class::cast)
                .findFirst();
    }

    private static Stream<AttributeMapping> withParts(ManagedMappingType type) {
        return attributes(type).stream()
                .flatMap(attribute -> attribute instanceof EmbeddableValuedModelPart embedded
                        ? withParts(embedded.getEmbeddableTypeDescriptor())
                        : Stream.of(attribute));
    }

    private static boolean hasTenantId(ManagedMappingType type) {
        return lineage(type.getJavaType().getJavaTypeClass())
                        .flatMap(each -> Stream.<AnnotatedElement>concat(
                                Stream.of(each.getDeclaredFields()), Stream.of(each.getDeclaredMethods())))
                        .anyMatch(member -> member.isAnnotationPresent(TenantId.class))
                || attributes(type).stream()
                        .anyMatch(attribute -> attribute instanceof EmbeddableValuedModelPart embedded
                                && hasTenantId(embedded.getEmbeddableTypeDescriptor()));
    }

    static @Nullable Field field(Class<?> owner, String name) {
        return lineage(owner)
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> field.getName().equals(name))
                .findFirst()
                .orElse(null);
    }

    static @Nullable Method getter(Class<?> owner, String name) {
        return accessors(owner, name, "get", "is")
                .filter(method -> method.getParameterCount() == 0)
                .findFirst()
                .orElse(null);
    }

    static @Nullable Method setter(Class<?> owner, String name, Class<?> type) {
        return accessors(owner, name, "set")
                .filter(method -> method.getParameterCount() == 1
                        && boxed(method.getParameterTypes()[0]).isAssignableFrom(type))
                .findFirst()
                .orElse(null);
    }

    /** Returns the method that an instance of a class runs for one that it may have inherited. */
    static Method override(Class<?> concrete, Method method) {
        return Modifier.isPrivate(method.getModifiers())
                ? method
                : lineage(concrete)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .filter(each -> each.getName().equals(method.getName())
                                && !each.isBridge()
                                && Arrays.equals(each.getParameterTypes(), method.getParameterTypes()))
                        .findFirst()
                        .orElse(method);
    }

    private static Stream<Method> accessors(Class<?> owner, String name, String... prefixes) {
        String capitalized = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
        Set<String> names = new HashSet<>();
        for (String prefix : prefixes) {
            names.add(prefix + capitalized);
            names.add(prefix + name);
        }
        return lineage(owner)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> names.contains(method.getName())
                        && !method.isBridge()
                        && !Modifier.isStatic(method.getModifiers()));
    }

    /** Returns a class and its superclasses, nearest first. */
    public static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.iterate(type, Objects::nonNull, Class::getSuperclass);
    }

    public static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** Returns null for a class, such as a record, that has no constructor without parameters. */
    public static @Nullable Object blank(Class<?> type) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            return constructor.trySetAccessible() ? constructor.newInstance() : null;
        } catch (ReflectiveOperationException none) {
            return null;
        }
    }

    /** Returns whether a value differs from what Java puts in a field that has no initializer. */
    public static boolean isSet(@Nullable Object value) {
        return value != null
                && !value.equals(false)
                && !value.equals('\0')
                && !(value instanceof Number number && number.doubleValue() == 0);
    }

    /** Returns the value that a path of attributes leads to, or null if an object on the way is. */
    public static @Nullable Object valueAt(List<AttributeMapping> path, Object start) {
        Object value = start;
        for (AttributeMapping step : path) {
            // A part may be of another subclass of its embeddable.
            value = value == null
                            || (step.getDeclaringType() instanceof EmbeddableMappingType type && type.isPolymorphic())
                    ? null
                    : step.getValue(value);
        }
        return value;
    }

    /** Sets an attribute as Hibernate does, and tells an enhanced entity, which tracks its own changes. */
    public static void set(AttributeMapping attribute, Object entity, @Nullable Object value) {
        attribute.setValue(entity, value);
        if (entity instanceof SelfDirtinessTracker tracker) {
            tracker.$$_hibernate_trackChange(attribute.getAttributeName());
        }
    }
}
