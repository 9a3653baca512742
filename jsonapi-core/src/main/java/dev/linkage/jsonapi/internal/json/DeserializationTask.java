package dev.linkage.jsonapi.internal.json;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.DeserializationProblemHandler;
import tools.jackson.databind.json.JsonMapper;

/** Work that needs a {@link DeserializationContext}, which a mapper hands only to a deserializer. */
final class DeserializationTask {

    private final BiFunction<JsonParser, DeserializationContext, ? extends @Nullable Object> work;
    private @Nullable Object result;

    private DeserializationTask(BiFunction<JsonParser, DeserializationContext, ? extends @Nullable Object> work) {
        this.work = work;
    }

    /** Runs the work with a parser that stands on the first token of a value other than null. */
    static @Nullable Object run(
            Values values,
            JsonNode value,
            BiFunction<JsonParser, DeserializationContext, ? extends @Nullable Object> work) {
        return run(values.strict(), value, work);
    }

    /** Does the same with a mapper that is made from the strict one. */
    static @Nullable Object run(
            JsonMapper mapper,
            JsonNode value,
            BiFunction<JsonParser, DeserializationContext, ? extends @Nullable Object> work) {
        DeserializationTask done = mapper.readerFor(DeserializationTask.class)
                .withAttribute(DeserializationTask.class, new DeserializationTask(work))
                .readValue(value);
        return done.result;
    }

    /** The specification has @-members ignored wherever they are. */
    static final class AtMembers extends DeserializationProblemHandler {
        @Override
        public boolean handleUnknownProperty(
                DeserializationContext context,
                JsonParser parser,
                ValueDeserializer<?> deserializer,
                Object bean,
                String name) {
            if (name.startsWith("@")) {
                parser.skipChildren();
            }
            return name.startsWith("@");
        }
    }

    static final class Runner extends ValueDeserializer<DeserializationTask> {
        @Override
        public DeserializationTask deserialize(JsonParser parser, DeserializationContext context) {
            DeserializationTask task = (DeserializationTask) context.getAttribute(DeserializationTask.class);
            task.result = task.work.apply(parser, context);
            return task;
        }
    }
}
