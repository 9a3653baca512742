package dev.linkage.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.manual.Pages;
import dev.linkage.jsonapi.read.ReceivedDocument;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.web.client.RestClient;

class ReadingPageTest {
    // docs:start reading-classes
    record Artist(Long id, String name) {}

    record Album(Long id, String title, Artist artist) {}
    // docs:end

    private final JsonApi api =
            JsonApi.builder().resource(Artist.class).resource(Album.class).build();
    private final Routes routes = Routes.builder(Fixtures.shop().links(false).build())
            .storedResources(type -> type.writable())
            .build();
    private HttpServer server;
    private String base;

    @BeforeEach
    void serve() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            Request request = Request.of(
                            exchange.getRequestMethod(),
                            exchange.getRequestURI().toString())
                    .body(exchange.getRequestBody());
            exchange.getRequestHeaders().forEach((name, values) -> request.header(name, values.get(0)));
            Response response = routes.handle(request);
            exchange.getResponseHeaders().putAll(response.headers());
            exchange.sendResponseHeaders(response.status(), response.body().length);
            try (OutputStream out = exchange.getResponseBody()) {
                response.writeTo(out);
            }
        });
        server.start();
        base = "http://localhost:" + server.getAddress().getPort() + "/api";
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void reading() throws Exception {
        HttpClient http = HttpClient.newHttpClient();
        // docs:start reading-one
        JsonApi api =
                JsonApi.builder().resource(Artist.class).resource(Album.class).build();

        HttpRequest request = HttpRequest.newBuilder(URI.create(base + "/albums/1?include=artist"))
                .build();
        byte[] body = http.send(request, BodyHandlers.ofByteArray()).body();

        Album album = api.read(body).one(Album.class).orElseThrow();
        // docs:end
        Fixtures.assertExchange("reading-one", routes);
        assertThat(album).hasToString("Album[id=1, title=Rags, artist=Artist[id=1, name=Joplin]]");
    }

    @Test
    void paging() throws Exception {
        HttpClient http = HttpClient.newHttpClient();
        // docs:start reading-pages
        List<Album> albums = new ArrayList<>();
        URI next = URI.create(base + "/albums?page%5Bsize%5D=2");
        while (next != null) {
            HttpRequest request = HttpRequest.newBuilder(next).build();
            ReceivedDocument page =
                    api.read(http.send(request, BodyHandlers.ofByteArray()).body());
            albums.addAll(page.list(Album.class));
            next = page.link("next").map(next::resolve).orElse(null);
        }
        // docs:end
        assertThat(albums).extracting(Album::title).containsExactly("Rags", "Waltzes", "Pieces");
    }

    @Test
    void writing() {
        // docs:start reading-create
        RestClient rest = RestClient.create(base);
        byte[] body = api.bodyToCreate(new Album(null, "Songs", new Artist(2L, null)));

        ReceivedDocument answer = rest.post()
                .uri("/albums")
                .header("Content-Type", "application/vnd.api+json")
                .body(body)
                .exchange((request, response) -> api.read(response.getBody().readAllBytes()));

        if (!answer.errors().isEmpty()) {
            throw new IllegalStateException("Refused: " + answer.errors());
        }
        Album created = answer.one(Album.class).orElseThrow();
        // docs:end
        Pages.assertAnswer("reading-create", new String(body, UTF_8));
        assertThat(created).isEqualTo(new Album(4L, "Songs", new Artist(2L, null)));
    }
}
