package dev.linkage.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Whatever the mapper's settings, attributes are the very bytes that it would write. */
class FastPathProperties {

    @JsonPropertyOrder({"text", "count", "big", "boxed", "small", "price", "flag", "any"})
    record Sample(
            String text, int count, long big, Long boxed, short small, BigDecimal price, Boolean flag, Object any) {}

    private static final List<JsonMapper> MAPPERS = List.of(
            JsonMapper.builder().build(),
            JsonMapper.builder()
                    .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                    .build(),
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build(),
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_FORWARD_SLASHES).build(),
            JsonMapper.builder()
                    .enable(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS)
                    .build(),
            JsonMapper.builder().disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE).build(),
            JsonMapper.builder()
                    .disable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                    .build(),
            JsonMapper.builder()
                    .changeDefaultPropertyInclusion(all -> all.withValueInclusion(JsonInclude.Include.NON_NULL))
                    .build(),
            JsonMapper.builder()
                    .changeDefaultPropertyInclusion(all -> all.withValueInclusion(JsonInclude.Include.NON_DEFAULT))
                    .build(),
            JsonMapper.builder()
                    .withConfigOverride(
                            Long.class, type -> type.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.STRING)))
                    .withConfigOverride(
                            Boolean.class, type -> type.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.NUMBER)))
                    .build(),
            JsonMapper.builder()
                    .addModule(new SimpleModule()
                            .addSerializer(long.class, ToStringSerializer.instance)
                            .addSerializer(BigDecimal.class, ToStringSerializer.instance)
                            .addSerializer(String.class, new ValueSerializer<>() {
                                @Override
                                public void serialize(String value, JsonGenerator out, SerializationContext context) {
                                    out.writeNumber(value.length());
                                }
                            }))
                    .build());

    private static final List<JsonApi> APIS = MAPPERS.stream()
            .map(mapper -> JsonApi.builder()
                    .mapper(mapper)
                    .links(false)
                    .resource(Sample.class, type -> type.id(each -> "x"))
                    .build())
            .toList();

    @Property(tries = 1000, seed = "20261220")
    void attributesAreWhatTheMapperWrites(@ForAll("samples") Sample sample) {
        for (int i = 0; i < MAPPERS.size(); i++) {
            String attributes = new String(MAPPERS.get(i).writeValueAsBytes(sample), UTF_8);
            String member = attributes.equals("{}") ? "" : ",\"attributes\":" + attributes;
            assertThat(APIS.get(i).document(sample).toJson())
                    .as("mapper %d", i)
                    .isEqualTo("{\"data\":{\"type\":\"samples\",\"id\":\"x\"" + member + "}}");
        }
    }

    @Provide
    Arbitrary<Sample> samples() {
        Arbitrary<String> texts = Arbitraries.oneOf(
                        Arbitraries.integers().between(0, 0x7F),
                        Arbitraries.integers().between(0x20, 0x7E),
                        Arbitraries.integers().between(0x80, 0xD7FF),
                        Arbitraries.integers().between(0xE000, Character.MAX_CODE_POINT))
                .map(Character::toString)
                .list()
                .ofMaxSize(40)
                .map(characters -> String.join("", characters));
        Arbitrary<BigDecimal> decimals = Combinators.combine(
                        Arbitraries.oneOf(
                                Arbitraries.longs().map(BigInteger::valueOf),
                                Arbitraries.bigIntegers().map(each -> each.pow(3))),
                        Arbitraries.integers().between(-4, 25))
                .as(BigDecimal::new);
        return Combinators.combine(
                        texts.injectNull(0.1),
                        Arbitraries.integers(),
                        Arbitraries.longs(),
                        Arbitraries.longs().injectNull(0.1),
                        Arbitraries.shorts(),
                        decimals.injectNull(0.1),
                        Arbitraries.of(true, false).injectNull(0.1),
                        Arbitraries.<Object>oneOf(texts, decimals, Arbitraries.doubles())
                                .injectNull(0.1))
                .as(Sample::new);
    }
}
