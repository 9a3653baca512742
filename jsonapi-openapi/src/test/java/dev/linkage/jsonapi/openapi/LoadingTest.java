package dev.linkage.jsonapi.openapi;

import static dev.linkage.jsonapi.openapi.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.net.httpserver.HttpServer;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Routes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class LoadingTest {

    private static String withOperation(String version, String members) {
        return """
                %s
                info: {title: T, version: "1"}
                paths:
                  /a:
                    get: {operationId: taken, responses: {200: {description: Fine}}}
                    post:
                      responses: {200: {description: Fine}}
                      %s
                """.formatted(version.equals("2.0") ? "swagger: '2.0'" : "openapi: " + version, members);
    }

    private static String withSchema(String version, String schema) {
        return withOperation(version, "requestBody: {content: {application/json: {schema: " + schema + "}}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3.1.0 | operationID: x                                            | /operationID: the member 'operationID' is not allowed
            3.1.0 | operationId: taken                                        | /operationId: another operation has the id
            3.0.3 | parameters: [{name: a, in: body, schema: {}}]             | /parameters/0/in:
            3.0.3 | parameters: [{name: a, in: query}]                        | /parameters/0: required property 'schema'
            3.1.0 | parameters: [{name: a, in: path, required: true, schema: {}}] | /parameters/0: the path has no {a}
            3.1.0 | parameters: [{name: a, in: query, schema: {type: strng}}] | /parameters/0/schema/type:
            3.0.3 | parameters: [{name: a, in: query, schema: {minLength: x}}] | /parameters/0/schema/minLength:
            3.0.3 | parameters: [{$ref: '#/components/parameters/Gone'}]      | /parameters/0/$ref: there is nothing at
            3.0.3 | parameters: [{$ref: '#/paths/~1a/post/parameters/0'}]     | /parameters/0/$ref: '#/paths/~1a/post/parameters/0' leads round
            3.0.3 | parameters: [{$ref: '#/info'}]                            | /parameters: '#/info' is no parameter
            3.1.0 | security: [{token: []}]                                   | /security/0/token: there is no security scheme
            2.0   | parameters: [{name: a, in: query, type: object}]          | /parameters/0/type:
            2.0   | parameters: [{name: a, in: body}]                         | /parameters/0: required property 'schema'
            2.0   | requestBody: {}                                           | /requestBody:
            """)
    void aFaultIsReportedWithItsLineAndPointer(String version, String members, String fault) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.parse(withOperation(version, members)))
                .withMessageContaining("line 8, at #/paths/~1a/post" + fault);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "just text", "openapi: 4.0.0", "swagger: 2.0", "openapi: 3.1.0"})
    void whatIsNoDescriptionIsRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.parse(text))
                .withMessageContaining("line 1");
    }

    @Test
    void brokenTextIsRefusedWithTheNameOfItsFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("api.json"), "{\"openapi\": \"3.1.0\",\n \"info\" {}}");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.load(file))
                .withMessageContainingAll("api.json", "line 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.parse("a: 1\na: 2"))
                .withMessage("The text has the key 'a' twice in one object, near line 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.0.3", "3.1.0"})
    void aBrokenPatternFailsAtStartUp(String version) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.parse(withSchema(version, "{properties: {a: {pattern: '('}}}")))
                .withMessageContaining("#/paths/~1a/post");
    }

    @Test
    void noOtherDocumentIsFetched() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(404, -1);
        });
        server.start();
        try {
            String url = "'http://127.0.0.1:" + server.getAddress().getPort() + "/schema.json'";
            for (String schema : List.of(
                    "{$ref: " + url + "}",
                    "{properties: {example: {$ref: " + url + "}}}",
                    "{$dynamicRef: " + url + "}",
                    "{$ref: '#/paths/~1a/post/x-shared'}")) {
                assertThatIllegalArgumentException()
                        .as(schema)
                        .isThrownBy(() -> OpenApiRoutes.parse(
                                withSchema("3.1.0", schema) + "      x-shared: {$ref: " + url + "}"))
                        .withMessageContaining("schema.json");
            }
            assertThat(requests).hasValue(0);
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aReferenceInAnExampleIsOnlyData() {
        JsonNode description = OpenApiRoutes.parse(withSchema("3.1.0", "{example: {$ref: other.yaml}}"))
                .description();

        assertThat(description.toString()).contains("other.yaml");
    }

    @Test
    void swaggerIsServedAsOpenApi() {
        OpenApiRoutes pets = OpenApiRoutes.parse("""
                swagger: "2.0"
                info: {title: Pets, version: "1"}
                basePath: /v1
                securityDefinitions:
                  basic: {type: basic}
                  oauth: {type: oauth2, flow: application, tokenUrl: /token, scopes: {}}
                parameters:
                  Ids: {name: ids, in: query, type: array, items: {type: integer}, collectionFormat: pipes}
                definitions:
                  Pet:
                    type: object
                    required: [name]
                    properties:
                      name: &text {type: string, minLength: 1}
                      nick: *text
                      parent: {$ref: "#/definitions/Pet"}
                      age: {type: integer, x-nullable: true}
                paths:
                  /pets:
                    parameters: [{$ref: "#/parameters/Ids"}]
                    post:
                      operationId: add
                      parameters: [{name: pet, in: body, required: true, schema: {$ref: "#/definitions/Pet"}}]
                      responses: {201: {description: Added, schema: {type: array, items: {type: integer}}}}
                    put:
                      operationId: form
                      parameters:
                        - {name: age, in: formData, type: integer, required: true}
                        - {name: tags, in: formData, type: array, items: {type: string}}
                      responses: {200: {description: Done, schema: {type: object}}}
                """)
                .on("add", call -> Operation.of(call).parameter("ids"))
                .on("form", call -> Operation.of(call).body())
                .validateResponses();
        Client client = new Client(Routes.builder(JsonApi.builder().build())
                .namespace("")
                .mount("", pets)
                .build());
        String[] json = {"Content-Type", "application/json"};
        String[] form = {"Content-Type", "application/x-www-form-urlencoded"};

        Client.Reply added = client.send("POST", "/v1/pets?ids=1%7C2", "{'name':'a','age':null}", json);
        assertThat(added.status()).isEqualTo(201);
        assertThat(added.json()).isEqualTo(json("[1,2]"));
        assertThat(client.send("POST", "/v1/pets?ids=x", "{'name':'a','parent':{'name':'b','nick':''}}", json)
                        .sources())
                .containsExactly("parameter ids", "pointer /parent/nick");
        assertThat(client.send("PUT", "/v1/pets", "age=3&tags=a,b+c", form).json())
                .isEqualTo(json("{'age':3,'tags':['a','b c']}"));
        assertThat(client.send("PUT", "/v1/pets", "age=old", form).sources()).containsExactly("pointer /age");
        assertThat(OpenApiRoutes.parse(pets.description().toString()).description())
                .isEqualTo(pets.description());
    }

    @Test
    void errorResponsesAreAddedWhereTheyAreLacking() {
        JsonNode responses = OpenApiRoutes.parse("""
                openapi: 3.0.3
                info: {title: T, version: "1"}
                components: {securitySchemes: {token: {type: http, scheme: bearer}}}
                security: [{token: []}]
                paths:
                  /a:
                    get:
                      parameters: [{name: q, in: query, schema: {}}]
                      responses:
                        200: {description: Fine}
                        400: {description: Ours, content: {text/plain: {}}}
                """).description().at("/paths/~1a/get/responses");

        assertThat(responses.propertyNames()).containsExactly("200", "400", "401", "default");
        assertThat(responses.at("/400/description").asString()).isEqualTo("Ours");
        assertThat(responses.at("/400/content").propertyNames())
                .containsExactly("text/plain", "application/vnd.api+json");
    }
}
