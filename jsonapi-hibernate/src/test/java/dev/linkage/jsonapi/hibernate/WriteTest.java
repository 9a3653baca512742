package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.identifiers;
import static dev.linkage.jsonapi.hibernate.Unit.ids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.Library.Author;
import dev.linkage.jsonapi.hibernate.Library.Book;
import dev.linkage.jsonapi.hibernate.Library.Shelf;
import dev.linkage.jsonapi.hibernate.Library.Tag;
import dev.linkage.jsonapi.write.Identifier;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@MethodSource("units")
class WriteTest {

    private final Unit unit;
    private final JsonApi api;
    private final Store store;

    WriteTest(Unit unit) {
        this.unit = unit;
        this.api = unit.api(unit.adapter().expose(Library.EXPOSED));
        this.store = api.store();
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Library.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Library::fill);
    }

    @AfterEach
    void noConnectionIsLeftOpen() {
        assertThat(unit.openConnections()).isZero();
    }

    private JsonNode attributes(String type, String id) {
        return store.find(api.query(type), id).toTree().at("/data/attributes");
    }

    /** Returns the ids in a collection as Hibernate has it, from its cache if it can, and with null for a gap. */
    private <T> List<Integer> loaded(
            Class<T> type, int id, Function<T, Collection<? extends Library.Named>> collection) {
        return unit.factory()
                .fromTransaction(session -> collection.apply(session.find(type, id)).stream()
                        .map(member -> member == null ? null : (Integer) session.getIdentifier(member))
                        .toList());
    }

    private static void assertRefused(int status, Runnable write) {
        assertThatThrownBy(write::run)
                .isInstanceOfSatisfying(
                        JsonApiException.class, e -> assertThat(e.status()).isEqualTo(status));
    }

    @Test
    void callbacksVersionsAndTheEntityCacheHold() {
        unit.inSession(session -> session.find(Tag.class, 1));

        Unit.update(api, "tags", "1", "'attributes':{'name':'New'}");

        assertThat(attributes("tags", "1").toString()).isEqualTo("{\"name\":\"New\",\"version\":1,\"updates\":1}");
        unit.inSession(session -> assertThat(session.find(Tag.class, 1).name).isEqualTo("New"));
    }

    @Test
    void aBatchDoesNotFillAnEmptySessionNorEmptyAFilledOne() {
        unit.inSession(session -> {
            JsonApi joined = api.using(session);
            Unit.update(joined, "books", "1", "'attributes':{'name':'One'}");
            Unit.update(joined, "books", "2", "'attributes':{'name':'Two'}");
            assertThat(session.getStatistics().getEntityCount()).isZero();

            Tag proxy = session.getReference(Tag.class, 3);
            Unit.update(joined, "books", "1", "'attributes':{'name':'Again'}");
            assertThat(session.contains(proxy)).isTrue();
        });

        assertThat(unit.query("select name from Book where id < 3 order by id")).containsExactly("Again", "Two");
    }

    @Test
    void anEntityThatACallbackHasSeenStaysInItsSession() {
        unit.inSession(session -> {
            Unit.update(api.using(session), "tags", "1", "'attributes':{'name':'One'}");

            assertThat(session.getStatistics().getEntityCount()).isOne();
        });
    }

    @Test
    void aSoftDeletedOwnerHasNoRelatedRouteAndNoPartInATotal() {
        Query reviews = api.query("reviews").withTotal();
        int before = store.find(reviews).toTree().at("/meta/total").asInt();
        assertThat(store.find(api.query("reviews").related("author"), "1")
                        .toData()
                        .has("id"))
                .isTrue();

        store.delete("reviews", "1");

        assertRefused(
                404,
                () -> store.find(api.query("reviews").related("author"), "1").toBytes());
        assertThat(store.find(reviews).toTree().at("/meta/total").asInt()).isEqualTo(before - 1);
    }

    @Test
    void aStaleCacheEntryDoesNotUndoAnotherChange() {
        unit.inSession(session -> session.find(Book.class, 1));
        unit.execute("update Book set name = 'Theirs' where id = 1");

        Unit.update(api, "books", "1", "'attributes':{'pages':7}");

        assertThat(attributes("books", "1").toString()).contains("Theirs", "\"sides\":14");
    }

    @Test
    void aWriteToTheMappedBySideChangesTheOwningSide() {
        assertThat(loaded(Author.class, 1, author -> author.books)).containsExactly(2, 1);
        assertThat(loaded(Author.class, 2, author -> author.books)).containsExactly(4, 3);

        unit.counting(6, () -> store.add(new Identifier("authors", "2"), "books", identifiers("books", "1", "5")));

        assertThat(unit.members(api, "authors", "2", "books")).containsExactly("5", "4", "3", "1");
        assertThat(loaded(Author.class, 1, author -> author.books)).containsExactly(2);
        assertThat(loaded(Author.class, 2, author -> author.books)).containsExactly(5, 4, 3, 1);
    }

    @Test
    void theInverseEndOfAOneToOneIsWritable() {
        store.replace(new Identifier("authors", "1"), "biography", identifiers("biographies", "2"));

        JsonNode biographies = store.find(api.query("biographies")).toTree();
        assertThat(biographies.at("/data/0/relationships/author/data").isNull()).isTrue();
        assertThat(biographies.at("/data/1/relationships/author/data/id").asString())
                .isEqualTo("1");
    }

    @Test
    void aManyToManyChangesFromEitherSideAndBothCachesFollow() {
        assertThat(loaded(Book.class, 1, book -> book.tags)).hasSize(2);
        assertThat(loaded(Tag.class, 3, tag -> tag.books)).isEmpty();

        store.add(new Identifier("books", "1"), "tags", identifiers("tags", "3"));
        assertThat(loaded(Book.class, 1, book -> book.tags)).containsExactlyInAnyOrder(1, 2, 3);
        assertThat(loaded(Tag.class, 3, tag -> tag.books)).containsExactly(1);

        store.replace(new Identifier("tags", "3"), "books", identifiers("books", "2"));
        assertThat(loaded(Book.class, 1, book -> book.tags)).containsExactlyInAnyOrder(1, 2);
        assertThat(loaded(Tag.class, 3, tag -> tag.books)).containsExactly(2);
    }

    @Test
    void oneMemberOfALargeVersionedBagCostsAFewStatementsAndLoadsNoOther() {
        unit.inSession(session -> IntStream.range(100, 3100)
                .forEach(id ->
                        session.find(Tag.class, 3).samples.add(Library.persist(session, new Library.Chapter(), id))));
        Identifier tag = new Identifier("tags", "3");
        int version = attributes("tags", "3").get("version").asInt();
        long loads = unit.factory().getStatistics().getEntityLoadCount();

        // Where a trigger can skip a row, one more checks that none did.
        int statements = unit.vendor() == Database.Vendor.POSTGRESQL ? 7 : 6;
        unit.counting(statements, () -> store.add(tag, "samples", identifiers("chapters", "1")));
        unit.counting(statements, () -> store.remove(tag, "samples", identifiers("chapters", "100")));

        assertThat(unit.factory().getStatistics().getEntityLoadCount()).isEqualTo(loads + 2);
        assertThat(attributes("tags", "3").get("version").asInt()).isEqualTo(version + 2);
        assertThat(loaded(Tag.class, 3, t -> t.samples))
                .hasSize(3000)
                .contains(1)
                .doesNotContain(100);
    }

    @Test
    void aListKeepsItsPositionsWithoutGaps() {
        Identifier shelf = new Identifier("shelves", "1");

        store.remove(shelf, "books", identifiers("books", "5", "2"));
        store.add(shelf, "books", identifiers("books", "5"));
        assertThat(loaded(Shelf.class, 1, s -> s.books)).containsExactly(6, 4, 3, 1, 5);

        store.replace(shelf, "books", identifiers("books", "1", "2", "6"));
        assertThat(loaded(Shelf.class, 1, s -> s.books)).containsExactly(1, 2, 6);
    }

    @Test
    void aMemberThatMovesIsNoOrphanAndBothListsKeepTheirPositions() {
        store.add(new Identifier("books", "2"), "chapters", identifiers("chapters", "2"));
        store.replace(new Identifier("chapters", "6"), "book", identifiers("books", "1"));
        Unit.create(api, "chapters", "50", "'relationships':{'book':{'data':{'type':'books','id':'1'}}}");

        assertThat(loaded(Book.class, 1, book -> book.chapters)).containsExactly(3, 1, 6, 50);
        assertThat(loaded(Book.class, 2, book -> book.chapters)).containsExactly(5, 4, 2);
    }

    @Test
    void anUnlinkedMemberIsDeletedOnlyWhereTheMappingSaysSo() {
        store.replace(new Identifier("books", "1"), "chapters", identifiers("chapters", "1", "3"));
        store.replace(new Identifier("authors", "1"), "books", List.of());

        assertThat(loaded(Book.class, 1, book -> book.chapters)).containsExactly(1, 3);
        assertThat(ids(store.find(api.query("chapters")).toTree())).hasSize(17).doesNotContain("2");
        assertThat(ids(store.find(api.query("books")).toTree())).hasSize(6);
    }

    @Test
    void aMemberOfAOneWayOneToManyLeavesItsOwner() {
        store.add(new Identifier("shelves", "2"), "lamps", identifiers("lamps", "1"));
        store.remove(new Identifier("shelves", "1"), "lamps", identifiers("lamps", "2"));

        assertThat(unit.members(api, "shelves", "1", "lamps")).isEmpty();
        assertThat(unit.members(api, "shelves", "2", "lamps")).containsExactly("1");
    }

    @Test
    void deletingRemovesJoinTableRowsOfEverySideAndOfWhatItCascadesTo() {
        store.replace(new Identifier("books", "5"), "prequel", List.of());
        store.add(new Identifier("tags", "3"), "samples", identifiers("chapters", "1", "10"));
        assertThat(loaded(Tag.class, 1, tag -> tag.books)).hasSize(6);

        store.delete("books", "4");
        store.delete("tags", "2");

        assertThat(loaded(Shelf.class, 1, shelf -> shelf.books)).containsExactly(6, 5, 3, 2, 1);
        assertThat(loaded(Library.Agent.class, 1, agent -> agent.pitched)).hasSize(5);
        assertThat(loaded(Tag.class, 1, tag -> tag.books)).hasSize(5);
        assertThat(loaded(Tag.class, 3, tag -> tag.samples)).containsExactly(1);
        assertThat(loaded(Book.class, 1, book -> book.tags)).containsExactly(1);
    }

    @Test
    void aRowThatIsStillReferredToIsAConflict() {
        assertRefused(409, () -> store.delete("books", "1"));
        assertRefused(409, () -> store.delete("authors", "1"));
        assertRefused(409, () -> Unit.create(api, "tags", "1", "'attributes':{'updates':0}"));
    }

    @Test
    void anEmbeddedObjectKeepsThePartsThatAClientCannotSee() {
        Unit.update(api, "authors", "1", "'attributes':{'address':{'city':'Rome','storey':2},'nicknames':['b','a']}");

        unit.inSession(session -> {
            Author author = session.find(Author.class, 1);
            assertThat(author.address).isEqualTo(new Library.Address("Rome", 2, "code 1"));
            assertThat(author.nicknames).containsExactly("b", "a");
        });
    }

    @Test
    void aChangeKeepsAReferenceToAHiddenRow() {
        store.replace(new Identifier("shelves", "1"), "pick", identifiers("reviews", "1"));
        unit.inSession(session ->
                session.createMutationQuery("delete Review where id = 1").executeUpdate());

        Unit.update(api, "books", "2", "'attributes':{'name':'New'}");
        Unit.update(api, "shelves", "1", "'attributes':{'name':'New'}");
        store.add(new Identifier("authors", "1"), "books", identifiers("books", "4"));
        store.replace(new Identifier("books", "6"), "publisher", identifiers("publishers", "1"));

        assertThat(unit.query("select publisher_id from Book order by id"))
                .containsExactly("1", "2", "1", "2", "1", "1");
        assertThat(unit.query("select pick_id from Shelf where id = 1")).containsExactly("1");
    }

    @Test
    void aConvertedValueIsNotRounded() {
        assertRefused(422, () -> Unit.update(api, "books", "1", "'attributes':{'price':1.005}"));
    }

    @Test
    void aViolationAtFlushGivesItsMessage() {
        assertThatThrownBy(() -> Unit.update(api, "books", "1", "'attributes':{'pages':1000}"))
                .isInstanceOfSatisfying(JsonApiException.class, refusal -> {
                    assertThat(refusal.status()).isEqualTo(422);
                    assertThat(refusal.errors().get(0).detail().orElseThrow()).contains("an audio book has no pages");
                });
        assertThat(attributes("books", "1").get("pages").asInt()).isEqualTo(100);
    }

    @Test
    void aLostRaceOnAVersionIsAConflict() {
        assertRefused(
                409,
                () -> store.transaction("tags", within -> {
                    within.store().session(EntityManager.class).find(Tag.class, 1).name = "Ours";
                    unit.execute("update Tag set version = 9 where id = 1");
                    return within;
                }));
    }

    @Test
    void concurrentChangesOfDifferentFieldsAllLast() {
        for (int round = 1; round <= 10; round++) {
            Stream.of("'name':'" + round + "'", "'pages':" + round, "'price':" + round)
                    .map(field -> CompletableFuture.runAsync(
                            () -> Unit.update(api, "books", "2", "'attributes':{" + field + "}"),
                            task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);

            JsonNode book = attributes("books", "2");
            assertThat(Stream.of("name", "pages", "price")
                            .map(name -> book.get(name).asInt()))
                    .containsOnly(round);
        }
    }
}
