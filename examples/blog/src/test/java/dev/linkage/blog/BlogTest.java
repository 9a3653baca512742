package dev.linkage.blog;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BlogTest {

    private final HttpClient http = HttpClient.newHttpClient();
    private Server server;

    @BeforeEach
    void start() throws Exception {
        server = Blog.start(0);
    }

    @AfterEach
    void stop() throws Exception {
        server.stop();
    }

    @Test
    void aSignedInAuthorWritesAndAnyoneReads() throws Exception {
        String post = "{\"data\": {\"type\": \"posts\", \"attributes\": {\"title\": \"" + "long ".repeat(9) + "\"}}}";
        assertThat(send("POST", "posts", post, "wrong").statusCode()).isEqualTo(401);
        assertThat(send("POST", "posts", "{\"data\": {\"type\": \"posts\"}}", "example")
                        .statusCode())
                .isEqualTo(422);
        assertThat(send("POST", "posts", post, "example").body())
                .contains("\"code\":\"long-title\"", "\"published\":false");
        assertThat(send("GET", "posts?filter[published]=true", "", "wrong").body())
                .startsWith("{\"data\":[]");
        assertThat(send("POST", "posts/1/publish", "", "example").statusCode()).isEqualTo(200);
        assertThat(send("GET", "posts?filter[published]=true&include=author", "", "wrong")
                        .body())
                .contains("The Editor");
        assertThat(send("GET", "posts/1/author", "", "wrong").body()).contains("The Editor");
        assertThat(send("DELETE", "posts/1", "", "example").statusCode()).isEqualTo(204);
        assertThat(send("GET", "posts/1", "", "wrong").statusCode()).isEqualTo(404);
    }

    private HttpResponse<String> send(String method, String path, String body, String token) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(server.getURI().resolve("/api/" + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/vnd.api+json")
                .header("Authorization", "Bearer " + token)
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
