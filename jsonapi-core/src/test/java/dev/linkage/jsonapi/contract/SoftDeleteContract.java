package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.List;

/** A type can keep its rows, and mark them in place of a deletion. */
abstract class SoftDeleteContract extends ContractPart {
    SoftDeleteContract(List<League> leagues) {
        super(leagues);
    }

    private static Client client(League league, Access more, List<Verb> told) {
        return league.client(api -> api.resource(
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
        Client client = league.client(api ->
                api.resource("covers", covers -> covers.softDelete(change -> change.set("color", "none"))));

        assertThat(client.delete("folders/4").status()).isEqualTo(409);
        assertThat(league.database().query("select count(*) from cover")).containsExactly("2");

        league.database().execute("delete from cover");
        assertThat(client.delete("folders/4").status()).isEqualTo(204);
    }
}
