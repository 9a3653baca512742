package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import java.util.Set;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.BeanSerializerBuilder;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.NullSerializer;

/** Writes whole objects of one class as the mapper does, for the properties whose {@link Presence} depends on them. */
public final class MapperVerdict {

    private final Values values;
    private final Set<String> shown;

    /** A value as the mapper has written it. */
    public record Written(JsonNode json) {}

    /**
     * @param wanted the names of the properties whose values are needed; of the others, only their presence is
     * @param shown the loose names of the doubtful members to write all the same
     * @param privateToo whether the properties without a public getter count
     */
    public MapperVerdict(Values base, Class<?> type, Set<String> wanted, Set<String> shown, boolean privateToo) {
        this.shown = shown;
        JsonMapper.Builder builder =
                Values.modifiedLast(BeanIntrospector.builder(base.mapper()), new Stubs(type, wanted));
        if (privateToo) {
            builder.withConfigOverride(
                    type,
                    own -> own.setVisibility(JsonAutoDetect.Value.construct(PropertyAccessor.FIELD, Visibility.ANY)));
        }
        this.values = base.with(builder.build());
    }

    /** Returns what the mapper writes of an object, which the caller may see. */
    public JsonNode of(Object object, ResourceGuard guard) {
        try (JsonSink sink = values.sink(null, guard.except(object))) {
            sink.shownMembers = shown;
            sink.context().findValueSerializer(object.getClass()).serialize(object, sink.generator(), sink.context());
            sink.generator().flush();
            return Trees.read(sink.out().toBytes());
        }
    }

    /** Keeps the mapper from following relationships. */
    @SuppressWarnings("serial") // The mapper that holds it is private, and is never serialized.
    private static final class Stubs extends ValueSerializerModifier {
        private final Class<?> type;
        private final Set<String> wanted;

        Stubs(Class<?> type, Set<String> wanted) {
            this.type = type;
            this.wanted = wanted;
        }

        @Override
        public BeanSerializerBuilder updateBuilder(
                SerializationConfig config, BeanDescription.Supplier bean, BeanSerializerBuilder builder) {
            for (BeanPropertyWriter writer : builder.getProperties()) {
                if (type.isAssignableFrom(bean.getBeanClass())
                        && !wanted.contains(writer.getName())
                        && !writer.hasSerializer()
                        && !writer.isUnwrapping()) {
                    writer.assignTypeSerializer(null);
                    writer.assignSerializer(NullSerializer.instance);
                }
            }
            return builder;
        }
    }
}
