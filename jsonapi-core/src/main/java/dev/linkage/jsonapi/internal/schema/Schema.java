package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** All types of one API. Immutable and thread-safe. */
public final class Schema {

    private final Options options;
    private final List<ResourceType> types;
    private final List<Adapter> adapters;
    private final Map<String, ResourceType> byName = new HashMap<>();
    private final Map<String, ResourceType> byLooseName = new HashMap<>();
    private final IdentityHashMap<Mapping, ResourceType> byMapping = new IdentityHashMap<>();
    private final Map<Class<?>, ResourceType> byClass = new ConcurrentHashMap<>();

    Schema(Options options, List<ResourceType> types) {
        this.options = options;
        this.types = List.copyOf(types);
        this.adapters = types.stream()
                .filter(ResourceType::isStored)
                .map(ResourceType::adapter)
                .distinct()
                .toList();
        for (ResourceType type : types) {
            byName.put(type.name(), type);
            byLooseName.putIfAbsent(Names.loose(type.name()), type);
            byMapping.put(type.mapping(), type);
        }
    }

    public Options options() {
        return options;
    }

    public List<ResourceType> types() {
        return types;
    }

    public List<Adapter> adapters() {
        return adapters;
    }

    /** Returns the type that a client means: when lenient, also in another style or in the singular. */
    public @Nullable ResourceType find(String name) {
        ResourceType exact = byName.containsKey(name) ? byName.get(name) : byName.get(Names.corrected(name));
        if (exact != null || !options.lenient() || !Names.isMemberName(name)) {
            return exact;
        }
        ResourceType restyled =
                byLooseName.getOrDefault(Names.loose(name), byLooseName.get(Names.loose(Names.corrected(name))));
        return restyled != null
                ? restyled
                : byLooseName.get(Names.loose(options.naming().plural(name)));
    }

    /** Returns the type that the application names. */
    public ResourceType type(String name) {
        ResourceType type = find(name);
        if (type == null) {
            throw new IllegalArgumentException("There is no type '" + name + "'." + advice(name));
        }
        return type;
    }

    public String advice(String unknownType) {
        return Names.advice(unknownType, types.stream().map(ResourceType::name).toList());
    }

    public ResourceType typeOf(Mapping mapping) {
        return requireNonNull(byMapping.get(mapping), "The adapter gave a mapping that it did not describe");
    }

    /** Returns the most specific type of an object. */
    public ResourceType typeOfInstance(Object object) {
        ResourceType known = byClass.get(object.getClass());
        if (known != null) {
            return known;
        }
        List<ResourceType> matches = types.stream()
                .filter(type -> type.supertype() == null && type.mapping().isInstance(object))
                .map(type -> type.concrete(object))
                .toList();
        if (matches.size() != 1) {
            throw new IllegalArgumentException(
                    matches.isEmpty()
                            ? object.getClass().getName()
                                    + " is no resource. Register it with resource(...), or expose it"
                                    + " through an adapter."
                            : "An instance of " + object.getClass().getName() + " could be any of "
                                    + matches.stream().map(ResourceType::name).toList() + ". Name one with type(...).");
        }
        ResourceType type = matches.get(0);
        // A generic record's class says nothing about its table.
        if (type.mapping().javaType() != null && type.mapping().javaType().isInstance(object)) {
            byClass.put(object.getClass(), type);
        }
        return type;
    }
}
