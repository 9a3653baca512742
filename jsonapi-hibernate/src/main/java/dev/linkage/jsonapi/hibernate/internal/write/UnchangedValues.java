package dev.linkage.jsonapi.hibernate.internal.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a flush from writing values that nobody changed. Hibernate compares a converted or JSON value with its own copy by
 * {@code equals}. If the class has none, each flush writes the column again, in Hibernate's spelling, and raises the version.
 */
final class UnchangedValues {
    private UnchangedValues() {}

    /** Makes each such value its own copy, and returns what undoes that after the flush. */
    static List<Runnable> hideIn(SessionImplementor session) {
        List<Runnable> undo = new ArrayList<>();
        for (var held : session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            EntityEntry entry = held.getValue();
            Object[] loaded = entry.getLoadedState();
            if (loaded != null
                    && entry.getStatus() == Status.MANAGED
                    && entry.getPersister().hasMutableProperties()) {
                entry.getPersister().forEachAttributeMapping(attribute -> {
                    int at = attribute.getStateArrayPosition();
                    Object copy = loaded[at];
                    Object value = attribute.getValue(held.getKey());
                    if (copy != value
                            && !Objects.deepEquals(copy, value)
                            && storesAlike(attribute, copy, value, session)) {
                        loaded[at] = value;
                        undo.add(() -> loaded[at] = copy);
                    }
                });
            }
        }
        return undo;
    }

    private static boolean storesAlike(
            AttributeMapping attribute, @Nullable Object one, @Nullable Object other, SessionImplementor session) {
        if (one == null
                || other == null
                || one == LazyPropertyInitializer.UNFETCHED_PROPERTY
                || !(attribute instanceof BasicValuedModelPart basic)) {
            return false;
        }
        JdbcMapping type = basic.getJdbcMapping();
        if (type.getValueConverter() != null) {
            return Objects.deepEquals(type.convertToRelationalValue(one), type.convertToRelationalValue(other));
        }
        return type.getJdbcType().isJson()
                && jsonOf(type.getJdbcJavaType(), one, session).equals(jsonOf(type.getJdbcJavaType(), other, session));
    }

    private static <T> String jsonOf(JavaType<T> type, Object value, SessionImplementor session) {
        return session.getJsonFormatMapper().toString(type.getJavaTypeClass().cast(value), type, session);
    }
}
