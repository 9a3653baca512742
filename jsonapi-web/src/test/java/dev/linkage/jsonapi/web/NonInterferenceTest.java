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
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two databases that differ only in what is hidden give the caller the same status, headers and bytes. */
class NonInterferenceTest {
    record Price(int id, int amount, boolean shown) {}

    record Summary(Price one, Map<String, List<Price>> groups) {}

    record Report(int id, Summary summary) {}

    private static final List<String> PATHS = List.of(
            "hats",
            "users",
            "hats/#",
            "users/#",
            "hats/#/user",
            "users/#/hats",
            "hats/#/relationships/user",
            "users/#/relationships/hats",
            "hats/#/price",
            "own/hats",
            "own/hats/#",
            "own/found/#",
            "own/reports/#");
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
            "filter=colour==red,!(user.name==u1)",
            "filter=price>#,id==#",
            "filter=hats=any=(colour==red;id>#)",
            "filter=hats=none=(id>0)",
            "filter=user.hats:count>1",
            "filter[hats:count][gt]=1",
            "sort=-hats:count",
            "sort=user.hats:count",
            "page[hats][total]=true",
            "page[hats][total]=true&filter[hats][only]=colour==red",
            "include=user&page[user.hats][total]=true",
            "include=hats&page[hats][size]=1",
            "include=hats&sort[hats]=-colour&page[hats][size]=1&page[hats][total]=true",
            "include=hats&sort[hats]=price",
            "include=user.hats&filter[user.hats][only]=id>#&page[user.hats][size]=1",
            "page[size]=2",
            "page[number]=2");

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void hiddenDataChangesNoResponse(long seed) {
        Routes first = world(seed, 100 + seed);
        Routes second = world(seed, 200 + seed);
        Random random = new Random(seed);
        Set<Integer> statuses = new HashSet<>();
        for (int i = 0; i < 1200; i++) {
            String query = random.ints(random.nextInt(3), 0, PARAMETERS.size())
                    .mapToObj(PARAMETERS::get)
                    .collect(Collectors.joining("&"));
            String target = ("/api/" + PATHS.get(random.nextInt(PATHS.size())) + "?" + query)
                    .replace("#", "" + (1 + random.nextInt(12)));
            statuses.add(alike(first, second, "GET", target));
        }
        assertThat(statuses).containsExactlyInAnyOrder(200, 204, 400, 404);
    }

    /** The one thing that a cascade may tell is that something refers to a row, as a foreign key does. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aCascadeTellsNothingOfWhatStopsIt(long seed) {
        Routes first = world(seed, 100 + seed);
        Routes second = world(seed, 200 + seed);

        assertThat(IntStream.rangeClosed(1, 12)
                        .map(id -> alike(first, second, "DELETE", "/api/hats/" + id))
                        .distinct())
                .containsExactlyInAnyOrder(204, 404, 409);
        alike(first, second, "GET", "/api/feathers?include=band.hat&page[total]=true");
    }

    private static int alike(Routes first, Routes second, String method, String target) {
        Response one = first.handle(Request.of(method, target));
        Response other = second.handle(Request.of(method, target));

        assertThat(List.of(one.status(), one.headers(), new String(one.body(), UTF_8)))
                .as(target)
                .isEqualTo(List.of(other.status(), other.headers(), new String(other.body(), UTF_8)));
        return one.status();
    }

    /** Rows with odd ids are visible. Of the even ones, all but user 2 may be absent. */
    private static Routes world(long visibleSeed, long hiddenSeed) {
        Random visible = new Random(visibleSeed);
        Random hidden = new Random(hiddenSeed);
        StringBuilder script = new StringBuilder("""
                CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(9), shown BOOLEAN);
                CREATE TABLE hat (id INT PRIMARY KEY, colour VARCHAR(9), price INT, shown BOOLEAN, user_id INT REFERENCES users);
                CREATE TABLE band (id INT PRIMARY KEY, hat_id INT REFERENCES hat ON DELETE CASCADE);
                CREATE TABLE feather (id INT PRIMARY KEY, shown BOOLEAN, band_id INT REFERENCES band ON DELETE CASCADE);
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
        // Hats 1 and 3 have some number of hidden feathers, and hat 5 has a visible one.
        rows.add("INSERT INTO band VALUES (1, 1), (3, 3), (5, 5); INSERT INTO feather VALUES (1, TRUE, 5);");
        hidden.ints(2, 1000)
                .distinct()
                .limit(2 + hidden.nextInt(4))
                .forEach(id -> rows.add(
                        "INSERT INTO feather VALUES (%d, FALSE, %d);".formatted(id, rows.size() % 2 == 0 ? 1 : 3)));
        return serve(Hats.database(script + String.join("", rows)));
    }

    private static Routes serve(DSLContext dsl) {
        Access access = Access.where(Filter.eq("shown", true));
        JsonApi api = JsonApi.builder()
                .adapter(JooqAdapter.of(dsl).exposeAll())
                .resource("users", users -> users.access(String.class, caller -> access))
                .resource("feathers", feathers -> feathers.access(String.class, caller -> access))
                .resource("hats", hats -> hats.access(String.class, caller -> access.hide("price")))
                .resource(Report.class)
                .everyResource((name, type) -> type.access(String.class, caller -> Access.all()))
                .resource(Price.class, prices -> prices.access(String.class, caller -> access.hide("amount")))
                .build();
        return Routes.builder(api)
                .caller(request -> "anyone")
                .operationsAsOnePost()
                .storedResources(ResourceRoutes::writable)
                .mount("own", own -> addCarelessHandlers(own, dsl))
                .build();
    }

    /** They know nothing of the rules, and hand over hidden rows as readily as others. */
    private static void addCarelessHandlers(RouteGroup routes, DSLContext dsl) {
        Table<?> hat = dsl.meta().getTables("HAT").get(0);
        Function<String, Optional<?>> find =
                id -> dsl.selectFrom(hat).where("id = ?", id).fetchOptional();
        Supplier<List<Price>> prices =
                () -> dsl.fetch("SELECT id, price, shown FROM hat ORDER BY id").into(Price.class);
        routes.resource(
                        "hats",
                        hats -> hats.on(
                                        Action.LIST,
                                        call -> dsl.selectFrom(hat).orderBy(1).fetch())
                                .on(Action.READ, call -> find.apply(call.id())))
                .route("GET", "found/{id}", call -> find.apply(call.parameter("id")))
                .resource(
                        "reports",
                        reports -> reports.on(Action.READ, call -> {
                            Price one = prices.get().stream()
                                    .filter(price -> call.id().equals("" + price.id()))
                                    .findFirst()
                                    .orElse(null);
                            return call.respond(new Report(1, new Summary(one, Map.of("all", prices.get()))))
                                    .meta("prices", prices.get());
                        }));
    }
}
