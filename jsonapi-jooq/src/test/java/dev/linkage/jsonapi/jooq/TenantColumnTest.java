package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database.Vendor;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A foreign key to a table that is not exposed is there for rules, hooks and named filters alone. */
class TenantColumnTest extends DatabaseTest {
    private Client serve(Vendor vendor, String column) {
        create(vendor, """
                create table tenant (id int primary key);
                create table project (id int identity primary key, tenant_id int not null, budget int, unique (tenant_id, id),
                    foreign key (tenant_id) references tenant (id));
                create table task (id int identity primary key, tenant_id int not null, project_id int,
                    foreign key (tenant_id) references tenant (id), foreign key (tenant_id, project_id) references project (tenant_id, id));
                create table tag (tenant_id int not null, word varchar(9) not null, primary key (tenant_id, word),
                    foreign key (tenant_id) references tenant (id));
                insert into tenant values (1), (2);
                insert into project values (1, 1, 5), (2, 2, 50), (3, 1, 50);
                insert into task values (1, 1, 1), (2, 2, 2);
                insert into tag values (1, 'mine'), (2, 'theirs');
                """);
        return Client.of(
                        database,
                        JooqAdapter.of(dsl).exposeAll().exclude("tenant"),
                        api -> api.everyResource((name, type) -> {
                                    type.access(Integer.class, tenant -> Access.where(Filter.eq(column, tenant)));
                                    if (!name.equals("tags")) {
                                        type.beforeWrite(change -> {
                                            if (change.verb() == Verb.CREATE) {
                                                change.set(
                                                        column,
                                                        ownId(
                                                                vendor,
                                                                change.caller(Integer.class)
                                                                        .orElseThrow()));
                                            }
                                        });
                                    }
                                })
                                .resource(
                                        "projects",
                                        projects -> projects.access(
                                                        Integer.class,
                                                        tenant -> Access.all().hide("budget"))
                                                .filter("large", any -> Filter.where("budget", Operator.GT, 10))))
                .as(1);
    }

    private static Object ownId(Vendor vendor, int tenant) {
        return vendor == Vendor.SQLITE ? (Object) (long) tenant : (Object) tenant;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tenant-id", "tenant_id", "tenantId"})
    void aRuleNamesTheColumnAndNoClientCan(String column) {
        Client client = serve(Vendor.H2, column);

        assertThat(client.get("projects").ids()).containsExactly("1", "3");
        assertThat(client.get("tags").ids()).containsExactly("1_mine");
        assertThat(client.get("tasks?include=project").body())
                .doesNotContainIgnoringCase("tenant")
                .contains("\"included\":[{");
        assertThat(List.of(
                        "projects?filter[tenant-id]=1",
                        "projects?sort=tenant-id",
                        "tags?filter[tenant-id]=1",
                        "tasks?fields[tasks]=tenant-id"))
                .allSatisfy(request -> assertStatus(400, client.get(request)));
        assertStatus(400, client.patch("projects/1", resource("projects", 1, "'tenant-id': 2")));
    }

    @ParameterizedTest
    @MethodSource(EACH_DATABASE)
    void aHookStampsItAndNoLinkLeavesTheTenant(Vendor vendor) {
        Client client = serve(vendor, "tenant-id");

        assertStatus(201, client.post("projects", resource("projects", null, "")));
        assertStatus(201, client.post("tasks", resource("tasks", null, "")));
        assertStatus(201, client.post("tasks", resource("tasks", null, "", toOne("project", "projects", 3))));
        assertStatus(404, client.patch("tasks/1", resource("tasks", 1, "", toOne("project", "projects", 2))));
        assertStatus(200, client.patch("tasks/1", resource("tasks", 1, "", toOne("project", "projects", 3))));
        assertStatus(200, client.patch("tasks/1", resource("tasks", 1, "", toOne("project", "projects", null))));

        assertThat(database.query("select tenant_id, project_id from task order by id"))
                .containsExactly("1|null", "2|2", "1|null", "1|3");
    }

    @Test
    void aNamedFilterTellsNothingOfAFieldThatARuleHides() {
        Client client = serve(Vendor.H2, "tenant-id");

        assertStatus(400, client.get("projects?filter[large]=true"));
        assertStatus(400, client.get("projects?filter[budget]=50"));
    }
}
