package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.jooq.library.Tables.AUTHOR;
import static dev.linkage.jsonapi.jooq.library.Tables.BOOK;
import static dev.linkage.jsonapi.jooq.library.Tables.BOOK_SUMMARY;
import static dev.linkage.jsonapi.jooq.library.Tables.SHELF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.query.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The examples of the manual. */
class ExamplesTest extends DatabaseTest {

    @BeforeEach
    void createTables() {
        createLibrary();
    }

    @Test
    void recordsAreWrittenWithTheirIncludes() {
        // docs:start jooq-expose
        JsonApi api = JsonApi.builder()
                .adapter(JooqAdapter.of(dsl).expose(AUTHOR, BOOK, SHELF))
                .build();

        String json =
                api.collection(dsl.fetch(BOOK)).include("author", "shelves").toJson();
        // docs:end

        assertThat(json).contains("\"name\":\"Tides\"", "\"name\":\"Second\"", "\"id\":\"land\"");
    }

    @Test
    void aViewGetsItsKeys() {
        // docs:start jooq-declared-keys
        JooqAdapter adapter = JooqAdapter.of(dsl)
                .expose(AUTHOR, BOOK_SUMMARY)
                .primaryKey(BOOK_SUMMARY, BOOK_SUMMARY.BOOK_ID)
                .foreignKey(BOOK_SUMMARY, AUTHOR, BOOK_SUMMARY.AUTHOR_ID);
        // docs:end

        assertThat(read(serve(adapter), "authors/1?include=book-summaries", 2).linkage("book-summaries"))
                .containsExactly("1", "3");
    }

    @Test
    void anAttributeIsAnExpression() {
        // docs:start jooq-expression
        JooqAdapter adapter = JooqAdapter.of(dsl)
                .expose(AUTHOR, BOOK)
                .attribute(
                        AUTHOR,
                        "totalPages",
                        author -> DSL.field(
                                DSL.select(DSL.sum(BOOK.PAGES)).from(BOOK).where(BOOK.AUTHOR_ID.eq(author.ID))));
        // docs:end

        assertThat(read(serve(adapter), "authors?sort=total-pages", 1)
                        .at("/data")
                        .findValuesAsString("total-pages"))
                .containsExactly("120", "280");
    }

    @Test
    void aHandlersOwnStatementPagesAsTheStoreDoes() {
        JooqAdapter adapter = JooqAdapter.of(dsl).expose(AUTHOR, BOOK, SHELF);
        Client client = serve(adapter);
        Query first = client.api()
                .query("books")
                .sortBy("-author.name", "pages")
                .where(Filter.not(Filter.eq("shelves", "land")))
                .pageSize(1);
        List<String> ids = new ArrayList<>();

        for (Query next = first; next != null; ) {
            Query query = next;
            Response page = client.respond(
                    () -> finishedBooks(client.api(), adapter, query).toJson());
            assertThat(page.body()).isEqualTo(client.api().store().find(query).toJson());
            // A cursor holds the author's name, which a book's record lacks.
            assertThat(page.statements()).hasSizeLessThanOrEqualTo(2);
            assertThat(dsl.fetchCount(BOOK, adapter.totalCondition(query))).isEqualTo(3);
            ids.addAll(page.ids());
            Matcher cursor = Pattern.compile("after(?:%5D|])=([^&]+)")
                    .matcher(page.at("/links/next").asString(""));
            next = cursor.find() ? first.after(cursor.group(1)) : null;
        }

        assertThat(ids).containsExactly("4", "3", "1");
    }

    @Test
    void aTransactionIsJoined() {
        JsonApi api = serve(JooqAdapter.of(dsl).expose(AUTHOR, BOOK, SHELF)).api();

        // docs:start jooq-transaction
        dsl.transaction(transaction -> {
            transaction.dsl().insertInto(SHELF).values("archive").execute();
            api.using(transaction).store().delete("books", "1");
        });
        // docs:end

        assertThat(dsl.fetchCount(BOOK)).isEqualTo(3);
    }

    private Document finishedBooks(JsonApi api, JooqAdapter adapter, Query query) {
        // docs:start jooq-own-query
        var books = dsl.selectFrom(BOOK)
                .where(BOOK.PAGES.isNotNull(), adapter.condition(query))
                .orderBy(adapter.sortFields(query))
                .offset(query.offset())
                .limit(query.limit())
                .fetch();
        return api.page(query, books);
        // docs:end
    }
}
