package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.linkage.jsonapi.internal.text.Names;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.util.Converter;

/**
 * Reads the values of one attribute from clients. A well-known class in its usual form is read exactly, since Jackson
 * would drop an offset or round a number; any other goes through the application's mapper and annotations.
 */
public final class ValueReader {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");
    private static final Pattern OFFSET_WITHOUT_PLUS = Pattern.compile(" (?=[0-9]{2}:[0-9]{2}$)");

    private final Values values;
    private final JavaType type;
    private final @Nullable BeanProperty property;
    private final ValueWriter writer;
    private final @Nullable Scalar scalar;
    private final boolean quoted;

    public ValueReader(Values values, JavaType type, @Nullable BeanProperty property, ValueWriter writer) {
        this.values = values;
        this.type = type;
        this.property = property;
        this.writer = writer;
        Scalar known = Scalar.of(type.getRawClass());
        JsonNode sample = known == null ? null : sampleOf(known);
        this.quoted = sample != null && sample.isString();
        this.scalar =
                known != null && sample != null && isUsual(known, sample) && hasStockDeserializer() ? known : null;
    }

    /** Returns what the values look like: a sample as it is written, or null if there is no telling. */
    public @Nullable JsonNode sample() {
        Scalar known = Scalar.of(type.getRawClass());
        return known == null ? null : sampleOf(known);
    }

    /** Returns whether the values are of a well-known class, in its usual form. */
    public boolean isUsual() {
        return scalar != null;
    }

    public JavaType type() {
        return type;
    }

    /** Returns the constants of an enum as they are written, and nothing for another class. */
    public List<JsonNode> constants() {
        Object[] constants = type.getRawClass().getEnumConstants();
        return constants == null
                ? List.of()
                : Arrays.stream(constants)
                        .map(each -> values.tree(writer, each))
                        .toList();
    }

    /** Returns the members that the mapper reads of an object. There are none unless it reads the values as beans. */
    public List<ValueMember> members() {
        List<ValueMember> members = new ArrayList<>();
        try {
            DeserializationTask.run(
                    values,
                    NODES.booleanNode(true),
                    (parser, context) ->
                            members.addAll(ValueMember.readBy(deserializer(context), context.getConfig(), 0)));
        } catch (JacksonException unreadable) {
            // Then no value gets as far as the storage.
        }
        return members;
    }

    /** Reads a value other than null from a body. */
    public @Nullable Object fromJson(JsonNode node) throws InvalidValue {
        if (scalar == null) {
            return withMapper(node);
        }
        boolean fits = switch (scalar.kind()) {
            case TEXT, TIMESTAMP -> node.isString();
            case BOOLEAN -> node.isBoolean() || (quoted && node.isString());
            case NUMBER -> node.isNumber() || (quoted && node.isString());
        };
        if (!fits) {
            throw new InvalidValue(scalar.expected() + (node.isString() ? ", without quotes" : ""));
        }
        return scalar.parse(node.isNumber() ? node.numberValue().toString() : respelled(node.asString()));
    }

    /** Reads a value in which the members at some paths are unknown to the client. */
    public @Nullable Object fromJson(JsonNode node, Set<List<String>> hidden) throws InvalidValue {
        for (List<String> path : hidden) {
            if (Trees.holdersOf(node, path).findAny().isPresent()) {
                throw new InvalidValue(withoutMember(path.get(path.size() - 1)));
            }
        }
        return fromJson(node);
    }

    private static String withoutMember(String name) {
        return "an object without the unknown member '" + name + "'";
    }

    /** Reads a value from a filter, where a date stands for its midnight. */
    public Object fromText(String text) throws InvalidValue {
        if (scalar == null) {
            try {
                return firstOf(text, node -> DeserializationTask.run(values, node, this::deserialize));
            } catch (InvalidValue e) {
                throw new InvalidValue(expected(null));
            }
        }
        if (scalar.kind() != Scalar.Kind.TIMESTAMP) {
            return scalar.parse(respelled(text));
        }
        if (DATE.matcher(text).matches()) {
            return scalar.parse(text + (type.hasRawClass(LocalDateTime.class) ? "T00:00" : "T00:00Z"));
        }
        // In a URL, a plus that was not encoded has become a space.
        String iso = respelled(text);
        return scalar.parse(iso.contains("T") ? OFFSET_WITHOUT_PLUS.matcher(iso).replaceFirst("+") : iso);
    }

    private String respelled(String text) {
        return values.isLenient() ? ScriptDates.toIso(text, type.getRawClass()) : text;
    }

    /** Reads text that has lost its JSON type: as a string, or else as the JSON that it spells. */
    static Object firstOf(String text, Function<JsonNode, ? extends @Nullable Object> reader) throws InvalidValue {
        List<Supplier<JsonNode>> forms = List.of(() -> NODES.stringNode(text), () -> Trees.read(text.getBytes(UTF_8)));
        for (Supplier<JsonNode> form : forms) {
            try {
                JsonNode node = form.get();
                Object value = node.isNull() || node.isMissingNode() || !isSane(node) ? null : reader.apply(node);
                if (value != null) {
                    return value;
                }
            } catch (JacksonException | IllegalArgumentException | DateTimeException | ArithmeticException e) {
                // The next form may do, and after the last the text is refused.
            }
        }
        throw new InvalidValue("a value of the right form");
    }

    private @Nullable Object withMapper(JsonNode node) throws InvalidValue {
        if (!isSane(node)) {
            throw new InvalidValue("free of NULs, lone surrogates and numbers of over 1,000 digits");
        }
        if (type.hasRawClass(JsonNode.class)) {
            return node;
        }
        try {
            Object value = DeserializationTask.run(values, node, this::deserialize);
            if (value == null) {
                throw new InvalidValue(expected(null));
            }
            return value;
        } catch (tools.jackson.databind.exc.InvalidDefinitionException e) {
            throw new InvalidValue("left out: values of its kind can't be read");
        } catch (JacksonException | IllegalArgumentException | DateTimeException | ArithmeticException e) {
            throw new InvalidValue(expected(e), pointerOf(e));
        }
    }

    private static String pointerOf(RuntimeException failure) {
        return failure instanceof JacksonException jackson
                ? jackson.getPath().stream().map(ValueReader::nameOf).reduce("", Names::pointer)
                : "";
    }

    private static String nameOf(JacksonException.Reference step) {
        return step.getPropertyName() != null ? step.getPropertyName() : "" + step.getIndex();
    }

    private static boolean isSane(JsonNode node) {
        if (node.isContainer()) {
            return node.propertyNames().stream().allMatch(Scalar::isStorable)
                    && node.valueStream().allMatch(ValueReader::isSane);
        }
        return node.isString()
                ? Scalar.isStorable(node.stringValue())
                : !node.isBigDecimal() || Math.abs((long) node.decimalValue().scale()) <= 1000;
    }

    private @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
        return resolve(context).apply(parser, context);
    }

    /** Returns what reads a value other than null, in any context of this one's mapper. */
    BiFunction<JsonParser, DeserializationContext, @Nullable Object> resolve(DeserializationContext context) {
        Object converterDefinition = annotation(context, AnnotationIntrospector::findDeserializationConverter);
        if (property != null && converterDefinition != null) {
            Converter<Object, Object> converter = context.converterInstance(property.getMember(), converterDefinition);
            return (parser, within) -> converter.convert(
                    within, within.readValue(parser, converter.getInputType(within.getTypeFactory())));
        }
        TypeDeserializer typed = property == null
                ? context.findTypeDeserializer(type)
                : context.findPropertyTypeDeserializer(type, property.getMember());
        ValueDeserializer<?> deserializer = deserializer(context);
        return (parser, within) -> typed == null
                ? deserializer.deserialize(parser, within)
                : deserializer.deserializeWithType(parser, within, typed);
    }

    private ValueDeserializer<?> deserializer(DeserializationContext context) {
        Object definition = annotation(context, AnnotationIntrospector::findDeserializer);
        return property == null || definition == null
                ? context.findContextualValueDeserializer(type, property)
                : context.handlePrimaryContextualization(
                        context.deserializerInstance(property.getMember(), definition), property, type);
    }

    private @Nullable Object annotation(DeserializationContext context, Lookup lookup) {
        return property == null
                ? null
                : lookup.find(context.getAnnotationIntrospector(), context.getConfig(), property.getMember());
    }

    private boolean hasStockDeserializer() {
        return Objects.equals(
                true,
                DeserializationTask.run(
                        values,
                        NODES.booleanNode(true),
                        (parser, context) ->
                                annotation(context, AnnotationIntrospector::findDeserializationConverter) == null
                                        && Accessors.isJacksons(deserializer(context))));
    }

    private @Nullable JsonNode sampleOf(Scalar known) {
        try {
            return values.tree(writer, known.parser().apply(known.sample()));
        } catch (RuntimeException e) {
            // The application's serializer need not take a value that it never meets.
            return null;
        }
    }

    private static boolean isUsual(Scalar known, JsonNode sample) {
        return sample.isValueNode()
                && (sample.asString().equals(known.sample())
                        || sample.asString().equals(known.sample() + ".0"));
    }

    private String expected(@Nullable RuntimeException failure) {
        if (failure instanceof UnrecognizedPropertyException unknown) {
            return withoutMember(unknown.getPropertyName());
        }
        if (failure instanceof JacksonException jackson && !jackson.getPath().isEmpty()) {
            return jackson.getPath().stream()
                    .map(ValueReader::nameOf)
                    .collect(Collectors.joining("/", "valid throughout; check the value at '", "'"));
        }
        if (type.isEnumType()) {
            return constants().stream().map(JsonNode::toString).collect(Collectors.joining(", ", "one of ", ""));
        }
        JsonFormat format = property == null ? null : property.getAnnotation(JsonFormat.class);
        if (format != null && !format.pattern().isEmpty()) {
            return "text in the form " + format.pattern();
        }
        if (type.hasRawClass(byte[].class)) {
            return "Base64 text";
        }
        JsonNode sample = sample();
        if (sample != null) {
            return "a value like " + sample;
        }
        return type.isArrayType() || type.isCollectionLikeType()
                ? "an array"
                : "a value in the form that responses have";
    }

    private interface Lookup {
        @Nullable
        Object find(AnnotationIntrospector annotations, DeserializationConfig config, AnnotatedMember member);
    }
}
