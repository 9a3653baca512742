package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.BooleanNode;

/**
 * Reads the values in responses. Unlike a request's, a value may have unknown members, and need not fit a database.
 * Still nothing is cut off. Thread-safe.
 */
public final class ResponseJson {
    /** The {@link Input} has applied the limits. */
    private static final JsonFactory PARSERS = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final Pattern BARE_OFFSET = Pattern.compile("(?<=:\\d\\d|\\.\\d{1,9})([-+]\\d\\d)(?=\\d\\d$)");

    private final JsonMapper mapper;

    public ResponseJson(Values values) {
        this.mapper = values.strict()
                .rebuild()
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .enable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build();
    }

    /** Runs work with a context for the {@linkplain Reader readers}. */
    public void inContext(Consumer<DeserializationContext> work) {
        DeserializationTask.run(mapper, BooleanNode.TRUE, (parser, context) -> {
            work.accept(context);
            return null;
        });
    }

    /** Reads the value that comes next. */
    public static JsonNode tree(Input in) {
        int start = in.skipValue();
        return Trees.read(Arrays.copyOfRange(in.bytes, start, in.position()));
    }

    /** Returns the pointer of the place that has been reached, or of the fault before it. */
    public static String placeOf(Input in) {
        try (JsonParser parser = PARSERS.createParser(ObjectReadContext.empty(), in.bytes)) {
            String place = "";
            try {
                while (parser.nextToken() != null
                        && parser.currentTokenLocation().getByteOffset() < in.position()) {
                    place = parser.streamReadContext().pathAsPointer().toString();
                }
            } catch (JacksonException malformed) {
                // Then the last place is the nearest.
            }
            return place;
        }
    }

    /** Reads the values of one attribute. */
    public static final class Reader {
        private final ValueReader general;
        private final @Nullable Class<?> usual;
        private volatile @Nullable BiFunction<JsonParser, DeserializationContext, @Nullable Object> resolved;

        public Reader(ValueReader general) {
            this.general = general;
            this.usual = general.isUsual() ? Scalar.boxed(general.type().getRawClass()) : null;
        }

        /** Reads the value that comes next, which is not null. */
        public @Nullable Object read(Input in, DeserializationContext context) {
            if (usual == String.class && in.peek() == '"') {
                return in.string();
            }
            if (usual != null && in.peek() == '"') {
                return exactly(usual, in.string());
            }
            int start = in.skipValue();
            if (usual == Boolean.class && (in.bytes[start] == 't' || in.bytes[start] == 'f')) {
                return in.bytes[start] == 't';
            }
            long digits = usual == null ? Input.NO_DIGITS : in.digitsFrom(start);
            if (digits != Input.NO_DIGITS) {
                int scale = in.scaleFrom(start);
                if (usual == BigDecimal.class) {
                    return BigDecimal.valueOf(digits, scale);
                } else if (scale == 0 && usual == Long.class) {
                    return digits;
                } else if (scale == 0 && usual == Integer.class && (int) digits == digits) {
                    return (int) digits;
                }
            }
            return usual == null || usual == String.class
                    ? withMapper(in, start, context)
                    : exactly(usual, new String(in.bytes, start, in.position() - start, UTF_8));
        }

        private @Nullable Object withMapper(Input in, int start, DeserializationContext context) {
            var known = resolved;
            if (known == null) {
                known = general.resolve(context);
                resolved = known;
            }
            try (JsonParser parser = PARSERS.createParser(context, in.bytes, start, in.position() - start)) {
                ((DeserializationContextExt) context).assignParser(parser);
                parser.nextToken();
                return known.apply(parser, context);
            }
        }

        /** Jackson would drop a zone or the time from a date, and wrap a byte round. */
        private static Object exactly(Class<?> type, String text) {
            Scalar scalar = requireNonNull(Scalar.of(type));
            try {
                if ((type == Double.class || type == Float.class)
                        && text.chars().anyMatch(Character::isDigit)) {
                    // Another server may write more digits than the class keeps.
                    Number number = type == Double.class ? (Number) Double.valueOf(text) : (Number) Float.valueOf(text);
                    if (Double.isFinite(number.doubleValue())) {
                        return number;
                    }
                }
                return scalar.parseStored(
                        scalar.kind() == Scalar.Kind.TIMESTAMP
                                ? BARE_OFFSET.matcher(text).replaceFirst("$1:")
                                : text);
            } catch (InvalidValue e) {
                throw new IllegalArgumentException("it must be " + e.expected(), e);
            }
        }
    }
}
