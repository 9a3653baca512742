package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Servers.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Paths that a type had, or shares. */
class TypePathsTest {
    record Memo(long id) {}

    @RegisterExtension
    final Servers servers = new Servers();

    @Test
    void aFormerPluralStillLeadsToItsType() {
        Client client = servers.serve(Routes.builder(
                        JsonApi.builder().resource(Memo.class).build())
                .resource("memoes", memos -> memos.on(Action.READ, call -> new Memo(1))));

        assertThat(client.get("/api/memoes/1?fields[memoes]=").expect(200).text("/data/links/self"))
                .isEqualTo("/api/memos/1");
    }

    @Test
    void aTypeKeepsThePathThatAtomicOperationsWouldHave() {
        Client client = servers.serve(
                Hats.routes().resource("hats", hats -> hats.writable().path("operations")));

        client.send("POST", "/api/operations", "{'data': {'type': 'users'}}").expect(409);
    }
}
