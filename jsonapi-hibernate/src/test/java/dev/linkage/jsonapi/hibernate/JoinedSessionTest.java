package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.hibernate.Unit.ids;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.Library.Author;
import dev.linkage.jsonapi.hibernate.Library.Book;
import dev.linkage.jsonapi.hibernate.Library.Chapter;
import dev.linkage.jsonapi.hibernate.Library.Tag;
import dev.linkage.jsonapi.write.Identifier;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

@ParameterizedClass
@MethodSource("units")
class JoinedSessionTest {

    private final Unit unit;
    private final JsonApi api;

    JoinedSessionTest(Unit unit) {
        this.unit = unit;
        this.api = unit.api(unit.adapter().expose(Library.EXPOSED));
    }

    static Stream<Unit> units() {
        return Unit.onEachDatabase(Library.class);
    }

    @BeforeEach
    void fill() {
        unit.reset(Library::fill);
    }

    private String nameOf(String type, String id) {
        return api.store()
                .find(api.query(type), id)
                .toTree()
                .at("/data/attributes/name")
                .asString();
    }

    @Test
    void aReadFlushesAsAQueryWould() {
        unit.inSession(session -> {
            session.find(Chapter.class, 1).name = "Draft";
            Library.persist(session, new Chapter(), 50).name = "Draft";

            assertThat(ids(api.using(session)
                            .store()
                            .find(api.query("chapters").where("name", "Draft"))
                            .toTree()))
                    .containsExactly("1", "50");
        });
    }

    @Test
    void underAnotherFlushModeChangesShowAndStayUnflushed() {
        unit.inSession(session -> {
            session.setHibernateFlushMode(FlushMode.COMMIT);
            Chapter chapter = session.find(Chapter.class, 1);
            chapter.name = "Draft";
            chapter.book = Library.persist(session, new Book(), 50);

            JsonNode document = unit.read(
                    2, api.using(session).store().find(api.query("chapters").include("book"), "1"));

            assertThat(document.at("/data/attributes/name").asString()).isEqualTo("Draft");
            assertThat(document.at("/included/0/attributes/name").asString()).isEqualTo("Book 50");
            assertThat(session.isDirty()).isTrue();
            assertThat(session.getHibernateFlushMode()).isEqualTo(FlushMode.COMMIT);
        });
    }

    @Test
    void aLoadedCollectionIsUsedAsItIs() {
        unit.inSession(session -> {
            Book book = session.find(Book.class, 1);
            book.tags.add(session.find(Tag.class, 3));

            JsonNode document = unit.read(0, api.using(session).document(book).include("tags"));

            assertThat(ids(document.at("/data/relationships/tags"))).containsExactly("1", "2", "3");
        });
    }

    @Test
    void theAmbientSessionIsJoinedUnlessOneIsPassed() {
        unit.inSession(ambient -> {
            JsonApi joining = unit.api(unit.adapter().expose(Tag.class).joining(() -> ambient));
            ambient.find(Tag.class, 1).name = "Draft";
            Query tags = joining.query("tags");

            assertThat(joining.store().find(tags).toJson()).contains("Draft");
            unit.inSession(passed -> assertThat(
                            joining.using(passed).store().find(tags).toJson())
                    .doesNotContain("Draft"));
        });
    }

    @Test
    void aSessionWithoutATransactionKeepsItsEntitiesAndItsChangesToItself() {
        try (Session session = unit.factory().openSession()) {
            Tag tag = session.find(Tag.class, 1);
            tag.name = "Draft";
            Store store = api.using(session).store();

            assertThat(store.find(api.query("books").include("tags")).toJson()).contains("Draft");
            assertThatThrownBy(() -> store.find(api.query("tags"), "99").toJson())
                    .isInstanceOf(JsonApiException.class);

            assertThat(session.contains(tag)).isTrue();
            assertThat(session.getTransaction().isActive()).isFalse();
        }
        assertThat(nameOf("tags", "1")).isEqualTo("Tag 1");
    }

    @Test
    void aWriteIsRolledBackWithTheCallersTransaction() {
        try (Session session = unit.factory().openSession()) {
            session.beginTransaction();
            Unit.update(api.using(session), "tags", "1", "'attributes':{'name':'Gone'}");
            session.getTransaction().rollback();
        }

        assertThat(nameOf("tags", "1")).isEqualTo("Tag 1");
    }

    @Test
    void aWriteThatFailsHalfwayCannotBeCommitted() {
        try (Session session = unit.factory().openSession()) {
            session.beginTransaction();

            assertThatThrownBy(() -> api.using(session).store().transaction("tags", within -> {
                        Unit.update(within, "tags", "1", "'attributes':{'name':'Half'}");
                        throw new IllegalStateException("stop");
                    }))
                    .hasMessage("stop");

            assertThat(session.getTransaction().getRollbackOnly()).isTrue();
            session.getTransaction().rollback();
        }
    }

    @Test
    void aStaleEntityInTheSessionDoesNotUndoAnotherChange() {
        unit.inSession(session -> {
            Book stale = session.find(Book.class, 1);
            Unit.update(api, "books", "1", "'attributes':{'name':'Theirs'}");

            Unit.update(api.using(session), "books", "1", "'attributes':{'pages':7}");

            assertThat(stale.pages).isEqualTo(7);
        });

        assertThat(nameOf("books", "1")).isEqualTo("Theirs");
    }

    @Test
    void aStaleVersionInTheSessionIsNoConflict() {
        unit.inSession(session -> {
            Tag stale = session.find(Tag.class, 1);
            Unit.update(api, "tags", "1", "'attributes':{'name':'Theirs'}");

            Unit.update(api.using(session), "tags", "1", "'attributes':{'name':'Ours'}");

            assertThat(stale.version).isEqualTo(2);
        });
    }

    @Test
    void bothLoadedEndsOfAnAssociationStayRight() {
        unit.inSession(session -> {
            Author from = session.find(Author.class, 1);
            Author to = session.find(Author.class, 2);
            Book book = session.find(Book.class, 1);
            Tag tag = session.find(Tag.class, 3);
            List.of(from.books, to.books, book.tags, tag.books).forEach(Hibernate::initialize);
            Store store = api.using(session).store();

            store.add(new Identifier("authors", "2"), "books", Unit.identifiers("books", "1"));
            store.add(new Identifier("tags", "3"), "books", Unit.identifiers("books", "1"));

            assertThat(book.author).isSameAs(to);
            assertThat(from.books).hasSize(1).doesNotContain(book);
            assertThat(to.books).hasSize(3).contains(book);
            assertThat(book.tags).hasSize(3).contains(tag);
            assertThat(tag.books).containsExactly(book);
        });

        assertThat(unit.members(api, "books", "1", "tags")).containsExactly("1", "2", "3");
    }

    @Test
    void aLoadedCollectionThatCascadesDoesNotBringADeletedMemberBack() {
        unit.inSession(session -> {
            Author author = session.find(Author.class, 3);
            Hibernate.initialize(author.books);

            api.using(session).store().delete("books", "6");

            assertThat(author.books).hasSize(1);
        });

        assertThat(unit.members(api, "authors", "3", "books")).containsExactly("5");
    }
}
