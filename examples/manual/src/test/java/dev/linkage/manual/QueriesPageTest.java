package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.manual.Pages;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.web.QueryParser;
import dev.linkage.jsonapi.web.Routes;
import org.junit.jupiter.api.Test;

class QueriesPageTest {

    @Test
    void parsing() {
        JsonApi api = Fixtures.shop().links(false).build();
        String queryString = Pages.request("parsing").queryString();
        // docs:start parsing
        Query query = QueryParser.of(api).parse("albums", queryString);
        Document page = api.store().find(query);
        // docs:end
        Pages.assertAnswer("parsing", 200, page.toJson());
    }

    @Test
    void requests() {
        Routes routes = Routes.builder(Fixtures.shop().links(false).build())
                .storedResources(type -> {})
                .build();

        Fixtures.assertExchange("bad-parameter", routes);
        Fixtures.assertExchange("narrowed", routes);
    }

    @Test
    void building() {
        JsonApi api = Fixtures.shop().build();
        // docs:start building-a-query
        Filter recent = Filter.where("released", Operator.GE, 2000);
        Query query = api.query("albums")
                .where(recent.or(Filter.not(Filter.eq("artist.name", "Satie"))))
                .sortBy("artist.name", "-title")
                .include("artist")
                .pageSize(20);
        // docs:end
        assertThat(Fixtures.ids(api.store().find(query))).containsExactly("2", "1", "3");
    }

    @Test
    void narrowing() {
        JsonApi api = Fixtures.shop().build();
        // docs:start narrowing
        Query query = api.query("artists")
                .where(Filter.any("albums", Filter.where("released", Operator.LT, 1980)))
                .include("albums")
                .whereMembers("albums", Filter.where("title", Operator.NE, "Pieces"))
                .sortMembersBy("albums", "-released")
                .limitMembers("albums", 1)
                .countMembers("albums");
        // docs:end
        var albums = api.store().find(query).toData().at("/0/relationships/albums");
        assertThat(albums.get("data").findValuesAsString("id")).containsExactly("2");
        assertThat(albums.get("meta")).hasToString("{\"total\":2,\"partial\":true}");
    }

    @Test
    void restricting() {
        JsonApiBuilder builder = Fixtures.shop();
        // docs:start restricting-queries
        builder.resource(
                "albums",
                type -> type.filterable("artist", "released")
                        .sortable("title", "released")
                        .defaultSort("-released")
                        .pageSize(20, 200)
                        .filter("search", text -> Filter.where("title", Operator.CONTAINS, text)));
        // docs:end
        JsonApi api = builder.build();
        assertThat(Fixtures.ids(api.store().find(QueryParser.of(api).parse("albums", "filter[search]=ES"))))
                .containsExactly("3", "2");
    }

    @Test
    void limiting() {
        JsonApiBuilder builder = Fixtures.shop();
        // docs:start limits
        builder.limits(Limits.defaults().with(Limit.PAGE_SIZE, 200).with(Limit.STATEMENT_SECONDS, 5));
        // docs:end
        Fixtures.assertExchange(
                "limits", Routes.builder(builder.build()).resource("albums").build());
    }
}
