package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.reflect.Method;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.StdDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.std.StdSerializer;

/** Has a mapper take Jackson 2's {@code JsonNode} for the JSON that it holds, and not for a bean. By name, since core lacks Jackson 2. */
@SuppressWarnings("serial") // The mapper that holds these is private.
final class Jackson2Trees {
    private static final String PACKAGE = "com.fasterxml.jackson.databind.";

    private Jackson2Trees() {}

    static SimpleModule module() {
        return new SimpleModule("linkage-jackson-2")
                .setSerializerModifier(new Writing())
                .setDeserializerModifier(new Reading());
    }

    private static boolean isNode(Class<?> type) {
        return Accessors.lineage(type).anyMatch(each -> each.getName().equals(PACKAGE + "JsonNode"));
    }

    private static final class Writing extends ValueSerializerModifier {
        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> serializer) {
            return isNode(bean.getBeanClass()) && Accessors.isJacksons(serializer) ? new Writer() : serializer;
        }
    }

    private static final class Reading extends ValueDeserializerModifier {
        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> deserializer) {
            return isNode(bean.getBeanClass()) && Accessors.isJacksons(deserializer)
                    ? new Reader(bean.getBeanClass())
                    : deserializer;
        }
    }

    private static final class Writer extends StdSerializer<Object> {
        Writer() {
            super(Object.class);
        }

        @Override
        public void serialize(Object node, JsonGenerator generator, SerializationContext context) {
            String json = node.toString();
            // A missing node has no text.
            context.writeValue(generator, json.isEmpty() ? null : Trees.read(json.getBytes(UTF_8)));
        }
    }

    private static final class Reader extends StdDeserializer<Object> {
        private final Object mapper;
        private final Method readTree;

        Reader(Class<?> type) {
            super(type);
            try {
                Class<?> mappers = Class.forName(PACKAGE + "ObjectMapper", true, type.getClassLoader());
                Class<?> features = Class.forName(PACKAGE + "DeserializationFeature", true, type.getClassLoader());
                mapper = mappers.getConstructor().newInstance();
                mappers.getMethod("enable", features)
                        .invoke(
                                mapper,
                                features.getField("USE_BIG_DECIMAL_FOR_FLOATS").get(null));
                readTree = mappers.getMethod("readTree", byte[].class);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Could not use Jackson 2 to read a " + type.getName(), e);
            }
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            try {
                Object node = readTree.invoke(mapper, (Object) Trees.write(context.readTree(parser)));
                return handledType().isInstance(node)
                        ? node
                        : context.reportInputMismatch(this, "It is another kind of JSON value");
            } catch (ReflectiveOperationException e) {
                return context.reportInputMismatch(this, "It is not JSON that can be stored");
            }
        }
    }
}
