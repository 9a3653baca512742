package dev.linkage.jsonapi.hibernate;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.contract.Client;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.TenantId;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Projects and their tasks belong to a tenant. Tags and pins are shared. */
class TenantTest {
    @Entity(name = "Project")
    static class Project {
        @Id
        Long id;

        @TenantId
        String tenant;

        String name;

        @ManyToMany
        Set<Tag> tags = new HashSet<>();
    }

    @Entity(name = "Tag")
    static class Tag {
        @Id
        Long id;

        String name;

        @ManyToMany(mappedBy = "tags")
        Set<Project> projects = new HashSet<>();

        @OneToMany(mappedBy = "tag")
        List<Task> tasks = new ArrayList<>();
    }

    @Entity(name = "Task")
    static class Task {
        @Id
        Long id;

        @TenantId
        String tenant;

        @ManyToOne
        @OnDelete(action = OnDeleteAction.CASCADE)
        Tag tag;

        @ManyToOne(fetch = FetchType.LAZY)
        Project project;
    }

    @Entity(name = "Pin")
    static class Pin {
        @Id
        Long id;

        String name;

        @ManyToOne
        Project project;
    }

    private static final List<String> READS = List.of(
            "projects?page[total]=true",
            "projects/2",
            "tasks?include=tag.tasks",
            "tags?include=projects,tasks",
            "tags/1/projects?page[total]=true",
            "tags/1/relationships/projects",
            "tags/1/tasks",
            "tags?filter[projects.name]=secret",
            "tags?filter[projects]=2",
            "tags?filter[projects][null]=true",
            "tags?filter[tasks][null]=false",
            "pins",
            "pins?include=project",
            "pins/2/project",
            "pins/2/relationships/project",
            "pins?sort=project.name",
            "pins?sort=-project",
            "pins?filter[project]=2",
            "pins?filter[project][null]=true",
            "projects/1?include=tags.projects");

    static Stream<Unit> units() {
        CurrentTenantIdentifierResolver<String> own = new CurrentTenantIdentifierResolver<>() {
            @Override
            public String resolveCurrentTenantIdentifier() {
                return "own";
            }

            @Override
            public boolean validateExistingCurrentSessions() {
                return true;
            }
        };
        return Unit.onEachDatabase(TenantTest.class, Map.of("hibernate.tenant_identifier_resolver", own));
    }

    @ParameterizedTest
    @MethodSource("units")
    void anotherTenantsRowsChangeNoResponse(Unit unit) {
        List<Client> clients = List.of(
                unit.client(builder -> {}),
                unit.client(builder -> builder.linkage(LinkagePolicy.ALWAYS)),
                // Meta needs whole entities, which Hibernate loads in another way.
                unit.client(builder -> builder.everyResource((name, type) -> type.meta("whole", entity -> true))));
        addOwnRows(unit);
        List<String> before = answers(clients);
        addOtherRows(unit);

        assertThat(before).filteredOn(answer -> answer.startsWith("200")).hasSize(clients.size() * (READS.size() - 1));
        assertThat(answers(clients)).containsExactlyElementsOf(before);
    }

    @ParameterizedTest
    @MethodSource("units")
    void aForeignKeyToAnotherTenantsRowShowsNoId(Unit unit) {
        addOwnRows(unit);
        addOtherRows(unit);
        unit.execute("update Task set project_id = 2 where tenant = 'own'");
        Client client = unit.client(builder -> builder.linkage(LinkagePolicy.ALWAYS));

        assertThat(unit.client(builder -> {}).get("tasks").body())
                .contains("\"type\":\"tasks\"")
                .doesNotContain("\"type\":\"projects\"");
        assertThat(client.get("tasks?include=project").body()).doesNotContain("\"type\":\"projects\"");
        assertThat(client.get("tasks?filter[project]=2").ids()).isEmpty();
        unit.inSession(session -> assertThat(client.api()
                        .using(session)
                        .collection(session.createQuery("from Task", Task.class).list())
                        .toJson())
                .doesNotContain("\"type\":\"projects\""));
    }

    @ParameterizedTest
    @MethodSource("units")
    void aLoadedCollectionIsNotTrusted(Unit unit) {
        addOwnRows(unit);
        addOtherRows(unit);
        JsonApi api = unit.api(unit.adapter().exposeAll());

        unit.inSession(session -> {
            Tag tag = session.find(Tag.class, 1L);
            Hibernate.initialize(tag.projects);
            assertThat(api.using(session).document(tag).include("projects").toJson())
                    .contains("mine")
                    .doesNotContain("secret");
        });
    }

    @ParameterizedTest
    @MethodSource("units")
    void noWriteReachesAnotherTenantsRows(Unit unit) {
        addOwnRows(unit);
        addOtherRows(unit);
        Client client = unit.client(builder -> {});

        assertThat(client.post("tags/2/relationships/projects", many("projects", 2))
                        .status())
                .isEqualTo(404);
        assertThat(client.patch("pins/1/relationships/project", one("projects", 2))
                        .status())
                .isEqualTo(404);
        assertThat(client.patch("projects/1", resource("projects", 1, "'tenant': 'other'"))
                        .status())
                .isEqualTo(403);
        assertThat(client.delete("tags/1").status()).isEqualTo(409);
        assertThat(client.patch("tags/1/relationships/projects", many("projects"))
                        .status())
                .isEqualTo(204);
        assertThat(client.patch("pins/2", resource("pins", 2, "'name': 'new'", toOne("project", "projects", null)))
                        .status())
                .isEqualTo(200);

        assertThat(unit.query("select projects_id from Project_Tag where tags_id = 1"))
                .containsExactly("2");
        assertThat(unit.query("select project_id from Pin order by id")).containsExactly("1", "2", "null");
        assertThat(unit.query("select id from Task")).hasSize(2);
    }

    private static List<String> answers(List<Client> clients) {
        return clients.stream()
                .flatMap(client -> READS.stream().map(client::get))
                .map(answer -> answer.status() + " " + answer.etag() + " " + answer.body())
                .toList();
    }

    private static void addOwnRows(Unit unit) {
        unit.execute(
                "insert into Tag (id) values (1), (2)",
                "insert into Project (id, tenant, name) values (1, 'own', 'mine')",
                "insert into Project_Tag (projects_id, tags_id) values (1, 1)",
                "insert into Task (id, tenant, tag_id) values (1, 'own', 1)",
                "insert into Pin (id, project_id) values (1, 1), (2, null), (3, null)");
    }

    private static void addOtherRows(Unit unit) {
        unit.execute(
                "insert into Project (id, tenant, name) values (2, 'other', 'secret')",
                "insert into Project_Tag (projects_id, tags_id) values (2, 1), (2, 2)",
                "insert into Task (id, tenant, tag_id) values (2, 'other', 1)",
                "update Pin set project_id = 2 where id = 2");
    }
}
