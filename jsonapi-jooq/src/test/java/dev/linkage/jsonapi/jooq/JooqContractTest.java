package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.contract.AdapterContract;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.spi.Adapter;

class JooqContractTest extends AdapterContract {

    @Override
    protected Adapter adapter(Database database) {
        return JooqAdapter.of(DatabaseTest.dsl(database)).exposeAll();
    }
}
