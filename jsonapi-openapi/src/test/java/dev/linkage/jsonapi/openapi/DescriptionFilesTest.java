package dev.linkage.jsonapi.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Routes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Descriptions as people keep them: in several files, in all of YAML, and in more than one encoding. */
class DescriptionFilesTest {
    private static final String HEAD = "openapi: 3.1.0\ninfo: {title: Café, version: '1'}\n";

    @TempDir
    Path outer;

    private Path write(String name, String text) throws IOException {
        Path file = outer.resolve("api").resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static String posting(String reference) {
        return HEAD + """
                paths:
                  /boats:
                    post:
                      operationId: add
                      requestBody: {content: {application/json: {schema: {$ref: '%s'}}}}
                      responses: {204: {description: Added}}
                """.formatted(reference);
    }

    private static List<String> faultsOf(OpenApiRoutes operations, String body) {
        Client.Reply reply = new Client(Routes.builder(JsonApi.builder().build())
                        .mount("", operations.on("add", call -> null))
                        .build())
                .send("POST", "/api/boats", body, "Content-Type", "application/json");
        return reply.status() == 204 ? List.of() : reply.sources();
    }

    @Test
    void referencesAreRelativeToTheFileThatHasThem() throws IOException {
        write("paths/boats.yaml", """
                post:
                  operationId: add
                  requestBody: {content: {application/json: {schema: {$ref: ../schemas/boat.yaml}}}}
                  responses: {204: {description: Added}}
                """);
        write("schemas/boat.yaml", "properties: {name: {$ref: 'all kinds.json#/Name'}, tender: {$ref: '#'}}");
        write("schemas/all kinds.json", "{\"Name\": {\"type\": \"string\"}}");
        Path main = write("main.yaml", HEAD + "paths: {/boats: {$ref: paths/boats.yaml}}");

        assertThat(faultsOf(OpenApiRoutes.load(main), "{'name': 'a', 'tender': {'name': 'b'}}"))
                .isEmpty();
        assertThat(faultsOf(OpenApiRoutes.load(main), "{'tender': {'name': 1}}"))
                .containsExactly("pointer /tender/name");
        assertThat(faultsOf(
                        OpenApiRoutes.parse(
                                OpenApiRoutes.load(main).description().toString()),
                        "{'name': 1}"))
                .containsExactly("pointer /name");
    }

    @Test
    void aClassPathPackageIsAFolderToo() {
        assertThat(faultsOf(OpenApiRoutes.load(DescriptionFilesTest.class, "harbour/main.yaml"), "{'name': 1}"))
                .containsExactly("pointer /name");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../secret.yaml",
                "a/../../secret.yaml",
                "%2e%2e/secret.yaml",
                "link.yaml",
                "OUTER/secret.yaml",
                "file://OUTER/secret.yaml",
                "https://example.invalid/secret.yaml"
            })
    void nothingIsReadFromOutsideTheFolder(String reference) throws IOException {
        Path main = write("main.yaml", posting(reference.replace("OUTER", outer.toString())));
        Files.createSymbolicLink(main.resolveSibling("link.yaml"), write("../secret.yaml", "type: string"));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.load(main))
                .withMessageContaining("schema/$ref: ");
    }

    @Test
    void aFaultNamesItsOwnFileAndLine() throws IOException {
        write("boat.yaml", "type: object\nproperties:\n  name: {$ref: gone.yaml}");
        Path main = write("main.yaml", posting("boat.yaml"));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.load(main))
                .withMessageContaining("boat.yaml, line 3, at #/properties/name/$ref: there is no file gone.yaml");
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://example.invalid/boat", "#hull"})
    void anIdOrAnAnchorIsFound(String reference) {
        String schemas = """
                components:
                  schemas:
                    Boat: {$id: 'https://example.invalid/boat', properties: {name: {$ref: '#/$defs/name'}}, $defs: {name: {type: string}}}
                    Hull: {$anchor: hull, properties: {name: {type: string}}}
                """;

        assertThat(faultsOf(OpenApiRoutes.parse(posting(reference) + schemas), "{'name': 1}"))
                .containsExactly("pointer /name");
    }

    @Test
    void mergeKeysAndBlankBlocksAreRead() {
        JsonNode schemas = OpenApiRoutes.parse(HEAD + """
                components:
                  schemas:
                    Short: &short {type: string, maxLength: 3}
                    Filled: &filled {maxLength: 5, minLength: 1}
                    Long:
                      maxLength: 9
                      <<: [*short, *filled]
                      description: |+

                      title: >
                """).description().at("/components/schemas");

        assertThat(schemas.path("Long"))
                .isEqualTo(Client.json(
                        "{'type': 'string', 'maxLength': 9, 'minLength': 1, 'description': '\\n', 'title': ''}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkTellsTheEncoding(Charset charset) throws IOException {
        Path file = Files.writeString(outer.resolve("main.yaml"), "\uFEFF" + HEAD + "paths: {}", charset);

        assertThat(OpenApiRoutes.load(file).description().at("/info/title").asString())
                .isEqualTo("Café");
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1, line 2 has the byte 0xE9", "UTF-16LE, has no byte-order mark", "UTF-32BE, in UTF-32"})
    void anotherEncodingIsNamedAsTheCause(Charset charset, String cause) throws IOException {
        Path file = Files.writeString(outer.resolve("main.yaml"), HEAD + "paths: {}", charset);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.load(file))
                .withMessageContainingAll(cause, "Save it in UTF-8");
    }
}
