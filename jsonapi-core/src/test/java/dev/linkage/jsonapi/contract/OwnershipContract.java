package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toMany;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A row is no more open than its owner, the other end of its link, or its own hooks would have it. */
abstract class OwnershipContract extends ContractPart {
    OwnershipContract(List<League> leagues) {
        super(leagues);
    }

    private static Client owning(League league, Access players) {
        return league.client(api -> api.resource("players", type -> type.access(String.class, any -> players))
                        .resource("awards", type -> type.accessVia("player"))
                        .resource("lockers", type -> type.accessVia("player")))
                .as("member");
    }

    @OnEachDatabase
    void aChildOfATypeWithARuleNeedsOneToo(League league) {
        assertThatIllegalStateException()
                .isThrownBy(() -> league.client(api ->
                        api.resource("players", type -> type.access(String.class, any -> Access.all()))))
                .withMessageContainingAll("'awards' has no access rule", "accessVia(\"player\")", "Access.all()");
    }

    @OnEachDatabase
    void aRowIsSeenAndWrittenAsItsOwnerIs(League league) {
        Client client = owning(league, Access.where(Filter.eq("team", 1)).writeWhere(Filter.eq("id", 2)));

        assertThat(client.get("awards").ids()).containsExactly("1", "2");
        assertThat(client.get("lockers").ids()).containsExactly("1");
        assertThat(client.delete("awards/3").status()).isEqualTo(404);
        assertThat(client.delete("awards/1").status()).isEqualTo(403);
        assertThat(client.post("awards", award(1)).status()).isEqualTo(403);
        assertThat(client.post("awards", award(4)).status()).isEqualTo(404);
        assertThat(client.post("awards", award(2)).status()).isEqualTo(201);
        assertThat(owning(league, Access.all().readOnly()).delete("awards/1").status())
                .isEqualTo(403);
        assertThat(owning(league, Access.all()).get("lockers").ids()).containsExactly("1", "2", "3");
    }

    private static String award(int player) {
        return resource("awards", null, "'title': 'New'", toOne("player", "players", player));
    }

    @OnEachDatabase
    void aManyToManyLinkNeedsTheRightToUpdateBothRows(League league) {
        Consumer<JsonApiBuilder> readOnlySkills = api -> api.resource(
                "skills", type -> type.access(String.class, any -> Access.all().readOnly()));
        Client closed = league.client(readOnlySkills).as("member");
        Client open = league.client(
                        readOnlySkills.andThen(api -> api.resource("players", type -> type.openLinks("skills"))))
                .as("member");

        assertThat(closed.post("players/2/relationships/skills", many("skills", "dive"))
                        .body())
                .contains("openLinks(\\\"skills\\\")");
        assertThat(closed.delete("players/2/relationships/skills", many("skills", "pass"))
                        .status())
                .isEqualTo(403);
        assertThat(league.client().get("players/2/skills").ids()).containsExactly("pass");
        assertThat(open.post("players/2/relationships/skills", many("skills", "dive"))
                        .status())
                .isEqualTo(204);
    }

    @OnEachDatabase
    void aProtectedToManyIsNotJoinedByTheForeignKey(League league) {
        Client client = league.restricted(Map.of("teams", Access.all().protect(Verb.UPDATE, "players")));

        assertThat(client.patch("players/5/relationships/team", one("teams", 1)).status())
                .isEqualTo(403);
        assertThat(client.under("teams", 1, "players")
                        .post("players", resource("players", null, "'name': 'New'"))
                        .status())
                .isEqualTo(403);
    }

    @OnEachDatabase
    void narrowingARuleNeverAllowsMore(League league) {
        List<Map.Entry<String, UnaryOperator<Access>>> narrowings = List.of(
                Map.entry("players", Access::readOnly),
                Map.entry("players", access -> access.deny(Verb.CREATE)),
                Map.entry("players", access -> access.protect(Verb.UPDATE, "skills", "team")),
                Map.entry("players", access -> access.protect(Verb.CREATE, "skills", "team")),
                Map.entry("players", access -> access.hide("skills", "team")),
                Map.entry("players", access -> access.writeWhere(Filter.eq("id", 1))),
                Map.entry("skills", Access::readOnly),
                Map.entry("skills", access -> access.protect(Verb.UPDATE, "players")),
                Map.entry("skills", access -> access.writeWhere(Filter.eq("id", "pass"))),
                Map.entry("teams", Access::readOnly),
                Map.entry("teams", access -> access.protect(Verb.UPDATE, "players")),
                Map.entry("teams", access -> access.hide("players")));
        List<Function<Client, Response>> writes = List.of(
                client -> client.post("players/2/relationships/skills", many("skills", "dive")),
                client -> client.delete("players/2/relationships/skills", many("skills", "pass")),
                client -> client.post("skills/dive/relationships/players", many("players", 2)),
                client -> client.patch("players/5/relationships/team", one("teams", 3)),
                client -> client.post("teams/3/relationships/players", many("players", 5)),
                client -> client.post(
                        "players",
                        resource(
                                "players",
                                null,
                                "'name': 'New'",
                                toOne("team", "teams", 3),
                                toMany("skills", "skills", "dive"))));
        Map<String, Access> rules = new HashMap<>();
        Client everyRule = league.client(api -> api.resource("players", type -> type.openLinks("skills"))
                .everyResource(
                        (name, type) -> type.access(String.class, any -> rules.getOrDefault(name, Access.all()))));
        Random random = new Random(Long.getLong("linkage.seed", 1));

        for (int round = 0; round < 30; round++) {
            Function<Client, Response> write = writes.get(round % writes.size());
            rules.clear();
            boolean refused = false;
            for (int step = 0; step < 6; step++) {
                Map.Entry<String, UnaryOperator<Access>> narrowing = narrowings.get(random.nextInt(narrowings.size()));
                rules.put(
                        narrowing.getKey(),
                        narrowing.getValue().apply(rules.getOrDefault(narrowing.getKey(), Access.all())));
                boolean allowed = write.apply(everyRule.as("member")).status() < 300;

                assertThat(allowed && refused)
                        .as("step %d of round %d", step, round)
                        .isFalse();
                refused |= !allowed;
                if (allowed) {
                    league.reset();
                }
            }
        }
    }

    @OnEachDatabase
    void aCascadeRunsTheHooksOfWhatItDeletes(League league) {
        List<String> told = new ArrayList<>();
        Client client = league.client(api -> api.resource(
                "covers",
                type -> type.beforeWrite(change -> {
                            if (change.id().orElseThrow().equals("5")) {
                                throw ApiError.of(409, "This cover is kept").toException();
                            }
                        })
                        .afterCommit(change ->
                                told.add(change.verb() + " " + change.id().orElseThrow()))));

        assertThat(client.delete("folders/2").body()).contains("This cover is kept");
        assertThat(league.database().query("select count(*) from cover")).containsExactly("2");
        assertThat(client.delete("folders/6").status()).isEqualTo(204);
        assertThat(told).containsExactly("DELETE 6");
    }

    @OnEachDatabase
    void aNamedFilterSearchesOnlyWhatTheCallerSees(League league) {
        Client client = league.ruled(api -> api.resource(
                        "players",
                        type -> type.access(String.class, any -> Access.all().hide("nickname"))
                                .filter(
                                        "search",
                                        text -> Filter.where("name", Operator.CONTAINS, text)
                                                .or(Filter.where("nickname", Operator.CONTAINS, text)))
                                .filter("unlike", text -> Filter.not(Filter.eq("nickname", text)))))
                .as("member");

        assertThat(client.get("players?filter[search]=ace").ids()).isEmpty();
        assertThat(client.get("players?filter[search]=ada").ids()).containsExactly("1", "8");
        assertThat(client.get("players?filter[unlike]=Ace").status()).isEqualTo(400);
    }

    @OnEachDatabase
    void nullForAWriteOnlyAttributeMeansNotSent(League league) {
        String body = resource("players", 1, "'name': 'New', 'nickname': null");

        league.client(api -> api.resource("players", type -> type.writeOnly("nickname")))
                .patch("players/1", body);
        assertThat(league.database().query("select name, nickname from player where id = 1"))
                .containsExactly("New|Ace");
        league.client(api -> api.resource(
                        "players", type -> type.writeOnly("nickname").clearable("nickname")))
                .patch("players/1", body);
        assertThat(league.database().query("select nickname from player where id = 1"))
                .containsExactly("null");
    }

    @OnEachDatabase
    void aTagCoversTheMembersThatItsReadShowed(League league) {
        Client client = league.client();
        Function<Query, String> tagOf =
                query -> client.api().store().find(query, "2").etag();
        Query players = client.api().query("players");
        String without = tagOf.apply(players);
        String with = tagOf.apply(players.include("skills", "locker", "awards"));
        String rename = resource("players", 2, "'name': 'Bo'");

        assertThat(client.ifMatch(with).patch("players/2", rename).status()).isEqualTo(200);
        client.post("skills/dive/relationships/players", many("players", 2));
        assertThat(client.ifMatch(with)
                        .patch("players/2/relationships/skills", many("skills"))
                        .status())
                .isEqualTo(412);
        assertThat(client.ifMatch(without).patch("players/2", rename).status()).isEqualTo(200);
        assertThat(client.ifMatch(tagOf.apply(players.include("skills").limitMembers("skills", 1)))
                        .patch("players/2", rename)
                        .status())
                .isEqualTo(200);
        assertThat(client.ifMatch(tagOf.apply(players.include("skills").sortMembersBy("skills", "-id")))
                        .patch("players/2/relationships/skills", many("skills"))
                        .status())
                .isEqualTo(204);
    }
}
