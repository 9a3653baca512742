package dev.linkage.jsonapi.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Guard;
import dev.linkage.jsonapi.web.Handler;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.Routes;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class OpenApiRoutesTest {

    private static final JsonApi API = JsonApi.builder().resource(Pet.class).build();
    private static final String PETS = """
            openapi: 3.1.0
            info: {title: Pets, version: "1"}
            servers: [{url: "https://example.com/api/{version}", variables: {version: {default: v1}}}]
            components:
              securitySchemes:
                key: {type: apiKey, in: header, name: Key}
                oauth: {type: oauth2, flows: {}}
            paths:
              /pets:
                get:
                  operationId: list
                  x-cost: 3
                  responses:
                    200:
                      description: Fine
                      headers: {Count: {required: true, schema: {type: integer}}}
                      content: {application/vnd.api+json: {schema: {required: [data, meta]}}}
                    409:
                      description: Ours
                      content: {application/vnd.api+json: {schema: {properties: {errors: {items: {required: [detail]}}}}}}
                post:
                  operationId: add
                  security: [{key: []}, {oauth: [write]}]
                  parameters: [{name: n, in: query, schema: {type: integer}}]
                  responses: {201: {description: Added, content: {application/vnd.api+json: {}}}}
              /pets/{id}:
                parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                get: {responses: {200: {description: Fine, content: {application/json: {schema: {required: [name]}}}}}}
                delete: {operationId: remove, security: [{key: [], oauth: [admin]}], responses: {202: {description: Soon}}}
            """;

    record Pet(String id, String name) {}

    private static OpenApiRoutes pets() {
        Guard key = call -> call.request().header("Key").isPresent() ? null : Response.error(401, "No key");
        return OpenApiRoutes.parse(PETS).guard("key", key).scopedGuard("oauth", scopes -> call -> {
            String granted = call.request()
                    .header("Scopes")
                    .orElseThrow(() -> ApiError.of(401, "No token").toException());
            return List.of(granted.split(" ", -1)).containsAll(scopes) ? null : Response.error(403, "No scope");
        });
    }

    private static Client client(OpenApiRoutes module) {
        return new Client(Routes.builder(API).mount("", module).build());
    }

    @Test
    void theRoutesAreUnderTheBasePathAndCanBeListed() {
        OpenApiRoutes pets = pets().serveDescription();
        Routes routes = Routes.builder(API)
                .route("GET", "other", call -> null)
                .mount("", pets)
                .build();
        Routes moved = Routes.builder(API).namespace("shop").mount("", pets).build();

        assertThat(pets.routesIn(routes)).map(Route::name).containsExactly("list", "add", "GET /pets/{id}", "remove");
        assertThat(pets.routesIn(routes).get(0)).hasToString("GET /api/v1/pets");
        assertThat(new Client(moved)
                        .get("/shop/api/v1/openapi.json")
                        .json()
                        .at("/servers/0/url")
                        .asString())
                .isEqualTo("/shop/api/v1");
    }

    @Test
    void anAnswerIsSentAsTheDescriptionSays() {
        Client client = client(pets().on("add", call -> new Pet("1", "Rex"))
                .on("GET /pets/{id}", call -> call.id().equals("1") ? new Pet("1", "Rex") : null)
                .on("remove", call -> null)
                .validateResponses());

        Client.Reply added = client.send("POST", "/api/v1/pets", "", "Key", "k");
        assertThat(added.status()).isEqualTo(201);
        assertThat(added.json().at("/data/attributes/name").asString()).isEqualTo("Rex");
        assertThat(client.get("/api/v1/pets/1").text()).isEqualTo("{\"id\":\"1\",\"name\":\"Rex\"}");
        assertThat(client.get("/api/v1/pets/2").status()).isEqualTo(404);
        assertThat(client.send("DELETE", "/api/v1/pets/1", "", "Key", "k", "Scopes", "admin")
                        .status())
                .isEqualTo(202);
    }

    @Test
    void anyOneRequirementLetsInAndEachNeedsAllItsSchemes() {
        Client client = client(pets());

        assertThat(client.send("POST", "/api/v1/pets?n=x", "").status()).isEqualTo(401);
        assertThat(client.send("POST", "/api/v1/pets", "", "Scopes", "read").status())
                .isEqualTo(403);
        assertThat(client.send("POST", "/api/v1/pets", "", "Scopes", "write").status())
                .isEqualTo(501);
        assertThat(client.send("POST", "/api/v1/pets", "", "Key", "k").status()).isEqualTo(501);
        assertThat(client.send("DELETE", "/api/v1/pets/1", "", "Key", "k").status())
                .isEqualTo(401);
        assertThat(client.send("DELETE", "/api/v1/pets/1", "", "Scopes", "admin")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void theGuardsOfAGroupRunFirstAndCanLookUpTheOperation() {
        Guard costly = call ->
                Operation.of(call).definition().path("x-cost").asInt(0) > 2 ? Response.error(429, "Later") : null;
        Client client = new Client(Routes.builder(API)
                .mount("", group -> group.guard(costly).mount("", pets()))
                .build());

        assertThat(client.get("/api/v1/pets").status()).isEqualTo(429);
        assertThat(client.get("/api/v1/pets/1").status()).isEqualTo(501);
    }

    @Test
    void mistakesInTheBindingsFailAtStartUp() {
        assertThatIllegalStateException()
                .isThrownBy(() -> client(OpenApiRoutes.parse(PETS).guard("oauth", call -> null)))
                .withMessageContainingAll("'key' is required, but has no guard", "'oauth' is required with scopes");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pets().on("lists", call -> null))
                .withMessageContaining("Did you mean 'list'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pets().guard("key", call -> null))
                .withMessageContaining("already");
    }

    @Test
    void aResponseIsCheckedAsItWouldBeSent() {
        Map<Handler, Integer> cases = Map.of(
                call -> call.respond(List.of()).meta("a", 1).header("Count", "0"), 200,
                call -> call.respond(List.of()).header("Count", "0"), 500,
                call -> call.respond(List.of()).meta("a", 1), 500,
                call -> call.respond(List.of()).meta("a", 1).header("Count", "none"), 500,
                call -> Response.of(200, "text/plain", new byte[1]).header("Count", "0"), 500,
                call -> Response.of(204), 500,
                call -> Response.error(404, "Gone"), 404,
                call -> Response.errors(List.of(ApiError.of(409, "Busy").detail("Wait."))), 409,
                call -> {
                            throw ApiError.of(409, "Busy").toException();
                        },
                        500);
        Logger log = Logger.getLogger(OpenApiRoutes.class.getName());
        log.setFilter(entry -> false);
        try {
            cases.forEach((handler, status) -> {
                assertThat(client(pets().on("list", handler).validateResponses())
                                .get("/api/v1/pets")
                                .status())
                        .isEqualTo(status);
                assertThat(client(pets().on("list", handler))
                                .get("/api/v1/pets")
                                .status())
                        .isNotEqualTo(500);
            });
        } finally {
            log.setFilter(null);
        }
    }
}
