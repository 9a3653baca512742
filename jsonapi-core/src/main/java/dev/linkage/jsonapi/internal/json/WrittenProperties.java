package dev.linkage.jsonapi.internal.json;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.AnyGetterWriter;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;

/** Watches a mapper make the serializer of a class, to learn which properties that would write. For one thread. */
final class WrittenProperties {

    private final JsonMapper mapper;
    private final Map<String, BeanPropertyWriter> built = new HashMap<>();
    private List<BeanPropertyWriter> found = List.of();
    private BeanDescription.@Nullable Supplier bean;
    private @Nullable Object filterId;
    private boolean replaced;

    /**
     * What is known of one class.
     *
     * @param members its properties, none of which is read-only yet
     * @param lacksFilter whether it names a filter that the mapper does not know
     */
    record Result(BeanDescription bean, List<BeanMember> members, boolean lacksFilter) {}

    WrittenProperties(JsonMapper.Builder builder) {
        this.mapper = Values.modifiedLast(builder, new Watcher()).build();
    }

    /** Returns null for a class that the mapper does not write as a bean. */
    @Nullable
    Result of(Class<?> type) {
        bean = null;
        replaced = false;
        built.clear();
        try (JsonGenerator generator = mapper.createGenerator(OutputStream.nullOutputStream())) {
            SerializationContext context = (SerializationContext) generator.objectWriteContext();
            try {
                context.findValueSerializer(type);
            } catch (RuntimeException e) {
                // Past the builder, all that can fail is access to a member that may never be needed.
                if (built.isEmpty() && !(e instanceof Seen)) {
                    throw e;
                }
            }
            return bean == null || !bean.getBeanClass().isAssignableFrom(type) ? null : resultOf(bean.get(), context);
        }
    }

    private Result resultOf(BeanDescription description, SerializationContext context) {
        Map<String, String> javaNames = new HashMap<>();
        description.findProperties().forEach(each -> javaNames.put(each.getName(), each.getInternalName()));
        List<BeanMember> members = new ArrayList<>();
        for (BeanPropertyWriter first : found) {
            BeanPropertyWriter last = built.get(first.getName());
            BeanPropertyWriter writer = last == null || last instanceof AnyGetterWriter ? first : last;
            Presence presence = last == null ? Presence.NEVER : Presence.of(context, writer, filterId);
            PropertyName named = context.getAnnotationIntrospector()
                    .findNameForSerialization(context.getConfig(), writer.getMember());
            members.add(new BeanMember(
                    javaNames.getOrDefault(writer.getName(), writer.getName()),
                    named != null && named.hasSimpleName() ? named.getSimpleName() : null,
                    writer,
                    replaced && presence == Presence.ALWAYS ? Presence.DEPENDS : presence,
                    false));
        }
        return new Result(description, members, Presence.isUnknown(context, filterId));
    }

    /** Stops Jackson before it resolves the writers, which so stay free of this mapper's settings. */
    @SuppressWarnings("serial") // It never leaves this class.
    private static final class Seen extends RuntimeException {
        Seen() {
            super(null, null, false, false);
        }
    }

    @SuppressWarnings("serial") // The mapper that holds it is private, and is never serialized.
    private final class Watcher extends ValueSerializerModifier {

        @Override
        public List<BeanPropertyWriter> orderProperties(
                SerializationConfig config, BeanDescription.Supplier description, List<BeanPropertyWriter> writers) {
            bean = description;
            found = List.copyOf(writers);
            return writers;
        }

        @Override
        public BeanSerializerBuilder updateBuilder(
                SerializationConfig config, BeanDescription.Supplier description, BeanSerializerBuilder builder) {
            builder.getProperties().forEach(writer -> built.put(writer.getName(), writer));
            filterId = builder.getFilterId();
            return builder;
        }

        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier description, ValueSerializer<?> serializer) {
            if (serializer instanceof BeanSerializerBase beans && Accessors.isJacksons(beans)) {
                Set<String> kept = new HashSet<>();
                beans.properties().forEachRemaining(writer -> kept.add(writer.getName()));
                built.keySet().retainAll(kept);
                filterId = beans.getFilterId();
            } else {
                replaced = true;
            }
            throw new Seen();
        }
    }
}
