package dev.linkage.jsonapi.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class LargeDescriptionTest {
    private static Routes routes(int extraRoutes, OpenApiDescription description) {
        RoutesBuilder builder = Routes.builder(Library.api().build()).storedResources(ResourceRoutes::writable);
        builder.mount(
                "extra",
                group -> IntStream.range(0, extraRoutes)
                        .forEach(number -> group.route("GET", "n" + number, call -> Response.of(204))));
        return builder.mount("", description).build();
    }

    private static JsonNode served(int extraRoutes, OpenApiDescription description) {
        return new Client(routes(extraRoutes, description))
                .get("/api/openapi.json")
                .json();
    }

    private static OpenApiDescription library() {
        return OpenApiDescription.of("Library", "1");
    }

    /** Returns a node with the parameters, bodies and answers that it refers to in their places. */
    private static JsonNode spelledOut(JsonNode node, JsonNode document) {
        String target = node.path("$ref").stringValue("");
        if (!target.isEmpty() && !target.startsWith("#/components/schemas/")) {
            return document.at(target.substring(1));
        }
        JsonNode copy = node.deepCopy();
        if (copy instanceof ObjectNode object) {
            node.forEachEntry((name, value) -> object.set(name, spelledOut(value, document)));
        } else if (copy instanceof ArrayNode array) {
            array.removeAll();
            node.forEach(item -> array.add(spelledOut(item, document)));
        }
        return copy;
    }

    @Test
    void aLargeDescriptionSharesWhatRepeatsAndSaysTheSame() {
        String patch = "{parameters: [{name: Trace, in: header, schema: {type: string}}]}";
        JsonNode small = served(0, library().operation("books.list", patch));
        JsonNode large = served(400, library().operation("books.list", patch));

        assertThat(small.path("paths").size()).isGreaterThan(10);
        small.path("paths")
                .forEachEntry((path, item) -> assertThat(
                                spelledOut(large.path("paths").path(path), large))
                        .isEqualTo(spelledOut(item, small)));
        assertThat(large.at("/components/schemas").propertyNames())
                .containsAll(small.at("/components/schemas").propertyNames());
        assertThat(large.path("paths").findValues("parameters").stream()
                        .flatMap(JsonNode::valueStream)
                        .filter(parameter -> !parameter.has("$ref")))
                .doesNotHaveDuplicates();
        assertThat(small.at("/paths/~1books~1{id}/get/parameters/0/name").asString())
                .isEqualTo("id");
        assertThat(OpenApiRoutes.parse(large.toString())
                        .description()
                        .path("paths")
                        .size())
                .isGreaterThan(400);
    }

    @Test
    void aPlaceThatAPatchRefersToStaysWhereItIs() {
        String place = "/paths/~1books/get/parameters/0/schema";
        JsonNode large = served(400, library().patch("{x-include: {$ref: '#" + place + "'}}"));

        assertThat(large.at(place + "/type").asString()).isEqualTo("string");
    }

    @Test
    void withoutAccessRulesItIsMadeOnce() {
        AtomicInteger asked = new AtomicInteger();
        Client client = new Client(routes(
                0,
                library()
                        .securityScheme("token", "{type: http, scheme: bearer}")
                        .secured(route -> asked.incrementAndGet() < 0, "token")));
        Client.Reply first = client.get("/api/openapi.json");
        String text = first.text();
        int once = asked.get();
        Arrays.fill(first.response().body(), (byte) 0);

        assertThat(client.get("/api/openapi.json").text()).isEqualTo(text);
        assertThat(asked).hasPositiveValue().hasValue(once);
    }
}
