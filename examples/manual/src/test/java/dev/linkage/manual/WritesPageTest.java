package dev.linkage.manual;

import static dev.linkage.manual.Fixtures.body;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import dev.linkage.jsonapi.write.Verb;
import dev.linkage.manual.Fixtures.Post;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class WritesPageTest {

    @Test
    void opening() {
        JsonApi api = Fixtures.shop().links(false).build();
        // docs:start opening-writes
        Routes routes = Routes.builder(api)
                .resource("albums", albums -> albums.writable())
                .build();
        // docs:end
        Fixtures.assertExchange("creating", routes);
        Fixtures.assertExchange("refused-write", routes);
        RoutesBuilder builder = Routes.builder(api).storedResources(type -> type.writable());
        // docs:start opening-batches
        builder.operationsAsOnePost();
        // docs:end
        Fixtures.assertExchange("batch", builder.build());
    }

    @Test
    void reading() {
        JsonApi api = Fixtures.blog().build();
        Post post = Fixtures.POST;
        byte[] body = body("{'data': {'type': 'posts', 'id': '1', 'attributes': {'body': null}}}");
        // docs:start reading-a-body
        ResourceInput input = api.reader().update("posts", "1", body);
        boolean bodyWasSent = input.has("body"); // true also for null
        List<Identifier> comments = input.relationships().get("comments"); // null if absent
        Post changed = input.applyTo(post); // a copy of a record; a bean is changed in place
        // docs:end
        assertThat(bodyWasSent).isTrue();
        assertThat(comments).isNull();
        assertThat(changed).extracting(Post::title, Post::body).containsExactly("Hello", null);
    }

    @Test
    void storing() {
        JsonApi api = Fixtures.shop().build();
        byte[] body = body("{'data': {'type': 'artists', 'attributes': {'name': 'Debussy'}}}");
        // docs:start storing
        String json = api.store().transaction("artists", tx -> {
            String id = tx.store().create(tx.reader().create("artists", body));
            tx.store().add(new Identifier("artists", id), "albums", List.of(new Identifier("albums", "3")));
            return tx.store().find(tx.query("artists").include("albums"), id).toJson();
        });
        // docs:end
        assertThat(json).contains("Debussy", "Pieces");
    }

    @Test
    void hooks() {
        JsonApiBuilder builder = Fixtures.shop();
        // docs:start hooks
        builder.resource(
                "invoices",
                type -> type.writable("total", "paid").createOnly("customer").beforeWrite(change -> {
                    if (change.verb() == Verb.CREATE) {
                        change.set("createdBy", change.caller(String.class).orElse("system"));
                    } else if (change.touches("paid") && Objects.equals(change.value("paid"), false)) {
                        throw ApiError.of(409, "Payments are final").toException();
                    }
                }));
        // docs:end
        JsonApi api = builder.build().as("clerk");
        String id = api.store().create(api.reader().create("invoices", body("{'data': {'type': 'invoices'}}")));
        assertThat(api.store().find(api.query("invoices"), id).toJson()).contains("\"created-by\":\"clerk\"");
        byte[] unpay = body("{'data': {'type': 'invoices', 'id': '2', 'attributes': {'paid': false}}}");
        assertThat(Fixtures.statusOf(() -> api.store().update(api.reader().update("invoices", "2", unpay))))
                .isEqualTo(409);
    }

    @Test
    void writeOnly() {
        record Account(long id, String password) {}
        JsonApiBuilder builder = JsonApi.builder().resource(Account.class);
        UnaryOperator<String> hash = password -> "hash of " + password;
        // docs:start write-only
        builder.resource("accounts", type -> type.writeOnly("password", String.class, hash));
        // docs:end
        JsonApi api = builder.build();
        Account account = api.reader()
                .create("accounts", body("{'data': {'type': 'accounts', 'attributes': {'password': 'x'}}}"))
                .create(Account.class);
        assertThat(account.password()).isEqualTo("hash of x");
        assertThat(api.document(account).toJson()).doesNotContain("password");
    }
}
