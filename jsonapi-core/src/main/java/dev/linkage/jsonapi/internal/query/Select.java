package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Querier;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Core's {@link Selection}. It starts as the keys of all rows of a type, and each method returns a narrowed copy. */
public final class Select implements Selection {

    private static final List<Condition> EVERYWHERE = List.of(Condition.ALWAYS);

    private final ResourceType type;
    private @Nullable Association association;
    private List<Object> keys = List.of();
    private Condition condition = Condition.ALWAYS;
    private List<Condition> ranges = EVERYWHERE;
    private List<Order> order = List.of();
    private long offset;
    private int limit = Integer.MAX_VALUE;
    private OptionalInt limitPerOwner = OptionalInt.empty();
    private List<Property> properties;
    private List<Operand> joined = List.of();
    private boolean withTotal;
    private @Nullable Selection requiredOwner;
    private boolean needsObjects;
    private boolean locks;
    private long maxBytes = Long.MAX_VALUE;

    private Select(ResourceType type) {
        this.type = type;
        this.properties = type.key().parts();
    }

    public static Select of(ResourceType type) {
        return new Select(type);
    }

    /** Selects by key, or with an association by the keys of its owners. */
    public Select keys(@Nullable Association through, List<Object> wanted) {
        Select copy = copy();
        copy.association = through;
        copy.keys = wanted;
        return copy;
    }

    public Select where(Condition more) {
        Select copy = copy();
        copy.condition = Conditions.and(condition, more);
        return copy;
    }

    /** Selects by id. That needs no condition where the id is the key. */
    public Select ids(List<Object> ids) {
        return type.isKeyTheId() && keys.isEmpty()
                ? keys(null, ids)
                : where(Conditions.keyIn(type.id().parts(), type.id(), ids));
    }

    public Select page(List<Condition> past, List<Order> sorted, long skipped, int most) {
        Select copy = limit(most);
        copy.ranges = past;
        copy.order = sorted;
        copy.offset = skipped;
        return copy;
    }

    public Select limit(int most) {
        Select copy = copy();
        copy.limit = most;
        return copy;
    }

    public Select sorted(List<Order> terms) {
        Select copy = copy();
        copy.order = terms;
        return copy;
    }

    public Select limitPerOwner(int most) {
        Select copy = copy();
        copy.limitPerOwner = OptionalInt.of(most);
        return copy;
    }

    public Select within(long bytes) {
        Select copy = copy();
        copy.maxBytes = bytes;
        return copy;
    }

    public Select values(List<Property> selected, boolean objects) {
        Select copy = copy();
        copy.properties = selected;
        copy.needsObjects = objects;
        return copy;
    }

    public Select locked() {
        Select copy = copy();
        copy.locks = true;
        return copy;
    }

    public Select joining(List<Operand> values) {
        Select copy = copy();
        copy.joined = values;
        return copy;
    }

    public Select totalled() {
        Select copy = copy();
        copy.withTotal = true;
        return copy;
    }

    public Select requiring(Selection owner) {
        Select copy = copy();
        copy.requiredOwner = owner;
        return copy;
    }

    /** Returns where a row's values for the terms of the order start. */
    public int orderSlot() {
        return properties.size() + joined.size() + (withTotal ? 1 : 0);
    }

    public ResourceType type() {
        return type;
    }

    /** Returns whether only a {@link Querier} can answer it. */
    public boolean isQuery() {
        return keys.isEmpty() || !condition.equals(Condition.ALWAYS) || !order.isEmpty();
    }

    @Override
    public Mapping mapping() {
        return type.mapping();
    }

    @Override
    public @Nullable Association association() {
        return association;
    }

    @Override
    public List<Object> keys() {
        return keys;
    }

    @Override
    public Condition condition() {
        return condition;
    }

    @Override
    public List<Condition> ranges() {
        return ranges;
    }

    @Override
    public List<Order> order() {
        return order;
    }

    @Override
    public long offset() {
        return offset;
    }

    @Override
    public int limit() {
        return limit;
    }

    @Override
    public OptionalInt limitPerOwner() {
        return limitPerOwner;
    }

    @Override
    public long maxBytes() {
        return maxBytes;
    }

    @Override
    public List<Property> properties() {
        return properties;
    }

    @Override
    public List<Operand> joined() {
        return joined;
    }

    @Override
    public boolean withTotal() {
        return withTotal;
    }

    @Override
    public @Nullable Selection requiredOwner() {
        return requiredOwner;
    }

    @Override
    public boolean needsObjects() {
        return needsObjects;
    }

    @Override
    public boolean locks() {
        return locks;
    }

    private Select copy() {
        Select copy = new Select(type);
        copy.association = association;
        copy.keys = keys;
        copy.condition = condition;
        copy.ranges = ranges;
        copy.order = order;
        copy.offset = offset;
        copy.limit = limit;
        copy.limitPerOwner = limitPerOwner;
        copy.properties = properties;
        copy.joined = joined;
        copy.withTotal = withTotal;
        copy.requiredOwner = requiredOwner;
        copy.needsObjects = needsObjects;
        copy.locks = locks;
        copy.maxBytes = maxBytes;
        return copy;
    }
}
