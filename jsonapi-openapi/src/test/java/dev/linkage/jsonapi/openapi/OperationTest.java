package dev.linkage.jsonapi.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Handler;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a handler can ask of its operation. */
class OperationTest {
    private static final String SWAGGER = """
            swagger: '2.0'
            info: {title: Harbour, version: '1'}
            paths:
              /boats/{id}.{format}:
                put:
                  operationId: put
                  consumes: [application/json]
                  parameters:
                    - {name: id, in: path, required: true, type: integer}
                    - {name: format, in: path, required: true, type: string, enum: [json]}
                    - {name: boat, in: body, schema: {$ref: '#/definitions/Boat'}}
                  responses: {200: {description: Stored, schema: {}}}
            definitions:
              Boat:
                required: [name]
                properties:
                  name: {type: [string, 'null'], maxLength: 3}
                  size: {type: [integer, string]}
                  crew: {type: array}
            """;

    record Boat(String name) {}

    private static Client.Reply put(String path, Handler handler) {
        return new Client(Routes.builder(JsonApi.builder().build())
                        .mount("", OpenApiRoutes.parse(SWAGGER).on("put", handler))
                        .build())
                .send("PUT", path, "{'name': null, 'size': 'big'}", "Content-Type", "application/json");
    }

    @Test
    void aSwaggerBodyIsAParameter() {
        assertThat(put("/api/boats/1.json", call -> Operation.of(call).parameter("boat"))
                        .json())
                .isEqualTo(Client.json("{'name': null, 'size': 'big'}"));
    }

    @Test
    void eachPartOfASegmentIsAParameter() {
        Handler id = call -> Operation.of(call).parameter("id");

        assertThat(put("/api/boats/7.json", id).text()).isEqualTo("7");
        assertThat(put("/api/boats/7.xml", id).status()).isEqualTo(400);
    }

    @Test
    void anUpgradedDescriptionIsValid30() {
        JsonNode upgraded = OpenApiRoutes.parse(SWAGGER).description();

        assertThat(upgraded.at("/components/schemas/Boat/properties/name"))
                .isEqualTo(Client.json("{'type': 'string', 'nullable': true, 'maxLength': 3}"));
        assertThat(OpenApiRoutes.parse(upgraded.toString()).description().path("components"))
                .isEqualTo(upgraded.path("components"));
    }

    @Test
    void anyValueCanBeValidatedAgainstANamedSchema() {
        Function<Object, Client.Reply> checked = boat -> put("/api/boats/1.json", call -> {
            // docs:start openapi-validate
            List<ApiError> faults = Operation.of(call).validate("Boat", boat);
            if (!faults.isEmpty()) {
                return Response.errors(faults);
            }
            // docs:end
            return boat;
        });

        assertThat(checked.apply(new Boat("Ark")).status()).isEqualTo(200);
        assertThat(checked.apply(new Boat("Argo")).sources()).containsExactly("pointer /name");
        assertThat(checked.apply(Map.of("name", "Ark", "size", true)).sources()).contains("pointer /size");
        assertThat(put(
                                "/api/boats/1.json",
                                call -> catchThrowable(() -> Operation.of(call).validate("Bot", 1))
                                        .getMessage())
                        .text())
                .contains("Did you mean 'Boat'?");
    }
}
