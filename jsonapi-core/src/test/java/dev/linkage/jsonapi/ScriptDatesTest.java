package dev.linkage.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.error.JsonApiException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptDatesTest {
    record Event(long id, LocalDate day, LocalDateTime start) {}

    private final JsonApi lenient =
            JsonApi.builder().resource(Event.class).lenient(true).build();
    private final JsonApi strict = JsonApi.builder().resource(Event.class).build();

    private static Object read(JsonApi api, String field, String text) {
        String body =
                "{\"data\":{\"type\":\"events\",\"id\":\"1\",\"attributes\":{\"" + field + "\":\"" + text + "\"}}}";
        return api.reader()
                .update("events", "1", body.getBytes(StandardCharsets.UTF_8))
                .attributes()
                .get(field);
    }

    @ParameterizedTest
    @CsvSource({
        "start, 2026-01-05T09:30:15.120Z, 2026-01-05T09:30:15.120",
        "start, 2026-01-05 09:30:15.120, 2026-01-05T09:30:15.120",
        "day, 2026-1-5, 2026-01-05",
        "day, 2026-01-05T00:00:00.000Z, 2026-01-05"
    })
    void onlyLenienceTakesJavaScriptsFormsAndKeepsTheirDigits(String field, String sent, String value) {
        Event event = new Event(1, LocalDate.of(2026, 1, 5), LocalDateTime.parse("2026-01-05T09:30:15.120"));

        assertThat(read(lenient, field, sent)).hasToString(value);
        assertThat(lenient.select(lenient.query("events").where(field, sent), List.of(event))
                        .toData())
                .hasSize(1);
        assertThatThrownBy(() -> read(strict, field, sent))
                .isInstanceOf(JsonApiException.class)
                .hasMessageContaining("ISO 8601");
    }

    @ParameterizedTest
    @CsvSource({
        "start, 2026-01-05T09:30:15+01:00",
        "start, 2026-01-05Z",
        "day, 2026-01-04T23:00:00.000Z",
        "day, 2026-2-30"
    })
    void lenienceStillRefusesWhatWouldLoseSomething(String field, String sent) {
        assertThatThrownBy(() -> read(lenient, field, sent))
                .isInstanceOf(JsonApiException.class)
                .hasMessageContaining("ISO 8601");
    }
}
