package consumer;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Core and web beside the Jackson 2 that serves the application's own controller. */
@SpringBootApplication
@RestController
public class Main {
    record Planet(long id, String name, @JsonIgnore String secret) {}

    private static final Planet EARTH = new Planet(3, "Earth", "hidden");

    @Bean
    ServletRegistrationBean<JsonApiServlet> jsonApi() {
        Routes routes = Routes.builder(JsonApi.builder().resource(Planet.class).build())
                .resource("planets", planets -> planets.on(Action.LIST, call -> List.of(EARTH)))
                .build();
        return new ServletRegistrationBean<>(new JsonApiServlet(routes), "/api/*");
    }

    @GetMapping("/own")
    Planet own() {
        return EARTH;
    }

    public static void main(String[] args) throws IOException {
        try (var context = SpringApplication.run(Main.class, "--server.address=127.0.0.1", "--server.port=0")) {
            String root = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
            for (String path : List.of("/api/planets", "/own")) {
                URI.create(root + path).toURL().openStream().transferTo(System.out);
            }
        }
    }
}
