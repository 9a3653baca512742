package consumer;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.spring.JsonApiCustomizer;
import dev.linkage.jsonapi.spring.JsonApiType;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** A controller, with none of the optional dependencies. */
@SpringBootApplication
public class Main {
    record Planet(long id, String name) {}

    @RestController
    static class Planets {
        @JsonApiType("planets")
        @GetMapping("/api/planets")
        Document list(JsonApi api, Query query) {
            return api.select(query, List.of(new Planet(3, "Earth")));
        }
    }

    @Bean
    JsonApiCustomizer types() {
        return api -> api.resource(Planet.class);
    }

    public static void main(String[] args) throws IOException {
        try (var context = SpringApplication.run(Main.class, "--server.address=127.0.0.1", "--server.port=0")) {
            String port = context.getEnvironment().getProperty("local.server.port");
            URI.create("http://127.0.0.1:" + port + "/api/planets").toURL().openStream().transferTo(System.out);
        }
    }
}
