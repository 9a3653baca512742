package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Lengths, path parameters and a proxy's headers. */
class HttpDetailsTest {
    record Note(int id) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private Client client() {
        return servers.serve(Routes.builder(Hats.builder().resource(Note.class).build())
                .cors("https://app.example.com")
                .trustForwardedHeaders()
                .resource("hats")
                .resource("feathers")
                .resource(
                        "notes",
                        notes -> notes.on(Action.LIST, call -> Stream.of(new Note(1)))
                                .collectionRoute(
                                        "GET",
                                        "broken",
                                        call -> call.respond(Stream.of(0).map(zero -> new Note(1 / zero)))
                                                .header("Cache-Control", "max-age=60"))));
    }

    @Test
    void noLengthIsThatOfABodyThatWasLeftOut() {
        Client client = client();

        assertThat(client.with("If-None-Match", client.get("/api/hats/1").header("ETag"))
                        .get("/api/hats/1")
                        .expect(304)
                        .header("Content-Length"))
                .isNull();
        assertThat(client.send("HEAD", "/api/notes", null).header("Content-Length"))
                .isEqualTo("" + client.get("/api/notes").response().body().length());
    }

    @Test
    void aStreamsFailureCanBeReadByAPageAndIsNotCached() {
        Reply failed = client().with("Origin", "https://app.example.com")
                .get("/api/notes/broken")
                .expect(500);

        assertThat(failed.header("Access-Control-Allow-Origin")).isEqualTo("https://app.example.com");
        assertThat(failed.response().headers().allValues("Vary")).containsExactlyInAnyOrder("Accept", "Origin");
        assertThat(failed.header("Cache-Control")).isNull();
    }

    @Test
    void aSessionsIdIsDroppedAndOtherParametersAreRedirected() {
        Client client = client();

        assertThat(client.get("/api/hats/1;jsessionid=abc")
                        .expect(200)
                        .response()
                        .previousResponse())
                .isEmpty();
        assertThat(client.get("/api/hats;v=2/1").expect(200).response().uri()).hasPath("/api/hats/1");
        client.get("/api/feathers/plain;other").expect(404);
    }

    @Test
    void aCommaInQuotesDoesNotEndAnElementOfForwarded() {
        assertThat(client().with("Forwarded", "ext=\"a,b\";host=a.example;proto=https, host=inner")
                        .get("/api/hats/1")
                        .text("/links/self"))
                .isEqualTo("https://a.example/api/hats/1");
    }
}
