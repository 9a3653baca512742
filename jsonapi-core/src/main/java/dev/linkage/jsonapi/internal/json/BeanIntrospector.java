package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.DefaultAccessorNamingStrategy;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Finds the properties of classes by the rules of the application's mapper. For one thread, while the API is built. */
public final class BeanIntrospector {

    private final Map<Class<?>, List<BeanMember>> found = new HashMap<>();
    private final Set<String> ignoredGetters = new HashSet<>();
    private final JsonMapper mapper;

    private BeanIntrospector(JsonMapper base, boolean privateToo) {
        JsonMapper.Builder builder =
                base.rebuild().addModule(new SimpleModule("linkage-beans").setSerializerModifier(new Collector()));
        if (base.serializationConfig().getAccessorNaming() instanceof DefaultAccessorNamingStrategy.Provider naming) {
            builder.accessorNaming(naming.withBaseNameValidator(BeanIntrospector::startsAName));
        }
        if (privateToo) {
            builder.changeDefaultVisibility(
                    visibility -> visibility.with(Visibility.ANY).withCreatorVisibility(Visibility.DEFAULT));
        }
        this.mapper = builder.build();
    }

    /** Returns a finder of the properties that the mapper would write. */
    public static BeanIntrospector visible(Values values) {
        return new BeanIntrospector(values.mapper(), false);
    }

    /** Returns a finder of all properties that are not ignored, since an entity needs no public getter to have one. */
    public static BeanIntrospector declared(Values values) {
        return new BeanIntrospector(values.mapper(), true);
    }

    public List<BeanMember> of(Class<?> type) {
        try (JsonGenerator generator = mapper.createGenerator(OutputStream.nullOutputStream())) {
            ((SerializationContext) generator.objectWriteContext()).findValueSerializer(type);
        }
        return found.getOrDefault(type, List.of());
    }

    /**
     * Returns the member for a persistent field, or null if it is ignored. Jackson does not pair a field such as
     * {@code isActive} or {@code URL} with its getter, so the getter is sought first: it may carry the annotations.
     */
    public @Nullable BeanMember find(Class<?> type, String field) {
        List<BeanMember> members = of(type);
        List<String> getters = Stream.of("get" + field, "is" + field, field)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (getters.stream().anyMatch(getter -> ignoredGetters.contains(type.getName() + '#' + getter))) {
            return null;
        }
        BeanMember exact = members.stream()
                .filter(member -> member.javaName().equals(field))
                .findFirst()
                .orElse(null);
        boolean hasField = exact != null || !hasField(type, field);
        return members.stream()
                .filter(member -> hasField
                        && (exact == null || !exact.isAnnotated())
                        && member.writer().getMember() instanceof AnnotatedMethod method
                        && getters.contains(method.getName().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(exact);
    }

    private static boolean hasField(@Nullable Class<?> type, String name) {
        return type != null
                && (Arrays.stream(type.getDeclaredFields())
                                .anyMatch(field -> field.getName().equals(name))
                        || hasField(type.getSuperclass(), name));
    }

    /** Accepts {@code getiPhone}, as JavaBeans does, but not {@code getaway}. */
    private static boolean startsAName(char first, String name, int offset) {
        return Character.isLowerCase(first)
                ? name.length() > offset + 1 && Character.isUpperCase(name.charAt(offset + 1))
                : Character.isLetter(first);
    }

    @SuppressWarnings("serial") // The mapper that holds it is private, and is never serialized.
    private final class Collector extends ValueSerializerModifier {
        @Override
        public List<BeanPropertyWriter> orderProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> writers) {
            AnnotationIntrospector annotations = config.getAnnotationIntrospector();
            Map<String, String> javaNames = new HashMap<>();
            bean.get().findProperties().forEach(found -> javaNames.put(found.getName(), found.getInternalName()));
            List<BeanMember> members = new ArrayList<>();
            for (BeanPropertyWriter writer : writers) {
                PropertyName named = annotations.findNameForSerialization(config, writer.getMember());
                members.add(new BeanMember(
                        javaNames.getOrDefault(writer.getName(), writer.getName()),
                        named != null && named.hasSimpleName() ? named.getSimpleName() : null,
                        writer));
            }
            found.put(bean.getBeanClass(), members);
            for (AnnotatedMethod method : bean.getClassInfo().memberMethods()) {
                if (method.getParameterCount() == 0
                        && (annotations.hasIgnoreMarker(config, method)
                                || annotations.findPropertyAccess(config, method) == JsonProperty.Access.WRITE_ONLY)) {
                    ignoredGetters.add(bean.getBeanClass().getName()
                            + '#'
                            + method.getName().toLowerCase(Locale.ROOT));
                }
            }
            // With no properties left, Jackson looks no further, and the writers stay free of this mapper's settings.
            return new ArrayList<>();
        }
    }
}
