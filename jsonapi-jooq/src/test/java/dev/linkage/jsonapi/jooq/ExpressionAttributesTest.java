package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.jooq.library.Tables.AUTHOR;
import static dev.linkage.jsonapi.jooq.library.Tables.BOOK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.Response;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Attributes that are SQL expressions. */
class ExpressionAttributesTest extends DatabaseTest {
    private static final String SHOP = """
            create table bill (id int identity primary key, note varchar(30), issued date);
            create table line (id int primary key, bill_id int, price numeric(6, 2), foreign key (bill_id) references bill (id));
            insert into bill values (1, 'Äpfel', '2020-02-03'), (2, 'pears and more pears', null), (3, null, null), (4, 'pears', null);
            insert into line values (1, 1, 1.25), (2, 1, 2.5), (3, 2, 9), (4, 4, 1), (5, 4, 1), (6, 4, 1.75);
            """;

    private Client shop(Vendor vendor) {
        create(vendor, SHOP);
        Table<?> bill = DSL.table("bill");
        return serve(JooqAdapter.of(dsl)
                .exposeAll()
                .attribute(
                        bill,
                        "total",
                        row -> DSL.field(
                                "select sum(t.price) from line t where t.bill_id = {0}",
                                BigDecimal.class, column(row, "id")))
                .attribute(
                        bill,
                        "meanLine",
                        row -> DSL.field(
                                "select avg(id / 3.0) from line where bill_id = {0}", Double.class, column(row, "id")))
                .attribute(bill, "label", row -> DSL.concat(DSL.val("No. "), column(row, "note")))
                .attribute(bill, "is_late", row -> column(row, "issued").isNotNull())
                .attribute(
                        bill, "due", row -> DSL.field("coalesce({0}, {0})", LocalDate.class, column(row, "issued"))));
    }

    private static Field<?> column(Table<?> table, String name) {
        return table.fieldStream()
                .filter(field -> field.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void oneIsShownWithItsTypeAndSelectedOnlyThen(Vendor vendor) {
        Client client = shop(vendor);
        JsonNode shown = read(client, "bills/1", 1).at("/data/attributes");

        assertThat(shown.get("total").decimalValue()).isEqualByComparingTo("3.75");
        assertThat(List.of(shown.get("label"), shown.get("is-late"), shown.get("due")))
                .hasToString("[\"No. Äpfel\", true, \"2020-02-03\"]");
        assertThat(read(client, "bills/3", 1).at("/data/attributes/total").isNull())
                .isTrue();
        assertThat(List.of("bills?fields[bills]=note", "bills/1?fields[bills]=note"))
                .allSatisfy(request ->
                        assertThat(read(client, request, 1).statements().get(0)).doesNotContain("sum("));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void oneIsFilteredAndSortedOnEveryPath(Vendor vendor) {
        Client client = shop(vendor);

        assertThat(read(client, "bills?filter=total==3.75;is-late==false", 1).ids())
                .containsExactly("4");
        assertThat(read(client, "bills?filter=label==*äpf*,total>5", 1).ids()).containsExactly("1", "2");
        assertThat(read(client, "bills?filter[due][lt]=2021-01-01", 1).ids()).containsExactly("1");
        assertThat(read(client, "lines?filter[bill.total][gt]=5", 1).ids()).containsExactly("3");
        assertThat(paged(client, "bills?sort=-total")).containsExactly("3", "2", "1", "4");
        assertThat(paged(client, "bills?sort=mean-line")).containsExactly("1", "2", "4", "3");
        assertThat(paged(client, "lines?sort=-bill.total,-id")).containsExactly("3", "6", "5", "4", "2", "1");
        assertThat(client.get("bills/4?include=lines&sort[lines]=bill.total,-id&page[lines][size]=1")
                        .linkage("lines"))
                .containsExactly("6");
        assertThat(client.get("lines/3?include=bill")
                        .at("/included/0/attributes/total")
                        .decimalValue())
                .isEqualByComparingTo("9");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void oneIsReadOnlyAndNoPartOfItsRowsVersion(Vendor vendor) {
        Client client = shop(vendor);
        String etag = client.get("bills/1").etag();
        database.execute("update line set price = 5 where id = 1");
        Response changed = client.ifMatch(etag).patch("bills/1", resource("bills", 1, "'note': 'plums'"));

        assertThat(changed.at("/data/attributes/label").asString()).isEqualTo("No. plums");
        assertThat(changed.at("/data/attributes/total").decimalValue()).isEqualByComparingTo("7.5");
        assertThat(client.post("bills", resource("bills", null, "'note': 'figs'"))
                        .at("/data/attributes/label")
                        .asString())
                .isEqualTo("No. figs");
        assertStatus(403, client.patch("bills/1", resource("bills", 1, "'total': 1")));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void sqlThatGivesNoValueForEachRowStopsTheBuild(Vendor vendor) {
        create(vendor, SHOP);
        JooqAdapter adapter = JooqAdapter.of(dsl).exposeAll();

        assertThat(List.<Function<Table<?>, Field<?>>>of(
                        row -> DSL.field("price * 2"),
                        row -> DSL.field("no_such(1)"),
                        row -> DSL.max(column(row, "price"))))
                .allSatisfy(sql -> assertThatThrownBy(() -> serve(adapter.attribute(DSL.table("line"), "bad", sql)))
                        .hasMessageContaining("The attribute 'bad' of table line can't be selected"));
        assertThat(List.of("price", "bill", "billId"))
                .allSatisfy(name -> assertThatThrownBy(
                                () -> serve(adapter.attribute(DSL.table("line"), name, row -> DSL.one())))
                        .hasMessageContaining("has the name of a column or of another field"));
        assertThatThrownBy(() -> serve(adapter.attribute(DSL.table("lien"), "one", row -> DSL.one())))
                .hasMessageContaining("has no type");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aConstantSortsNothingAndAOneWayConverterCannotBeCompared(Vendor vendor) {
        create(vendor, SHOP);
        Table<?> bill = DSL.table("bill");
        Client client = serve(JooqAdapter.of(dsl)
                .exposeAll()
                .attribute(bill, "zero", row -> DSL.inline(0))
                .attribute(bill, "two", row -> DSL.val(2))
                .attribute(
                        bill,
                        "tag",
                        row -> DSL.field("{0} + 1", Integer.class, column(row, "id"))
                                .convertFrom(String.class, id -> "#" + id)));

        assertThat(paged(client, "bills?sort=-zero,two")).containsExactly("1", "2", "3", "4");
        assertThat(client.get("bills/1").at("/data/attributes/tag").asString()).isEqualTo("#2");
        assertStatus(400, client.get("bills?filter[tag]=2"));
        assertStatus(400, client.get("bills?sort=tag"));
    }

    @Test
    void anEnumIsPagedAsText() {
        create(
                Vendor.MARIADB,
                "create table shirt (id int primary key, size enum('s', 'm', 'l'));\ninsert into shirt values (1, 's'), (2, 'l'), (3, 'm')");
        Client client =
                serve(JooqAdapter.of(dsl).exposeAll().attribute(DSL.table("shirt"), "fit", row -> column(row, "size")));

        assertThat(paged(client, "shirts?sort=fit")).containsExactly("2", "3", "1");
    }

    @Test
    void aFullTextRankTakesTheWordsOfEachRequest() {
        create(Vendor.POSTGRESQL, SHOP);
        AtomicReference<String> words = new AtomicReference<>("");
        Client client = serve(JooqAdapter.of(dsl)
                .exposeAll()
                .attribute(
                        DSL.table("bill"),
                        "rank",
                        row -> DSL.field(
                                "ts_rank(to_tsvector('english', {0}), plainto_tsquery('english', {1}))",
                                column(row, "note"), DSL.val(words.get()))));
        words.set("pear");

        assertThat(paged(client, "bills?filter[rank][gt]=0&sort=-rank")).containsExactly("2", "4");
    }

    @Test
    void aRecordGetsOneByAStatementAndAHandlersOwnQueryCanUseIt() {
        createLibrary();
        JooqAdapter adapter = JooqAdapter.of(dsl)
                .expose(AUTHOR, BOOK)
                .attribute(
                        BOOK,
                        "longer",
                        book -> DSL.field(DSL.selectCount().from(BOOK).where(BOOK.PAGES.gt(book.PAGES))))
                .attribute(BOOK, "writer", book -> book.author().NAME);
        Client client = serve(adapter);
        Query query = client.api().query("books").matching("longer>0").sortBy("-longer");
        Response own = client.respond(() -> client.api()
                .page(
                        query,
                        dsl.selectFrom(BOOK)
                                .where(adapter.condition(query))
                                .orderBy(adapter.sortFields(query))
                                .fetch())
                .toJson());

        assertThat(own.ids()).containsExactly("4", "3", "2");
        assertThat(own.at("/data").findValuesAsString("longer")).containsExactly("3", "2", "1");
        assertThat(client.get("books?filter=writer==First").ids()).containsExactly("1", "3");
        assertThat(client.get("books").ids()).hasSize(4);
    }
}
