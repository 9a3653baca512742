package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Change;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a type does in place of removing a row, and how it tells the rows that are left. */
public sealed interface SoftDelete {
    /** Marks a row. */
    void mark(ResourceType type, Change change);

    /** Returns the rows that are not marked. */
    Filter unmarked(ResourceType type);

    /** An attribute that becomes true, or the present time. */
    record ByAttribute(String name) implements SoftDelete {
        private static final Map<Class<?>, Supplier<Object>> MARKS = Map.of(
                Boolean.class, () -> true,
                Instant.class, Instant::now,
                LocalDate.class, () -> LocalDate.now(ZoneId.systemDefault()),
                LocalDateTime.class, () -> LocalDateTime.now(ZoneId.systemDefault()),
                OffsetDateTime.class, () -> OffsetDateTime.now(ZoneId.systemDefault()),
                ZonedDateTime.class, () -> ZonedDateTime.now(ZoneId.systemDefault()));

        @Override
        public void mark(ResourceType type, Change change) {
            Object mark = requireNonNull(MARKS.get(classIn(type))).get();
            // Any column holds whole seconds.
            change.set(
                    name,
                    mark instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND)
                            ? time.with(ChronoField.NANO_OF_SECOND, 0)
                            : mark);
        }

        @Override
        public Filter unmarked(ResourceType type) {
            String path = requireNonNull(type.configured(name)).name();
            return classIn(type) == Boolean.class
                    ? Filter.where(path, Operator.NE, true)
                    : Filter.where(path, Operator.NULL, true);
        }

        boolean fits(ResourceType type) {
            return MARKS.containsKey(classIn(type));
        }

        private Class<?> classIn(ResourceType type) {
            return type.configured(name) instanceof Attribute attribute
                    ? Scalar.boxed(attribute.javaType().getRawClass())
                    : Void.class;
        }
    }

    /** The application's own marking, with its filter. */
    record ByFilter(Filter unmarked, Consumer<Change> marking) implements SoftDelete {
        @Override
        public void mark(ResourceType type, Change change) {
            marking.accept(change);
        }

        @Override
        public Filter unmarked(ResourceType type) {
            return unmarked;
        }
    }

    /** The application's own marking, whose rows the type's access rules hide. */
    record LeftToRules(Consumer<Change> marking) implements SoftDelete {
        /** The lines that say how to tell marked rows. */
        public static final String REMEDY =
                "Name the mark with softDelete(\"deletedAt\"), or give the filter for the rows that are left: softDelete(unmarked, marking).";

        @Override
        public void mark(ResourceType type, Change change) {
            marking.accept(change);
        }

        @Override
        public Filter unmarked(ResourceType type) {
            return Filter.all();
        }
    }
}
