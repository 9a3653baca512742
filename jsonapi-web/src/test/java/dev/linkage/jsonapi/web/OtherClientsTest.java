package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.web.Servers.Client;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What react-admin and spraypaint send, and need. */
class OtherClientsTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private Client serve(JsonApiBuilder api) {
        return servers.serve(Routes.builder(api.build()).storedResources(type -> type.writable()));
    }

    @Test
    void everyPageCanHaveItsTotal() {
        Client client = serve(Hats.builder().alwaysCount(true));

        assertThat(List.of("hats?page[number]=1&page[size]=1", "hats?filter[user]=1&page[size]=1", "users/2/hats"))
                .map(path -> client.get("/api/" + path).text("/meta/total"))
                .containsExactly("3", "2", "1");
        assertThat(client.get("/api/hats/1").at("/meta").isMissingNode()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "filter[hat-size][gte]=7, 1 3",
        "filter[hat-size][lte]=7, 1 2",
        "filter[colour][prefix]=r, 1",
        "filter[colour][match]=e, 1",
        "filter[hat-size][not_eq]=7, 2 3",
        "stats[total]=count, 1 2 3"
    })
    void otherSpellingsNeedLenience(String query, String ids) {
        assertThat(serve(Hats.builder().lenient(true)).get("/api/hats?" + query).ids())
                .containsExactly(ids.split(" "));
        serve(Hats.builder()).get("/api/hats?" + query).expect(400);
    }

    @Test
    void aCountIsWhereItWasAskedFor() {
        Client client = serve(Hats.builder().lenient(true));
        Reply first = client.get("/api/hats?stats[total]=count&page[size]=1");

        assertThat(client.get(first.text("/links/next")).text("/meta/stats/total/count"))
                .isEqualTo("3");
        assertThat(client.get("/api/hats?page[total]=true").at("/meta").propertyNames())
                .containsExactly("total");
        client.get("/api/hats?stats[hat-size]=sum").expect(400);
    }

    @Test
    void onlyBareIdentifiersMayBeIncluded() {
        String body =
                "{'data': {'type': 'hats', 'id': '1', 'relationships': {'user': {'data': {'type': 'users', 'id': '2', 'method': 'update'}}}},"
                        + " 'included': [{'type': 'users', 'id': '2'%s}]}";
        Client client = serve(Hats.builder().lenient(true));

        client.send("PATCH", "/api/hats/1", body.formatted(", 'attributes': {'name': 'Z'}"))
                .expect(400);
        assertThat(client.send("PATCH", "/api/hats/1", body.formatted("")).text("/data/relationships/user/data/id"))
                .isEqualTo("2");
        serve(Hats.builder()).send("PATCH", "/api/hats/1", body.formatted("")).expect(400);
    }

    @Test
    void eachErrorNamesItsFieldInMeta() {
        Client client = serve(Hats.builder().lenient(true));
        Reply refused = client.send("PATCH", "/api/hats/1", Hats.data(Hats.hat("1", "x".repeat(21))))
                .expect(422);

        assertThat(refused.text("/errors/0/meta/attribute")).isEqualTo("colour");
        assertThat(refused.text("/errors/0/meta/message")).isEqualTo(refused.text("/errors/0/detail"));
        assertThat(client.get("/api/hats/9").text("/errors/0/meta/attribute")).isEqualTo("base");
        assertThat(client.get("/api/hats?page[size]=9999")
                        .at("/errors/0/meta/page/maxSize")
                        .asInt())
                .isEqualTo(1000);
    }
}
