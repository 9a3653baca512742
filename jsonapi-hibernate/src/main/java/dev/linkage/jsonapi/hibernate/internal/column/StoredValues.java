package dev.linkage.jsonapi.hibernate.internal.column;

import java.util.Objects;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/** Compares values by what Hibernate stores for them, which need not be what {@code equals} says. */
public final class StoredValues {
    private StoredValues() {}

    /** Returns whether two values of an attribute are equal, or are stored in the same way. */
    public static boolean alike(
            JdbcMapping type, @Nullable Object one, @Nullable Object other, SessionImplementor session) {
        if (Objects.deepEquals(one, other)) {
            return true;
        }
        if (one == null || other == null) {
            return false;
        }
        if (type.getValueConverter() != null) {
            return Objects.deepEquals(type.convertToRelationalValue(one), type.convertToRelationalValue(other));
        }
        return alike(type.getJdbcJavaType(), type.getJdbcType().isJson(), one, other, session);
    }

    private static <T> boolean alike(
            JavaType<T> type, boolean json, Object one, Object other, SessionImplementor session) {
        if (!type.isInstance(one) || !type.isInstance(other)) {
            return false;
        }
        T first = type.getJavaTypeClass().cast(one);
        T second = type.getJavaTypeClass().cast(other);
        return type.areEqual(first, second)
                || (json
                        && session.getJsonFormatMapper()
                                .toString(first, type, session)
                                .equals(session.getJsonFormatMapper().toString(second, type, session)));
    }
}
