package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.contract.LooseKeys;
import dev.linkage.jsonapi.query.Filter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Links and deletions that no relationship of the request names. */
class IndirectLinkTest extends DatabaseTest {
    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void keysAreMatchedAsTheDatabaseMatchesThem(Vendor vendor) {
        create(vendor, "");
        LooseKeys.create(database);
        LooseKeys.check(database, JooqAdapter.of(dsl).exposeAll());
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aLinkMovesNoColumnThatAnotherKeyShares(Vendor vendor) {
        Client client = serveAll(vendor, """
                create table org (id int primary key);
                create table project (id int primary key, org_id int not null, unique (org_id, id), foreign key (org_id) references org (id));
                create table task (id int primary key, org_id int not null, project_id int,
                  foreign key (org_id) references org (id), foreign key (org_id, project_id) references project (org_id, id));
                insert into org values (1), (2);
                insert into project values (1, 1), (2, 2), (3, 1);
                insert into task values (1, 1, 1);
                """);

        assertStatus(422, client.patch("tasks/1/relationships/project", one("projects", 2)));
        assertStatus(422, client.post("projects/2/relationships/tasks", many("tasks", 1)));
        assertStatus(204, client.patch("tasks/1/relationships/project", one("projects", 3)));
        assertThat(database.query("select org_id, project_id from task")).containsExactly("1|3");

        Client barred = Client.of(
                database,
                JooqAdapter.of(dsl).exposeAll(),
                builder -> builder.resource("tasks", tasks -> tasks.createOnly("org")));
        String move = resource("tasks", 1, "", toOne("org", "orgs", 2), toOne("project", "projects", 2));
        assertStatus(403, barred.patch("tasks/1", move));
        assertStatus(200, client.patch("tasks/1", move));
        assertStatus(204, client.patch("tasks/1/relationships/project", one("projects", null)));
        assertThat(database.query("select org_id, project_id from task")).containsExactly("2|null");
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aCascadeIsCheckedThroughATableThatIsNotExposed(Vendor vendor) {
        create(vendor, """
                create table board (id int primary key);
                create table lane (code varchar(9) unique, board_id int, foreign key (board_id) references board (id) on delete cascade);
                create table note (id int primary key, mine boolean, code varchar(9), foreign key (code) references lane (code) on delete cascade);
                insert into board values (1), (2);
                insert into lane values ('a', 1), ('b', 2);
                insert into note values (1, false, 'a'), (2, true, 'b');
                """);
        Client client = Client.of(
                        database,
                        JooqAdapter.of(dsl).exposeAll(),
                        builder -> builder.resource(
                                "notes",
                                notes -> notes.access(String.class, caller -> Access.where(Filter.eq("mine", true)))))
                .as("member");

        assertStatus(409, client.delete("boards/1"));
        assertStatus(204, client.delete("boards/2"));
        assertThat(database.query("select id from note")).containsExactly("1");
    }
}
