package dev.linkage.jsonapi.web;

import static dev.linkage.jsonapi.web.Hats.data;
import static dev.linkage.jsonapi.web.Hats.hat;
import static dev.linkage.jsonapi.web.Servers.JSON_API;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What generated routes owe to HTTP: links, negotiation, methods and conditions. */
class HttpTest {

    @RegisterExtension
    final Servers servers = new Servers();

    private Client writable(JsonApiBuilder api) {
        return servers.serve(Routes.builder(api.build()).storedResources(ResourceRoutes::writable));
    }

    @Test
    void linksComeFromTheBaseUrlWhateverTheHeadersSay() {
        Client client = servers.serve(Routes.builder(
                        Hats.builder().baseUrl("https://example.com/shop/api").build())
                .version("v1")
                .trustForwardedHeaders()
                .resource("hats"));
        assertThat(client.with("X-Forwarded-Host", "evil.example")
                        .get("/api/v1/hats/1")
                        .text("/data/links/self"))
                .isEqualTo("https://example.com/shop/api/v1/hats/1");
    }

    @Test
    void withoutABaseUrlLinksArePathsUnlessAProxyIsTrusted() {
        Client direct = servers.serve(Hats.routes().resource("hats"), "/shop");
        Client proxied = servers.serve(Hats.routes().trustForwardedHeaders().resource("hats"), "/shop");
        Function<Client, String> link = client -> client.get("/shop/api/hats/1").text("/data/links/self");
        assertThat(link.apply(direct.with("X-Forwarded-Host", "evil.example"))).isEqualTo("/shop/api/hats/1");
        assertThat(link.apply(proxied.with("X-Forwarded-Host", "a.example")
                        .with("X-Forwarded-Proto", "https")
                        .with("X-Forwarded-Prefix", "/p/")))
                .isEqualTo("https://a.example/p/shop/api/hats/1");
        assertThat(link.apply(proxied.with("Forwarded", "for=x;host=\"b.example:8443\";proto=https, host=c")))
                .isEqualTo("https://b.example:8443/shop/api/hats/1");
        assertThat(link.apply(proxied.with("X-Forwarded-Host", "a\"b").with("X-Forwarded-Prefix", "//evil.example")))
                .isEqualTo("/shop/api/hats/1");
    }

    @Test
    void theNextLinkHasTheSameFilter() {
        Client client = writable(Hats.builder());
        Reply first = client.get("/api/hats?filter[colour]=%26&page[size]=1&ownParameter=a%2Bb");
        assertThat(first.ids()).containsExactly("2");
        assertThat(first.text("/links/next")).contains("ownParameter=a%2Bb");
        Reply second = client.get(first.text("/links/next"));
        assertThat(second.ids()).containsExactly("3");
        assertThat(second.at("/links/next").isNull()).isTrue();
    }

    @Test
    void anEmptyPageLeadsBackToTheRowOfItsCursor() {
        Client client = writable(Hats.builder());
        String next = client.get("/api/hats?sort=-colour&page[size]=2").text("/links/next");
        client.send("PATCH", "/api/hats/3", data(hat("3", "z"))).expect(200);
        Reply empty = client.get(next);
        assertThat(empty.ids()).isEmpty();
        assertThat(client.get(empty.text("/links/prev")).ids()).containsExactly("1", "2");
    }

    @Test
    void onlyRelationshipRoutesThatExistAreLinked() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.relationships()
                                .relationship("feathers", feathers -> feathers.actions(Action.LIST))));
        Reply reply = client.get("/api/hats/1");
        assertThat(reply.at("/data/relationships/user").propertyNames()).containsExactly("data");
        assertThat(reply.at("/data/relationships/feathers/links").propertyNames())
                .containsExactly("related");
        assertThat(servers.serve(Hats.routes().resource("hats", hats -> hats.relationships()))
                        .get("/api/hats/1")
                        .at("/data/relationships")
                        .propertyNames())
                .containsExactly("user");
    }

    @Test
    void anAwkwardIdSurvivesItsLinks() {
        Client client = writable(Hats.builder());
        Reply feather = client.get(client.get("/api/hats/1/feathers").text("/data/0/links/self"));
        assertThat(feather.text("/data/id")).isEqualTo("a/b c%é");
        assertThat(client.get(feather.text("/data/relationships/hat/links/related"))
                        .text("/data/id"))
                .isEqualTo("1");
    }

    @Test
    void methodsFollowHttp() {
        Client client = servers.serve(Hats.routes().resource("hats"));
        Reply head = client.send("HEAD", "/api/hats/1", null).expect(200);
        assertThat(head.header("Content-Length"))
                .isEqualTo(client.get("/api/hats/1").header("Content-Length"));
        assertThat(client.send("OPTIONS", "/api/hats/1", null).expect(204).header("Allow"))
                .isEqualTo("GET, HEAD, OPTIONS");
        assertThat(client.send("PUT", "/api/hats/1", "{}").expect(405).header("Allow"))
                .isEqualTo("GET, HEAD, OPTIONS");
        client.send("PATCH", "/api/hats/1", "{}").expect(403);
        client.send("POST", "/api/hats/1/relationships/feathers", "{}").expect(403);
        client.operations("{}").expect(403);
    }

    @Test
    void mediaTypesAreNegotiated() {
        Client client = writable(Hats.builder());
        for (String accept : List.of(
                "*/*",
                "application/json",
                JSON_API + ";q=0.5;x=1",
                JSON_API + ";v=1, " + JSON_API,
                JSON_API + ";profile=\"a,b;c\"")) {
            assertThat(client.with("Accept", accept)
                            .get("/api/hats")
                            .expect(200)
                            .header("Content-Type"))
                    .isEqualTo(JSON_API);
        }
        for (String accept : List.of(JSON_API + ";v=1", JSON_API + ";ext=\"https://example.com\"", JSON_API + ";q=0")) {
            client.with("Accept", accept).get("/api/hats").expect(406);
        }
        String cursors = JSON_API + ";profile=\"https://jsonapi.org/profiles/ethanresnick/cursor-pagination/\"";
        assertThat(client.with("Accept", cursors).get("/api/hats").header("Content-Type"))
                .isEqualTo(cursors);
        assertThat(client.with("Content-Type", JSON_API + "; charset=utf-8")
                        .send("POST", "/api/hats", data(hat(null, "x")))
                        .expect(415)
                        .text("/errors/0/detail"))
                .contains("without the parameter 'charset'");
    }

    @Test
    void lenienceTakesWhatPopularClientsSend() {
        Client client = writable(Hats.builder().lenient(true)).with("Content-Type", "application/json; charset=UTF-8");
        Reply reply = client.send(
                "PUT",
                "/api/hat/1?fields[hat]=hatSize",
                "{'data': {'type': 'hat', 'id': 1, 'attributes': {'hatSize': 9}}}");
        assertThat(reply.expect(200).at("/data/attributes").toString()).isEqualTo("{\"hat-size\":9}");
        assertThat(client.get("/api/hats/1").text("/data/attributes/colour")).isEqualTo("red");
    }

    @Test
    void anEtagCoversWhatIsIncludedButIfMatchOnlyTheResource() {
        Client client = writable(Hats.builder());
        String target = "/api/hats/1?include=user&fields[hats]=user";
        String etag = client.get(target).header("ETag");
        client.with("If-None-Match", "\"other\", W/" + etag).get(target).expect(304);
        client.send("PATCH", "/api/users/1", "{'data': {'type': 'users', 'id': '1', 'attributes': {'name': 'Z'}}}")
                .expect(200);
        client.with("If-None-Match", etag).get(target).expect(200);
        Reply changed = client.with("If-Match", etag)
                .send("PATCH", "/api/hats/1", data(hat("1", "blue")))
                .expect(200);
        assertThat(changed.header("ETag")).isEqualTo(client.get("/api/hats/1").header("ETag"));
        client.with("If-Match", etag)
                .send("PATCH", "/api/hats/1/relationships/user", data("null"))
                .expect(412);
    }

    @Test
    void ifMatchHoldsWhenAHandlerWritesThroughTheStore() {
        Client client = servers.serve(Hats.routes()
                .resource(
                        "hats",
                        hats -> hats.on(Action.UPDATE, call -> {
                            call.api().store().update(call.input());
                            return call.api().store().find(call.query(), call.id());
                        })));
        Client holder = client.with("If-Match", client.get("/api/hats/1").header("ETag"));

        holder.send("PATCH", "/api/hats/1", data(hat("1", "blue"))).expect(200);
        holder.send("PATCH", "/api/hats/1", data(hat("1", "green"))).expect(412);
    }

    @Test
    void instancesAtDifferentAddressesAgreeOnEtags() {
        assertThat(writable(Hats.builder().baseUrl("http://a.example/api"))
                        .get("/api/hats/1")
                        .header("ETag"))
                .isEqualTo(writable(Hats.builder().baseUrl("http://b.example:81/api"))
                        .get("/api/hats/1")
                        .header("ETag"));
    }

    @Test
    void aMemberThatNeedsItsOwnerCannotBeRemoved() {
        Client client = writable(Hats.builder());
        client.send("DELETE", "/api/hats/3/relationships/feathers", data("[{'type': 'feathers', 'id': 'plain'}]"))
                .expect(403);
        client.send("PATCH", "/api/hats/3/relationships/feathers", data("[]")).expect(403);
        assertThat(client.get("/api/hats/3/feathers").ids()).containsExactly("plain");
    }

    @Test
    void aConnectionOutlivesARequestWhoseBodyCameLateAndWasNotNeeded() throws IOException, InterruptedException {
        URI origin = URI.create(servers.serve(Hats.routes().resource("hats")).origin());
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), origin.getPort())) {
            socket.setSoTimeout(10_000);
            socket.getOutputStream()
                    .write("PATCH /api/hats/1 HTTP/1.1\r\nHost: h\r\nContent-Length: 2\r\n\r\n".getBytes(UTF_8));
            Thread.sleep(200);
            socket.getOutputStream()
                    .write("{}GET /api/hats/1 HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .containsSubsequence("HTTP/1.1 403", "HTTP/1.1 200");
        }
    }

    @Test
    void aBodyPastTheLimitIsRefused() {
        Client client = writable(Hats.builder().limits(Limits.defaults().with(Limit.BODY_BYTES, 70)));
        client.send("POST", "/api/hats", data(hat(null, "x"))).expect(201);
        client.send("POST", "/api/hats", data(hat(null, "x".repeat(20)))).expect(413);
    }

    @Test
    void onlyListedOriginsGetCorsHeaders() {
        Client client = servers.serve(Hats.routes()
                .cors("https://app.example")
                .guard(call -> Response.error(401, "Sign in"))
                .resource("hats"));
        Client app = client.with("Origin", "https://app.example");
        Reply preflight = app.with("Access-Control-Request-Method", "PATCH")
                .with("Access-Control-Request-Headers", "if-match")
                .send("OPTIONS", "/api/hats/1", null);
        assertThat(preflight.expect(204).header("Access-Control-Allow-Methods")).isEqualTo("PATCH");
        assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("if-match");
        assertThat(app.get("/api/hats").expect(401).header("Access-Control-Allow-Origin"))
                .isEqualTo("https://app.example");
        assertThat(client.with("Origin", "https://other.example")
                        .get("/api/hats")
                        .header("Access-Control-Allow-Origin"))
                .isNull();
        assertThatThrownBy(() -> Hats.routes().cors("*")).hasMessageContaining("wildcard");
    }

    @Test
    void aHiddenRelationshipHasNoRoutesForItsCaller() {
        JsonApi api = Hats.builder()
                .resource(
                        "hats",
                        hats -> hats.access(String.class, name -> Access.all().hide("user")))
                .resource("feathers", feathers -> feathers.accessVia("hat"))
                .build();
        Client hidden = servers.serve(
                Routes.builder(api).caller(request -> "anyone").resource("hats", ResourceRoutes::writable));
        Client absent = servers.serve(
                Hats.routes().resource("hats", hats -> hats.writable().relationships("feathers")));
        for (String method : List.of("GET", "OPTIONS", "PUT", "PATCH")) {
            for (String path : List.of("/api/hats/1/user", "/api/hats/1/relationships/user", "/api/hats/1/usr")) {
                assertThat(hidden.send(method, path, null).expect(404).at(""))
                        .isEqualTo(absent.send(method, path, null).at(""));
            }
        }
        assertThat(hidden.get("/api/hats/1").header("Cache-Control")).contains("private");
    }
}
