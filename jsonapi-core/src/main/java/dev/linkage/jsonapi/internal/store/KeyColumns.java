package dev.linkage.jsonapi.internal.store;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Locks;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Reads, compares and follows the values of {@linkplain Mapping.SharedKey shared keys}. */
record KeyColumns(Context context) {

    /** Returns, for each row in order, what it has stored for some properties. */
    List<Map<Property, @Nullable Object>> read(ResourceType type, List<Node> nodes, List<Property> columns) {
        Key key = type.key();
        Map<Object, Row> rows = new HashMap<>();
        if (!key.parts().containsAll(columns)) {
            // A sort term is selected as it is stored, which a property need not be.
            List<Order> terms = columns.stream()
                    .map(column -> new Order(Operand.of(column), false))
                    .toList();
            Storage.load(
                            context,
                            Select.of(type)
                                    .keys(null, RelationshipChange.keys(nodes))
                                    .page(List.of(Condition.ALWAYS), terms, 0, nodes.size()))
                    .forEach(row -> rows.put(key.identity(Locks.keyOf(type, row)), row));
        }
        return nodes.stream()
                .map(node -> {
                    Row row = rows.get(key.identity(node.key()));
                    Map<Property, @Nullable Object> values = new HashMap<>();
                    for (int i = 0; i < columns.size(); i++) {
                        int part = key.parts().indexOf(columns.get(i));
                        values.put(
                                columns.get(i),
                                part >= 0
                                        ? key.split(node.key()).get(part)
                                        : row == null
                                                ? null
                                                : row.values()[key.parts().size() + i]);
                    }
                    return values;
                })
                .toList();
    }

    /** Returns what the columns of a key hold to refer to a member, or, for none, those that become null. */
    Map<Property, @Nullable Object> referringTo(
            Mapping.SharedKey key, @Nullable Node member, List<Mapping.SharedKey> all) {
        Map<Property, @Nullable Object> values = new HashMap<>();
        if (member == null) {
            List<Property> nullable =
                    key.columns().stream().filter(Property::isNullable).toList();
            List<Property> own = nullable.stream()
                    .filter(column -> all.stream()
                                    .filter(other -> other.columns().contains(column))
                                    .count()
                            == 1)
                    .toList();
            (own.isEmpty() ? nullable : own).forEach(column -> values.put(column, null));
            return values;
        }
        Map<Property, @Nullable Object> referenced =
                read(member.type(), List.of(member), key.referenced()).get(0);
        for (int i = 0; i < key.columns().size(); i++) {
            values.put(
                    key.columns().get(i),
                    converted(
                            referenced.get(key.referenced().get(i)),
                            key.columns().get(i)));
        }
        return values;
    }

    static boolean isWhole(Mapping.SharedKey key, Map<Property, @Nullable Object> values) {
        return key.columns().stream().allMatch(column -> values.get(column) != null);
    }

    /** Returns the row that some values refer to, if there is one that the view shows. */
    @Nullable
    Node follow(Mapping.SharedKey key, Map<Property, @Nullable Object> values, View view) {
        ResourceType target = context.schema().typeOf(key.target());
        Layout layout = Layout.identifiers(target);
        Select select = layout.select(Select.of(target));
        for (int i = 0; i < key.columns().size(); i++) {
            Object value =
                    converted(values.get(key.columns().get(i)), key.referenced().get(i));
            if (value == null) {
                return null;
            }
            select = select.where(
                    new Condition.Compare(Operand.of(key.referenced().get(i)), Condition.Comparison.EQ, value));
        }
        return Storage.load(context, select.where(view.rows(target)).limit(1)).stream()
                .map(row -> Node.of(context.schema(), row, layout))
                .findFirst()
                .orElse(null);
    }

    /** A column need not have the class of the one that it refers to. Returns null for a value that does not fit. */
    private @Nullable Object converted(@Nullable Object value, Property property) {
        Values values = context.options().values();
        JavaType type = values.type(property.javaType());
        if (value == null
                || value instanceof DatabaseText
                || Scalar.boxed(type.getRawClass()).isInstance(value)) {
            return value;
        }
        try {
            return new TextCodec(values, type)
                    .parse(new TextCodec(values, values.type(value.getClass())).format(value));
        } catch (InvalidValue e) {
            return null;
        }
    }
}
