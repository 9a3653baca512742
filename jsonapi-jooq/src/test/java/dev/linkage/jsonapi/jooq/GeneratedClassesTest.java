package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.jooq.library.Tables.AUTHOR;
import static dev.linkage.jsonapi.jooq.library.Tables.BOOK;
import static dev.linkage.jsonapi.jooq.library.Tables.SHELF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.jooq.library.tables.Book;
import dev.linkage.jsonapi.jooq.library.tables.records.BookRecord;
import java.util.ArrayList;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.ExecuteListener;
import org.jooq.Record;
import org.jooq.Result;
import org.jooq.SQLDialect;
import org.jooq.conf.MappedSchema;
import org.jooq.conf.RenderMapping;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GeneratedClassesTest extends DatabaseTest {

    private Client client;
    private JsonApi api;

    @BeforeEach
    void serveLibrary() {
        createLibrary();
        client = serve(JooqAdapter.of(dsl).expose(AUTHOR, BOOK, SHELF));
        api = client.api();
    }

    @Test
    void convertersAndForcedTypesApplyToReadsFiltersAndWrites() {
        assertThat(read(client, "books/1?include=author,shelves", 2).body())
                .contains(
                        "\"binding\":\"hard cover\"",
                        "\"language\":\"en-GB\"",
                        "\"in-print\":true",
                        "\"details\":{\"maps\":2}",
                        "\"born\":\"1950-05-06T07:08:09\"");
        assertThat(paged(client, "books?sort=-language&filter[language][in]=de,en-GB"))
                .containsExactly("1", "2", "4");

        assertStatus(
                200,
                client.patch(
                        "books/2",
                        resource("books", 2, "'language': 'pt-BR', 'in-print': false, 'binding': 'hard cover'")));
        assertThat(database.query("select language, in_print, binding from book where id = 2"))
                .containsExactly("pt-BR|0|hard cover");
        assertThat(read(client, "books?filter[in-print]=false", 1).ids()).containsExactly("2");
        assertStatus(403, client.patch("books/2", resource("books", 2, "'sheets': 1")));
    }

    @Test
    void theApplicationsRecordsGiveTheSameDocumentAndCostOnlyTheirIncludes() {
        Result<BookRecord> books = dsl.selectFrom(BOOK).orderBy(BOOK.ID).fetch();
        Response served = client.get("books?include=author,shelves");

        Response own = client.respond(
                () -> api.collection(books).include("author", "shelves").toJson());

        assertThat(own.at("/data")).isEqualTo(served.at("/data"));
        assertThat(own.at("/included")).isEqualTo(served.at("/included"));
        assertThat(own.statements()).hasSize(2);
    }

    @Test
    void columnsThatARecordLacksAreAbsent() {
        Book alias = BOOK.as("b");
        List<Record> records = List.of(
                dsl.select(BOOK.ID, BOOK.PAGES).from(BOOK).where(BOOK.ID.eq(1L)).fetchSingle(),
                dsl.select(alias.ID, alias.PAGES)
                        .from(alias)
                        .where(alias.ID.eq(1L))
                        .fetchSingle(),
                dsl.select(BOOK.ID, BOOK.PAGES, AUTHOR.NAME)
                        .from(BOOK)
                        .join(AUTHOR)
                        .onKey()
                        .where(BOOK.ID.eq(1L))
                        .fetchSingle());

        for (Record record : records) {
            Response response = client.respond(() -> api.document(record).toJson());

            assertThat(response.at("/data/attributes").propertyNames()).containsExactly("pages");
            assertThat(response.at("/data/relationships/author").has("data")).isFalse();
            assertThat(response.statements()).isEmpty();
            assertThat(client.respond(
                                    () -> api.document(record).include("author").toJson())
                            .included())
                    .containsExactly("authors/1");
        }
    }

    @Test
    void aRecordWithoutAnIdIsAnErrorThatNamesItsClass() {
        assertThatThrownBy(() -> api.document(new BookRecord()).toJson()).hasMessageContaining("BookRecord");
    }

    @Test
    void recordsAreSerializedWithoutADatabase() {
        BookRecord book = dsl.fetchSingle(BOOK, BOOK.ID.eq(1L));
        JsonApi offline = serve(JooqAdapter.of(DSL.using(SQLDialect.H2)).expose(AUTHOR, BOOK, SHELF))
                .api();

        assertThat(offline.document(book).toJson()).isEqualTo(api.document(book).toJson());
    }

    @Test
    void theApplicationsCodeGetsWholeRecords() {
        Client computing = Client.of(
                database,
                JooqAdapter.of(dsl).expose(BOOK),
                builder -> builder.resource(
                        BookRecord.class,
                        books -> books.attribute("label", book -> book.getName() + ", " + book.getLanguage())));

        assertThat(read(computing, "books/2?fields[books]=label", 1).body()).contains("\"label\":\"Dunes, de\"");
    }

    @Test
    void recordVersionsAndTimestampsAdvanceFromEitherSide() {
        BookRecord stale = dsl.fetchSingle(BOOK, BOOK.ID.eq(1L));

        assertThat(client.post("books", resource("books", null, "'name': 'New'"))
                        .body())
                .contains("\"version\":1");
        assertStatus(200, client.patch("books/1", resource("books", 1, "'pages': 2, 'version': 1")));
        assertStatus(204, client.post("authors/2/relationships/books", many("books", 3)));
        assertThat(client.patch("books/1", resource("books", 1, "'pages': 4, 'version': 1"))
                        .status())
                .isIn(403, 409);
        assertThat(database.query("select id, version from book where modified is not null order by id"))
                .containsExactly("1|2", "3|1", "100|1");

        stale.attach(dsl.configuration().derive(new Settings().withExecuteWithOptimisticLocking(true)));
        stale.setPages(9);
        assertThatThrownBy(stale::update).hasMessageContaining("has been changed");
    }

    @Test
    void listenersSeeEachStatementStartAndEnd() {
        List<String> events = new ArrayList<>();
        DSLContext listening = dsl.configuration()
                .derive(ExecuteListener.onExecuteStart(context -> events.add("start"))
                        .onEnd(context -> events.add("end")))
                .dsl();
        Client watched = serve(JooqAdapter.of(listening).expose(AUTHOR, BOOK));
        events.clear();

        read(watched, "authors?include=books", 2);

        assertThat(events).containsExactly("start", "end", "start", "end");
    }

    @Test
    void aMappedSchemaIsUsedThroughout() {
        database.define(
                "create schema tenant;\nset schema tenant;\nrunscript from 'classpath:library.sql';\ndelete from public.book_shelf;");
        Settings settings = new Settings()
                .withRenderMapping(new RenderMapping()
                        .withSchemata(new MappedSchema().withInput("PUBLIC").withOutput("TENANT")));
        Client tenant =
                serve(JooqAdapter.of(dsl.configuration().derive(settings).dsl()).expose(BOOK, SHELF));

        assertStatus(204, tenant.delete("books/1/relationships/shelves", many("shelves", "sea")));
        assertStatus(200, tenant.patch("books/3", resource("books", 3, "'pages': 1")));
        assertThat(read(tenant, "shelves/sea?include=books", 2).included()).containsExactly("books/3");
    }
}
