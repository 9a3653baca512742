package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.Routes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.http.HttpMethod;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;

/** Every spelling of every route, and every atomic operation, meets what protects the route's canonical form. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ProtectionTest {
    private static final Map<String, String> OPERATIONS = Map.of("POST", "add", "PATCH", "update", "DELETE", "remove");

    private Client client;
    private ProtectedLibrary application;

    @BeforeAll
    void start() {
        client = new Client(new SpringApplicationBuilder(ProtectedLibrary.class)
                .properties(
                        "jsonapi.tables=book,shelf,note,tag",
                        "jsonapi.lenient=true",
                        "jsonapi.routes.operations-as-one-post=true",
                        "jsonapi.routes.writable=books,shelves,notes,tags",
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + HibernateJpaAutoConfiguration.class.getName())
                .run());
        application = client.application().getBean(ProtectedLibrary.class);
    }

    @AfterAll
    void stop() {
        client.application().close();
    }

    @AfterEach
    void liftTheRule() {
        application.restricted = request -> false;
    }

    @Test
    void aUrlRuleOnOneRouteHoldsForEachWayToIt() {
        assertThat(routesOf("books")).hasSize(13).allSatisfy(route -> {
            application.restricted =
                    PathPatternRequestMatcher.pathPattern(HttpMethod.valueOf(route.method()), route.path());

            assertThat(waysThatReach(route)).isEmpty();
            assertThat(waysThatReach(route, Client.as("reader"))).isEmpty();
            assertThat(waysThatReach(route, Client.as("admin"))).containsAll(acceptedWaysTo(route));
        });
    }

    @Test
    void aChainOfItsOwnHoldsForEachWayToItsRoutes() {
        assertThat(routesOf("tags")).isNotEmpty().allSatisfy(route -> {
            assertThat(waysThatReach(route, Client.as("reader"))).isEmpty();
            // The chain of a batch may know other users, so its administrator counts for nothing here.
            assertThat(waysThatReach(route, Client.as("admin")))
                    .containsAll(acceptedWaysTo(route).stream()
                            .filter(way -> !way.target().equals("/api/operations"))
                            .toList())
                    .noneMatch(way -> way.target().equals("/api/operations"));
        });
    }

    @Test
    void noWayLeadsToARouteThatAControllerHasTakenOver() {
        assertThat(routesOf("shelves")).hasSize(10).allSatisfy(route -> {
            assertThat(waysThatReach(route)).isEmpty();
            assertThat(waysThatReach(route, Client.as("admin"))).isEmpty();
        });
        assertThat(send(new Way("DELETE", "/api/shelf/1/", ""), Client.as("reader"))
                        .status())
                .isEqualTo(403);
        assertThat(send(new Way("DELETE", "/api/shelf/1/", ""), Client.as("admin"))
                        .status())
                .isEqualTo(204);
    }

    @Test
    void anInterceptorOnAPathHoldsForEachWayToIt() {
        assertThat(routesOf("notes"))
                .isNotEmpty()
                .allSatisfy(route ->
                        assertThat(waysThatReach(route, Client.as("admin"))).isEmpty());
    }

    @Test
    void aRefusedOperationIsPointedAt() {
        Client.Answer answer = send(batch("{'op':'remove','ref':{'type':'tags','id':'1'}}"));

        assertThat(answer.status()).isEqualTo(403);
        assertThat(answer.at("/errors/0/source/pointer")).isEqualTo("/atomic:operations/0");
    }

    private record Way(String method, String target, String body) {}

    private List<Route> routesOf(String type) {
        return client.application().getBean(Routes.class).list().stream()
                .filter(route -> route.type().equals(Optional.of(type)))
                .toList();
    }

    private List<Way> waysThatReach(Route route, String... headers) {
        String path = route.path().replace("{id}", "1");
        Stream<Way> doubtful = Stream.of(
                        path + "//",
                        path + ";v=1",
                        path.replace("/api/", "/api//"),
                        path.replace("/api/", "/api/./"),
                        "/api/x/.." + path.substring(4))
                .map(target -> new Way(route.method(), target, ""));
        return Stream.concat(acceptedWaysTo(route).stream(), doubtful)
                .filter(way -> {
                    application.reached.clear();
                    send(way, headers);
                    return application.reached.contains(route.toString());
                })
                .toList();
    }

    private static List<Way> acceptedWaysTo(Route route) {
        String type = route.type().orElseThrow();
        String path = route.path().replace("{id}", "1");
        String singular = type.equals("shelves") ? "shelf" : type.substring(0, type.length() - 1);
        List<String> paths = List.of(
                path,
                path + "/",
                path.toUpperCase(Locale.ROOT),
                path.replace("/api/", "/API/"),
                path.replaceFirst(type, singular),
                path.replaceFirst(type, type + "s"),
                path.replaceFirst(type, "%%%x%s".formatted((int) type.charAt(0), type.substring(1))),
                path.replace("/relationships/", "/relationship/"));
        List<Way> ways = new ArrayList<>();
        Stream.of(route.method(), route.method().replace("GET", "HEAD").replace("PATCH", "PUT"))
                .distinct()
                .forEach(method -> paths.forEach(target -> ways.add(new Way(method, target, ""))));
        String op = OPERATIONS.get(route.method());
        if (op != null) {
            paths.stream()
                    .filter(href -> href.startsWith("/api/"))
                    .forEach(href -> ways.add(batch("{'op':'" + op + "','href':'" + href + "'}")));
            for (String name : List.of(type, singular)) {
                String identity = "'type':'" + name + "','id':'1'";
                route.relationship()
                        .ifPresentOrElse(
                                relationship -> ways.add(batch("{'op':'" + op + "','ref':{" + identity
                                        + ",'relationship':'" + relationship + "'}}")),
                                () -> ways.add(batch("{'op':'" + op + "','" + (op.equals("remove") ? "ref" : "data")
                                        + "':{" + identity + "}}")));
            }
        }
        return ways;
    }

    private static Way batch(String operation) {
        return new Way("POST", "/api/operations", "{'atomic:operations':[" + operation + "]}");
    }

    private Client.Answer send(Way way, String... headers) {
        String[] all = Stream.concat(Stream.of(headers), Stream.of("Content-Type: " + Client.JSON_API))
                .toArray(String[]::new);
        Client.Answer answer =
                client.send(way.method(), way.target(), way.body().replace('\'', '"'), all);
        return answer.status() == 308
                ? send(new Way(way.method(), answer.headers().get("location"), way.body()), headers)
                : answer;
    }
}
