package dev.linkage.jsonapi.openapi;

import dev.linkage.jsonapi.openapi.describe.Settings;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.RouteGroup;
import java.util.function.Function;

/** The route that serves a description. */
final class DescriptionRoute {

    static final String PATH = "openapi.json";

    private static final String OPERATION = """
            tags: [documentation]
            summary: Read this description
            responses:
              200:
                description: An OpenAPI document.
                content: {application/json: {schema: {type: object, additionalProperties: true}}}
            """;

    private DescriptionRoute() {}

    static void declare(RouteGroup routes, Function<Call, byte[]> description) {
        routes.mount(
                "",
                group -> group.value(Settings.OWN_OPERATION, Json.parse(OPERATION))
                        .route("GET", PATH, call -> Response.of(200, Json.MEDIA_TYPE, description.apply(call)))
                        .describedBy(PATH));
    }

    /** Returns a URL without its origin, so that it holds under whatever host name a client has used. */
    static String pathOf(String url) {
        return url.replaceFirst("^[^/]*//[^/]*", "");
    }
}
