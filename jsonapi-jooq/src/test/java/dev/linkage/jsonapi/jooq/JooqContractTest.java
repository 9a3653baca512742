package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.contract.AdapterContract;
import dev.linkage.jsonapi.contract.CallersCode;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.function.Consumer;
import org.jooq.DSLContext;

class JooqContractTest extends AdapterContract {

    @Override
    protected Adapter adapter(Database database) {
        return JooqAdapter.of(DatabaseTest.dsl(database)).exposeAll();
    }

    @Override
    protected CallersCode callersCode() {
        return new CallersCode() {
            @Override
            public void inTransaction(Database database, Consumer<Object> work) {
                DatabaseTest.dsl(database)
                        .configuration()
                        .derive(JooqAdapter.transactionListener())
                        .dsl()
                        .transaction(transaction -> work.accept(transaction.dsl()));
            }

            @Override
            public void execute(Object session, String sql) {
                ((DSLContext) session).execute(sql);
            }
        };
    }
}
