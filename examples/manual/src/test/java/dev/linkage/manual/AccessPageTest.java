package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.write.Verb;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AccessPageTest {

    record User(int customerId, boolean isStaff) {}

    @Test
    void ownRows() {
        JsonApiBuilder builder = Fixtures.shop().links(false);
        Function<Request, User> signedInUser = request -> new User(2, false);
        // docs:start own-rows
        builder.resource(
                "invoices",
                type -> type.access(
                        User.class,
                        user -> Access.where(Filter.eq("customer", user.customerId()))
                                .hide("internalNote")));

        Routes routes = Routes.builder(builder.build())
                .caller(signedInUser)
                .resource("invoices")
                .build();
        // docs:end
        Fixtures.assertExchange("own-rows", routes);
    }

    @Test
    void rules() {
        JsonApiBuilder builder = Fixtures.shop();
        // docs:start access-rule
        builder.resource(
                "invoices",
                type -> type.access(
                        User.class,
                        user -> user.isStaff()
                                ? Access.all()
                                : Access.where(Filter.eq("customer", user.customerId()))
                                        .hide("internalNote")
                                        .writeWhere(Filter.eq("paid", false))
                                        .protect(Verb.UPDATE, "total")
                                        .deny(Verb.CREATE)));
        // docs:end
        JsonApi api = builder.build();
        User user = new User(1, false);
        // docs:start access-caller
        JsonApi mine = api.as(user);
        Document page = mine.store().find(mine.query("customers").include("invoices"));
        // docs:end
        assertThat(page.toTree().get("included")).hasSize(2);
        assertThat(page.toJson()).doesNotContain("internal-note");
        assertThat(Stream.of("2", "3")
                        .map(id -> Fixtures.statusOf(() -> mine.store().delete("invoices", id))))
                .containsExactly(403, 404);
    }
}
