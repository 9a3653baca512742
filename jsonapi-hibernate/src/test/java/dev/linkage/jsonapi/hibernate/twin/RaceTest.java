package dev.linkage.jsonapi.hibernate.twin;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.validation.constraints.NotEmpty;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Pauses one write before each of its statements, and runs a second for as long as that needs no lock of the first. The tables must end
 * as they do when those of the two that succeeded run in turn, in one order or the other.
 */
class RaceTest {
    @Entity(name = "Folder")
    static class Folder {
        @Id
        Long id;

        @OneToMany(mappedBy = "folder", cascade = CascadeType.ALL)
        List<Note> notes = new ArrayList<>();
    }

    @Entity(name = "Note")
    static class Note {
        @Id
        Long id;

        String text;

        @ManyToOne
        Folder folder;

        @ManyToOne
        Binder binder;
    }

    @Entity(name = "Binder")
    static class Binder {
        @Id
        Long id;

        @OneToMany(mappedBy = "binder")
        @OrderColumn(name = "place")
        List<Note> notes = new ArrayList<>();
    }

    @Entity(name = "Playlist")
    static class Playlist {
        @Id
        Long id;

        @ManyToMany
        @OrderColumn(name = "place")
        List<Song> songs = new ArrayList<>();

        @ManyToMany
        @NotEmpty
        List<Genre> genres = new ArrayList<>();
    }

    @Entity(name = "Song")
    static class Song {
        @Id
        Long id;
    }

    @Entity(name = "Genre")
    static class Genre {
        @Id
        Long id;

        @ManyToMany(mappedBy = "genres")
        List<Playlist> playlists = new ArrayList<>();
    }

    private static final List<String> ROWS = List.of(
            "insert into Folder (id) values (1), (2)",
            "insert into Binder (id) values (1), (2)",
            "insert into Note (id, folder_id, binder_id, place) values (1, 1, 1, 0), (2, 2, 1, 1), (3, null, 2, 0)",
            "insert into Playlist (id) values (1), (2)",
            "insert into Song (id) values (1), (2), (3)",
            "insert into Genre (id) values (1), (2), (3)",
            "insert into Playlist_Song (Playlist_id, songs_id, place) values (1, 1, 0), (1, 2, 1)",
            "insert into Playlist_Genre (playlists_id, genres_id) values (1, 1), (1, 2), (2, 1)");

    private record Write(String method, String url, String body) {
        Response to(Client client) {
            return switch (method) {
                case "POST" -> client.post(url, body);
                case "PATCH" -> client.patch(url, body);
                default -> body == null ? client.delete(url) : client.delete(url, body);
            };
        }
    }

    private static Write delete(String url) {
        return new Write("DELETE", url, null);
    }

    private static final List<List<Write>> PAIRS = List.of(
            List.of(delete("folders/1"), new Write("PATCH", "notes/1/relationships/folder", one("folders", 2))),
            List.of(delete("songs/1"), new Write("POST", "playlists/1/relationships/songs", many("songs", 3))),
            List.of(
                    new Write("POST", "playlists/1/relationships/genres", many("genres", 3)),
                    new Write("POST", "genres/3/relationships/playlists", many("playlists", 1))),
            List.of(delete("genres/2"), new Write("DELETE", "playlists/1/relationships/genres", many("genres", 1))),
            List.of(delete("notes/1"), new Write("PATCH", "notes/3/relationships/binder", one("binders", 1))),
            List.of(delete("folders/1"), new Write("POST", "folders/2/relationships/notes", many("notes", 1))),
            List.of(delete("folders/1"), new Write("PATCH", "notes/2/relationships/folder", one("folders", 1))),
            List.of(delete("folders/1"), delete("folders/2")),
            List.of(delete("songs/1"), delete("songs/2")),
            List.of(delete("songs/3"), new Write("POST", "playlists/1/relationships/songs", many("songs", 3))),
            List.of(new Write("PATCH", "playlists/1/relationships/songs", many("songs", 2, 1)), delete("songs/2")),
            List.of(
                    new Write("POST", "binders/2/relationships/notes", many("notes", 1)),
                    new Write("POST", "binders/1/relationships/notes", many("notes", 3))),
            List.of(
                    new Write("PATCH", "notes/1", resource("notes", 1, "'text': 'new'")),
                    new Write("POST", "folders/2/relationships/notes", many("notes", 1))),
            List.of(
                    new Write("DELETE", "genres/1/relationships/playlists", many("playlists", 1)),
                    new Write("DELETE", "genres/2/relationships/playlists", many("playlists", 1))));

    static List<Database.Vendor> vendors() {
        return Database.Vendor.available();
    }

    @ParameterizedTest
    @MethodSource("vendors")
    void twoWritesAtOnceEndAsTheyWouldInTurn(Database.Vendor vendor) {
        try (Database database = new Database(vendor);
                SessionFactory factory = Twin.configure(
                                database,
                                List.of(
                                        Folder.class,
                                        Note.class,
                                        Binder.class,
                                        Playlist.class,
                                        Song.class,
                                        Genre.class))
                        .createEntityManagerFactory()) {
            Race race = new Race(database, factory);
            for (List<Write> pair : PAIRS) {
                race.check(pair.get(0), pair.get(1));
                race.check(pair.get(1), pair.get(0));
            }

            assertThat(race.faults).isEmpty();
            assertThat(race.overtaken).as("races that the second write won").isGreaterThan(PAIRS.size());
        }
    }

    private static final class Race {
        final List<String> faults = new ArrayList<>();
        int overtaken;
        private final Database database;
        private final SessionFactory factory;
        private final Client client;
        private final List<String> tables;

        Race(Database database, SessionFactory factory) {
            this.database = database;
            this.factory = factory;
            this.client = Client.of(database, HibernateAdapter.of(factory).exposeAll(), api -> {});
            this.tables = factory.fromSession(session -> session.doReturningWork(Tables::namesIn));
        }

        void check(Write first, Write second) {
            // A write that fails in a conflict has changed nothing.
            List<String> serial = Stream.of(
                            List.of(first, second), List.of(second, first), List.of(first), List.of(second))
                    .map(order -> {
                        reset();
                        List<Write> succeeded = order.stream()
                                .filter(write -> write.to(client).status() < 400)
                                .toList();
                        return outcome(succeeded.contains(first), succeeded.contains(second));
                    })
                    .toList();
            reset();
            int statements = first.to(client).statements().size();
            for (int pause = 0; pause < statements; pause++) {
                String outcome = overlapping(first, second, pause);
                if (!serial.contains(outcome)) {
                    faults.add("%s with %s before statement %d gives %s, which is none of %s"
                            .formatted(first, second, pause, outcome, serial));
                }
            }
        }

        private String overlapping(Write first, Write second, int pause) {
            reset();
            Thread paused = Thread.currentThread();
            AtomicInteger seen = new AtomicInteger();
            CompletableFuture<Response> other = new CompletableFuture<>();
            database.dataSource().beforeEachStatement(sql -> {
                if (Thread.currentThread().equals(paused) && seen.getAndIncrement() == pause) {
                    overtaken += database.waitsOrEnds(
                                    other.completeAsync(() -> second.to(client), task -> new Thread(task).start()))
                            ? 0
                            : 1;
                }
            });
            Response answer = first.to(client);
            database.dataSource().beforeEachStatement(sql -> {});
            int status = other.join().status();
            assertThat(List.of(answer.status(), status)).allMatch(each -> each < 500);
            return outcome(answer.status() < 400, status < 400);
        }

        private String outcome(boolean first, boolean second) {
            return first + " " + second + " "
                    + factory.fromSession(
                                    session -> session.doReturningWork(connection -> Tables.read(connection, tables)))
                            .lines(column -> false);
        }

        private void reset() {
            Stream.of("Playlist_Genre", "Playlist_Song", "Note", "Folder", "Binder", "Playlist", "Song", "Genre")
                    .forEach(table -> database.execute("delete from " + table));
            ROWS.forEach(database::execute);
        }
    }
}
