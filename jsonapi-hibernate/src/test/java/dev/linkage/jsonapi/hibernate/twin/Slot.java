package dev.linkage.jsonapi.hibernate.twin;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.PluralAttribute;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** One attribute or association of an entity class, reached as the application's own code would reach it. */
record Slot(Class<?> owner, Attribute<?, ?> attribute) {
    String name() {
        return attribute.getName();
    }

    boolean isToMany() {
        return attribute.isAssociation() && attribute.isCollection();
    }

    boolean isManyToMany() {
        return annotation(ManyToMany.class) != null;
    }

    boolean isOrdered() {
        return annotation(OrderColumn.class) != null;
    }

    Class<?> target() {
        return attribute instanceof PluralAttribute<?, ?, ?> many
                ? many.getElementType().getJavaType()
                : attribute.getJavaType();
    }

    /** Returns the name of the owning end, or an empty one if this is it. */
    String mappedBy() {
        return annotation(OneToMany.class) != null
                ? annotation(OneToMany.class).mappedBy()
                : isManyToMany()
                        ? annotation(ManyToMany.class).mappedBy()
                        : annotation(OneToOne.class) != null
                                ? annotation(OneToOne.class).mappedBy()
                                : "";
    }

    boolean removesOrphans() {
        return annotation(OneToMany.class) != null
                && annotation(OneToMany.class).orphanRemoval();
    }

    boolean cascadesToSharedMembers() {
        return isManyToMany()
                && Stream.of(annotation(ManyToMany.class).cascade())
                        .anyMatch(Set.of(CascadeType.ALL, CascadeType.REMOVE)::contains);
    }

    Field field() {
        Field field = lineage()
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(each -> each.getName().equals(name()))
                .findFirst()
                .orElseThrow();
        field.setAccessible(true);
        return field;
    }

    Object get(Object entity) {
        return reflecting(() -> Hibernate.unproxy(field().get(Hibernate.unproxy(entity))));
    }

    @SuppressWarnings("unchecked") // Only members of its target are put in.
    Collection<Object> members(Object entity) {
        if (get(entity) == null) {
            assign(entity, field().getType() == Set.class ? new HashSet<>() : new ArrayList<>());
        }
        return (Collection<Object>) get(entity);
    }

    /** Calls its setter, or without one assigns its field. */
    void set(Object entity, Object value) {
        lineage()
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> method.getName().equalsIgnoreCase("set" + name())
                        && List.of(method.getParameterTypes()).equals(List.of(field().getType()))
                        && method.trySetAccessible())
                .findFirst()
                .ifPresentOrElse(setter -> reflecting(() -> setter.invoke(entity, value)), () -> assign(entity, value));
    }

    void assign(Object entity, Object value) {
        reflecting(() -> {
            field().set(entity, value);
            return null;
        });
    }

    private Stream<Class<?>> lineage() {
        return Stream.iterate(owner, Objects::nonNull, Class::getSuperclass);
    }

    private <A extends Annotation> A annotation(Class<A> type) {
        return ((AnnotatedElement) attribute.getJavaMember()).getAnnotation(type);
    }

    static Object reflecting(Callable<Object> work) {
        try {
            return work.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public String toString() {
        return owner.getSimpleName() + "." + name();
    }
}
