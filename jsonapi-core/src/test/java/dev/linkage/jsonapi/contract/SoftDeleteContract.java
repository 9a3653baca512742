package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A type can keep its rows, and mark them in place of a deletion. */
abstract class SoftDeleteContract extends ContractPart {
    SoftDeleteContract(List<League> leagues) {
        super(leagues);
    }

    private static Client client(League league, Access more, List<Verb> told) {
        return league.ruled(api -> api.resource(
                        "players",
                        players -> players.hide("status")
                                .softDelete(change -> change.set("status", "gone"))
                                .access(String.class, any -> Access.where(Filter.where("status", Operator.NE, "gone")))
                                .access(String.class, any -> more)
                                .afterCommit(change -> told.add(change.verb()))))
                .as("member");
    }

    @OnEachDatabase
    void theRowLeavesTheCallersSightAndKeepsItsLinks(League league) {
        List<Verb> told = new ArrayList<>();
        Client client = client(league, Access.all().deny(Verb.UPDATE), told);

        assertThat(client.delete("players/1").status()).isEqualTo(204);

        assertThat(client.delete("players/1").status()).isEqualTo(404);
        assertThat(client.get("teams/1/players").ids()).containsExactly("2", "7");
        assertThat(league.client().get("players/1/skills").ids()).hasSize(2);
        assertThat(league.database().query("select id from player where status = 'gone'"))
                .containsExactly("1");
        assertThat(told).containsExactly(Verb.DELETE);
    }

    @OnEachDatabase
    void itNeedsWhatADeleteNeeds(League league) {
        List<Verb> told = new ArrayList<>();

        assertThat(client(league, Access.all().deny(Verb.DELETE), told)
                        .delete("players/1")
                        .status())
                .isEqualTo(403);
        assertThat(client(league, Access.all().writeWhere(Filter.eq("id", 2)), told)
                        .delete("players/1")
                        .status())
                .isEqualTo(403);
        assertThat(client(league, Access.all(), told)
                        .ifMatch("\"stale\"")
                        .delete("players/1")
                        .status())
                .isEqualTo(412);
        assertThat(league.database().query("select id from player where status = 'gone'"))
                .isEmpty();
        assertThat(told).isEmpty();
    }

    @OnEachDatabase
    void noCascadeRemovesSuchARow(League league) {
        Client client = league.client(api -> api.resource(
                "covers",
                covers -> covers.softDelete(
                        Filter.where("color", Operator.NE, "none"), change -> change.set("color", "none"))));

        assertThat(client.delete("folders/4").status()).isEqualTo(409);
        assertThat(league.database().query("select count(*) from cover")).containsExactly("2");

        league.database().execute("delete from cover");
        assertThat(client.delete("folders/4").status()).isEqualTo(204);
    }

    @OnEachDatabase
    void aMarkedRowIsHiddenWithoutARule(League league) {
        Client client = league.client(api -> api.resource("players", players -> players.softDelete("joined")));

        assertThat(client.get("players").ids()).containsExactly("3", "6");
        assertThat(client.patch("players/3", Bodies.resource("players", 3, "'joined': '2020-01-01T00:00:00'"))
                        .status())
                .isEqualTo(403);
        assertThat(client.delete("players/3").status()).isEqualTo(204);
        assertThat(client.get("players/3").status()).isEqualTo(404);
        assertThat(client.get("teams/2/players").ids()).isEmpty();
        assertThat(client.get("lockers/3").body()).doesNotContain("\"type\":\"players\"");
        assertThat(league.database().query("select id from player where joined is null"))
                .containsExactly("6");
    }

    @OnEachDatabase
    void aMarkThatNothingHidesIsRefused(League league) {
        Consumer<JsonApiBuilder> marking =
                api -> api.resource("players", players -> players.softDelete(change -> change.set("status", "gone")));

        assertThatIllegalStateException()
                .isThrownBy(() -> league.client(marking))
                .withMessageContaining("softDelete(unmarked, marking)");
        assertThatIllegalStateException()
                .isThrownBy(() -> league.ruled(marking).as("member").delete("players/1"))
                .withMessageContaining("softDelete(unmarked, marking)");
        assertThat(league.database().query("select id from player where status = 'gone'"))
                .isEmpty();
    }
}
