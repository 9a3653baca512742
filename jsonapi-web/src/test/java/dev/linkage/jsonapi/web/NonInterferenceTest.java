package dev.linkage.jsonapi.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.query.Filter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two databases that differ only in what is hidden give the caller the same status, headers and bytes. */
class NonInterferenceTest {

    private static final List<String> PATHS = List.of(
            "hats",
            "users",
            "hats/#",
            "users/#",
            "hats/#/user",
            "users/#/hats",
            "hats/#/relationships/user",
            "users/#/relationships/hats",
            "hats/#/price");
    private static final List<String> PARAMETERS = List.of(
            "include=user",
            "include=hats",
            "include=user.hats",
            "include=hats.user",
            "sort=-colour",
            "sort=user.name",
            "sort=price",
            "sort=prize",
            "filter[user]=#",
            "filter[user][null]=true",
            "filter[user.name][ne]=u#",
            "filter[hats.colour]=red",
            "filter[hats]=#",
            "filter[price][gt]=#",
            "fields[hats]=price",
            "page[total]=true",
            "page[size]=2",
            "page[number]=2");

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void hiddenDataChangesNoResponse(long seed) {
        Routes first = world(seed, 100 + seed);
        Routes second = world(seed, 200 + seed);
        Random random = new Random(seed);
        Set<Integer> statuses = new HashSet<>();
        for (int i = 0; i < 400; i++) {
            String query = random.ints(random.nextInt(3), 0, PARAMETERS.size())
                    .mapToObj(PARAMETERS::get)
                    .collect(Collectors.joining("&"));
            String target = ("/api/" + PATHS.get(random.nextInt(PATHS.size())) + "?" + query)
                    .replace("#", "" + (1 + random.nextInt(12)));
            Response one = first.handle(Request.of("GET", target));
            Response other = second.handle(Request.of("GET", target));
            assertThat(List.of(one.status(), one.headers(), new String(one.body(), UTF_8)))
                    .as(target)
                    .isEqualTo(List.of(other.status(), other.headers(), new String(other.body(), UTF_8)));
            statuses.add(one.status());
        }
        assertThat(statuses).containsExactlyInAnyOrder(200, 400, 404);
    }

    /** Rows with odd ids are visible. Of the even ones, all but user 2 may be absent. */
    private static Routes world(long visibleSeed, long hiddenSeed) {
        Random visible = new Random(visibleSeed);
        Random hidden = new Random(hiddenSeed);
        StringBuilder script = new StringBuilder("""
                CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(9), shown BOOLEAN);
                CREATE TABLE hat (id INT PRIMARY KEY, colour VARCHAR(9), price INT, shown BOOLEAN, user_id INT REFERENCES users);
                """);
        List<String> rows = new ArrayList<>();
        for (int id = 1; id <= 12; id++) {
            boolean shown = id % 2 == 1;
            Random source = shown ? visible : hidden;
            if (shown || id == 2 || hidden.nextBoolean()) {
                script.append("INSERT INTO users VALUES (%d, 'u%d', %b);".formatted(id, source.nextInt(5), shown));
                // To the caller, a hat with a hidden owner has none.
                String owner =
                        source.nextBoolean() ? "" + (1 + 2 * source.nextInt(6)) : hidden.nextBoolean() ? "2" : "NULL";
                rows.add("INSERT INTO hat VALUES (%d, '%s', %d, %b, %s);"
                        .formatted(id, source.nextBoolean() ? "red" : "blue", hidden.nextInt(12), shown, owner));
            }
        }
        Access access = Access.where(Filter.eq("shown", true));
        JsonApi api = JsonApi.builder()
                .adapter(JooqAdapter.of(Hats.database(script + String.join("", rows)))
                        .exposeAll())
                .resource("users", users -> users.access(String.class, caller -> access))
                .resource("hats", hats -> hats.access(String.class, caller -> access.hide("price")))
                .build();
        return Routes.builder(api)
                .caller(request -> "anyone")
                .storedResources(ResourceRoutes::readOnly)
                .build();
    }
}
