package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Map;

/** Rules hold for what a write changes without naming it: by a cascade, a key, a parent or the other end of a link. */
abstract class IndirectWriteContract extends ContractPart {

    IndirectWriteContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aCascadeTakesNoHiddenRowHoweverDeep(League league) {
        Client client = league.restricted(Map.of("covers", Access.where(Filter.eq("color", "blue"))));

        assertThat(client.delete("folders/1").status()).isEqualTo(409);
        assertThat(league.database().query("select count(*) from cover")).containsExactly("2");
    }

    @OnEachDatabase
    void aDeepCascadeOfRowsThatMayAllBeDeletedIsAllowed(League league) {
        Client client = league.restricted(Map.of("folders", Access.where(Filter.where("slug", Operator.NE, "f1"))));

        assertThat(client.delete("folders/2").status()).isEqualTo(204);
        assertThat(league.database().query("select id from folder")).containsExactly("1");
    }

    @OnEachDatabase
    void aCascadeThatRunsInACircleIsCheckedToItsEnd(League league) {
        league.database().execute("update folder set parent_id = 4 where id = 1");
        Client client = league.restricted(Map.of("covers", Access.where(Filter.eq("color", "blue"))));

        Response refused = client.delete("folders/2");
        league.database().execute("update folder set parent_id = null where id = 1");

        assertThat(refused.status()).isEqualTo(409);
        assertThat(league.database().query("select count(*) from cover")).containsExactly("2");
    }

    @OnEachDatabase
    void anIdLinksToNoHiddenRowWhateverThatRowIsKnownBy(League league) {
        Access first = Access.where(Filter.eq("parent", "f1"));
        Client client = league.ruled(builder -> builder.resource(
                        "folders", folders -> folders.id("slug").access(String.class, any -> first)))
                .as("member");

        Response hidden = client.post("covers", resource("covers", 3, ""));
        league.database().execute("delete from folder where id = 3");

        assertThat(hidden.status()).isEqualTo(404);
        assertThat(hidden.body())
                .isEqualTo(client.post("covers", resource("covers", 3, "")).body());
        assertThat(client.post("covers", resource("covers", 2, "")).status()).isEqualTo(201);
    }

    @OnEachDatabase
    void anIdSetsNoProtectedRelationship(League league) {
        Client client = league.restricted(Map.of("covers", Access.all().protect(Verb.CREATE, "folder")));

        assertThat(client.post("covers", resource("covers", 1, "")).status()).isEqualTo(403);
    }

    @OnEachDatabase
    void creatingUnderAParentAddsNoProtectedLink(League league) {
        Client client = league.restricted(Map.of("players", Access.all().protect(Verb.UPDATE, "skills")));

        assertThat(client.under("players", 5, "skills")
                        .post("skills", resource("skills", "run", ""))
                        .status())
                .isEqualTo(403);
        assertThat(league.client()
                        .under("players", 5, "skills")
                        .post("skills", resource("skills", "swim", ""))
                        .status())
                .isEqualTo(201);
        assertThat(client.get("players/5/skills").ids()).containsExactly("swim");
    }

    @OnEachDatabase
    void anEndThatNoClientSeesIsStillProtectedAndIsNotNamed(League league) {
        Access access = Access.all().protect(Verb.UPDATE, "mentor", "skills");
        Client client = league.ruled(builder -> builder.resource(
                        "players", players -> players.hide("mentor", "skills").access(String.class, any -> access)))
                .as("member");

        Response joining = client.post("skills/dive/relationships/players", many("players", 5));
        Response moving = client.post("players/1/relationships/players-by-mentor", many("players", 5));

        assertThat(List.of(joining.status(), moving.status())).containsOnly(403);
        assertThat(joining.body() + moving.body()).doesNotContain("'skills'", "'mentor'");
    }

    @OnEachDatabase
    void aHiddenRowKeepsTheOneToOneThatItHolds(League league) {
        Client client = league.restricted(Map.of("lockers", Access.where(Filter.eq("id", 2))));

        assertThat(client.patch("players/1/relationships/locker", one("lockers", null))
                        .status())
                .isEqualTo(204);
        assertThat(client.patch("players/1/relationships/locker", one("lockers", 2))
                        .status())
                .isEqualTo(409);
        assertThat(league.database().query("select player_id from locker order by id"))
                .containsExactly("1", "null", "3");
    }
}
