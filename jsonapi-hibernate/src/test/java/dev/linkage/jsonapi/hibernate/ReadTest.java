package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.ids;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.hibernate.Library.Author;
import dev.linkage.jsonapi.hibernate.Library.Book;
import dev.linkage.jsonapi.hibernate.Library.Chapter;
import dev.linkage.jsonapi.hibernate.Library.Lamp;
import dev.linkage.jsonapi.hibernate.Library.Review;
import dev.linkage.jsonapi.hibernate.Library.Shelf;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Root;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@MethodSource("units")
class ReadTest {

    private final Unit unit;
    private final HibernateAdapter adapter;
    private final JsonApi api;

    ReadTest(Unit unit) {
        this.unit = unit;
        this.adapter = unit.adapter().expose(Library.EXPOSED);
        this.api = unit.api(adapter);
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Library.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Library::fill);
    }

    private JsonNode find(int statements, Query query) {
        return unit.read(statements, api.store().find(query));
    }

    private Query authors() {
        return api.query("authors").fields("authors", "name", "address", "books", "reviews", "biography");
    }

    @Test
    void twoListsAreIncludedTogetherAndThePageStaysInSql() {
        JsonNode page = find(3, authors().include("books", "reviews").pageSize(2));

        assertThat(ids(page)).containsExactly("1", "2");
        assertThat(page.get("included")).hasSize(6);
        assertThat(unit.statements().get(0))
                .containsPattern("fetch first|limit")
                .doesNotContain("join");
    }

    @Test
    void eagerAndInverseToOnesCostNoStatementForEachRow() {
        JsonApi computing = JsonApi.builder()
                .adapter(adapter)
                .resource(
                        Book.class,
                        book -> book.attribute("life", b -> b.author.biography == null ? "" : b.author.biography.name))
                .build();

        JsonNode books = unit.read(1, computing.store().find(computing.query("books")));

        assertThat(books.at("/data/3/attributes/life").asString()).isEqualTo("Biography 2");
        assertThat(ids(find(1, api.query("books")))).hasSize(6);
        assertThat(ids(find(2, authors().include("biography")).get("included"))).containsExactly("1", "2");
    }

    @Test
    void exposedEntitiesAreServedFromTheirMapping() {
        EntityManagerFactory entityManagerFactory = unit.factory();
        JsonApi library = JsonApi.builder()
                .adapter(HibernateAdapter.of(entityManagerFactory).expose(Book.class, Chapter.class))
                .build();

        Document page =
                library.store().find(library.query("books").include("chapters").sortBy("-pages"));

        assertThat(ids(unit.read(2, page))).containsExactly("6", "5", "4", "3", "2", "1");
    }

    @Test
    void aSparseFieldsetNarrowsTheSelect() {
        find(1, api.query("books").fields("books", "pages"));

        assertThat(unit.statements().get(0)).contains("pages").doesNotContain("name", "price", "author");
    }

    @Test
    void convertedAndComputedValuesAreAttributesAndAForeignKeyIsNot() {
        Query query = api.query("books").where(Filter.where("sides", Operator.GT, 1000));

        assertThat(find(1, query).at("/data/0/attributes").toString())
                .isEqualTo("{\"name\":\"Book 6\",\"pages\":600,\"sides\":1200,\"price\":6.50,\"format\":\"PAPER\"}");
    }

    @Test
    void anEmbeddedObjectIsFilteredAndSortedByPath() {
        JsonNode oslo = find(1, authors().where("address.city", "Oslo"));

        assertThat(oslo.at("/data/0/attributes/address").toString()).isEqualTo("{\"city\":\"Oslo\",\"storey\":1}");
        assertThat(unit.walk(api, authors().sortBy("address.city"))).containsExactly("2", "1", "3");
        assertThat(unit.walk(api, authors().sortBy("-address.storey"))).containsExactly("3", "2", "1");
    }

    @Test
    void anElementCollectionCostsOneMoreStatementForAllRows() {
        JsonNode authors = find(2, api.query("authors"));

        assertThat(authors.at("/data/2/attributes/nicknames").toString()).isEqualTo("[\"z3\",\"a3\"]");
    }

    @Test
    void membersComeInTheOrderOfTheMapping() {
        JsonNode author = find(3, authors().where("id", "1").include("books.chapters"));

        assertThat(ids(author.at("/data/0/relationships/books"))).containsExactly("2", "1");
        assertThat(ids(author.at("/included/0/relationships/chapters"))).containsExactly("6", "5", "4");
        assertThat(unit.members(api, "shelves", "1", "books")).containsExactly("6", "5", "4", "3", "2", "1");
    }

    @Test
    void aRestrictedRowIsNeitherServedNorLinked() {
        JsonNode books = find(2, api.query("books").include("publisher").pageSize(2));

        assertThat(books.at("/data/0/relationships/publisher/data/id").asString())
                .isEqualTo("1");
        assertThat(books.at("/data/1/relationships/publisher/data").isNull()).isTrue();
        assertThat(ids(find(1, api.query("publishers")))).containsExactly("1");
        assertThat(ids(find(1, api.query("books").where("publisher", "2")))).isEmpty();
        assertThat(unit.walk(api, api.query("books").sortBy("publisher.name")))
                .containsExactly("1", "3", "5", "2", "4", "6");
    }

    @Test
    void aSoftDeletedRowIsNeitherServedNorLinked() {
        unit.inSession(session -> session.find(Shelf.class, 1).pick = session.find(Review.class, 1));
        unit.inSession(session ->
                session.createMutationQuery("delete Review where id = 1").executeUpdate());

        assertThat(ids(find(1, api.query("reviews")))).containsExactly("2", "3");
        assertThat(unit.members(api, "authors", "1", "reviews")).isEmpty();
        assertThat(find(2, api.query("shelves").include("pick"))
                        .at("/data/0/relationships/pick/data")
                        .isNull())
                .isTrue();
    }

    @Test
    void aFilterOfTheCallersSessionHoldsOnEveryPath() {
        unit.inSession(session -> session.find(Shelf.class, 1).spare = session.find(Lamp.class, 2));
        unit.inSession(session -> {
            session.enableFilter("lit");
            Store store = api.using(session).store();

            JsonNode shelf = unit.read(3, store.find(api.query("shelves").include("lamps", "spare"), "1"));

            assertThat(ids(shelf.get("included"))).containsExactly("1");
            assertThat(shelf.at("/data/relationships/spare/data").isNull()).isTrue();
            assertThat(ids(unit.read(1, store.find(api.query("shelves").where("spare.name", "Lamp 2")))))
                    .isEmpty();
        });
    }

    @Test
    void anAssociationToAnEntityThatIsNotExposedIsLeftOut() {
        JsonNode author = find(2, api.query("authors")).at("/data/0");

        assertThat(author.toString()).doesNotContainIgnoringCase("agent");
    }

    @Test
    void aFilterThroughAToManyFillsItsPages() {
        JsonNode page = find(
                unit.statementsForATotal(),
                api.query("books")
                        .where(Filter.where("tags.name", Operator.CONTAINS, "TAG"))
                        .pageSize(4)
                        .withTotal());

        assertThat(ids(page)).containsExactly("1", "2", "3", "4");
        assertThat(page.at("/meta/total").asInt()).isEqualTo(6);
    }

    @Test
    void aSortThroughAnEmptyToOneOrOverTiesLosesNoRow() {
        assertThat(unit.walk(api, api.query("books").sortBy("prequel.name")))
                .containsExactly("2", "3", "4", "5", "6", "1");
        assertThat(unit.walk(api, api.query("books").sortBy("-author.name")))
                .containsExactly("5", "6", "3", "4", "1", "2");
        assertThat(unit.walk(api, api.query("books").sortBy("-prequel"))).containsExactly("1", "6", "5", "4", "3", "2");
        assertThat(unit.walk(api, api.query("books").sortBy("format"))).containsExactly("1", "4", "2", "5", "3", "6");
    }

    @Test
    void tenThousandParentsStayBelowTheBindLimit() {
        unit.factory()
                .inStatelessTransaction(session -> session.insertMultiple(IntStream.range(100, 10_100)
                        .mapToObj(id -> {
                            Chapter chapter = new Chapter();
                            chapter.id = id;
                            return chapter;
                        })
                        .toList()));
        List<Chapter> chapters = unit.factory()
                .fromTransaction(session -> session.createSelectionQuery("from Chapter where id >= 100", Chapter.class)
                        .list());

        assertThat(unit.read(10, api.collection(chapters).include("samplers")).get("data"))
                .hasSize(10_000);
    }

    @Test
    void aDetachedEntityIsCompletedInBatches() {
        List<Author> detached = unit.factory()
                .fromTransaction(session -> session.createSelectionQuery("from Author order by id", Author.class)
                        .list());

        JsonNode authors = unit.read(4, api.collection(detached).include("books.tags"));

        assertThat(authors.at("/data/0/attributes/nicknames").toString()).isEqualTo("[\"z1\",\"a1\"]");
        assertThat(authors.get("included")).hasSize(8);
        assertThat(detached)
                .noneMatch(
                        author -> Hibernate.isInitialized(author.books) || Hibernate.isInitialized(author.nicknames));
    }

    @Test
    void aQueryOfAKnownShapeIsNotTranslatedAgain() {
        var statistics = unit.factory().getStatistics();
        Query books = api.query("books").include("tags", "chapters").sortBy("-author.name");
        Query paper = books.where("format", "PAPER")
                .where("id", "1,3,6")
                .where(Filter.where("tags.name", Operator.CONTAINS, "1"));
        find(3, paper);
        find(3, paper);
        long misses = statistics.getQueryPlanCacheMissCount();
        long hits = statistics.getQueryPlanCacheHitCount();

        find(
                3,
                books.where("format", "AUDIO")
                        .where("id", "1,2,4,5")
                        .where(Filter.where("tags.name", Operator.CONTAINS, "2")));

        assertThat(statistics.getQueryPlanCacheMissCount()).isEqualTo(misses);
        assertThat(statistics.getQueryPlanCacheHitCount()).isEqualTo(hits + 3);
    }

    @Test
    void hibernateKeepsOnlyThePlansThatAreSmallAndRecur() {
        var cache = unit.factory()
                .unwrap(SessionFactoryImplementor.class)
                .getQueryEngine()
                .getInterpretationCache();
        Query small =
                api.query("tags").fields("tags", "name").where("name", "x").sortBy("-name");
        Query large = api.query("books")
                .fields("books", "name")
                .where("prequel.".repeat(7) + "name", "x")
                .sortBy("prequel.".repeat(7) + "name");
        int before = cache.getNumberOfCachedQueryPlans();

        Stream.of(large, large, large, small).forEach(query -> find(1, query));
        assertThat(cache.getNumberOfCachedQueryPlans()).isEqualTo(before);
        find(1, small);
        assertThat(cache.getNumberOfCachedQueryPlans()).isEqualTo(before + 1);
    }

    @Test
    void aHandlerRunsItsOwnCriteriaQuery() {
        Query first = api.query("books")
                .where(Filter.where("tags.name", Operator.CONTAINS, "1"))
                .where("id", "1,2,3,4")
                .where("format", "AUDIO", "PAPER")
                .sortBy("-author.name")
                .pageSize(2);
        unit.inSession(session -> {
            JsonNode page = page(session, first).toTree();

            assertThat(ids(page)).containsExactly("3", "4");
            assertThat(page.at("/meta/total").asInt()).isEqualTo(3);
            JsonNode last = page(session, first.after(Unit.nextCursor(page))).toTree();
            assertThat(ids(last)).containsExactly("1");
            assertThat(last.at("/meta/total").asInt()).isEqualTo(3);
        });
    }

    private Document page(EntityManager entityManager, Query query) {
        // docs:start hibernate-criteria
        CriteriaBuilder builder = entityManager.getCriteriaBuilder();
        CriteriaQuery<Book> criteria = builder.createQuery(Book.class);
        Root<Book> book = criteria.from(Book.class);
        criteria.where(adapter.predicate(query, criteria, book)).orderBy(adapter.orders(query, criteria, book));
        List<Book> rows = entityManager
                .createQuery(criteria)
                .setFirstResult(Math.toIntExact(query.offset()))
                .setMaxResults(query.limit())
                .getResultList();

        CriteriaQuery<Long> count = builder.createQuery(Long.class);
        Root<Book> counted = count.from(Book.class);
        count.select(builder.count(counted)).where(adapter.totalPredicate(query, count, counted));
        long total = entityManager.createQuery(count).getSingleResult();

        Document page = api.using(entityManager).page(query, rows, total);
        // docs:end
        return page;
    }
}
