package dev.linkage.jsonapi.hibernate.twin;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.PreUpdate;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.Objects;
import org.hibernate.metamodel.spi.ValueAccess;
import org.hibernate.usertype.CompositeUserType;

/** The types of the application's own that random models use. */
public final class OwnTypes {
    private OwnTypes() {}

    public enum Shade {
        DARK,
        LIGHT,
        PALE
    }

    public record Label(String text) implements Serializable {}

    public static class LabelText implements AttributeConverter<Label, String> {
        @Override
        public String convertToDatabaseColumn(Label label) {
            return label == null ? null : "#" + label.text();
        }

        @Override
        public Label convertToEntityAttribute(String text) {
            return text == null ? null : new Label(text.substring(1));
        }
    }

    @Embeddable
    public static class Trail {
        public int stamps;
    }

    public static class Stamper {
        @PreUpdate
        void stamp(Object entity) throws ReflectiveOperationException {
            Field stamps = entity.getClass().getField("stamps");
            stamps.setInt(entity, stamps.getInt(entity) + 1);
        }
    }

    public record Span(int low, int high) implements Serializable {}

    public static class SpanType implements CompositeUserType<Span> {
        public static class Columns {
            Integer high;
            Integer low;
        }

        @Override
        public Object getPropertyValue(Span span, int at) {
            return at == 0 ? span.high() : span.low();
        }

        @Override
        public Span instantiate(ValueAccess values) {
            return values.getValue(0, Integer.class) == null
                    ? null
                    : new Span(values.getValue(1, Integer.class), values.getValue(0, Integer.class));
        }

        @Override
        public Class<?> embeddable() {
            return Columns.class;
        }

        @Override
        public Class<Span> returnedClass() {
            return Span.class;
        }

        @Override
        public boolean equals(Span one, Span other) {
            return Objects.equals(one, other);
        }

        @Override
        public int hashCode(Span span) {
            return span.hashCode();
        }

        @Override
        public Span deepCopy(Span span) {
            return span;
        }

        @Override
        public boolean isMutable() {
            return false;
        }

        @Override
        public Serializable disassemble(Span span) {
            return span;
        }

        @Override
        public Span assemble(Serializable cached, Object owner) {
            return (Span) cached;
        }

        @Override
        public Span replace(Span detached, Span managed, Object owner) {
            return detached;
        }
    }
}
