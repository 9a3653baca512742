package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Limits;
import java.math.BigDecimal;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The input takes just the texts that Jackson takes, and reads the same from them. */
class InputProperties {
    private static final String SAMPLE = """
            {"a": [0, -1, 12.50, 1e3, -0.5E-2, 123456789012345678901, true, false, null, [], {}],
             "é\\n": {"b": "x\\u00e9\\/\\"", "c": "🎸", "d": ""}, "e": 7}""";
    private static final byte[] NOISE = "{}[]\",:\\ \t\n\0-+.0123456789eEubntf/x".getBytes(UTF_8);

    /** It takes an exponent of any size. */
    private static final JsonMapper PLAIN = JsonMapper.shared();

    @Property(tries = 20_000, seed = "20261224", shrinking = ShrinkingMode.OFF)
    void aChangedTextIsReadAsJacksonReadsIt(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(SAMPLE);
        for (int changes = random.nextInt(3); changes > 0; changes--) {
            int at = text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length())));
            int end = text.offsetByCodePoints(at, random.nextInt(2));
            text.replace(at, end, random.nextBoolean() ? "" : Character.toString(NOISE[random.nextInt(NOISE.length)]));
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        JsonNode expected = orNull(() -> bytes[0] == 0 || bytes[1] == 0 ? null : Trees.read(bytes));

        assertThat(orNull(() -> whole(bytes, InputProperties::read)))
                .as("%s", text)
                .isEqualTo(expected);
        assertThat(orNull(() -> whole(bytes, ResponseJson::tree)))
                .as("%s", text)
                .isEqualTo(expected);
        assertThat(orNull(() -> whole(bytes, Input::skipValue)) != null)
                .as("%s", text)
                .isEqualTo(orNull(() -> PLAIN.readTree(text.toString())) != null);
    }

    private static <T> T whole(byte[] bytes, Function<Input, T> reading) {
        Input in = new Input(bytes, Limits.defaults());
        T value = reading.apply(in);
        return in.isAtEnd() ? value : null;
    }

    private static JsonNode read(Input in) {
        if (in.peek() == '{') {
            ObjectNode object = JsonNodeFactory.instance.objectNode();
            for (boolean more = in.enter(); more; more = in.next('}')) {
                object.set(in.name(Input.Word.all("b", "a", "é\n"), object.size()), read(in));
            }
            return object;
        } else if (in.peek() == '[') {
            ArrayNode array = JsonNodeFactory.instance.arrayNode();
            for (boolean more = in.enter(); more; more = in.next(']')) {
                array.add(read(in));
            }
            return array;
        } else if (in.peek() == '"') {
            return JsonNodeFactory.instance.stringNode(in.string());
        }
        int start = in.position();
        JsonNode value = in.skipNull() ? JsonNodeFactory.instance.nullNode() : ResponseJson.tree(in);
        if (in.digitsFrom(start) != Input.NO_DIGITS) {
            assertThat(BigDecimal.valueOf(in.digitsFrom(start), in.scaleFrom(start)))
                    .isEqualTo(value.decimalValue());
        }
        return value;
    }

    private static <T> T orNull(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (JacksonException | IllegalArgumentException refused) {
            return null;
        }
    }
}
