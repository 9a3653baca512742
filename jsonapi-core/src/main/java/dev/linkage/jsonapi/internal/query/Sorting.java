package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A total order: the terms that were asked for, and then the id.
 *
 * @param orders the terms
 * @param codecs for each term, the text of its values in a cursor
 * @param signature the same for the same type and sort, however they were spelled
 * @param hasCursors false where the values of a cursor would tell of hidden rows, or of more than is served
 */
public record Sorting(List<Order> orders, List<TextCodec> codecs, String signature, boolean hasCursors) {

    /**
     * Resolves the terms of a request. Without any, the order is the relationship's own, or the type's default.
     *
     * @param through the relationship whose members are sorted, if any
     */
    static Sorting resolve(View view, ResourceType type, List<String> terms, @Nullable Relationship through) {
        Builder builder = new Builder(view, type);
        QueryErrors.check(view.options(), Limit.FILTERS, terms.size(), "sort terms");
        terms.forEach(term -> builder.add(term, view));
        if (terms.isEmpty() && !builder.addOrderOf(through)) {
            type.settings().defaultSort.stream()
                    .filter(term -> isVisible(view, type, term))
                    .forEach(term -> builder.add(term, view.forApplication()));
        }
        builder.add("id", view);
        return new Sorting(
                List.copyOf(builder.orders),
                List.copyOf(builder.codecs),
                builder.signature.toString(),
                builder.hasCursors);
    }

    /** Resolves a query's sort. A cursor that a caller with a rule got for a relationship may be of the type's own order. */
    public static Sorting of(View view, Criteria criteria) {
        ResourceType type = requireNonNull(criteria.type);
        Sorting sorting = resolve(view, type, criteria.sort, criteria.through);
        String cursor = criteria.paging.cursor();
        boolean plain = cursor != null
                && criteria.through != null
                && (!sorting.hasCursors || (type.isGuarded() && !Cursors.belongsTo(sorting, cursor)));
        return plain ? resolve(view, type, criteria.sort, null) : sorting;
    }

    /** Checks a type's default sort when the API is built. */
    public static void checkDefault(View unrestricted, ResourceType type) {
        for (String term : type.settings().defaultSort) {
            new Builder(unrestricted, type).add(term, unrestricted);
            if (fieldsOf(unrestricted, type, term)
                    .anyMatch(field -> field.is(Trait.CONCEALED) && !field.is(Trait.MASKED))) {
                throw QueryErrors.of("Invalid sort", "'" + term + "' is hidden, but cursors would show its values.");
            }
        }
    }

    public Sorting reversed() {
        return new Sorting(
                orders.stream()
                        .map(order -> new Order(order.operand(), !order.descending(), order.nullIsLeast()))
                        .toList(),
                codecs,
                signature,
                hasCursors);
    }

    /** An order by a hidden field would reveal it, and so would the cursors. */
    private static boolean isVisible(View view, ResourceType type, String term) {
        return fieldsOf(view.unrestricted(), type, term).allMatch(field -> showsAll(view, field));
    }

    /** Returns whether the caller could sort by a field, as far as it is hidden or masked. */
    private static boolean showsAll(View view, Field field) {
        return view.sees(field)
                && (!field.is(Trait.MASKED) || field.is(Trait.SORTABLE))
                && (!(field instanceof Relationship hop) || view.reach().mayFollow(hop, false))
                && !view.rules(field.owner()).hiddenMembers().containsKey(field.looseName());
    }

    private static Stream<Field> fieldsOf(View unrestricted, ResourceType type, String term) {
        String text = pathOf(term);
        FieldPath path = FieldPath.resolve(unrestricted, type, text, Trait.SORTABLE);
        String[] steps = text.split("\\.", -1);
        Field last = path.attribute() == null
                ? null
                : unrestricted.field(path.end(), steps[path.hops().size()]);
        return Stream.concat(
                path.hops().stream(),
                Stream.of(last, path.attribute(), path.counted()).filter(Objects::nonNull));
    }

    private static String pathOf(String term) {
        return term.startsWith("-") ? term.substring(1) : term;
    }

    private static final class Builder {
        final List<Order> orders = new ArrayList<>();
        final List<TextCodec> codecs = new ArrayList<>();
        final StringBuilder signature;
        boolean hasCursors = true;
        private final Set<List<Operand.Hop>> joins = new HashSet<>();
        private final View view;
        private final ResourceType type;

        Builder(View view, ResourceType type) {
            this.view = view;
            this.type = type;
            this.signature = new StringBuilder(type.name());
        }

        void add(String term, View names) {
            boolean descending = term.startsWith("-");
            FieldPath path = FieldPath.resolve(names, type, pathOf(term), Trait.SORTABLE);
            List<Operand.Hop> hops = hopsOf(path);
            Attribute attribute = path.attribute();
            Operand.Count count = path.count(view);
            if (count != null) {
                add(new Order(new Operand(hops, count), descending), codecOf(count), path.text());
            } else if (attribute == null) {
                Key id = path.end().id();
                for (int i = 0; i < id.parts().size(); i++) {
                    add(new Order(new Operand(hops, id.parts().get(i)), descending), id.codec(i), path.text());
                }
            } else if (attribute.property().isComparable()) {
                hasCursors &= !attribute.is(Trait.MASKED);
                add(new Order(new Operand(hops, attribute.property()), descending), attribute.codec(), path.text());
            } else {
                throw QueryErrors.of("Invalid sort", "The values of '" + attribute.name() + "' have no order.");
            }
        }

        /** The gaps between positions would tell of hidden members, so those are never put in a cursor. */
        boolean addOrderOf(@Nullable Relationship through) {
            if (through == null || view.hidesOrderOf(through)) {
                return false;
            }
            for (Order order : through.association().order()) {
                Property property = order.operand().property();
                Field field = type.fields().stream()
                        .filter(each -> each.has(property))
                        .findFirst()
                        .orElse(null);
                if (field == null || view.sees(field)) {
                    add(order, codecOf(property), through.name() + "#" + orders.size());
                    hasCursors &= property.isComparable();
                    hasCursors &= field == null
                            ? type.key().parts().contains(property) || (view.seesAllRows(type) && !isReplaced(property))
                            : isPlain(field, property);
                }
            }
            return !orders.isEmpty();
        }

        /** Returns whether a stored value has no field, since the application serves something else in its place. */
        private boolean isReplaced(Property property) {
            return !type.id().parts().contains(property)
                    && (type.mapping().properties().stream().anyMatch(whole -> Attribute.holds(whole, property))
                            || type.mapping().associations().stream()
                                    .anyMatch(each -> each.foreignKey().contains(property)));
        }

        /** Returns whether the caller could see a field's stored value anyway. */
        private boolean isPlain(Field field, Property property) {
            if (field instanceof Attribute attribute && !attribute.property().equals(property)) {
                return attribute.parts().stream()
                        .anyMatch(part -> part.has(property) && !part.is(Trait.CONCEALED) && isPlain(part, property));
            }
            return !field.is(Trait.MASKED)
                    && (!(field instanceof Relationship relationship) || view.seesAllRows(relationship.target()));
        }

        private TextCodec codecOf(Property property) {
            Values values = view.options().values();
            return new TextCodec(values, values.type(property.javaType()));
        }

        private List<Operand.Hop> hopsOf(FieldPath path) {
            List<Operand.Hop> hops = new ArrayList<>();
            for (Relationship hop : path.hops()) {
                if (hop.isToMany()) {
                    throw QueryErrors.of(
                            "Invalid sort",
                            "'" + hop.name() + "' is a to-many, and a sort can follow only to-ones. Sort by '"
                                    + hop.name() + Names.COUNT + "' for the number of its members.");
                }
                hops.add(new Operand.Hop(hop.association(), view.rows(hop.target())));
                joins.add(List.copyOf(hops));
            }
            QueryErrors.check(view.options(), Limit.TOTAL_HOPS, joins.size(), "relationships in all sort terms");
            return List.copyOf(hops);
        }

        private void add(Order order, TextCodec codec, String name) {
            if (orders.stream().noneMatch(earlier -> earlier.operand().equals(order.operand()))) {
                orders.add(order);
                codecs.add(codec);
                signature.append(order.descending() ? ",-" : ",").append(name);
            }
        }
    }
}
