package dev.linkage.jsonapi.internal.json;

import dev.linkage.jsonapi.internal.text.SensitiveNames;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Finds the reasons not to serve a property that the mapper would write. They hold for resources and inside values alike. */
public final class Doubts {
    public static final String SECRET = "looks like a secret";

    /** The annotations by which another mapper hides or masks a value. Ours does not run them. */
    private static final Pattern FOREIGN = Pattern.compile(
            "com\\.fasterxml\\.jackson\\.databind\\.annotation\\.JsonSerialize"
                    + "|(jakarta|javax)\\.json\\.bind\\.annotation\\.Jsonb(Transient|TypeAdapter|TypeSerializer|Visibility)");

    private Doubts() {}

    /** Returns why a property of a class is left out, or null if there is no reason. */
    public static @Nullable String about(Class<?> holder, BeanPropertyWriter property) {
        String foreign = foreignAnnotationOn(holder, property);
        return foreign != null ? foreign : looksSecret(holder, property) && !hasOwnSerializer(property) ? SECRET : null;
    }

    /** Returns whether the application has said how just this property is written, as it does to mask a secret. */
    public static boolean hasOwnSerializer(BeanPropertyWriter property) {
        return property.getAnnotation(JsonSerialize.class) != null
                && property.hasSerializer()
                && !ValueSchemas.isStock(property.getSerializer())
                && !(property.getSerializer() instanceof ToStringSerializer);
    }

    /** Returns the reason if another mapper may hide a property, by an annotation on it, on its class or on that of its values. */
    public static @Nullable String foreignAnnotationOn(Class<?> holder, BeanPropertyWriter property) {
        Set<String> names = Accessors.namesOf(property);
        Stream<Method> getters = Accessors.lineage(holder)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> method.getParameterCount() == 0 && Accessors.isFor(method.getName(), names));
        Stream<Annotation> declared = Stream.<Stream<? extends AnnotatedElement>>of(
                        getters,
                        Accessors.fields(holder, names),
                        Accessors.lineage(holder),
                        Accessors.lineage(contentOf(property.getType()).getRawClass()))
                .flatMap(places -> places)
                .flatMap(place -> Stream.of(place.getDeclaredAnnotations()));
        return Stream.concat(declared, property.getMember().annotations())
                .map(Annotation::annotationType)
                .flatMap(Doubts::withBundled)
                .filter(type -> FOREIGN.matcher(type.getName()).matches())
                .map(type -> "has @" + type.getName() + ", which Linkage's mapper does not run")
                .findFirst()
                .orElse(null);
    }

    /** Returns the type of the values inside any collections, maps and optionals. */
    public static JavaType contentOf(JavaType type) {
        return type.hasContentType() && !type.hasRawClass(byte[].class) && !type.hasRawClass(char[].class)
                ? contentOf(type.getContentType())
                : type;
    }

    private static boolean looksSecret(Class<?> holder, BeanPropertyWriter property) {
        Class<?> values = contentOf(property.getType()).getRawClass();
        return Stream.of(property.getName(), Accessors.javaNameOf(property))
                .anyMatch(name -> SensitiveNames.isSecret(holder.getSimpleName(), name, values));
    }

    private static Stream<Class<? extends Annotation>> withBundled(Class<? extends Annotation> type) {
        return Stream.concat(Stream.of(type), Stream.of(type.getAnnotations()).map(Annotation::annotationType));
    }
}
