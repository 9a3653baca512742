package consumer;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.io.IOException;
import java.net.URI;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class Main {
    @Entity(name = "Album")
    static class Album {
        @Id long id;
        String title;
    }

    public static void main(String[] args) throws IOException {
        try (var context = SpringApplication.run(Main.class, "--server.address=127.0.0.1", "--server.port=0")) {
            String port = context.getEnvironment().getProperty("local.server.port");
            URI.create("http://127.0.0.1:" + port + "/api/albums").toURL().openStream().transferTo(System.out);
        }
    }
}
