package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.HibernateFailures;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.boot.beanvalidation.BeanValidationEventListener;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreCollectionUpdateEvent;

/** Has Bean Validation judge the to-manys that a write has changed, from whichever end. Hibernate does so only for those that it writes itself. */
final class LinkConstraints {
    private final QueryRunner queries;
    private final SessionImplementor session;
    private final Map<AssociationEnd, Set<Object>> changed = new LinkedHashMap<>();

    LinkConstraints(QueryRunner queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    /** Notes that the members of some owners change. */
    void note(AssociationEnd end, Collection<Object> ownerKeys) {
        if (end.isValidated() && !ownerKeys.isEmpty()) {
            changed.computeIfAbsent(end, any -> new LinkedHashSet<>()).addAll(ownerKeys);
        }
    }

    boolean arePending() {
        return !changed.isEmpty();
    }

    /** Checks those that were noted, once the write to a row has made all its changes. */
    void check(EntityMapping type, Object key) {
        Map<AssociationEnd, Set<Object>> due = new LinkedHashMap<>(changed);
        changed.clear();
        due.forEach((end, keys) -> {
            for (Object owner : new CollectionWriter(queries, end).hold(List.copyOf(keys))) {
                List<Map.Entry<String, String>> violations = violationsOf(end, owner);
                if (violations.isEmpty()) {
                    continue;
                }
                if (end.owner().root() == type.root()
                        && end.owner().keyOf(owner).equals(key)) {
                    throw StorageException.ofValidation(violations, null);
                }
                throw new StorageException(
                        List.of(
                                Map.entry(
                                        "",
                                        "A related resource would have too few or too many members, or would not be valid with them.")),
                        null);
            }
        });
    }

    /** What is wrong with another attribute is not this write's doing. */
    private List<Map.Entry<String, String>> violationsOf(AssociationEnd end, Object owner) {
        try {
            if (end.get(owner) instanceof PersistentCollection<?> members) {
                session.getFactory()
                        .getEventListenerRegistry()
                        .getEventListenerGroup(EventType.PRE_COLLECTION_UPDATE)
                        .fireEventOnEachListener(
                                new PreCollectionUpdateEvent(end.collection(), members, session.asEventSource()),
                                (listener, event) -> {
                                    if (listener instanceof BeanValidationEventListener) {
                                        listener.onPreUpdateCollection(event);
                                    }
                                });
            }
            return List.of();
        } catch (RuntimeException failure) {
            if (!(HibernateFailures.translateChange(failure) instanceof StorageException invalid)
                    || invalid.violations().isEmpty()) {
                throw failure;
            }
            return invalid.violations().stream()
                    .map(each -> Map.entry(each.getKey().split("[.\\[]", 2)[0], each.getValue()))
                    .filter(each -> each.getKey().equals(end.path().get(0))
                            || end.owner().persister().findAttributeMapping(each.getKey()) == null)
                    .toList();
        }
    }
}
