package dev.linkage.jsonapi.contract;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Adapter.Transaction;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Mapping;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The contract's tables in one database, and an adapter over them. */
final class League {

    /** An id with every character that a link or a list has to escape. */
    static final String ODD_ID = "a/b c%.é";

    private static final String SCHEMA = """
            create table team (
                id int identity primary key,
                name varchar(30) not null unique,
                founded date
            );
            create table player (
                id int identity primary key,
                name varchar(30) not null,
                nickname varchar(30),
                rating int check (rating >= 0),
                salary numeric(8, 4),
                joined timestamp(6),
                status varchar(10) default 'new' not null,
                team_id int,
                mentor_id int,
                foreign key (team_id) references team (id),
                foreign key (mentor_id) references player (id)
            );
            create index player_mentor on player (mentor_id);
            create table skill (
                id varchar(20) primary key,
                label varchar(30)
            );
            create table player_skill (
                player_id int not null,
                skill_id varchar(20) not null,
                primary key (player_id, skill_id),
                foreign key (player_id) references player (id),
                foreign key (skill_id) references skill (id)
            );
            create table locker (
                id int identity primary key,
                code varchar(10) not null,
                player_id int unique,
                foreign key (player_id) references player (id)
            );
            create table award (
                id bigint identity primary key,
                title varchar(30) not null,
                player_id int not null,
                foreign key (player_id) references player (id)
            );
            create table folder (
                id int identity primary key,
                slug varchar(20) unique,
                parent_id int,
                foreign key (parent_id) references folder (id) on delete cascade
            );
            create table cover (
                folder_id int primary key,
                color varchar(10),
                foreign key (folder_id) references folder (id) on delete cascade
            );
            """;

    private final Database database;
    private final Adapter adapter;
    private final Client client;

    League(Database database, Function<Database, Adapter> adapters) {
        this.database = database;
        database.define(SCHEMA);
        this.adapter = adapters.apply(database);
        this.client = client(builder -> {});
    }

    Database database() {
        return database;
    }

    /** Returns a client of the API as it is by default. */
    Client client() {
        return client;
    }

    Client client(Consumer<JsonApiBuilder> configuration) {
        return Client.of(database, adapter, configuration);
    }

    /** Returns a client of an API in which the types that get no rule are open to all. */
    Client ruled(Consumer<JsonApiBuilder> configuration) {
        return client(configuration.andThen(Client::openToAll));
    }

    /** Returns a client whose caller has this access to the named types. */
    Client restricted(Map<String, Access> rules) {
        return restricted(adapter, rules);
    }

    /** Returns the same through an adapter that knows nothing of combined selections. */
    Client uncombined(Map<String, Access> rules) {
        return restricted(new Uncombined(adapter), rules);
    }

    private Client restricted(Adapter through, Map<String, Access> rules) {
        return Client.of(database, through, builder -> {
                    rules.forEach((name, access) ->
                            builder.resource(name, type -> type.access(String.class, caller -> access)));
                    Client.openToAll(builder);
                })
                .as("member");
    }

    private record Uncombined(Adapter adapter) implements Adapter {
        @Override
        public List<? extends Mapping> describe(Inspection inspection) {
            return adapter.describe(inspection);
        }

        @Override
        public <T> T read(Transaction transaction, Function<Loader, T> work) {
            return adapter.read(transaction, work);
        }
    }

    /** Puts the sample rows back. */
    League reset() {
        database.dataSource().beforeEachStatement(sql -> {});
        database.execute("update player set mentor_id = null where mentor_id is not null");
        Stream.of("cover", "folder", "award", "locker", "player_skill", "skill", "player", "team")
                .forEach(table -> database.execute("delete from " + table));
        database.insert(
                "team",
                List.of(row(1, "Otters", LocalDate.of(1990, 5, 1)), row(2, "Herons", null), row(3, "Voles", null)));
        database.insert(
                "player",
                List.of(
                        player(1, "Ada", "Ace", 90, "0.0060", "2020-01-01T00:00", 1, null),
                        player(2, "Bo", null, 70, "10.5", "2020-01-01T12:30:00.123456", 1, 1),
                        player(3, "Cy", "100%", null, "10.5", null, 2, 1),
                        player(4, "Di", "a_b", 70, null, "2024-03-10T02:30", 2, 3),
                        player(5, "Éva", null, null, "9999.9999", "1969-12-31T23:59:59", null, null),
                        player(6, "Fay", "axb!\\'", 70, "3", null, null, 2),
                        player(7, "Gil", "ACE", 50, null, "2020-01-01T00:00", 1, 4),
                        player(8, "Ada", null, 90, "7.25", "2021-06-30T08:00", 2, 7)));
        database.insert("skill", List.of(row("pass", "Passing"), row("dive", "Diving"), row(ODD_ID, null)));
        database.insert(
                "player_skill",
                List.of(row(1, "pass"), row(1, "dive"), row(2, "pass"), row(3, ODD_ID), row(4, "pass")));
        database.insert("locker", List.of(row(1, "A1", 1), row(2, "A2", null), row(3, "B1", 3)));
        database.insert("award", List.of(row(1, "Cup", 1), row(2, "Plate", 1), row(3, "Cup", 4)));
        database.insert(
                "folder",
                IntStream.rangeClosed(1, 6)
                        .mapToObj(id -> row(id, "f" + id, id == 1 ? null : id - 1))
                        .toList());
        database.insert("cover", List.of(row(5, "blue"), row(6, "red")));
        return this;
    }

    /** Adds players to the team that has none, with ids from 1,000. */
    void addVoles(int count) {
        database.insert(
                "player",
                IntStream.range(1000, 1000 + count)
                        .mapToObj(id -> player(id, "Vole", null, null, null, null, 3, null))
                        .toList());
    }

    static Object[] row(Object... values) {
        return values;
    }

    private static Object[] player(
            int id,
            String name,
            String nickname,
            Integer rating,
            String salary,
            String joined,
            Integer team,
            Integer mentor) {
        return row(
                id,
                name,
                nickname,
                rating,
                salary == null ? null : new BigDecimal(salary),
                joined == null ? null : LocalDateTime.parse(joined),
                "signed",
                team,
                mentor);
    }

    @Override
    public String toString() {
        return database.toString();
    }
}
