package dev.linkage.jsonapi.openapi;

import static dev.linkage.jsonapi.openapi.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Routes;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;
import tools.jackson.databind.util.StdConverter;

class AttributeSchemaTest {

    private static final Described USUAL = described(JsonMapper.shared());

    enum Size {
        @JsonProperty("s")
        SMALL,
        LARGE
    }

    record Address(
            @JsonProperty("zip_code") int zip, @JsonIgnore String secret, Address next) {}

    record Code(@JsonValue String text) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
    record Wrapped(int value) {}

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Point(int x, int y) {}

    static final class Count extends StdConverter<List<String>, Integer> {
        @Override
        public Integer convert(List<String> value) {
            return value.size();
        }
    }

    public static class Thing {
        public String id = "1";
        public long big = Long.MAX_VALUE;
        public Double ratio = Double.NEGATIVE_INFINITY;
        public BigDecimal price = new BigDecimal("0.0060");
        public Size size = Size.SMALL;
        public DayOfWeek weekday = DayOfWeek.MONDAY;
        public UUID uuid = new UUID(1, 2);
        public Instant instant = Instant.EPOCH;
        public LocalDateTime local = LocalDateTime.of(2026, 1, 31, 9, 30);
        public ZonedDateTime zoned = ZonedDateTime.parse("2026-01-31T09:30+01:00[Europe/Paris]");
        public OffsetTime time = OffsetTime.parse("09:30Z");
        public Duration duration = Duration.ofMillis(1500);
        public byte[] bytes = {1};
        public int[] numbers = {1};
        public List<String> tags = Arrays.asList("a", null);
        public Map<String, Boolean> flags = Map.of("a", true);
        public Optional<String> maybe = Optional.empty();
        public Address address = new Address(1, "", new Address(2, "", null));
        public Code code = new Code("a");
        public Wrapped wrapped = new Wrapped(1);
        public Point point = new Point(1, 2);
        public Object any = List.of(1);

        @JsonFormat(pattern = "dd.MM.yyyy")
        public LocalDate day = LocalDate.of(2026, 1, 31);

        @JsonFormat(pattern = "dd.MM.yyyy")
        public List<LocalDate> days = List.of(day);

        @JsonFormat(shape = JsonFormat.Shape.STRING)
        public Long quoted = 1L;

        @JsonSerialize(contentUsing = ToStringSerializer.class)
        public List<Integer> texts = List.of(1);

        @JsonSerialize(converter = Count.class)
        public List<String> counted = List.of("a");
    }

    private static Described described(JsonMapper mapper) {
        JsonApi api = JsonApi.builder().mapper(mapper).resource(Thing.class).build();
        return new Described(Routes.builder(api)
                .resource("things", things -> things.on(Action.READ, call -> new Thing()))
                .mount("", OpenApiDescription.of("Things", "1"))
                .build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            big     | {'type':'integer','format':'int64'}
            size    | {'type':['string','null'],'enum':['s','LARGE',null]}
            uuid    | {'type':['string','null'],'format':'uuid'}
            instant | {'type':['string','null'],'format':'date-time'}
            local   | {'type':['string','null'],'format':'date-time-local'}
            day     | {'type':['string','null']}
            quoted  | {'type':['string','null']}
            code    | {'type':['string','null']}
            maybe   | {'type':['string','null']}
            bytes   | {'type':['string','null'],'contentEncoding':'base64'}
            numbers | {'type':['array','null'],'items':{'type':'integer','format':'int32'}}
            flags   | {'type':['object','null'],'additionalProperties':{'type':['boolean','null']}}
            address | {'type':['object','null'],'properties':{'zip_code':{'type':'integer','format':'int32'},'next':{}}}
            counted | {}
            """)
    void anAttributeHasTheSchemaOfWhatIsWritten(String name, String schema) {
        assertThat(USUAL.schema("ThingsAttributes").path("properties").path(name))
                .isEqualTo(json(schema));
    }

    @Test
    void valuesMatchTheirSchemasUnderAnyMapper() {
        USUAL.call("things.read", "GET /things/1", "", 200);
        Described unusual = described(JsonMapper.builder()
                .enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS, DateTimeFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
                .enable(EnumFeature.WRITE_ENUMS_USING_INDEX)
                .enable(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)
                .addModule(new SimpleModule().addSerializer(long.class, ToStringSerializer.instance))
                .build());

        unusual.call("things.read", "GET /things/1", "", 200);
        assertThat(unusual.schema("ThingsAttributes").at("/properties/big")).isEqualTo(json("{'type':'string'}"));
    }
}
