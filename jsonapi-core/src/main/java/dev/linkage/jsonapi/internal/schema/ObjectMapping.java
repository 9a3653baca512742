package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.util.List;

/** Stands for a plain class, which no adapter stores. Its fields are kept by its {@link ResourceType} alone. */
record ObjectMapping(String name, Class<?> javaType) implements Mapping {

    @Override
    public List<Property> key() {
        return List.of();
    }

    @Override
    public List<Property> properties() {
        return List.of();
    }

    @Override
    public List<Association> associations() {
        return List.of();
    }

    @Override
    public boolean isInstance(Object object) {
        return javaType.isInstance(object);
    }
}
