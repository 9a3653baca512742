package dev.linkage.jsonapi.hibernate.internal.bean;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import jakarta.persistence.Id;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.jspecify.annotations.Nullable;

/** Reaches an attribute as the application would: through its getter and setter, or else through its field. */
public final class PropertyAccessor {

    private static final ClassValue<Boolean> COMPUTES = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Stream.of(type.getMethods())
                    .filter(method -> method.getParameterCount() == 0
                            && method.getDeclaringClass() != Object.class
                            && !Modifier.isStatic(method.getModifiers()))
                    .filter(method -> method.getName().matches("(get|is)\\p{Lu}.*")
                            || method.isAnnotationPresent(JsonProperty.class))
                    .anyMatch(method -> AccessorBytecode.fieldOf(method) == null);
        }
    };

    private final AttributeMapping attribute;
    private final Class<?> type;
    private final @Nullable Method getter;
    private final @Nullable Method setter;
    private final Class<?> owner;
    private final boolean setterHasCode;
    private final boolean validated;

    public PropertyAccessor(Class<?> owner, AttributeMapping attribute) {
        this.attribute = attribute;
        this.owner = owner;
        this.type = EntityClasses.boxed(attribute.getJavaType().getJavaTypeClass());
        Method found = EntityClasses.getter(owner, attribute.getAttributeName());
        this.getter = found != null && fits(found.getReturnType()) ? opened(found) : null;
        this.setter = opened(EntityClasses.setter(owner, attribute.getAttributeName(), type));
        this.setterHasCode = setter != null
                && attribute instanceof EntityValuedModelPart
                && (AccessorBytecode.fieldOf(setter) == null || mayBeOverridden(attribute));
        this.validated = attribute.isPluralAttributeMapping()
                && ValidationMarks.mayRead(owner, EntityClasses.field(owner, attribute.getAttributeName()), found);
    }

    private static boolean mayBeOverridden(AttributeMapping attribute) {
        return attribute.getDeclaringType() instanceof EntityMappingType entity && entity.hasSubclasses();
    }

    /** Returns whether it is a to-one whose setter is not proven to just assign its field. */
    public boolean hasSetterWithCode() {
        return setterHasCode;
    }

    /** Returns whether it is a collection that a constraint of Bean Validation may read. */
    public boolean isValidated() {
        return validated;
    }

    /** Returns whether a getter gives values of the attribute. That of a generic superclass has a wider type. */
    private boolean fits(Class<?> returned) {
        return type.isAssignableFrom(EntityClasses.boxed(returned))
                || returned.isAssignableFrom(type)
                || returned == Optional.class;
    }

    private static @Nullable Method opened(@Nullable Method method) {
        return method != null && method.trySetAccessible() ? method : null;
    }

    /** Returns whether {@link #get} on a loaded instance of this class returns just what the column holds. */
    public boolean isPlainIn(Class<?> concrete) {
        Field stored = storedIn(concrete);
        Method reading = getter == null ? null : EntityClasses.override(concrete, getter);
        return stored != null && (reading == null || stored.equals(AccessorBytecode.fieldOf(reading)));
    }

    /** Returns whether {@link #get} gives what a getter of this class would. */
    public boolean gives(Class<?> concrete, Method other) {
        Field stored = storedIn(concrete);
        return (getter != null && getter.getName().equals(other.getName()))
                || (stored != null
                        && isPlainIn(concrete)
                        && stored.equals(AccessorBytecode.fieldOf(EntityClasses.override(concrete, other))));
    }

    /** Returns whether a part of an embeddable is ignored, or has a getter that may mask it. */
    public static boolean isUnseen(AttributeMapping part) {
        Class<?> holder = part.getDeclaringType().getJavaType().getJavaTypeClass();
        Method getter = EntityClasses.getter(holder, part.getAttributeName());
        return EntityClasses.isIgnored(part)
                || (getter != null && new PropertyAccessor(holder, part).isMaskedBy(holder, getter));
    }

    /** Returns whether a collection has no setter, but methods to add or remove a member that also read or set other fields. */
    public boolean hasOwnMethods(Class<?> member) {
        Field own = EntityClasses.field(owner, attribute.getAttributeName());
        return setter == null
                && own != null
                && !Modifier.isPublic(own.getModifiers())
                && EntityClasses.lineage(owner)
                        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                        .filter(method -> method.getName().matches("(add|remove)(\\p{Lu}.*)?")
                                && List.of(method.getParameterTypes()).equals(List.of(member)))
                        .map(this::fieldsUsedBy)
                        .anyMatch(used -> used.contains(own) && used.size() > 1);
    }

    /** Follows its calls of the class's own methods, one deep. */
    private Set<Object> fieldsUsedBy(Method method) {
        return AccessorBytecode.of(owner, method).stream()
                .flatMap(each -> each.operand() instanceof Method called
                        ? AccessorBytecode.of(owner, called).stream()
                        : Stream.of(each))
                .map(AccessorBytecode.Instruction::operand)
                .filter(operand -> operand instanceof Field field && !field.isAnnotationPresent(Id.class))
                .collect(Collectors.toSet());
    }

    /** Returns whether a class has a getter that does more than return a field. */
    public static boolean hasComputedGetter(Class<?> type) {
        return COMPUTES.get(type);
    }

    /** Returns whether a class is written by {@code @JsonValue} as just one of its fields. */
    public static boolean isWrittenAsItsField(Class<?> type) {
        return Stream.<AnnotatedElement>concat(
                        Stream.of(type.getDeclaredFields()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> member.isAnnotationPresent(JsonValue.class))
                .anyMatch(member -> !(member instanceof Method method) || AccessorBytecode.fieldOf(method) != null);
    }

    /** Returns whether a getter of this class may hide part of what is stored, as any may that is not proven to give it whole. */
    public boolean isMaskedBy(Class<?> concrete, Method declared) {
        Method other = EntityClasses.override(concrete, declared);
        Field stored = storedIn(concrete);

        // Hibernate stores what this getter gives, so the column holds no more.
        if (EntityClasses.member(attribute) instanceof Method mapped
                && mapped.getName().equals(other.getName())
                && stored == null) {
            return false;
        }
        return stored == null || !GetterProof.givesAllOf(stored, concrete, other);
    }

    /** Returns whether a getter of this class puts stars or dots in its result. */
    public static boolean blots(Class<?> concrete, Method getter) {
        return AccessorBytecode.of(concrete, EntityClasses.override(concrete, getter)).stream()
                .flatMap(each -> each.operand() instanceof Method own
                        ? AccessorBytecode.of(concrete, own).stream()
                        : Stream.of(each))
                .anyMatch(each -> each.kind() == AccessorBytecode.Kind.OTHER
                        && String.valueOf(each.operand()).matches("(?s).*[*\u2022].*"));
    }

    /** Returns the field that Hibernate puts the column's value in, unless a setter does more than that. */
    private @Nullable Field storedIn(Class<?> concrete) {
        // Under field access Hibernate also knows a setter, but never calls it.
        if (EntityClasses.member(attribute) instanceof Field field) {
            return field;
        }
        Method loading = attribute.getPropertyAccess().getSetter().getMethod();
        return loading != null
                ? AccessorBytecode.fieldOf(EntityClasses.override(concrete, loading))
                : EntityClasses.field(concrete, attribute.getAttributeName());
    }

    public @Nullable Object get(Object object) {
        if (getter == null) {
            return attribute.getValue(object);
        }
        Object value = call(getter, object);
        return value instanceof Optional<?> optional && type != Optional.class ? optional.orElse(null) : value;
    }

    /** Returns whether a value is of the attribute's own type, and not of another that a setter takes. */
    public boolean isStoredType(@Nullable Object value) {
        return value == null || type.isInstance(value) || (value instanceof Date && Date.class.isAssignableFrom(type));
    }

    public void set(Object object, @Nullable Object value) {
        Method other = value == null || isStoredType(value)
                ? null
                : opened(EntityClasses.setter(owner, attribute.getAttributeName(), value.getClass()));
        if (other != null) {
            call(other, object, value);
        } else if (setter == null) {
            EntityClasses.set(attribute, object, value);
        } else {
            call(setter, object, value);
        }
    }

    private static @Nullable Object call(Method method, Object object, @Nullable Object... arguments) {
        try {
            return method.invoke(object, arguments);
        } catch (InvocationTargetException failure) {
            if (failure.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new IllegalStateException(method + " failed", failure);
        } catch (IllegalAccessException failure) {
            throw new IllegalStateException(method + " is not accessible", failure);
        }
    }
}
