package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.List;
import java.util.stream.Stream;

/** Authors whose ids ignore case, and books that spell them otherwise. Each adapter's tests serve these tables. */
public final class LooseKeys {
    private LooseKeys() {}

    public static void create(Database database) {
        String text = switch (database.vendor()) {
            case H2 -> "varchar_ignorecase(9)";
            case POSTGRESQL -> "text collate loose";
            case SQLITE -> "text collate nocase";
            case MARIADB, MYSQL -> "varchar(9) collate utf8mb4_general_ci";
        };
        if (database.vendor() == Database.Vendor.POSTGRESQL) {
            database.execute(
                    "create collation loose (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
        }
        database.define("""
                create table author (id %1$s primary key, shown boolean not null);
                create table book (id int primary key, author_id %1$s, foreign key (author_id) references author (id));
                create table topic (id varchar(9) primary key, shown boolean not null);
                create table essay (id int primary key, topic_id varchar(9), foreign key (topic_id) references topic (id));
                insert into author values ('Ann', true), ('Bob', false);
                insert into book values (1, 'ANN'), (2, 'ann'), (3, 'BOB');
                insert into topic values ('aB', true), ('Ab', false);
                insert into essay values (1, 'aB'), (2, 'Ab');
                """.formatted(text));
    }

    /** Checks an adapter that exposes them all. */
    public static void check(Database database, Adapter adapter) {
        Client open = Client.of(database, adapter, builder -> {});
        Client whole = Client.of(
                database, adapter, builder -> builder.everyResource((name, type) -> type.meta("whole", row -> true)));
        Client ruled = Client.of(
                        database,
                        adapter,
                        builder -> Stream.of("authors", "topics", "books", "essays")
                                .forEach(name -> builder.resource(
                                        name,
                                        type -> type.access(
                                                String.class,
                                                caller -> name.matches("books|essays")
                                                        ? Access.all()
                                                        : Access.where(Filter.eq("shown", true))))))
                .as("reader");

        for (Client client : List.of(open, whole)) {
            assertThat(client.get("books/1").linkage("author")).containsExactly("Ann");
            assertThat(client.get("books?include=author").included()).containsExactly("authors/Ann", "authors/Bob");
            assertThat(client.get("authors/Ann?include=books").linkage("books")).containsExactly("1", "2");
        }
        assertThat(ruled.get("books?include=author").included()).containsExactly("authors/Ann");
        assertThat(ruled.get("essays?include=topic").ids("/data/1/relationships/topic/data"))
                .isEmpty();
        assertThat(ruled.patch("essays/1/relationships/topic", Bodies.one("topics", "AB"))
                        .status())
                .isEqualTo(404);
        assertThat(ruled.patch("books/3/relationships/author", Bodies.one("authors", "aNN"))
                        .status())
                .isEqualTo(204);
        assertThat(database.query("select author_id from book where id = 3")).containsExactly("Ann");
    }
}
