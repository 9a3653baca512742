package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.write.Identifier;
import org.jspecify.annotations.Nullable;

/** Serves the standard actions from an adapter. It uses nothing that an application's own handler could not. */
final class StoreHandler implements Handler {

    static final StoreHandler INSTANCE = new StoreHandler();

    private StoreHandler() {}

    @Override
    public @Nullable Object handle(Call call) {
        Route route = call.route();
        Store store = call.api().store().closing(route.closedRelationships());
        Action action = route.action().orElseThrow();
        String relationship = route.relationship().orElse(null);
        if (!action.writes()) {
            boolean isCollection = relationship == null && action == Action.LIST;
            if (route.readsCollection()) {
                nameTheCursorProfile(call);
            }
            return isCollection ? store.find(call.query()) : store.find(call.query(), call.id());
        }
        if (route.routePath().isMember() && "*".equals(call.header("If-None-Match"))) {
            Admission.checkSeen(call.api(), new Identifier(route.type().orElseThrow(), call.id()));
            throw ApiError.of(412, "Precondition failed")
                    .detail("The resource exists. Leave the header out.")
                    .header("If-None-Match")
                    .toException();
        }
        if (relationship != null) {
            Identifier owner = new Identifier(route.type().orElseThrow(), call.id());
            switch (action) {
                case CREATE -> store.add(owner, relationship, call.linkage());
                case DELETE -> store.remove(owner, relationship, call.linkage());
                default -> store.replace(owner, relationship, call.linkage());
            }
            return null;
        }
        if (action == Action.CREATE) {
            String id = store.create(call.input());
            return new ResponseFactory(call)
                    .created(store.find(call.query(), id), call.input().type(), id);
        }
        if (action == Action.DELETE) {
            store.delete(route.type().orElseThrow(), call.id());
            return null;
        }
        store.update(call.input());
        return store.find(call.query(), call.id());
    }

    private static void nameTheCursorProfile(Call call) {
        String type = Negotiation.ofCursorPage(call.header("Accept"), call.api().isLenient());
        if (!type.equals(Negotiation.JSON_API)
                && call.pipeline().parameters().stream()
                        .noneMatch(each -> each.getKey().matches("page\\[(number|offset|limit)]"))) {
            call.exchange().answerWith(type);
        }
    }
}
