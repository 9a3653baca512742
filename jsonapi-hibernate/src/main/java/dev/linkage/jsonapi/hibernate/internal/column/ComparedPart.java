package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.function.UnaryOperator;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.jspecify.annotations.Nullable;

/**
 * The one part by which a value of several parts is compared and sorted.
 *
 * @param name the part's name in a query
 * @param reader takes it from a whole value
 */
public record ComparedPart(String name, UnaryOperator<Object> reader) {
    /** Returns null unless a value is a scalar on the wire: a time with its offset in a column of its own, or a wrapper. */
    public static @Nullable ComparedPart of(AttributeMapping attribute) {
        if (!(attribute instanceof EmbeddableValuedModelPart embedded)) {
            return null;
        }
        EmbeddableMappingType parts = embedded.getEmbeddableTypeDescriptor();
        Class<?> type = attribute.getJavaType().getJavaTypeClass();
        if ((type == OffsetDateTime.class || type == ZonedDateTime.class)
                && parts.findAttributeMapping("instant") != null) {
            return new ComparedPart("instant", time -> Instant.from((TemporalAccessor) time));
        }
        AttributeMapping only = parts.getAttributeMapping(0);
        return parts.getNumberOfAttributeMappings() == 1
                        && only instanceof BasicValuedModelPart basic
                        && basic.getJdbcMapping().getJdbcType().isComparable()
                        && PropertyAccessor.isWrittenAsItsField(type)
                ? new ComparedPart(only.getAttributeName(), only::getValue)
                : null;
    }
}
