package consumer;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Routes;
import java.io.IOException;
import java.util.List;

/** Routes without the Servlet API. */
public class Main {
    record Planet(long id, String name) {}

    public static void main(String[] args) throws IOException {
        Routes routes = Routes.builder(JsonApi.builder().resource(Planet.class).build())
                .resource("planets", planets -> planets.on(Action.LIST, call -> List.of(new Planet(3, "Earth"))))
                .build();
        routes.handle(Request.of("GET", "/api/planets")).writeTo(System.out);
        System.out.println();
    }
}
