package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Route;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A standard route of a type, or of a relationship, that the API knows.
 *
 * @param type the type that it is declared on
 */
record StandardRoute(
        Route route,
        Action action,
        TypeDescription type,
        @Nullable FieldDescription relationship) {

    static Optional<StandardRoute> of(Route route, VisibleTypes types) {
        TypeDescription type = route.type().flatMap(types::find).orElse(null);
        Action action = route.action().orElse(null);
        if (type == null || action == null) {
            return Optional.empty();
        }
        if (route.relationship().isEmpty()) {
            return Optional.of(new StandardRoute(route, action, type, null));
        }
        return types.relationships(type).stream()
                .filter(field -> field.name().equals(route.relationship().get()))
                .findFirst()
                .map(field -> new StandardRoute(route, action, type, field));
    }

    /** Returns the type of its primary data. */
    TypeDescription subject() {
        return relationship == null ? type : relationship.target().orElseThrow();
    }

    boolean reads() {
        return action == Action.LIST || action == Action.READ;
    }

    boolean isPaged() {
        return relationship == null ? action == Action.LIST : reads() && relationship.isToMany();
    }

    /** Returns whether its path has more parameters than the resource's own id. */
    boolean isNested() {
        boolean hasId = relationship != null || (action != Action.LIST && action != Action.CREATE);
        return route.path().chars().filter(c -> c == '{').count() > (hasId ? 1 : 0);
    }
}
