package dev.linkage.jsonapi.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.openapi.describe.Settings;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.RouteGroup;
import dev.linkage.jsonapi.web.RouteModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;

/**
 * Serves Swagger UI at {@code docs}, for the {@code openapi.json} that is mounted beside it. The page's content security
 * policy lets it load from, and send to, its own origin alone. It needs the dependency {@code org.webjars:swagger-ui}.
 */
public final class Explorer implements RouteModule {

    private static final String SCRIPT = "text/javascript;charset=utf-8";
    private static final String START = "start.js";
    private static final Map<String, String> WEBJAR_FILES =
            Map.of("swagger-ui-bundle.js", SCRIPT, "swagger-ui.css", "text/css;charset=utf-8");

    private static final String POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline';"
            + " base-uri 'none'; frame-ancestors 'self'";

    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>API explorer</title>
            <link rel="icon" href="data:,">
            <link rel="stylesheet" href="FILES/swagger-ui.css">
            <div id="explorer"></div>
            <script src="FILES/swagger-ui-bundle.js"></script>
            <script src="FILES/start.js"></script>
            </html>
            """;

    private static final String START_SCRIPT = """
            SwaggerUIBundle({
              url: new URL("../../%s", document.currentScript.src).pathname,
              dom_id: "#explorer",
              deepLinking: true,
              docExpansion: "none",
              defaultModelsExpandDepth: 0,
              tryItOutEnabled: true,
              validatorUrl: null,
            });
            """.formatted(DescriptionRoute.PATH);

    private static final String OPERATION = """
            tags: [documentation]
            summary: %s
            responses: {200: {description: For a browser., content: {text/*: {}}}}
            """;

    private final String folder;

    /**
     * Creates the explorer.
     *
     * @throws IllegalStateException if Swagger UI is not on the class path
     */
    public Explorer() {
        Properties webjar = new Properties();
        try (InputStream in = open("META-INF/maven/org.webjars/swagger-ui/pom.properties")) {
            webjar.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        this.folder = "META-INF/resources/webjars/swagger-ui/" + webjar.getProperty("version") + '/';
    }

    @Override
    public void declare(RouteGroup routes) {
        routes.mount(
                "",
                group -> group.value(Settings.OWN_OPERATION, Json.parse(OPERATION.formatted("Open the explorer")))
                        .route("GET", "docs", Explorer::page));
        routes.mount(
                "docs",
                group -> group.value(
                                Settings.OWN_OPERATION, Json.parse(OPERATION.formatted("Read a file of the explorer")))
                        .route("GET", "files/{name}", this::file));
    }

    /** Its links are relative, so that they hold behind any proxy. */
    private static Response page(Call call) {
        String files = call.request().path().endsWith("/") ? "files" : "docs/files";
        return Response.of(
                        200,
                        "text/html;charset=utf-8",
                        PAGE.replace("FILES", files).getBytes(UTF_8))
                .header("Content-Security-Policy", POLICY);
    }

    private Response file(Call call) throws IOException {
        String name = call.parameter("name");
        if (name.equals(START)) {
            return Response.of(200, SCRIPT, START_SCRIPT.getBytes(UTF_8));
        }
        String mediaType = WEBJAR_FILES.get(name);
        if (mediaType == null) {
            return Response.error(404, "Not found");
        }
        try (InputStream in = open(folder + name)) {
            return Response.of(200, mediaType, in.readAllBytes()).header("Cache-Control", "private, max-age=3600");
        }
    }

    private static InputStream open(String resource) {
        InputStream in = Explorer.class.getClassLoader().getResourceAsStream(resource);
        if (in == null) {
            throw new IllegalStateException(
                    "The explorer needs Swagger UI. Add the dependency org.webjars:swagger-ui.");
        }
        return in;
    }
}
