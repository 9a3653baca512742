package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The part of a stored resource that {@code If-Match} compares: the visible values of its own row. A to-one whose member
 * a rule hides counts as empty, so its key is selected through a join under that rule.
 *
 * @param context whom it is for
 * @param full whether it has the attributes that are sent only on request
 * @param ruledKeys the members' keys of such to-ones, once they have been read
 */
public record EtagFields(Context context, boolean full, Map<Association, Object> ruledKeys) {
    public EtagFields(Context context, boolean full) {
        this(context, full, Map.of());
    }

    public List<Field> fieldsOf(ResourceType type) {
        List<Field> fields = new ArrayList<>();
        for (Field field : type.fields()) {
            if (covers(field)) {
                fields.add(field);
            }
        }
        return fields;
    }

    private boolean covers(Field field) {
        return context.view().sees(field)
                && field.is(Trait.STORED)
                && !isComputed(field)
                && (full || !field.is(Trait.ON_REQUEST))
                && (!(field instanceof Relationship relationship) || showsKey(relationship));
    }

    /** Returns the fields that a layout needs for it. */
    public List<Field> fieldsOfFamily(ResourceType type) {
        List<Field> fields = new ArrayList<>();
        type.family().forEach(member -> fields.addAll(fieldsOf(member)));
        fields.removeIf(this::isRuled);
        return fields;
    }

    /** Returns the key of a to-one's member, as far as the caller can see it. */
    public @Nullable Object memberOf(Node node, Relationship toOne) {
        return isRuled(toOne) ? ruledKeys.get(toOne.association()) : node.foreignKey(toOne);
    }

    /** Returns a selection of one resource that also gives the keys under rules, as terms of its order. */
    Select withRuledKeys(Select select) {
        List<Order> terms = new ArrayList<>();
        for (Relationship toOne : ruled(select.type())) {
            List<Operand.Hop> hop =
                    List.of(new Operand.Hop(toOne.association(), context.view().rows(toOne.target())));
            toOne.target().key().parts().forEach(part -> terms.add(new Order(new Operand(hop, part), false)));
        }
        return terms.isEmpty() ? select : select.sorted(terms);
    }

    /** Returns a copy with the keys from such a selection's row, in which they start at an index. */
    EtagFields reading(ResourceType type, Row row, int start) {
        Map<Association, Object> keys = new HashMap<>();
        int next = start;
        for (Relationship toOne : ruled(type)) {
            Optional.ofNullable(toOne.target().key().from(row.values(), next))
                    .ifPresent(key -> keys.put(toOne.association(), key));
            next += toOne.target().key().parts().size();
        }
        return new EtagFields(context, full, keys);
    }

    /** Returns a copy with the keys of a resource that was read without them. */
    public EtagFields loading(Node node) {
        ResourceType type = node.type();
        List<Row> rows = ruled(type).isEmpty()
                ? List.of()
                : Storage.load(context, withRuledKeys(Select.of(type)).keys(null, List.of(node.key())));
        return rows.isEmpty()
                ? this
                : reading(type, rows.get(0), type.key().parts().size());
    }

    private Collection<Relationship> ruled(ResourceType type) {
        Map<Association, Relationship> ruled = new LinkedHashMap<>();
        for (ResourceType member : type.family()) {
            for (Field field : member.fields()) {
                if (field instanceof Relationship toOne
                        && toOne.target().hidesRows()
                        && covers(toOne)
                        && isRuled(toOne)) {
                    ruled.putIfAbsent(toOne.association(), toOne);
                }
            }
        }
        return ruled.values();
    }

    private boolean isRuled(Field field) {
        return field instanceof Relationship relationship && !context.view().seesAllRows(relationship.target());
    }

    private boolean showsKey(Relationship relationship) {
        return relationship.isOnOwner()
                && !relationship.isMasked()
                && (context.view().caller() != null || !relationship.target().isGuarded())
                && (relationship.holdsKey() || isRuled(relationship));
    }

    private static boolean isComputed(Field field) {
        return field instanceof Attribute attribute
                && attribute.property() instanceof ColumnProperty column
                && column.isComputed();
    }
}
