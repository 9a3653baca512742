package dev.linkage.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Values and ids of classes that the mapper would take for something else. */
class ForeignValuesTest {
    public record Gadget(long id, com.fasterxml.jackson.databind.JsonNode settings) {}

    public record Draft(Optional<Long> id, String text) {}

    private final JsonApi api =
            JsonApi.builder().resource(Gadget.class).resource(Draft.class).build();

    @Test
    void aNodeOfJackson2IsReadAndWrittenAsItsJson() {
        String settings = "{\"colour\":\"teal\",\"sizes\":[1.25,null]}";
        String body = "{\"data\":{\"type\":\"gadgets\",\"id\":\"1\",\"attributes\":{\"settings\":" + settings + "}}}";

        Gadget gadget =
                api.reader().update("gadgets", "1", body.getBytes(UTF_8)).applyTo(new Gadget(1, null));

        assertThat(gadget.settings().get("colour").asText()).isEqualTo("teal");
        assertThat(api.document(gadget).toJson()).contains("\"settings\":" + settings);
    }

    @Test
    void anEmptyOptionalIdFailsAsANullIdDoes() {
        assertThat(api.document(new Draft(Optional.of(7L), "a")).toJson()).contains("\"id\":\"7\"");
        assertThatThrownBy(() -> api.collection(List.of(new Draft(Optional.empty(), "a")))
                        .toJson())
                .hasMessageContaining("has a null id");
    }
}
