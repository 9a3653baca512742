package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.json.Trees;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Locks;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.write.Identifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the fields that are kept on one row held at one moment. */
final class RowState {
    private final Values mapper;
    private final Map<Field, @Nullable Object> values = new HashMap<>();

    /** A session may change an object in place, and its class need not have {@code equals}. So it is kept as JSON too. */
    private final Map<Field, JsonNode> trees = new HashMap<>();

    /** Creates the state of a row that does not exist. */
    RowState(Context context) {
        this.mapper = context.options().values();
    }

    static boolean keeps(Field field) {
        return field.is(Trait.STORED)
                && (field instanceof Attribute attribute
                        ? !(attribute.property() instanceof ColumnProperty column && column.isComputed())
                        : ((Relationship) field).isOnOwner());
    }

    /** Returns the states of rows of exactly one type, by the identity of their keys. */
    static Map<Object, RowState> load(Context context, ResourceType type, List<Object> keys) {
        List<Property> selected = new ArrayList<>(type.key().parts());
        Map<Field, Integer> slots = new HashMap<>();
        List<Relationship> linked = new ArrayList<>();
        for (Field field : type.fields().stream().filter(RowState::keeps).toList()) {
            if (field instanceof Relationship toOne && !isToldByKey(toOne)) {
                linked.add(toOne);
            } else {
                slots.put(field, selected.size());
                selected.addAll(Layout.valuesOf(field));
            }
        }
        Map<Object, RowState> states = new HashMap<>();
        Select rows = Select.of(type)
                .keys(null, keys)
                .values(selected, false)
                .within(context.options().limit(Limit.LOADED_BYTES));
        for (Row row : Storage.load(context, rows)) {
            RowState state = new RowState(context);
            slots.forEach((field, slot) -> state.take(field, row.values(), slot));
            states.put(type.key().identity(Locks.keyOf(type, row)), state);
        }
        for (Relationship toOne : linked) {
            Layout layout = Layout.identifiers(toOne.target());
            for (Row row : Storage.load(
                    context, layout.select(Select.of(toOne.target())).keys(toOne.association(), keys))) {
                Node member = Node.of(context.schema(), row, layout);
                RowState owner = states.get(type.key().identity(requireNonNull(row.owner())));
                if (owner != null) {
                    owner.values.put(toOne, new Identifier(member.type().name(), member.idText()));
                }
            }
        }
        return states;
    }

    private static boolean isToldByKey(Relationship toOne) {
        return !toOne.association().foreignKey().isEmpty()
                && toOne.target().isKeyTheId()
                && toOne.target().isLeaf();
    }

    private void take(Field field, @Nullable Object[] row, int slot) {
        if (field instanceof Attribute attribute) {
            Object value = row[slot] instanceof Mapping.Missing ? null : row[slot];
            values.put(field, value);
            if (value != null && Scalar.of(value.getClass()) == null && !field.is(Trait.CONCEALED)) {
                trees.put(field, mapper.tree(attribute.writer(), value));
            }
        } else {
            ResourceType target = ((Relationship) field).target();
            Object key = target.key().from(row, slot);
            values.put(
                    field,
                    key == null
                            ? null
                            : new Identifier(target.name(), target.key().format(key)));
        }
    }

    boolean exists() {
        return !values.isEmpty();
    }

    @Nullable
    Object valueOf(Field field) {
        Object value = values.get(field);
        JsonNode then = trees.get(field);
        if (then == null || then.equals(mapper.tree(((Attribute) field).writer(), value))) {
            return value;
        }
        try {
            return ((Attribute) field).reader().fromJson(then);
        } catch (InvalidValue unreadable) {
            return then;
        }
    }

    boolean differsFrom(RowState other, Field field) {
        JsonNode own = trees.get(field);
        JsonNode others = other.trees.get(field);
        if (own == null || others == null) {
            return !has(field, other.values.get(field));
        }
        return values.get(field) instanceof Set
                ? !own.valueStream()
                        .collect(Collectors.toSet())
                        .equals(others.valueStream().collect(Collectors.toSet()))
                : !Trees.same(own, others);
    }

    boolean has(Field field, @Nullable Object value) {
        Object own = values.get(field);
        return (own instanceof BigDecimal first && value instanceof BigDecimal second)
                ? first.compareTo(second) == 0
                : Objects.deepEquals(own, value);
    }
}
