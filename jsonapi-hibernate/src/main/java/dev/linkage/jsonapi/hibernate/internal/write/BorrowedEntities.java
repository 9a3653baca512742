package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.bean.Listeners;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.SessionQuerier;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a session holds only because a write needs them. Each flush looks at all that the session holds, so keeping them
 * would make a batch take time with the square of its length.
 */
final class BorrowedEntities {

    private final SessionImplementor session;
    private final SessionQuerier querier;

    /** Whether no code of the application's can have reached the session, and so nothing can have changed a row behind its back. */
    private boolean isPrivate;

    /** The entity that the last lock has loaded, while the session holds nothing else. */
    private @Nullable Object locked;

    BorrowedEntities(SessionImplementor session, SessionQuerier querier, boolean isPrivate) {
        this.session = session;
        this.querier = querier;
        this.isPrivate = isPrivate;
    }

    /** Notes that the session, or an entity of it, has been handed out. */
    void share() {
        isPrivate = false;
        locked = null;
    }

    /** Locks a row by loading its entity, which spares an update a statement. Returns null if it must be locked in the plain way. */
    @Nullable
    List<Row> lockByLoading(Selection selection) {
        boolean setsValues = selection.keys().size() == 1
                && selection.properties().size() > selection.mapping().key().size();
        if (!isPrivate || !setsValues || !querier.canLockEntity(selection)) {
            return null;
        }
        if (locked != null) {
            session.clear();
            locked = null;
        }
        if (!isEmpty()) {
            return null;
        }
        List<Row> rows = querier.lockEntity(selection);
        if (rows == null) {
            session.clear();
            return null;
        }
        locked = rows.isEmpty() ? null : rows.get(0).object();
        if (locked != null) {
            // The write may change nothing, and a flush can take a value without equals for a changed one.
            session.setReadOnly(locked, true);
        }
        return rows.stream().map(row -> new Row(row.mapping(), row.values())).toList();
    }

    /** Returns the entity with a key, ready to be changed, if the last lock has loaded it and nothing has been changed since. */
    Optional<Object> locked(EntityMapping type, Object key) {
        if (locked == null || !type.isInstance(locked) || !type.keyOf(locked).equals(key)) {
            return Optional.empty();
        }
        session.setReadOnly(locked, false);
        return Optional.of(locked);
    }

    /** Runs a change that ends with a flush. An empty session is empty afterwards, unless the application's code may have kept an entity. */
    void during(Runnable change) {
        boolean wasEmpty = locked != null || isEmpty();
        try {
            change.run();
        } finally {
            locked = null;
        }
        if (wasEmpty && !wereSeen()) {
            session.clear();
        }
    }

    private boolean wereSeen() {
        return Listeners.seeChangesIn(session)
                || Stream.of(session.getPersistenceContextInternal().reentrantSafeEntityEntries())
                        .anyMatch(held -> Listeners.seeChangesOf(held.getValue().getPersister()));
    }

    /** Proxies count too. */
    private boolean isEmpty() {
        Map<?, ?> held = session.getPersistenceContextInternal().getEntityHoldersByKey();
        return (held == null || held.isEmpty())
                && session.getPersistenceContextInternal().getNumberOfManagedEntities() == 0;
    }
}
