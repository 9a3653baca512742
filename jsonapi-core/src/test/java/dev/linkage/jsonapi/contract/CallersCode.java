package dev.linkage.jsonapi.contract;

import java.util.function.Consumer;

/** What an application does with the library under an adapter. */
public interface CallersCode {
    /** Runs work in a transaction, whose session it is given for {@code JsonApi.using}. It returns only if that commits. */
    void inTransaction(Database database, Consumer<Object> work);

    /** Runs a statement in such a session, or in that of a hook. */
    void execute(Object session, String sql);
}
