package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A relationship that is read from a whole object. A member may be an object, or just the id of one. */
public final class ObjectAssociation implements Association {

    private final String name;
    private final ResourceType target;
    private final boolean toMany;
    private final Getter getter;
    private final Predicate<Object> isHiddenIn;

    ObjectAssociation(String name, ResourceType target, boolean toMany, Getter getter, Predicate<Object> isHiddenIn) {
        this.isHiddenIn = isHiddenIn;
        this.name = name;
        this.target = target;
        this.toMany = toMany;
        this.getter = getter;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Mapping target() {
        return target.mapping();
    }

    public Getter getter() {
        return getter;
    }

    public ResourceType targetType() {
        return target;
    }

    @Override
    public boolean isToMany() {
        return toMany;
    }

    @Override
    public Storage storage() {
        return Storage.OWNER;
    }

    @Override
    public @Nullable Object read(Object owner) {
        Object value = isHiddenIn.test(owner) ? null : getter.get(owner);
        if (value instanceof Optional<?> optional) {
            value = optional.orElse(null);
        }
        return toMany ? collection(value) : value;
    }

    private Collection<?> collection(@Nullable Object value) {
        if (value instanceof Collection<?> collection) {
            return collection;
        } else if (value instanceof Object[] array) {
            return Arrays.asList(array);
        } else if (value instanceof Map<?, ?> map) {
            return map.values();
        } else if (value instanceof Iterable<?> iterable) {
            return StreamSupport.stream(iterable.spliterator(), false).toList();
        } else if (value == null) {
            return List.of();
        }
        throw new IllegalStateException("The to-many '" + name + "' needs a collection, not a " + value.getClass());
    }
}
