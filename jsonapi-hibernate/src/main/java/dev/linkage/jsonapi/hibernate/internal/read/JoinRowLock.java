package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import java.util.List;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;

/** In a transaction that keeps to a snapshot, makes a member that has left since a conflict: its row can't be locked. */
public final class JoinRowLock {
    private JoinRowLock() {}

    public static void take(QueryRunner queries, AssociationEnd end, List<Object> ownerKeys) {
        ForeignKeyDescriptor key = end.attribute().asPluralAttributeMapping().getKeyDescriptor();
        SessionImplementor session = queries.session();
        PlainStatements.run(
                session, "select 1 from " + PlainStatements.rowsThatRefer(key) + " for update", statement -> {
                    for (Object ownerKey : ownerKeys) {
                        PlainStatements.bind(statement, key, queries.reference(end.owner(), ownerKey), session);
                        statement.executeQuery().close();
                    }
                    return true;
                });
    }
}
