package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.UTF8JsonGenerator;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.type.LogicalType;

/** The application's mapper, and what is derived from it once. */
public final class Values {

    private final JsonMapper mapper;

    private final boolean plainText;
    private final JsonMapper strict;
    private final boolean lenient;
    private ObjectWriter writer;
    private volatile @Nullable Values lastDerived;
    private Predicate<Class<?>> guarded = any -> false;
    private final Map<Class<?>, ValueWriter> writers = new ConcurrentHashMap<>();

    public Values(JsonMapper mapper, boolean lenient) {
        this.lenient = lenient;
        this.mapper = mapper;
        this.writer = embeddingWriter(GuardedFilters.install(mapper, guarded));
        this.plainText = probePlainText();
        this.strict = strict(mapper);
    }

    /** Returns the mapper to use when the application has none. */
    public static JsonMapper defaultMapper() {
        return JsonMapper.builder()
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
                .build();
    }

    /** Has the objects that may be of these classes pass a {@link ResourceGuard}. Call it before any writer is made. */
    public void guard(Predicate<Class<?>> classes) {
        guarded = classes;
        writer = embeddingWriter(GuardedFilters.install(mapper, classes));
        writers.clear();
    }

    /** Returns {@link #with} a mapper, and keeps the last result. */
    public Values forMapper(JsonMapper other) {
        Values known = mapper.equals(other) ? this : lastDerived;
        if (known == null || !known.mapper.equals(other)) {
            known = with(other);
            lastDerived = known;
        }
        return known;
    }

    /** Returns the same for another mapper. */
    Values with(JsonMapper other) {
        Values copy = new Values(other, lenient);
        copy.guard(guarded);
        return copy;
    }

    /** A modifier that is there before the modules' runs after them. */
    static JsonMapper.Builder modifiedLast(JsonMapper.Builder builder, ValueSerializerModifier modifier) {
        return builder.serializerFactory(builder.serializerFactory().withSerializerModifier(modifier));
    }

    private static ObjectWriter embeddingWriter(JsonMapper mapper) {
        return modifiedLast(mapper.rebuild().addModule(Jackson2Trees.module()), new JdbcDates.Writing())
                .build()
                .writer()
                .withoutFeatures(SerializationFeature.INDENT_OUTPUT, SerializationFeature.WRAP_ROOT_VALUE)
                .without(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .withRootValueSeparator("");
    }

    boolean isLenient() {
        return lenient;
    }

    public JsonMapper mapper() {
        return mapper;
    }

    public JavaType type(Type type) {
        return mapper.constructType(type);
    }

    /** Opens a sink onto a stream, or without one into memory. */
    public JsonSink sink(@Nullable OutputStream stream, ResourceGuard guard) {
        return new JsonSink(this, stream, guard);
    }

    /** Opens a sink into memory, for values that no caller sees. */
    JsonSink scratch() {
        return sink(null, ResourceGuard.CLOSED);
    }

    /** Returns a sample value as the given writer writes it, as a tree. */
    public JsonNode tree(ValueWriter valueWriter, @Nullable Object value) {
        return tree(valueWriter, value, ResourceGuard.CLOSED);
    }

    /** Returns a value as a caller would get it, as a tree. */
    public JsonNode tree(ValueWriter valueWriter, @Nullable Object value, ResourceGuard guard) {
        try (JsonSink sink = sink(null, guard)) {
            valueWriter.write(value, sink);
            return Trees.read(sink.out().toBytes());
        }
    }

    /** Returns a tree as maps, lists and scalars. */
    public @Nullable Object plain(JsonNode tree) {
        return strict.treeToValue(tree, Object.class);
    }

    /** Returns a writer for values that are declared as this type, and have no annotations. */
    public ValueWriter writer(JavaType type) {
        return inContext(context -> ValueWriter.of(type, context, plainText));
    }

    /** Returns a writer for the values of a bean's property. */
    public ValueWriter writer(BeanMember member) {
        return inContext(context -> ValueWriter.of(member.resolve(context), context, plainText));
    }

    ValueWriter writerOf(@Nullable Object value) {
        Class<?> type = value == null ? Object.class : value.getClass();
        ValueWriter known = writers.get(type);
        return known != null ? known : writers.computeIfAbsent(type, key -> writer(type(key)));
    }

    JsonGenerator generator(OutputStream stream) {
        return writer.createGenerator(stream);
    }

    /** Returns the mapper with every silent conversion turned off, for reading what clients send. */
    JsonMapper strict() {
        return strict;
    }

    private <T> T inContext(Function<SerializationContext, T> work) {
        try (JsonSink sink = scratch()) {
            return work.apply(sink.context());
        }
    }

    /** Tells whether the mapper's generator writes text and numbers just as {@link Output} does. */
    private boolean probePlainText() {
        StringBuilder probe = new StringBuilder("\u00e9\u20ac\u2028\ud83c\udfb8");
        IntStream.range(0, 0x80).forEach(probe::appendCodePoint);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try (JsonGenerator generator = generator(written)) {
            if (generator.getClass() != UTF8JsonGenerator.class || generator.getCharacterEscapes() != null) {
                return false;
            }
            generator.writeString(probe.toString()).writeNumber(1);
        }
        return written.toString(UTF_8).equals(Output.quoted(probe.toString()) + 1);
    }

    private static JsonMapper strict(JsonMapper mapper) {
        // A client may send a long as a string if that is how it got it.
        boolean quotesLongs = mapper.writeValueAsString(List.of(Long.MAX_VALUE)).contains("\"");
        return mapper.rebuild()
                .configure(MapperFeature.ALLOW_COERCION_OF_SCALARS, quotesLongs)
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .addHandler(new DeserializationTask.AtMembers())
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT, DeserializationFeature.UNWRAP_ROOT_VALUE)
                .configure(
                        EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
                        !mapper.serializationConfig().isEnabled(EnumFeature.WRITE_ENUMS_USING_INDEX))
                .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .withCoercionConfig(
                        LogicalType.Textual,
                        text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                                .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
                .addModule(Jackson2Trees.module())
                .addModule(new SimpleModule("linkage")
                        .setDeserializerModifier(new JdbcDates.Reading())
                        .addDeserializer(DeserializationTask.class, new DeserializationTask.Runner()))
                .build();
    }
}
