package dev.linkage.jsonapi.openapi;

import static dev.linkage.jsonapi.openapi.Client.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.manual.Pages;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenApiDescriptionTest {

    private static final String BY_FIRST = "'relationships':{'author':{'data':{'type':'authors','id':'1'}}}";

    private static Routes routes(JsonApi api, Consumer<RoutesBuilder> declaration) {
        RoutesBuilder builder = Routes.builder(api).operationsAsOnePost();
        declaration.accept(builder);
        return builder.mount("", OpenApiDescription.of("Library", "1")).build();
    }

    private static Routes writable() {
        return routes(Library.api().build(), all -> all.storedResources(ResourceRoutes::writable));
    }

    @Test
    void exactlyTheOpenRoutesAreDescribedUnderTheirNames() {
        Routes routes = routes(
                Library.api().build(),
                all -> all.version("v2")
                        .resource(
                                "books",
                                books -> books.actions(Action.READ, Action.DELETE)
                                        .relationships("author")));
        JsonNode document = new Client(routes).get("/api/v2/openapi.json").json();

        assertThat(document.at("/servers/0/url").asString()).isEqualTo("/api/v2");
        assertThat(document.path("paths").findValuesAsString("operationId"))
                .containsExactlyInAnyOrderElementsOf(
                        routes.list().stream().map(Route::name).toList());
        assertThat(document.path("paths").path("/books/{id}").propertyNames()).containsExactly("get", "delete");
        assertThat(document.at("/components/schemas").has("BooksCreate")).isFalse();
    }

    @Test
    void aDescriptionIsValidAndTheSameEachTime() {
        Client client = new Client(writable());
        String text = client.get("/api/openapi.json").text();

        assertThat(OpenApiRoutes.parse(text).description().path("paths").size()).isGreaterThan(10);
        assertThat(new Client(writable()).get("/api/openapi.json").text()).isEqualTo(text);
        assertThat(client.get("/api/books/1").json().at("/links/describedby").asString())
                .isEqualTo("/api/openapi.json");
    }

    @Test
    void attributesHaveTheLimitsOfTheirColumns() {
        Described api = new Described(writable());
        JsonNode book = api.schema("BooksAttributes").path("properties");

        assertThat(book.path("title")).isEqualTo(json("{'type':'string','maxLength':40}"));
        assertThat(book.path("binding")).isEqualTo(json("{'type':'string','enum':['cloth','paper']}"));
        assertThat(book.at("/price/type")).isEqualTo(json("['number','null']"));
        assertThat(book.at("/price/exclusiveMaximum").asInt()).isEqualTo(1000);
        assertThat(book.at("/shout/readOnly").asBoolean()).isTrue();
        assertThat(api.schema("BooksCreateAttributes").path("required")).isEqualTo(json("['title']"));
        assertThat(api.schema("BooksCreateAttributes").path("properties").has("shout"))
                .isFalse();
        assertThat(api.schema("BooksUpdateAttributes").has("required")).isFalse();
    }

    @Test
    void everyReadOfEveryTypeMatchesItsDescription() {
        Routes routes = writable();
        Described api = new Described(routes);
        for (Route route : routes.list()) {
            if (route.method().equals("GET") && route.type().isPresent()) {
                for (String id : route.type().get().equals("shelves") ? List.of("A") : List.of("1", "2")) {
                    api.call(route.name(), "GET " + route.path().substring(4).replace("{id}", id), "", 200);
                }
                api.call(route.name(), "GET " + route.path().substring(4).replace("{id}", "1") + "?nope=1", "", 400);
            }
        }
        assertThat(api.succeeded).hasSize(18);
        api.call(
                "shelves.list",
                "GET /shelves?include=books.author,books.translator&page[total]=true&page[number]=1",
                "",
                200);
        api.call("books.list", "GET /books?fields[books]=&page[size]=1", "", 200);
        api.call("books.shelves.linkage", "GET /books/1/relationships/shelves?include=shelves.books", "", 200);
        api.call(
                "authors.list",
                "GET /authors?include=books-by-author&page[books-by-author][size]=1&page[books-by-author][total]=true",
                "",
                200);
        api.call("books.read", "GET /books/99", "", 404);
    }

    @Test
    void theServerAndTheDescriptionAgreeOnWrites() {
        Described api = new Described(writable());
        String book = "{'data':{'type':'books','attributes':{%s}," + BY_FIRST + "}}";

        api.call("books.create", "POST /books?include=author", book.formatted("'title':'New','price':999.99"), 201);
        api.call("books.create", "POST /books", book.formatted("'title':'New','price':1000"), 422);
        api.call("books.create", "POST /books", book.formatted("'title':'" + "x".repeat(41) + "'"), 422);
        api.call("books.create", "POST /books", book.formatted("'title':null"), 422);
        api.call("books.create", "POST /books", book.formatted("'title':'New','binding':'steel'"), 422);
        api.call("books.create", "POST /books", book.formatted("'title':'New','weight':'NaN'"), 422);
        api.call("books.create", "POST /books", book.formatted("'title':'New','nope':1"), 400);
        api.call("books.create", "POST /books", "{'data':{'type':'books','attributes':{'title':'New'}}}", 422);
        api.call("shelves.create", "POST /shelves", "{'data':{'type':'shelves'}}", 422);
        api.call("shelves.create", "POST /shelves", "{'data':{'type':'shelves','id':'B'}}", 201);
        api.call("shelves.create", "POST /shelves", "{'data':{'type':'shelves','id':'B'}}", 409);
        api.call(
                "books.update",
                "PATCH /books/1",
                "{'data':{'type':'books','id':'1','attributes':{'price':null}}}",
                200);
        api.call("books.translator.set", "PATCH /books/1/relationships/translator", "{'data':null}", 204);
        api.call("books.author.set", "PATCH /books/1/relationships/author", "{'data':null}", 422);
        api.call(
                "books.shelves.add",
                "POST /books/2/relationships/shelves",
                "{'data':[{'type':'shelves','id':'B'}]}",
                204);
        api.call("books.shelves.remove", "DELETE /books/2/relationships/shelves", "{'data':[]}", 204);
        api.call("books.delete", "DELETE /books/2", "", 204);
        api.call("authors.delete", "DELETE /authors/1", "", 409);
    }

    @Test
    void atomicOperationsMatchTheirDescription() {
        Described api = new Described(writable());
        api.call("operations", "POST /operations", """
                {'atomic:operations':[
                  {'op':'add','data':{'type':'authors','lid':'a','attributes':{'name':'Third'}}},
                  {'op':'add','data':{'type':'books','attributes':{'title':'T'},
                                      'relationships':{'author':{'data':{'type':'authors','lid':'a'}}}}},
                  {'op':'update','data':{'type':'authors','lid':'a','attributes':{'born':null}}},
                  {'op':'update','ref':{'type':'books','id':'1','relationship':'translator'},'data':null},
                  {'op':'remove','href':'/api/books/2'}]}""", 200);
        api.call(
                "operations",
                "POST /operations",
                "{'atomic:operations':[{'op':'remove','ref':{'type':'books','id':'1'}}]}",
                204);
        api.call(
                "operations",
                "POST /operations",
                "{'atomic:operations':[{'op':'add','data':{'type':'authors'}}]}",
                422);
        api.call("operations", "POST /operations", "{'atomic:operations':[]}", 400);
    }

    @Test
    void aNestedRouteNeedsNoParentInItsBodyAndAClosedRelationshipIsLeftOut() {
        Described api = new Described(routes(
                Library.api().build(),
                all -> all.resource(
                                "books", books -> books.writable().relationship("translator", link -> link.readOnly()))
                        .resource(
                                "authors",
                                authors -> authors.resource(
                                        "books",
                                        books -> books.via("books-by-author").writable()))));

        api.call(
                "authors.books.create",
                "POST /authors/1/books",
                "{'data':{'type':'books','attributes':{'title':'T'}}}",
                201);
        api.call("authors.books.read", "GET /authors/1/books/1", "", 200);
        assertThat(api.schema("BooksCreateRelationships").path("properties").propertyNames())
                .containsExactlyInAnyOrder("author", "shelves");
        assertThat(api.schema("AuthorsBooksCreateRelationships").has("required"))
                .isFalse();
        assertThat(OpenApiRoutes.parse(api.document.toString()).description().has("paths"))
                .isTrue();
    }

    @Test
    void queryParametersFollowTheConfiguration() {
        JsonApi library = Library.api()
                .resource(
                        "books",
                        books -> books.filterable("title")
                                .sortable("price")
                                .pageSize(5, 9)
                                .filter("cheap", text -> Filter.eq("price", text)))
                .build();
        Described api = new Described(routes(library, all -> all.resource("books")));
        JsonNode parameters = api.operation("books.list").path("parameters");

        assertThat(api.schema("BooksFilter").path("properties").propertyNames())
                .containsExactly("id", "title", "cheap");
        assertThat(parameters.path(3).path("description").asString()).contains("of: `id`, `price`.");
        assertThat(parameters.path(4).at("/schema/maximum").asInt()).isEqualTo(9);
    }

    @Test
    void filtersAndFieldsetsAreFlatParametersToo() {
        JsonApi library = Library.api()
                .resource("books", books -> books.filterable("title"))
                .build();
        Described api = new Described(routes(library, all -> all.resource("books")));

        assertThat(api.operation("books.list").path("parameters").findValuesAsString("name"))
                .contains("fields[books]", "fields[authors]", "filter[]", "filter[id]", "filter[title]")
                .doesNotContain("filter[price]");
        assertThat(api.schema("BooksFilter").has("additionalProperties")).isFalse();
        api.call("books.list", "GET /books?filter[]=id==1,id==2&filter[id]=1&fields[books]=title", "", 200);
    }

    @Test
    void expressionsCountsAndNarrowingAreDescribed() {
        JsonApi library = Library.api()
                .resource(
                        "authors",
                        authors -> authors.filterable("books-by-author:count").sortable("books-by-translator:count"))
                .build();
        Described api =
                new Described(routes(library, all -> all.resource("authors").resource("books")));
        JsonNode parameters = api.operation("authors.list").path("parameters");

        assertThat(parameters.path(2).at("/schema/anyOf/1/type").asString()).isEqualTo("string");
        assertThat(api.schema("AuthorsFilter").path("properties").propertyNames())
                .containsExactly("id", "books-by-author:count");
        assertThat(parameters.path(3).path("description").asString())
                .contains("of: `id`, `books-by-translator:count`.");
        assertThat(api.operation("books.read").path("parameters").findValuesAsString("name"))
                .contains("filter[shelves][only]", "sort[shelves]", "page[shelves][size]", "page[shelves][total]")
                .doesNotContain("sort[author]");
    }

    @Test
    void eachCallerSeesOnlyItsOwnFieldsAndNobodySeesWhatARuleCouldHide() {
        JsonApi library = Library.api()
                .resource("books", books -> books.hide("price"))
                .everyResource((name, type) -> {
                    if (!name.equals("authors")) {
                        type.access(String.class, who -> Access.all());
                    }
                })
                .resource(
                        "authors",
                        authors -> authors.show("secret")
                                .access(
                                        String.class,
                                        who -> who.equals("staff")
                                                ? Access.all()
                                                : Access.all().hide("secret", "books-by-translator")))
                .build();
        Client client = new Client(Routes.builder(library)
                .caller(request -> request.header("Who").orElse(null))
                .storedResources(ResourceRoutes::writable)
                .mount("", OpenApiDescription.of("Library", "1").explain("authors.secret", "Whispered."))
                .build());

        assertThat(client.get("/api/openapi.json", "Who", "staff").text())
                .contains("secret", "Whispered", "translator", "born")
                .doesNotContain("price");
        Client.Reply guest = client.get("/api/openapi.json", "Who", "guest");
        assertThat(guest.text())
                .contains("born")
                .doesNotContainIgnoringCase("translator")
                .doesNotContain("secret", "Whispered", "price");
        assertThat(guest.header("Cache-Control")).contains("private");
        assertThat(client.get("/api/openapi.json").text())
                .contains("title", "/authors/{id}")
                .doesNotContain("secret", "Whispered", "translator", "born");
    }

    @Test
    void theApplicationAddsTextsSecurityAndItsOwnRoutes() {
        JsonApi api = Library.api().build();
        // docs:start openapi-settings
        OpenApiDescription description = OpenApiDescription.of("Library", "1.0")
                .introduction("Books, and who wrote them.")
                .explain("books.title", "As on the cover.")
                .securityScheme("token", "{type: http, scheme: bearer}")
                .secured(route -> !route.method().equals("GET"), "token")
                .operation("books.sequel.get", """
                        summary: Read the next book of the series
                        responses:
                          200:
                            description: The book.
                            content:
                              application/vnd.api+json:
                                schema: {$ref: "#/components/schemas/BooksDocument"}
                        """)
                .patch("info: {license: {name: MIT}}");
        // docs:end
        Routes routes = Routes.builder(api)
                .resource(
                        "books",
                        books -> books.writable()
                                .route(
                                        "GET",
                                        "sequel",
                                        call -> call.api()
                                                .store()
                                                .find(call.api().query("books"), "2"))
                                .route("POST", "lend", call -> null))
                .mount("", description)
                .build();
        Described described = new Described(routes);

        described.call("books.sequel.get", "GET /books/1/sequel", "", 200);
        assertThat(described.operation("books.sequel.get").path("responses").propertyNames())
                .containsExactly("200", "default");
        assertThat(described.operation("books.lend.post").path("responses").propertyNames())
                .containsExactly("2XX", "401", "default");
        assertThat(described.operation("books.create").path("security")).isEqualTo(json("[{'token':[]}]"));
        assertThat(described.operation("books.list").has("security")).isFalse();
        assertThat(described.document.path("info").propertyNames())
                .containsExactly("title", "version", "description", "license");
        assertThat(described
                        .schema("BooksAttributes")
                        .at("/properties/title/description")
                        .asString())
                .isEqualTo("As on the cover.");
        assertThat(description.describe(routes, api).toString()).isEqualTo(described.document.toString());
    }

    @Test
    void aMisspeltNameIsRefused() {
        JsonApi api = Library.api().build();
        Routes routes = Routes.builder(api).resource("books").build();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Routes.builder(api)
                        .mount("", OpenApiDescription.of("L", "1").explain("books.titel", "")))
                .withMessageContaining("Did you mean 'books.title'?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OpenApiDescription.of("L", "1").secured(route -> true, "token"));
        assertThatIllegalStateException()
                .isThrownBy(() -> OpenApiDescription.of("L", "1")
                        .operation("books.lst", "summary: x")
                        .describe(routes, api))
                .withMessageContaining("Did you mean 'books.list'?");
    }

    public static class Animal {
        public String id = "1";
        public Animal friend;
    }

    public static class Dog extends Animal {
        public boolean barks;
    }

    @Test
    void subtypesOpenAttributesAndAwkwardNamesAreDescribed() {
        JsonApi zoo = JsonApi.builder()
                .resource(Animal.class)
                .resource(Dog.class)
                .mapResource("error", type -> {})
                .mapResource("b\u00fccher", type -> {})
                .build();
        Dog dog = new Dog();
        dog.friend = new Animal();
        dog.friend.id = "2";
        Described api = new Described(routes(
                zoo,
                all -> all.resource(
                                "animals",
                                animals -> animals.on(Action.LIST, call -> List.of(dog))
                                        .on(Action.CREATE, call -> dog))
                        .resource(
                                "error",
                                errors -> errors.on(
                                        Action.READ,
                                        call -> call.api()
                                                .document(Map.of("id", 1, "a", 2))
                                                .type("error")))
                        .resource("b\u00fccher", books -> books.on(Action.LIST, call -> List.of()))));

        assertThat(api.call("animals.list", "GET /animals?include=friend", "", 200)
                        .at("/data/0/type")
                        .asString())
                .isEqualTo("dogs");
        api.call("animals.create", "POST /animals", "{'data':{'type':'dogs','attributes':{'barks':true}}}", 201);
        api.call("error.read", "GET /error/1", "", 200);
        assertThat(api.schema("AnyAnimalsResource").at("/discriminator/mapping").propertyNames())
                .containsExactly("animals", "dogs");
        assertThat(api.schema("ErrorDocument").path("required")).isEqualTo(json("['errors']"));
        assertThat(api.document.path("paths").has("/b%C3%BCcher")).isTrue();
        assertThat(api.document.at("/components/schemas").propertyNames())
                .allMatch(name -> name.matches("[A-Za-z0-9]+"));
    }

    @Test
    void theExplorerServesItsOwnFilesAndNoOthers() {
        JsonApi api = Library.api().build();
        // docs:start openapi-describe
        Routes routes = Routes.builder(api)
                .resource("books")
                .mount("", OpenApiDescription.of("Library", "1.0"))
                .mount("", new Explorer())
                .build();
        // docs:end
        Client client = new Client(routes);

        Pages.assertAnswer(
                "openapi-describe",
                client.get("/api/openapi.json")
                        .json()
                        .at("/paths/~1books~1{id}/get/responses/200/content")
                        .toString());
        assertThat(client.get("/api/docs").text())
                .contains("src=\"docs/files/start.js\"")
                .doesNotContain("//");
        assertThat(client.get("/api/docs/").text()).contains("src=\"files/start.js\"");
        assertThat(client.get("/api/docs").header("Content-Security-Policy")).startsWith("default-src 'self'");
        assertThat(client.get("/api/docs/files/swagger-ui-bundle.js").text()).contains("SwaggerUIBundle");
        assertThat(client.get("/api/docs/files/index.html").status()).isEqualTo(404);
        assertThat(client.get("/api/docs/files/..%2Fswagger-ui.css").status()).isEqualTo(404);
    }
}
