package dev.linkage.jsonapi.internal.json;

import java.io.OutputStream;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.SerializationContextExt;

/** An {@link Output}, and a Jackson generator onto it that is made only if some value needs the mapper. */
public final class JsonSink implements AutoCloseable {

    private final Values values;
    private final Output out;
    private final ResourceGuard guard;
    private @Nullable JsonGenerator generator;

    /** While an attribute's value is written: the loose names of the members to write though there are {@link Doubts} about them. */
    @Nullable
    Set<String> shownMembers;

    /** While an attribute's value is written: the loose names of the members of embeddables that the mapper must not follow. */
    Set<String> skippedMembers = Set.of();

    JsonSink(Values values, @Nullable OutputStream stream, ResourceGuard guard) {
        this.guard = guard;
        this.values = values;
        this.out = new Output(stream);
    }

    public Output out() {
        return out;
    }

    public ResourceGuard guard() {
        return guard;
    }

    /** Returns a value as a writer would write it here. */
    JsonNode tree(ValueWriter writer, @Nullable Object value) {
        return values.tree(writer, value, guard);
    }

    /** Writes the name of a member. */
    public void name(String name) {
        out.string(name);
        out.raw(':');
    }

    /** Writes any value as the mapper would. */
    public void value(@Nullable Object value) {
        values.writerOf(value).write(value, this);
    }

    /** Returns the generator. Flush it before anything else is written. */
    JsonGenerator generator() {
        if (generator == null) {
            generator = values.generator(new OutputStream() {
                @Override
                public void write(int oneByte) {
                    out.raw((char) oneByte);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) {
                    out.raw(bytes, offset, length);
                }
            });
            // Serializers ask the context about the generator, which it learns only by writing a value.
            ((SerializationContextExt) generator.objectWriteContext()).serializeValue(generator, new Nothing());
            ((SerializationContext) generator.objectWriteContext()).setAttribute(JsonSink.class, this);
        }
        return generator;
    }

    SerializationContext context() {
        return (SerializationContext) generator().objectWriteContext();
    }

    @Override
    public void close() {
        if (generator != null) {
            generator.close();
        }
        out.close();
    }

    private static final class Nothing extends JacksonSerializable.Base {
        @Override
        public void serialize(JsonGenerator generator, SerializationContext context) {}

        @Override
        public void serializeWithType(JsonGenerator generator, SerializationContext context, TypeSerializer types) {}
    }
}
