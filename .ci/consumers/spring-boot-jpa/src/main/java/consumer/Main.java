package consumer;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class Main {
    @Entity(name = "Album")
    static class Album {
        @Id long id;
        String title;
    }

    public static void main(String[] args) throws Exception {
        try (var context = SpringApplication.run(Main.class, "--server.address=127.0.0.1", "--server.port=0")) {
            String port = context.getEnvironment().getProperty("local.server.port");
            URI albums = URI.create("http://127.0.0.1:" + port + "/api/albums");
            albums.toURL().openStream().transferTo(System.out);
            String body = "{'data': {'type': 'albums', 'id': '1', 'attributes': {'title': 'Jeux'}}}".replace('\'', '"');
            HttpRequest patch = HttpRequest.newBuilder(albums.resolve("albums/1"))
                    .header("Content-Type", "application/vnd.api+json")
                    .method("PATCH", HttpRequest.BodyPublishers.ofString(body))
                    .build();
            System.out.println(HttpClient.newHttpClient().send(patch, HttpResponse.BodyHandlers.ofString()).body());
        }
    }
}
