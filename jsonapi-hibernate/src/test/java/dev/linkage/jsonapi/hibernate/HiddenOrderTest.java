package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Access;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HiddenOrderTest {
    @Entity(name = "Dept")
    static class Dept {
        @Id
        Long id;

        @OneToMany(mappedBy = "dept")
        @OrderBy("salary")
        List<Emp> emps = new ArrayList<>();
    }

    @Entity(name = "Emp")
    static class Emp {
        @Id
        Long id;

        int salary;

        @ManyToOne
        Dept dept;
    }

    @Test
    void membersAreNotOrderedByAFieldThatTheCallerCannotSee() {
        try (Unit unit = Unit.onEachDatabase(HiddenOrderTest.class).findFirst().orElseThrow()) {
            unit.execute("insert into Dept values (1)");
            unit.execute("insert into Emp (id, salary, dept_id) values (1, 30, 1), (2, 20, 1)");
            JsonApi api = JsonApi.builder()
                    .adapter(unit.adapter().exposeAll())
                    .resource(
                            "emps",
                            type -> type.access(
                                    Boolean.class,
                                    sees -> sees ? Access.all() : Access.all().hide("salary")))
                    .build();
            assertThat(linkage(api.as(true))).containsExactly("2", "1");
            assertThat(linkage(api.as(false))).containsExactly("1", "2");
        }
    }

    private static List<String> linkage(JsonApi api) {
        return api.store()
                .find(api.query("depts").include("emps"), "1")
                .toData()
                .at("/relationships/emps/data")
                .findValuesAsString("id");
    }
}
