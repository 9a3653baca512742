package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.internal.common.Optionals;
import dev.linkage.jsonapi.internal.schema.ObjectAssociation;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Selection;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies conditions and orders to plain objects, which have no storage to do it. */
public final class InMemory {

    private InMemory() {}

    /** Applies the order, offset and limit of a selection. */
    public static List<?> page(List<?> objects, Selection selection) {
        return sorted(objects, object -> object, selection.order()).stream()
                .skip(selection.offset())
                .limit(selection.limit())
                .toList();
    }

    /** Sorts items by the values of their objects, each of which is read once. */
    public static <T> List<T> sorted(List<T> items, Function<T, Object> objectOf, List<Order> order) {
        record Valued<I>(I item, List<@Nullable Object> values) {}
        List<Comparator<Valued<T>>> terms = new ArrayList<>();
        for (int i = 0; i < order.size(); i++) {
            int slot = i;
            Comparator<Valued<T>> term = Comparator.comparing(
                    each -> each.values.get(slot),
                    order.get(i).nullIsLeast()
                            ? Comparator.nullsFirst(InMemory::compare)
                            : Comparator.nullsLast(InMemory::compare));
            terms.add(order.get(i).descending() ? term.reversed() : term);
        }
        return order.isEmpty()
                ? items
                : items.stream()
                        .map(item -> new Valued<>(
                                item,
                                order.stream()
                                        .<@Nullable Object>map(term -> valueOf(term.operand(), objectOf.apply(item)))
                                        .toList()))
                        .sorted(terms.stream().reduce(Comparator::thenComparing).orElseThrow())
                        .map(Valued::item)
                        .toList();
    }

    /** Returns what stands for a member of which only the id is known. */
    public static Object bare(ResourceType type, Object id) {
        return new BareId(type, id);
    }

    public static boolean matches(Condition condition, Object object) {
        if (condition instanceof Condition.All all) {
            return all.conditions().stream().allMatch(each -> matches(each, object));
        } else if (condition instanceof Condition.Any any) {
            return any.conditions().stream().anyMatch(each -> matches(each, object));
        } else if (condition instanceof Condition.Not not) {
            return !matches(not.condition(), object);
        } else if (condition instanceof Condition.Exists exists) {
            return members(exists.association(), object).anyMatch(member -> matches(exists.condition(), member));
        } else if (condition instanceof Condition.IsNull isNull) {
            return valueOf(isNull.operand(), object) == null;
        } else if (condition instanceof Condition.In in) {
            Object value = valueOf(in.operand(), object);
            return value != null && in.values().stream().anyMatch(each -> compare(value, each) == 0);
        } else if (condition instanceof Condition.Contains contains) {
            Object value = valueOf(contains.operand(), object);
            int at = value == null ? -1 : lower(value).indexOf(lower(contains.text()));
            return contains.atStart() ? at == 0 : at >= 0;
        }
        Condition.Compare compare = (Condition.Compare) condition;
        Object value = valueOf(compare.operand(), object);
        return value != null && holds(compare.comparison(), compare(value, compare.value()));
    }

    private static boolean holds(Condition.Comparison comparison, int sign) {
        return switch (comparison) {
            case EQ -> sign == 0;
            case LT -> sign < 0;
            case LE -> sign <= 0;
            case GT -> sign > 0;
            case GE -> sign >= 0;
        };
    }

    private static @Nullable Object valueOf(Operand operand, Object object) {
        Object value = read(operand, object);
        return value == Mapping.Missing.ABSENT ? null : value;
    }

    private static @Nullable Object read(Operand operand, Object object) {
        Object current = object;
        for (Operand.Hop hop : operand.hops()) {
            current = members(hop.association(), current)
                    .filter(member -> matches(hop.condition(), member))
                    .findFirst()
                    .orElse(null);
            if (current == null) {
                return null;
            }
        }
        return operand.property() instanceof Operand.Count count
                ? count(count, current)
                : read(operand.property(), current);
    }

    private static @Nullable Long count(Operand.Count count, Object owner) {
        return owner instanceof BareId
                ? null
                : members(count.association(), owner)
                        .filter(member -> matches(count.condition(), member))
                        .count();
    }

    private static @Nullable Object read(Property property, Object object) {
        // Of a member that is given as a bare id, only that id is known.
        if (object instanceof BareId bare) {
            return bare.target().key().parts().contains(property) ? bare.id() : null;
        }
        return Optionals.unwrap(property.read(object));
    }

    private static Stream<Object> members(Association association, Object owner) {
        Object held = owner instanceof BareId ? null : association.read(owner);
        Stream<?> members =
                association.isToMany() && held != null ? ((Collection<?>) held).stream() : Stream.ofNullable(held);
        ResourceType target = ((ObjectAssociation) association).targetType();
        return members.filter(Objects::nonNull)
                .map(member -> target.mapping().isInstance(member) ? member : new BareId(target, member));
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // Both are checked to be of one comparable class.
    private static int compare(Object first, Object second) {
        if (first instanceof OffsetDateTime a && second instanceof OffsetDateTime b) {
            return a.toInstant().compareTo(b.toInstant());
        } else if (first instanceof ZonedDateTime a && second instanceof ZonedDateTime b) {
            return a.toInstant().compareTo(b.toInstant());
        } else if (first instanceof Comparable a
                && (first.getClass().isInstance(second) || (first instanceof Enum && second instanceof Enum))) {
            return a.compareTo(second);
        }
        // A computed attribute has no declared type, so a filter's value for it is still text.
        if (first instanceof Number || second instanceof Number) {
            try {
                return new BigDecimal(first.toString()).compareTo(new BigDecimal(second.toString()));
            } catch (NumberFormatException e) {
                // Then they compare as text.
            }
        }
        return first.toString().compareTo(second.toString());
    }

    private static String lower(Object text) {
        return text.toString().toLowerCase(Locale.ROOT);
    }

    private record BareId(ResourceType target, Object id) {}
}
