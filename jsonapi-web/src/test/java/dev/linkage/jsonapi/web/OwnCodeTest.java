package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.Servers.Client;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What holds for the application's own code on a type that no adapter stores. */
class OwnCodeTest {
    record Line(@Min(1) int unitPrice) {}

    record Order(long id, String buyer, List<@Valid Line> lines, Order earlier) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private final JsonApi api = JsonApi.builder()
            .resource(Order.class, orders -> orders.access(String.class, me -> Access.where(Filter.eq("buyer", me))))
            .build();

    private RoutesBuilder routes() {
        return Routes.builder(api).caller(request -> "ann");
    }

    @Test
    void aHiddenResultIsNoSuccess() {
        Client client = servers.serve(routes().resource(
                        "orders",
                        orders -> orders.route("POST", "cancel", call -> new Order(1, call.id(), List.of(), null))));

        client.send("POST", "/api/orders/ann/cancel", null).expect(200);
        client.send("POST", "/api/orders/bob/cancel", null).expect(404);
    }

    @Test
    void aMistakeIsNoErrorAfterAWriteThatStays() {
        List<Order> placed = new ArrayList<>();
        Client client = servers.serve(routes().route("POST", "checkout", call -> {
            placed.add(new Order(1, "ann", List.of(), null));
            return placed.get(0);
        }));

        client.send("POST", "/api/checkout?include=typo", "{}").expect(400);
        assertThat(placed).isEmpty();
        assertThat(client.send("POST", "/api/checkout?sort=buyer", "{}")
                        .expect(200)
                        .text("/meta/warnings/0/source/parameter"))
                .isEqualTo("sort");
    }

    @Test
    void nestedValuesAreValidatedInTheLanguageOfTheRequest() {
        Client client = servers.serve(routes().resource(
                        "orders",
                        orders -> orders.on(Action.CREATE, call -> call.input().create(Order.class))));
        String body = "{'data': {'type': 'orders', 'attributes': {'lines': [{'unitPrice': 1}, {'unitPrice': 0}]}}}";

        var refusal = client.with("Accept-Language", "fr;q=0.1, de")
                .send("POST", "/api/orders", body)
                .expect(422);

        assertThat(refusal.text("/errors/0/source/pointer")).isEqualTo("/data/attributes/lines/1/unitPrice");
        assertThat(refusal.text("/errors/0/detail")).isEqualTo("muss größer-gleich 1 sein");
    }

    @Test
    void anErrorInPlainJsonIsWrittenInFull() {
        Client client = servers.serve(routes().route(
                        "GET",
                        "plain",
                        call -> Map.of("why", ApiError.of(409, "Low stock").meta("left", 2))));

        assertThat(client.get("/api/plain").text("/why/code")).isEqualTo("low-stock");
    }

    @Test
    void anErrorIsRewordedInTheLanguageOfTheRequest() {
        Client client =
                servers.serve(routes().reword((error, language) -> error.title(error.code() + " in " + language)));

        assertThat(client.with("Accept-Language", "de")
                        .get("/api/nothing")
                        .expect(404)
                        .text("/errors/0/title"))
                .isEqualTo("not-found in de");
    }

    @Test
    void aHandlerThatCanNeverBeCalledFailsTheBuild() {
        Stream.<Consumer<ResourceRoutes>>of(
                        orders -> orders.relationship("earlier", earlier -> earlier.on(Action.CREATE, call -> null)),
                        orders -> orders.writable().on(Action.REPLACE, call -> null))
                .forEach(declaration -> assertThatThrownBy(routes().resource("orders", declaration)::build)
                        .hasMessageContaining("can never be called"));
    }

    @Test
    void aFilterThatTheApplicationHasNotReadIsApplied() {
        JsonApi anns = api.as("ann");
        List<Order> orders = List.of(new Order(1, "ann", List.of(), null), new Order(2, "ann", List.of(), null));
        Query query = QueryParser.of(anns).parse("orders", "filter[id]=2");

        assertThat(anns.collection(orders).query(query).toData()).hasSize(1);
        assertThatThrownBy(anns.page(query, orders)::toJson).hasMessageContaining("can't be filtered");
        assertThatThrownBy(anns.document(orders.get(0)).query(query)::toJson).hasMessageContaining("can't be filtered");
        assertThat(query.filter()).isNotEqualTo(Filter.all());
        assertThat(anns.collection(orders).query(query).toData()).hasSize(2);
    }
}
