package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Change;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.List;

/** A hook learns the same of a change, whichever way it is made. */
abstract class HookContract extends ContractPart {

    HookContract(List<League> leagues) {
        super(leagues);
    }

    @OnEachDatabase
    void aMemberThatIsTakenByAnotherOwnerLosesItsFormerOne(League league) {
        List<String> moves = new ArrayList<>();
        Client client = league.client(builder ->
                builder.resource("players", players -> players.beforeWrite(change -> moves.add(moveOf(change)))));

        client.patch("teams/1/relationships/players", many("players", 1, 2, 3, 5));

        assertThat(moves).containsExactlyInAnyOrder("7: [1] to []", "3: [2] to [1]", "5: [] to [1]");
    }

    @OnEachDatabase
    void aHookSeesTheHiddenMemberThatIsReplaced(League league) {
        List<String> moves = new ArrayList<>();
        Client client = league.ruled(builder -> builder.resource(
                                "players", players -> players.beforeWrite(change -> moves.add(moveOf(change))))
                        .resource(
                                "teams", teams -> teams.access(String.class, any -> Access.where(Filter.eq("id", 1)))))
                .as("member");

        client.patch("players/3/relationships/team", one("teams", 1));

        assertThat(moves).containsExactly("3: [2] to [1]");
    }

    @OnEachDatabase
    void aHookStampsARowThatChangesFromTheOtherSide(League league) {
        Client client = league.client(builder ->
                builder.resource("players", players -> players.beforeWrite(change -> change.set("nickname", "moved"))));

        assertThat(client.patch("teams/1/relationships/players", many("players", 1, 2, 5))
                        .status())
                .isEqualTo(204);

        assertThat(league.database().query("select id, team_id from player where nickname = 'moved' order by id"))
                .containsExactly("5|1", "7|null");
    }

    @OnEachDatabase
    void aToOneThatAHookSetsIsComparedWithWhatIsStored(League league) {
        List<String> moves = new ArrayList<>();
        Client client = league.client(builder -> builder.resource(
                "players",
                players -> players.beforeWrite(change -> change.set("team", new Identifier("teams", "1")))
                        .afterWrite(change -> moves.add(moveOf(change)))));

        client.patch("players/3", resource("players", 3, "'rating': 1"));
        client.patch("players/2", resource("players", 2, "", toOne("team", "teams", 3)));

        assertThat(moves).containsExactly("3: [2] to [1]", "2: [] to []");
        assertThat(league.database().query("select team_id from player where id in (2, 3)"))
                .containsExactly("1", "1");
    }

    private static String moveOf(Change change) {
        return change.id().orElseThrow() + ": " + ids(change.removed("team")) + " to " + ids(change.added("team"));
    }

    private static List<String> ids(List<Identifier> identifiers) {
        return identifiers.stream().map(Identifier::id).toList();
    }
}
