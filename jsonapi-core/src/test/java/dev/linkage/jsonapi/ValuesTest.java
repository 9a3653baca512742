package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.json;
import static dev.linkage.jsonapi.Documents.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.StdConverter;

class ValuesTest {

    enum Mood {
        @JsonProperty("glad")
        HAPPY
    }

    static final class Shout extends StdConverter<String, String> {
        @Override
        public String convert(String value) {
            return value.toUpperCase(Locale.ROOT);
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    interface Figure {}

    record Circle(int radius) implements Figure {}

    @JsonIgnoreProperties("alsoIgnored")
    record Annotated(
            int id,
            @JsonIgnore String ignored,
            String alsoIgnored,

            @JsonProperty(access = JsonProperty.Access.WRITE_ONLY)
            String password,

            @JsonProperty("Custom_Name") String named,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day,
            @JsonFormat(shape = JsonFormat.Shape.STRING) long big,
            @JsonSerialize(using = ToStringSerializer.class) int quoted,
            @JsonSerialize(converter = Shout.class) String loud,
            @JsonInclude(JsonInclude.Include.NON_NULL) String absent,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> empty,
            UUID uuid,
            Figure figure) {}

    @Test
    void awkwardValuesAreExact() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("id", 1);
        values.put("scaled", new BigDecimal("0.0060"));
        values.put("tiny", new BigDecimal("1E-9"));
        values.put("huge", new BigDecimal("1E+3"));
        values.put("long", (1L << 53) + 1);
        values.put("moment", OffsetDateTime.parse("2026-01-02T03:04:00+05:30"));
        values.put("midnight", LocalDateTime.parse("2026-01-02T00:00"));
        values.put("mood", Mood.HAPPY);
        values.put("bytes", new byte[] {1, 2});
        values.put("array", new int[] {1, 2});
        values.put("tree", json("{'a': [null]}"));
        values.put("nan", Double.NaN);
        values.put("lone", "a\ud800b");
        JsonApi api =
                JsonApi.builder().links(false).mapResource("things", type -> {}).build();
        assertThat(api.document(values).toJson()).contains("""
                {"scaled":0.0060,"tiny":0.000000001,"huge":1000,"long":9007199254740993,\
                "moment":"2026-01-02T03:04:00+05:30","midnight":"2026-01-02T00:00:00","mood":"glad","bytes":"AQI=",\
                "array":[1,2],"tree":{"a":[null]},"nan":"NaN","lone":"a\\uD800b"}""");
    }

    @Test
    void annotationsDecideNamesAndValues() {
        JsonApi api = JsonApi.builder().resource(Annotated.class).links(false).build();
        Annotated object = new Annotated(
                1,
                "i",
                "i",
                "p",
                "n",
                LocalDate.of(2026, 1, 2),
                5,
                6,
                "hi",
                null,
                List.of(),
                new UUID(0, 1),
                new Circle(2));
        assertThat(read(api.document(object)).at("/data/attributes")).isEqualTo(json("""
                {'Custom_Name': 'n', 'day': '02.01.2026', 'big': '5', 'quoted': '6', 'loud': 'HI',
                 'uuid': '00000000-0000-0000-0000-000000000001', 'figure': {'kind': 'ValuesTest$Circle', 'radius': 2}}"""));
        assertThat(Documents.refusal(() -> api.query("annotateds").sortBy("ignored")))
                .hasMessageContaining("has no field 'ignored'");
    }

    @Test
    void settingsForWholeDocumentsLeaveTheStructureAlone() {
        JsonMapper mapper = JsonMapper.builder()
                .enable(SerializationFeature.INDENT_OUTPUT, SerializationFeature.WRAP_ROOT_VALUE)
                .build();
        assertThat(JsonApi.builder()
                        .mapper(mapper)
                        .build()
                        .meta("a", Map.of("b", List.of(1)))
                        .toJson())
                .isEqualTo("{\"meta\":{\"a\":{\"b\":[1]}}}");
    }
}
