package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;

class HibernateApplicationTest extends ApplicationContract {
    boolean opensInView() {
        return false;
    }

    @Override
    SpringApplicationBuilder application() {
        return new SpringApplicationBuilder(Entities.class)
                .properties(
                        "jsonapi.entities=Book,Shelf,Note," + Entities.Tag.class.getName(),
                        "spring.jpa.open-in-view=" + opensInView());
    }

    @Test
    void aPageHasItsIncludesTotalAndLinks() {
        var first = client.get("/api/paged/books?sort=-unit-price&page[size]=2&include=shelf,tags", Client.as("ann"));
        var second = client.get(first.at("/links/next"), Client.as("ann"));

        assertThat(first.ids()).containsExactly("3", "2");
        assertThat(first.at("/included/0/attributes/label")).isEqualTo("Top");
        assertThat(first.at("/meta/total")).isEqualTo("3");
        assertThat(second.ids()).containsExactly("1");
        assertThat(second.text()).contains("classic", "\"next\":null");
    }

    @Test
    void aPageableHasTheOffsetAndTheOrderOfAGeneratedRoute() {
        for (String query : List.of(
                "",
                "?page[offset]=1&page[limit]=2",
                "?page[limit]=1",
                "?sort=shelf.label,title",
                "?sort=-shelf.label",
                "?sort=-shelf",
                "?include=tags&filter[tags][only]=id=null=false&sort[tags]=-id&page[tags][size]=1&page[tags][total]=true",
                "?page[number]=9")) {
            var generated = client.get("/api/books" + query, Client.as("ann"));
            var paged = client.get("/api/paged/books" + query, Client.as("ann"));
            assertThat(paged.status()).as(query).isEqualTo(generated.status());
            assertThat(paged.json().path("data"))
                    .as(query)
                    .isEqualTo(generated.json().path("data"));
        }
    }

    @Test
    void aPageableNeverDropsAFilterACursorOrARowRule() {
        String byCursor =
                client.get("/api/books?page[size]=1").at("/links/next").replace("/api/", "/api/paged/");

        assertThat(client.get("/api/paged/books?filter[title]=Emma")
                        .isError(400)
                        .at("/errors/0/source/parameter"))
                .isEqualTo("filter[title]");
        assertThat(client.get(byCursor).isError(400).at("/errors/0/source/parameter"))
                .isEqualTo("page[after]");
        client.get("/api/paged/books?filter=title==Emma").isError(400);
        client.get("/api/paged/books?sort=tags:count", Client.as("ann")).isError(400);
        client.get("/api/paged/notes", Client.as("ann")).isError(500);
    }

    @Test
    void aPageOtherThanTheOneAskedForIsNotServed() {
        client.get("/api/paged/wrong").isError(500);
    }

    @Test
    void otherEndpointsKeepSpringDatasPageable() {
        assertThat(client.get("/api/paged/plain?page=2&size=7").text()).isEqualTo("2/7");
    }

    @Test
    void theApplicationsValidatorChecksBodies() {
        var answer = client.write(
                "PATCH", "/api/shelves/top", "{'data':{'type':'shelves','id':'top','attributes':{'label':'Top!'}}}");

        assertThat(answer.isError(422).at("/errors/0/detail")).isEqualTo("must stay calm");
    }

    @Test
    void aReturnedEntityIsTheDocumentOfAGeneratedRoute() {
        String query = "?include=shelf&fields[books]=title,shelf";
        var generated = client.get("/api/books/1" + query).json();

        for (String form : List.of("optional", "nullable", "entity", "later")) {
            var answer = client.get("/api/raw/" + form + "/1" + query);
            assertThat(answer.headers()).as(form).containsEntry("content-type", Client.JSON_API);
            assertThat(answer.json().path("data")).as(form).isEqualTo(generated.path("data"));
            assertThat(answer.at("/included/0/attributes/label")).as(form).isEqualTo("Top");
            client.get("/api/raw/" + form + "/99").isError(404);
        }
    }

    @Test
    void returnedEntitiesAreACollectionWithTheRequestsQuery() {
        for (String form : List.of("list", "set", "array", "stream")) {
            var answer = client.get("/api/raw/as/" + form + "?include=shelf&fields[books]=shelf");
            assertThat(answer.ids()).as(form).containsExactly("1");
            assertThat(answer.text()).as(form).contains("Top").doesNotContain("Emma");
        }
        assertThat(client.get("/api/raw/as/empty").text()).contains("\"data\":[]");
    }

    @Test
    void aProxyOfAnotherTypeIsADocumentOfThatType() {
        var answer = client.get("/api/raw/as/shelf");

        assertThat(answer.at("/data/type")).as(answer.text()).isEqualTo("shelves");
        assertThat(answer.at("/data/attributes/label")).isEqualTo("Top");
    }

    @Test
    void aSliceHasItsLinksAndNoTotal() {
        var first = client.get("/api/raw/slice?sort=title&page[size]=2");
        var second = client.get(first.at("/links/next"));

        assertThat(first.ids()).containsExactly("2", "1");
        assertThat(first.text()).doesNotContain("total");
        assertThat(second.ids()).containsExactly("3");
        assertThat(second.text()).contains("\"next\":null");
    }

    @Test
    void whatCouldHoldAnEntityIsNeverPlainJsonButTextIsLeftAlone() {
        client.get("/api/raw/as/map").isError(500);
        client.get("/api/raw/as/parcel").isError(500);
        assertThat(client.get("/api/raw/as/text").text()).isEqualTo("text");
        assertThat(client.get("/api/raw/download").text()).isEqualTo("x");
    }

    @Test
    void aCreatedResourceHasItsLocation() {
        assertThat(client.send("POST", "/api/raw/created", "").headers()).containsEntry("location", "/api/books/1");
    }

    @Test
    void aFilterThatAControllerEnablesHoldsForItsDocument() {
        assertThat(client.get("/api/raw/priced").ids()).containsExactly("1", "2");
    }
}
