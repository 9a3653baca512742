package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.spi.Condition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Serves the index. Its links are in meta, since the specification allows no others at the top level. */
final class IndexHandler {
    private IndexHandler() {}

    static Document handle(Call call) {
        Map<String, String> collections = new LinkedHashMap<>();
        for (Route route : call.routes().list()) {
            if (route.isOnResource()
                    && route.is(Action.LIST)
                    && route.routePath().parameters().isEmpty()
                    && isReadable(route, call)) {
                collections.put(
                        String.join("-", route.routePath().names()),
                        call.routes().urls().url(call.exchange().base(), route.routePath(), List.of()));
            }
        }
        return call.api().meta("collections", collections);
    }

    /** Whatever would refuse the request, or fail it, leaves the collection out. */
    private static boolean isReadable(Route route, Call index) {
        try {
            return index.gate().passes(route)
                    && route.type()
                            .flatMap(index.api()::type)
                            .filter(type -> index.api()
                                    .query(type.name())
                                    .selection()
                                    .condition()
                                    .equals(Condition.NEVER))
                            .isEmpty();
        } catch (RuntimeException refused) {
            return false;
        }
    }
}
