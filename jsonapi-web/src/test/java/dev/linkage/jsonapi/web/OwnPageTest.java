package dev.linkage.jsonapi.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.query.Filter;
import java.util.Base64;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A handler's own page may have rows that the caller can't see. */
class OwnPageTest {
    @Test
    void noCursorOrTotalTellsOfAHiddenRow() {
        DSLContext dsl = Hats.database("""
                CREATE TABLE task (id INT PRIMARY KEY, mine BOOLEAN, title VARCHAR(20));
                INSERT INTO task VALUES (1, FALSE, 'A secret'), (2, TRUE, 'Mine'), (3, FALSE, 'The secret');
                """);
        Table<?> task = dsl.meta().getTables("TASK").get(0);
        JsonApi api = JsonApi.builder()
                .adapter(JooqAdapter.of(dsl).exposeAll())
                .resource("tasks", tasks -> tasks.access(String.class, caller -> Access.where(Filter.eq("mine", true))))
                .build()
                .as("anyone");

        for (int size = 1; size <= 3; size++) {
            Query query = api.query("tasks").sortBy("title").pageSize(size);
            assertThat(query.order()).isEqualTo(query.selection().order());
            JsonNode page = api.page(
                            query,
                            dsl.selectFrom(task).orderBy(3).limit(query.limit()).fetch(),
                            3)
                    .toTree();
            String next = page.at("/links/next").stringValue("").replaceFirst(".*after%5D=([^&]*).*", "$1");

            assertThat(page.at("/meta/total").isMissingNode()).isTrue();
            assertThat(new String(Base64.getUrlDecoder().decode(next), UTF_8)).doesNotContain("secret");
            assertThat(next.isEmpty())
                    .as("whether the page has the one visible row")
                    .isEqualTo(size > 1);
        }
    }
}
