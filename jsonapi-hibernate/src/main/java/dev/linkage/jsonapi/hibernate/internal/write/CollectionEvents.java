package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.bean.Listeners;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostCollectionUpdateEvent;
import org.hibernate.event.spi.PostCollectionUpdateEventListener;
import org.hibernate.event.spi.PreCollectionUpdateEvent;
import org.hibernate.event.spi.PreCollectionUpdateEventListener;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.persister.collection.CollectionPersister;

/** Tells Envers, an interceptor and other listeners of a change to a collection, as a flush would. */
record CollectionEvents(SessionImplementor session) {
    /** Returns whether anyone listens. They need the whole collection, as it was and as it is. */
    boolean areHeard() {
        return Listeners.anyOfTheApplication(
                        session.getFactory(), EventType.PRE_COLLECTION_UPDATE, EventType.POST_COLLECTION_UPDATE)
                || !(session.getInterceptor() instanceof EmptyInterceptor);
    }

    /** Stores a collection that has its new members and its old snapshot. Only an owning one has events. */
    void around(CollectionPersister persister, PersistentCollection<?> collection, Object key, Runnable store) {
        if (persister.isInverse()) {
            store.run();
            return;
        }
        EventListenerRegistry listeners = session.getFactory().getEventListenerRegistry();
        session.getInterceptor().onCollectionUpdate(collection, key);
        listeners
                .getEventListenerGroup(EventType.PRE_COLLECTION_UPDATE)
                .fireLazyEventOnEachListener(
                        () -> new PreCollectionUpdateEvent(persister, collection, session.asEventSource()),
                        PreCollectionUpdateEventListener::onPreUpdateCollection);
        store.run();
        listeners
                .getEventListenerGroup(EventType.POST_COLLECTION_UPDATE)
                .fireLazyEventOnEachListener(
                        () -> new PostCollectionUpdateEvent(persister, collection, session.asEventSource()),
                        PostCollectionUpdateEventListener::onPostUpdateCollection);
    }
}
