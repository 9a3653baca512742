package dev.linkage.jsonapi.spring;

import com.zaxxer.hikari.HikariDataSource;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.write.Verb;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Writes in Spring's transactions, with a hook that notes each commit through a transaction of its own. */
@RestController
@JsonApiType("books")
class CommitController implements JsonApiCustomizer {
    /** How many connections were in use as each hook began. */
    final List<Integer> held = new CopyOnWriteArrayList<>();

    private final JdbcTemplate jdbc;
    private final HikariDataSource pool;
    private final PlatformTransactionManager transactions;

    CommitController(JdbcTemplate jdbc, PlatformTransactionManager transactions) {
        this.jdbc = jdbc;
        this.pool = (HikariDataSource) jdbc.getDataSource();
        this.transactions = transactions;
    }

    @Override
    public void customize(JsonApiBuilder api) {
        api.resource(
                "books",
                books -> books.afterCommit(
                                change -> held.add(pool.getHikariPoolMXBean().getActiveConnections()))
                        .afterCommit(change -> new TransactionTemplate(transactions).executeWithoutResult(status -> {
                            if (status.isNewTransaction() && change.verb() == Verb.CREATE) {
                                jdbc.update("insert into mail values (?)", change.value("title"));
                            }
                        })));
    }

    @PostMapping("/api/nested")
    void nested(JsonApi api) {
        TransactionTemplate inner = new TransactionTemplate(transactions);
        inner.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
        new TransactionTemplate(transactions).executeWithoutResult(outer -> {
            create(api, "Outer");
            inner.executeWithoutResult(savepoint -> {
                create(api, "Inner");
                savepoint.setRollbackOnly();
            });
        });
    }

    private static void create(JsonApi api, String title) {
        api.store()
                .create(api.reader()
                        .create(
                                "books",
                                ApplicationContract.book(title)
                                        .replace('\'', '"')
                                        .getBytes(StandardCharsets.UTF_8)));
    }
}
