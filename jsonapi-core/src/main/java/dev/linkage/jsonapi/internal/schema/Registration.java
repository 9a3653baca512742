package dev.linkage.jsonapi.internal.schema;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call that registers or configures a type, by its class or else by its name. */
public record Registration(@Nullable String name, Class<?> javaType, Consumer<TypeSettings> configuration) {}
