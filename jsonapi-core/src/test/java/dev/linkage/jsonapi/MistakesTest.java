package dev.linkage.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.ResourceInput;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What an application is told when it uses the API wrongly. */
class MistakesTest {

    interface Exhibit {
        int id();
    }

    record Tank(int id, String fullName, String code) implements Exhibit, Serializable {}

    record Hall(int id, List<Exhibit> exhibits, Optional<Exhibit> star, Object any, Serializable token) {}

    private final JsonApi api = JsonApi.builder()
            .resource(
                    Tank.class,
                    type -> type.access(String.class, caller -> Access.all().hide("code")))
            .build();

    @Test
    void aPropertyOfAnUnregisteredSupertypeOfAResourceFailsTheBuild() {
        assertThatThrownBy(JsonApi.builder().resource(Tank.class).resource(Hall.class)::build)
                .hasMessageContainingAll("Hall.exhibits", "Hall.star", "resource(Exhibit.class)", "toMany", "hide")
                .hasMessageNotContainingAny("Hall.any", "Hall.token");
    }

    @Test
    void suchAPropertyMayBeRegisteredDeclaredOrHidden() {
        JsonApi declared = JsonApi.builder()
                .resource(Tank.class)
                .resource(Hall.class, type -> type.hide("star").toMany("exhibits", "tanks", Hall::exhibits))
                .build();
        JsonApi registered = JsonApi.builder()
                .resource(Exhibit.class, type -> type.id(Exhibit::id))
                .resource(Tank.class)
                .resource(Hall.class)
                .build();
        Hall hall = new Hall(1, List.of(new Tank(2, "Reef", "x")), Optional.empty(), 1, "t");
        for (JsonApi each : List.of(declared, registered)) {
            assertThat(each.document(hall)
                            .toData()
                            .at("/relationships/exhibits/data/0/type")
                            .asString())
                    .isEqualTo("tanks");
        }
    }

    @Test
    void anInputIsAskedOnlyForNamesOnTheWire() {
        ResourceInput input = api.as("guest").reader().update("tanks", "1", body("tanks"));
        assertThat(input.has("full-name")).isTrue();
        assertThat(input.has("code")).isFalse();
        assertThatThrownBy(() -> input.has("fullName"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Did you mean 'full-name'?");

        JsonApi maps = JsonApi.builder().mapResource("events", type -> {}).build();
        assertThat(maps.reader().update("events", "1", body("events")).has("anything"))
                .isFalse();
    }

    @Test
    void theLocationOfADocumentLosesItsQueryAndFragment() {
        for (String url : List.of("/tanks?sort=x#top", "/tanks#a?b", "/tanks")) {
            assertThat(api.as("guest")
                            .collection(List.of())
                            .at(url)
                            .toTree()
                            .at("/links/self")
                            .asString())
                    .isEqualTo("/tanks");
        }
    }

    @Test
    void aWrongArgumentIsNamedWithItsRemedy() {
        Tank tank = new Tank(1, "Reef", "x");
        assertThatThrownBy(() -> Filter.eq("born", null)).hasMessageContainingAll("'born'", "Operator.NULL");
        assertThatThrownBy(() -> Filter.where("born", Operator.IN, Arrays.asList(1, null)))
                .hasMessageContaining("Operator.NULL");
        assertThatThrownBy(() -> api.as(null)).hasMessageContaining("anonymous");
        assertThatThrownBy(() -> api.using(null)).hasMessageContaining("EntityManager");
        assertThatThrownBy(() -> api.document(List.of(tank))).hasMessageContaining("collection(...)");
        assertThatThrownBy(() -> api.as(7).document(tank).toJson())
                .hasMessageContainingAll("'tanks'", "java.lang.String", "java.lang.Integer");
    }

    private static byte[] body(String type) {
        return ("{'data': {'type': '" + type + "', 'id': '1', 'attributes': {'full-name': 'Reef'}}}")
                .replace('\'', '"')
                .getBytes(StandardCharsets.UTF_8);
    }
}
