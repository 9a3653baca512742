package dev.linkage.jsonapi.openapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.web.Routes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {

    private static String description(String version, String rest) {
        return (version.equals("2.0") ? "swagger: '2.0'" : "openapi: " + version) + "\ninfo: {title: T, version: '1'}\n"
                + rest;
    }

    private static String withSchema(String version, String schema) {
        return description(
                version,
                "paths: {}\n" + (version.equals("2.0") ? "definitions:" : "components:\n schemas:") + "\n  A:\n   "
                        + schema);
    }

    private static String withOperation(String version, String members) {
        return description(version, "paths: {/a: {get: {responses: {200: {description: Fine}}, " + members + "}}}");
    }

    private static void assertRefused(String text, String... parts) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.parse(text))
                .withMessageContainingAll(parts);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.0", "3.0.3", "3.1.0"})
    void aReferenceThatYamlTakesForACommentIsRefused(String version) {
        assertRefused(withSchema(version, "items:\n    $ref: #/components/schemas/A"), "/A/items/$ref: ", "quote it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3.0.3 | properties: {a: {maxlength: 1}} | /properties/a/maxlength | Did you mean 'maxLength'?
            2.0   | allOf: [{maxlength: 1}]         | /allOf/0/maxlength      | Did you mean 'maxLength'?
            3.0.3 | const: 1                        | /const                  | needs OpenAPI 3.1
            3.0.3 | type: [string, 'null']          | /type                   | nullable: true
            3.0.3 | not: {type: array}              | /not/type               | needs 'items'
            """)
    void aMistakeInASchemaIsRefused(String version, String schema, String place, String advice) {
        assertRefused(withSchema(version, schema), "/A" + place + ": ", advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3.0.3 | {x-own: {maxlength: 1}, example: {schema: {a: 1}}, properties: {schema: {}, content: {}, $ref: {}}}
            3.0.3 | properties: {a: {$ref: '#/components/schemas/A', anything: 1}}
            2.0   | {type: [array, 'null'], x-nullable: true, discriminator: kind, xml: {name: a}}
            3.1.0 | {type: array, const: [], $comment: any}
            """)
    void whatAVersionAllowsInASchemaLoads(String version, String schema) {
        assertThat(OpenApiRoutes.parse(withSchema(version, schema))
                        .description()
                        .at("/components/schemas/A")
                        .isObject())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            3.1.0 | parameters: [{name: n, in: query, schema: {type: integer, default: many}}] | /parameters/0: the default "many" of 'n'
            2.0   | parameters: [{name: n, in: query, type: integer, minimum: 1, default: 0}]  | /parameters/0: the default 0 of 'n'
            3.0.3 | parameters: [{name: n, in: query, schema: {maxlength: 1}}] | /parameters/0/schema/maxlength:
            3.0.3 | servers: [{url: 'https://example.com/{v}'}] | /servers/0/url: {v} is not among
            3.1.0 | requestBody: {content: {json: {}}}          | /requestBody/content/json: 'json' is no media type
            2.0   | produces: [json]                            | /produces/0: 'json' is no media type
            """)
    void aMistakeInAnOperationIsRefused(String version, String members, String fault) {
        assertRefused(withOperation(version, members), "line 3, at #/paths/~1a/get" + fault);
    }

    @Test
    void namesOfTheAuthorsAreNotTakenForKeywords() {
        String members = """
                requestBody: {content: {'*/*': {}, 'multipart/form-data; charset=utf-8': {encoding: {content: {style: form}}}}},
                  parameters: [{name: n, in: query, schema: {type: integer, default: null}, example: {content: {a: 1}}}]""";

        assertThat(OpenApiRoutes.parse(withOperation("3.0.3", members))
                        .description()
                        .at("/paths/~1a/get/requestBody/content"))
                .hasSize(2);
    }

    @Test
    void aMessageNamesTheRealCause() {
        assertRefused("openapi: 3.2.0", "the version \"3.2.0\" is not supported");
        assertRefused("", "it is empty");
        assertRefused("a: 1", "it names no version");
        assertRefused("{\"get\": {}, \"get\": {}}", "has the key 'get' twice");
        assertRefused("get: {}\nget: {}", "has the key 'get' twice");
        assertRefused(description("3.1.0", "paths: {boats: {}}"), "#/paths/boats: a path must start with a slash");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiRoutes.load(MistakesTest.class, "x.yaml"))
                .withMessageContainingAll("'/dev/linkage/jsonapi/openapi/x.yaml'", "'/x.yaml'");
    }

    @ParameterizedTest
    @CsvSource({"string, date, RFC 3339 full-date", "integer, int32, int32"})
    void aClientIsToldTheFormatInOneSentence(String type, String format, String wanted) {
        String members = "parameters: [{name: n, in: query, schema: {type: " + type + ", format: " + format + "}}]";
        Client client = new Client(Routes.builder(JsonApi.builder().build())
                .mount("", OpenApiRoutes.parse(withOperation("3.1.0", members)).on("GET /a", call -> null))
                .build());

        assertThat(client.send("GET", "/api/a?n=9999999999", "")
                        .json()
                        .at("/errors/0/detail")
                        .asString())
                .endsWith("is invalid: must be a valid " + wanted + ".");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ^{[0-9]{2}}$           | %7B12%7D | 12
            ^a{1,2147483648}$      | aaa      | b
            ^[[a-c]+$              | %5Bab    | d
            ^a[^]$                 | a%0A     | a
            """)
    void aPatternThatOnlyJavaScriptHasIsNoMistake(String pattern, String fitting, String other) {
        String members = "parameters: [{name: n, in: query, schema: {type: string, pattern: '" + pattern + "'}}]";
        Client client = new Client(Routes.builder(JsonApi.builder().build())
                .mount("", OpenApiRoutes.parse(withOperation("3.0.3", members)).on("GET /a", call -> null))
                .build());

        assertThat(List.of(fitting, other))
                .map(value -> client.get("/api/a?n=" + value).status())
                .containsExactly(200, 400);
        assertRefused(withOperation("3.0.3", members.replace("'^", "'(")), "regular expression");
    }

    @Test
    void aKeywordWithoutEffectIn31IsLogged() {
        assertThat(Warnings.during(() -> OpenApiRoutes.parse(withSchema("3.1.0", "{nullable: true, maxlength: 1}"))))
                .singleElement()
                .asString()
                .contains("line 7", "'nullable' has no effect", "'maxLength'?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            tags: []                                                                      | #                              | it needs 'paths'
            servers: [{url: '/{v}', variables: {v: {enum: [a], default: b}}}]             | #/servers/0/variables/v/enum   | 'enum' must
            components: {headers: {H: {schema: {}, allowReserved: true}}}                 | #/components/headers/H/allowReserved | the member
            components: {headers: {H: {schema: {}, example: 1, examples: {}}}}            | #/components/headers/H/examples | 'example' and 'examples'
            components: {links: {L: {operationId: a, body: 1}}}                           | #/components/links/L/body      | the member 'body'
            components: {links: {L: {}}}                                                  | #/components/links/L           | a link needs
            components: {examples: {E: {value: 1, externalValue: a}}}                     | #/components/examples/E/externalValue | 'value' and
            components: {parameters: {P: {name: p, in: cookie, style: simple, schema: {}}}} | #/components/parameters/P/style | this style
            """)
    void aFaultThatChangesNoRouteIsLoggedWithItsPlace(String members, String place, String fault) {
        assertThat(Warnings.during(() -> OpenApiRoutes.parse(description("3.1.0", members))))
                .singleElement()
                .asString()
                .contains("at " + place + ": " + fault);
    }
}
