package dev.linkage.jsonapi.internal.body;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;

/** The builder that {@code @JsonDeserialize} names for a class, as Lombok's {@code @Jacksonized} does. */
record BuilderMethods(Class<?> type, String prefix, String finisher) {
    static @Nullable BuilderMethods of(Class<?> built) {
        JsonDeserialize how = built.getAnnotation(JsonDeserialize.class);
        if (how == null || how.builder() == Void.class) {
            return null;
        }
        JsonPOJOBuilder names = how.builder().getAnnotation(JsonPOJOBuilder.class);
        return names == null
                ? new BuilderMethods(
                        how.builder(), JsonPOJOBuilder.DEFAULT_WITH_PREFIX, JsonPOJOBuilder.DEFAULT_BUILD_METHOD)
                : new BuilderMethods(how.builder(), names.withPrefix(), names.buildMethodName());
    }

    /** Returns the method that takes a property, by its Java name in any style. */
    @Nullable
    Method methodFor(String name) {
        return methods()
                .filter(method -> method.getParameterCount() == 1 && !method.isAnnotationPresent(JsonIgnore.class))
                .filter(method -> Names.loose(method.getName()).equals(Names.loose(prefix + name))
                        || (method.isAnnotationPresent(JsonProperty.class)
                                && Names.loose(method.getName()).equals(Names.loose(name))))
                .findFirst()
                .orElse(null);
    }

    Object build(Object builder) throws ReflectiveOperationException {
        Method build = methods()
                .filter(method -> method.getName().equals(finisher) && method.getParameterCount() == 0)
                .findFirst()
                .orElseThrow(NoSuchMethodException::new);
        build.trySetAccessible();
        return build.invoke(builder);
    }

    private Stream<Method> methods() {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .filter(method -> !method.isBridge() && !Modifier.isStatic(method.getModifiers()));
    }
}
