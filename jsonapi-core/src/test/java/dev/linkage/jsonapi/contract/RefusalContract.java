package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;

/** What the database refuses, skips or can't undo is never reported as done. */
abstract class RefusalContract extends ContractPart {
    private static final String LINKS = "select player_id, skill_id from player_skill order by 1, 2";

    RefusalContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aRowThatATriggerSkipsIsForbidden(League league) {
        Database database = on(league, Database.Vendor.POSTGRESQL);
        Client client = league.client();
        List<String> links = database.query(LINKS);
        withTrigger(
                database,
                "return null",
                List.of("skill", "team"),
                () -> assertThat(List.of(
                                client.delete("skills/pass"),
                                client.patch("skills/pass", resource("skills", "pass", "'label': 'New'")),
                                client.post("skills", resource("skills", "swim", "")),
                                client.post("teams", resource("teams", null, "'name': 'New'"))))
                        .extracting(Response::status)
                        .containsOnly(403));
        withTrigger(
                database,
                "return null",
                List.of("player_skill", "player"),
                () -> assertThat(List.of(
                                client.post("players/2/relationships/skills", many("skills", "dive")),
                                client.delete("skills/pass/relationships/players", many("players", 1)),
                                client.post("teams/3/relationships/players", many("players", 1, 2))))
                        .extracting(Response::status)
                        .containsOnly(403));
        assertThat(database.query(LINKS)).isEqualTo(links);
    }

    @OnEachDatabase
    void aTriggersRefusalIsAConflictWithoutItsText(League league) {
        Database database = on(
                league,
                Database.Vendor.POSTGRESQL,
                Database.Vendor.MARIADB,
                Database.Vendor.MYSQL,
                Database.Vendor.SQLITE);
        Runnable check = () -> {
            Response response = league.client().patch("teams/1", resource("teams", 1, "'name': 'New'"));
            assertThat(response.status()).isEqualTo(409);
            assertThat(response.body()).doesNotContain("secret");
        };
        if (database.vendor() == Database.Vendor.POSTGRESQL) {
            withTrigger(database, "raise exception 'secret'", List.of("team"), check);
        } else if (database.vendor() == Database.Vendor.SQLITE) {
            for (String how : List.of("abort", "fail", "rollback")) {
                during(
                        database,
                        "create trigger t before update on team begin select raise(" + how + ", 'secret'); end",
                        "drop trigger t",
                        check);
            }
        } else {
            during(
                    database,
                    "create trigger t before update on team for each row signal sqlstate '45000' set message_text = 'secret'",
                    "drop trigger t",
                    check);
        }
    }

    @OnEachDatabase
    void grantsAndRowSecurityGive403(League league) {
        Database database = on(league, Database.Vendor.POSTGRESQL);
        String role = database.query("select current_schema").get(0);
        List<String> links = database.query(LINKS);
        Client client = league.client();
        during(
                database,
                """
                create role %1$s; grant usage on schema %1$s to %1$s; grant select on team to %1$s; grant all on skill, player, player_skill to %1$s;
                alter table skill enable row level security; create policy see on skill for select using (true);
                create policy change on skill for update using (id = 'pass')""".formatted(role),
                "drop policy see on skill; drop policy change on skill; alter table skill disable row level security; drop owned by %1$s; drop role %1$s"
                        .formatted(role),
                () -> database.dataSource()
                        .with(
                                connection -> run(connection, "set role " + role),
                                () -> assertThat(List.of(
                                                client.get("lockers"),
                                                client.patch("teams/1", resource("teams", 1, "'name': 'New'")),
                                                client.patch(
                                                        "skills/dive", resource("skills", "dive", "'label': 'New'")),
                                                client.post("skills", resource("skills", "swim", "")),
                                                client.delete("skills/pass")))
                                        .extracting(Response::status)
                                        .containsOnly(403)));
        assertThat(database.query(LINKS)).isEqualTo(links);
    }

    @OnEachDatabase
    void aValueThatALenientSessionCutsIsRefused(League league) {
        Database database = on(league, Database.Vendor.MARIADB, Database.Vendor.MYSQL);
        during(
                database,
                "alter table team modify name varchar(30) character set latin1 not null",
                "alter table team modify name varchar(30) not null",
                () -> database.dataSource()
                        .with(
                                connection -> run(connection, "set sql_mode = ''"),
                                () -> assertThat(league.client()
                                                .patch("teams/1", resource("teams", 1, "'name': '\u4e16'"))
                                                .status())
                                        .isEqualTo(422)));
        assertThat(database.query("select name from team where id = 1")).containsExactly("Otters");
    }

    private static Database on(League league, Database.Vendor... vendors) {
        assumeTrue(List.of(vendors).contains(league.database().vendor()), "This database can't do that");
        return league.database();
    }

    private static void withTrigger(Database database, String body, List<String> tables, Runnable check) {
        String triggers = tables.stream()
                .map(
                        "create trigger t before insert or update or delete on %s for each row execute function f();"
                                ::formatted)
                .collect(Collectors.joining());
        during(
                database,
                "create function f() returns trigger language plpgsql as $$ begin " + body + "; end $$; " + triggers,
                "drop function f cascade",
                check);
    }

    private static void during(Database database, String setUp, String tearDown, Runnable check) {
        database.script(setUp);
        try {
            check.run();
        } finally {
            database.script(tearDown);
        }
    }

    private static void run(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
