package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Where links lead among several mounts, and what the index lists. */
class MountsTest {
    private static final RouteModule SHOP =
            routes -> routes.resource("hats", ResourceRoutes::writable).resource("users");
    private static final Guard STAFF =
            call -> call.request().header("Staff").isPresent() ? null : Response.error(403, "Staff only");

    @RegisterExtension
    final Servers servers = new Servers();

    @Test
    void aResponseLinksWithinItsMount() {
        Client client = servers.serve(Hats.routes()
                .mount("v1", SHOP)
                .mount("v2", SHOP)
                .mount("v1", routes -> routes.describedBy("spec"))
                .mount("v2", routes -> routes.describedBy("spec")));

        for (String mount : List.of("/api/v1", "/api/v2")) {
            Reply read = client.get(mount + "/hats/1?include=user");
            assertThat(read.at("").findValuesAsString("self"))
                    .hasSizeGreaterThan(3)
                    .allMatch(link -> link.startsWith(mount + "/"));
            assertThat(read.text("/links/describedby")).isEqualTo(mount + "/spec");
            assertThat(client.send("POST", mount + "/hats", Hats.data(Hats.hat(null, "green")))
                            .header("Location"))
                    .startsWith(mount + "/hats/");
        }
        assertThat(client.operations("{'op': 'add', 'href': '/api/v2/hats', 'data': " + Hats.hat(null, "blue") + "}")
                        .text("/atomic:results/0/data/links/self"))
                .startsWith("/api/v2/hats/");
    }

    @Test
    void aTypeThatTheMountLacksIsLinkedElsewhereButNeverPastAGuard() {
        Client client = servers.serve(Hats.routes()
                .mount("admin", admin -> admin.guard(STAFF).resource("hats").resource("users"))
                .mount("birds", birds -> birds.resource("feathers"))
                .resource("hats"));
        Reply open = client.get("/api/hats/3?include=feathers");

        assertThat(open.text("/data/links/self")).isEqualTo("/api/hats/3");
        assertThat(open.response().body()).doesNotContain("admin").contains("/api/birds/feathers/plain");
        assertThat(client.with("Staff", "1")
                        .get("/api/admin/hats/3?include=user")
                        .text("/included/0/links/self"))
                .isEqualTo("/api/admin/users/2");
    }

    @Test
    void aMountWithAParameterKeepsItsValue() {
        Client client = servers.serve(Hats.routes().mount("all", SHOP).mount("shops/{shop}", SHOP));

        assertThat(client.get("/api/shops/a%20b/hats/1?include=user").text("/included/0/links/self"))
                .isEqualTo("/api/shops/a%20b/users/1");
    }

    @Test
    void theIndexListsWhatTheCallerCanRead() {
        JsonApi api = Hats.builder()
                .resource("users", users -> users.access(Boolean.class, staff -> staff ? Access.all() : Access.none()))
                .resource("hats", hats -> hats.access(Boolean.class, staff -> Access.all()))
                .resource("feathers", feathers -> feathers.accessVia("hat"))
                .build();
        RoutesBuilder routes = Routes.builder(api)
                .caller(request -> request.header("Staff").isPresent())
                .mount("", SHOP)
                .mount("admin", admin -> admin.guard(STAFF).resource("feathers"))
                .describedBy("spec");

        servers.serve(routes).get("/api").expect(404);
        Client client = servers.serve(routes.index(true));

        assertThat(client.get("/api").at("/meta/collections")).hasToString("{\"hats\":\"/api/hats\"}");
        assertThat(client.get("/api").at("/links")).hasToString("{\"self\":\"/api\",\"describedby\":\"/api/spec\"}");
        assertThat(client.with("Staff", "1")
                        .get("/api/")
                        .at("/meta/collections")
                        .propertyNames())
                .containsExactly("hats", "users", "admin-feathers");
    }
}
