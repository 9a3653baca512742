package dev.linkage.jsonapi.hibernate.internal.bean;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.spi.EventType;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.entity.EntityPersister;

/** Tells whether Hibernate shows entities to code of the application's. */
public final class Listeners {

    private static final List<CallbackType> OF_CHANGES = List.of(
            CallbackType.PRE_PERSIST,
            CallbackType.POST_PERSIST,
            CallbackType.PRE_UPDATE,
            CallbackType.POST_UPDATE,
            CallbackType.PRE_REMOVE,
            CallbackType.POST_REMOVE);

    private Listeners() {}

    /** Returns whether one of some events has a listener that is not Hibernate's own. Bean Validation only looks, and does not count. */
    public static boolean anyOfTheApplication(SessionFactoryImplementor factory, EventType<?>... events) {
        List<Object> all = new ArrayList<>();
        for (EventType<?> event : events) {
            factory.getEventListenerRegistry()
                    .getEventListenerGroup(event)
                    .fireEventOnEachListener(all, (one, to) -> to.add(one));
        }
        return !all.stream()
                .map(one -> one.getClass().getName())
                .allMatch(name -> name.startsWith("org.hibernate.event.internal.")
                        || name.startsWith("org.hibernate.boot.beanvalidation."));
    }

    /** Returns whether an interceptor or a listener sees the entities that a session stores. */
    public static boolean seeChangesIn(SessionImplementor session) {
        return !(session.getInterceptor() instanceof EmptyInterceptor)
                || anyOfTheApplication(
                        session.getFactory(),
                        EventType.PRE_INSERT,
                        EventType.PRE_UPDATE,
                        EventType.PRE_DELETE,
                        EventType.POST_INSERT,
                        EventType.POST_UPDATE,
                        EventType.POST_DELETE,
                        EventType.POST_COMMIT_INSERT,
                        EventType.POST_COMMIT_UPDATE,
                        EventType.POST_COMMIT_DELETE);
    }

    /** Returns whether a callback sees the changes of an entity. */
    public static boolean seeChangesOf(EntityPersister entity) {
        var callbacks = entity.getFactory().getEventEngine().getCallbackRegistry();
        return OF_CHANGES.stream().anyMatch(type -> callbacks.hasRegisteredCallbacks(entity.getMappedClass(), type));
    }
}
