package dev.linkage.jsonapi.openapi;

import static dev.linkage.jsonapi.openapi.Client.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Routes;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {

    private static final Logger LOADING = Logger.getLogger("dev.linkage.jsonapi.openapi.contract");

    /** One description has a keyword without effect, on purpose. */
    @BeforeAll
    static void quiet() {
        LOADING.setFilter(entry -> false);
    }

    @AfterAll
    static void loud() {
        LOADING.setFilter(null);
    }

    private static final String[] JSON = {"Content-Type", "application/json; charset=utf-8"};

    /** Returns a client of one operation, which answers with its parameter {@code v}, or else with its body. */
    private static Client echo(String version, String path, String members) {
        OpenApiRoutes routes = OpenApiRoutes.parse("""
                openapi: %s
                info: {title: T, version: "1"}
                components:
                  schemas:
                    Int: {type: integer, format: int32}
                    Ints: {type: array, items: {$ref: "#/components/schemas/Int"}}
                    Point: {type: object, properties: {x: {type: integer}, on: {type: boolean}, in: {$ref: "#/components/schemas/Point"}}}
                    Pet:
                      type: object
                      required: [id, name]
                      additionalProperties: false
                      properties:
                        id: {type: integer, readOnly: true}
                        name: {type: string}
                        price: {type: number, multipleOf: 0.01}
                        a/b: {type: array, items: {type: string, format: date}}
                paths:
                  %s:
                    post: {operationId: echo, responses: {200: {description: Fine, content: {application/json: {}}}}, %s}
                """.formatted(
                                version, path, members.replaceAll("@(\\w+)", "{\\$ref: '#/components/schemas/$1'}")))
                .on(
                        "echo",
                        call -> members.startsWith("param")
                                ? Operation.of(call).parameter("v")
                                : Operation.of(call).body());
        return new Client(
                Routes.builder(JsonApi.builder().build()).mount("", routes).build());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            in: path, schema: @Int                                    ~ /7                     ~ 7
            in: path, schema: @Int                                    ~ /7.5                   ~ parameter v
            in: path, schema: @Int                                    ~ /2147483648            ~ parameter v
            in: path, schema: {type: string}                          ~ /007%2F                ~ '007/'
            in: path, schema: @Ints                                   ~ /1,2                   ~ [1,2]
            in: path, style: label, explode: true, schema: @Ints      ~ /.1.2                  ~ [1,2]
            in: path, style: matrix, explode: true, schema: @Ints     ~ /;v=1;v=2              ~ [1,2]
            in: path, style: matrix, schema: @Point                   ~ /;v=x,1,on,true        ~ {'x':1,'on':true}
            in: path, explode: true, schema: @Point                   ~ /x=1,on=false          ~ {'x':1,'on':false}
            in: path, schema: @Point                                  ~ /x,1,on                ~ parameter v
            in: query, schema: {type: number}                         ~ ?v=0.25                ~ 0.25
            in: query, schema: {type: number}                         ~ ?v=1e999999999         ~ parameter v
            in: query, schema: {type: boolean}                        ~ ?v=yes                 ~ parameter v
            in: query, schema: {type: integer, default: 20}           ~ ?other=1               ~ 20
            in: query, schema: {type: integer, maximum: 5}            ~ ?v=6                   ~ parameter v
            in: query, schema: {enum: [1, 2]}                         ~ ?v=2                   ~ 2
            in: query, schema: @Int                                   ~ ?v=1&v=2               ~ parameter v
            in: query, schema: @Int                                   ~ ?v=                    ~ parameter v
            in: query, required: true, schema: @Int                   ~ ?                      ~ parameter v
            in: query, schema: {type: string, format: uuid}           ~ ?v=1                   ~ parameter v
            in: query, schema: {anyOf: [{type: integer, maximum: 5}, {type: string}]} ~ ?v=6   ~ '6'
            in: query, schema: @Ints                                  ~ ?v=1                   ~ [1]
            in: query, schema: @Ints                                  ~ ?v=1&v=2               ~ [1,2]
            in: query, explode: false, schema: @Ints                  ~ ?v=1,2                 ~ [1,2]
            in: query, style: spaceDelimited, schema: @Ints           ~ ?v=1%202               ~ [1,2]
            in: query, schema: @Point                                 ~ ?x=1&other=2           ~ {'x':1}
            in: query, style: deepObject, schema: @Point              ~ ?v[x]=1&v[in][on]=true ~ {'x':1,'in':{'on':true}}
            in: query, style: deepObject, schema: @Point              ~ ?v[x]=a                ~ parameter v
            in: query, style: deepObject, schema: @Point              ~ ?v=1&v[x]=1            ~ parameter v
            in: query, content: {application/json: {schema: @Ints}}   ~ ?v=[1]                 ~ [1]
            in: query, content: {application/json: {schema: @Ints}}   ~ ?v=[1                  ~ parameter v
            in: header, schema: @Ints                                 ~ ?                      ~ [3,4]
            in: header, schema: @Int                                  ~ ?                      ~ header v
            in: cookie, schema: @Int                                  ~ ?                      ~ 5
            """)
    void aParameterIsReadInItsStyleAndCoercedOrRefused(String definition, String target, String expected) {
        boolean inPath = definition.startsWith("in: path");
        for (String version : new String[] {"3.0.3", "3.1.0"}) {
            Client.Reply reply = echo(
                            version,
                            inPath ? "/a/{v}" : "/a",
                            "parameters: [{name: v, " + (inPath ? "required: true, " : "") + definition + "}]")
                    .send("POST", "/api/a" + target, "", "V", "3, 4", "Cookie", "vv=1; v=5");
            if (expected.endsWith(" v")) {
                assertThat(reply.status()).isEqualTo(400);
                assertThat(reply.sources()).containsOnly(expected);
            } else {
                assertThat(reply.json()).isEqualTo(json(expected));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.0.3", "3.1.0"})
    void aBodyIsCheckedAndAllItsFaultsArePointedAt(String version) {
        Client client =
                echo(version, "/a", "requestBody: {required: true, content: {application/json: {schema: @Pet}}}");

        assertThat(client.send("POST", "/api/a", "{'name':'a','price':0.070}", JSON)
                        .text())
                .contains("0.070");
        assertThat(client.send("POST", "/api/a", "{'id':1,'price':0.001,'a/b':['x'],'odd':1}", JSON)
                        .sources())
                .containsExactlyInAnyOrder(
                        "pointer ", "pointer /id", "pointer /price", "pointer /a~1b/0", "pointer /odd");
        assertThat(client.send("POST", "/api/a", "", JSON).text()).contains("Missing body");
        assertThat(client.send("POST", "/api/a", "{'name':", JSON).status()).isEqualTo(400);
        assertThat(client.send("POST", "/api/a", "{'name':'a','price':1e999999999}", JSON)
                        .status())
                .isEqualTo(400);
        assertThat(client.send("POST", "/api/a", "{}", "Content-Type", "text/xml")
                        .status())
                .isEqualTo(415);
    }

    @Test
    void eachVersionHasItsOwnWayToAllowNull() {
        String body = "requestBody: {content: {application/*: {schema: {type: array, items: %s}}}}";

        assertThat(echo("3.0.3", "/a", body.formatted("{type: string, nullable: true}"))
                        .send("POST", "/api/a", "[null]", JSON)
                        .status())
                .isEqualTo(200);
        assertThat(echo("3.1.0", "/a", body.formatted("{type: [string, 'null']}"))
                        .send("POST", "/api/a", "[null]", JSON)
                        .status())
                .isEqualTo(200);
        assertThat(echo("3.1.0", "/a", body.formatted("{type: string, nullable: true}"))
                        .send("POST", "/api/a", "[null]", JSON)
                        .status())
                .isEqualTo(400);
    }
}
