package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which actions of a resource or a relationship are open, and what serves them. */
final class ActionDeclarations {

    static final Set<Action> USUAL = Set.of(Action.LIST, Action.CREATE, Action.READ, Action.UPDATE, Action.DELETE);

    private final Map<Action, Handler> handlers = new EnumMap<>(Action.class);
    private final Map<Action, List<Wrapper>> wrappers = new EnumMap<>(Action.class);
    /** The actions whose handlers were meant for just these routes. A controller may serve others too, where more is open. */
    private final Set<Action> meant = EnumSet.noneOf(Action.class);

    private @Nullable Set<Action> chosen;

    void choose(Collection<Action> actions) {
        chosen = Set.copyOf(actions);
    }

    void handle(Action action, Handler handler) {
        offer(action, handler);
        meant.add(action);
    }

    void offer(Action action, Handler handler) {
        if (handlers.putIfAbsent(action, requireNonNull(handler)) != null) {
            throw new IllegalStateException("The action " + action + " has a handler already; to add to it, wrap it");
        }
    }

    void wrap(Action action, Wrapper wrapper) {
        wrappers.computeIfAbsent(action, any -> new ArrayList<>()).add(requireNonNull(wrapper));
    }

    /** Returns the actions that have a handler, and no route to call it. */
    List<Action> uncalled(Set<Action> served) {
        return meant.stream().filter(action -> !served.contains(action)).toList();
    }

    boolean agreesWith(ActionDeclarations other) {
        return chosen == null || other.chosen == null || chosen.equals(other.chosen);
    }

    boolean hasHandlers() {
        return !handlers.isEmpty();
    }

    /** A handler opens its action, unless the actions were chosen. */
    Set<Action> open(Set<Action> byDefault) {
        return chosen != null
                ? chosen
                : Stream.concat(byDefault.stream(), handlers.keySet().stream()).collect(Collectors.toSet());
    }

    Handler handlerOf(Action action, boolean isStored) {
        return Route.wrapped(
                handlers.getOrDefault(action, isStored ? StoreHandler.INSTANCE : ActionDeclarations::notImplemented),
                wrappers.getOrDefault(action, List.of()));
    }

    private static Response notImplemented(Call call) {
        return Response.errors(List.of(ApiError.of(501, "Not implemented")
                .detail("The route '" + call.route().name() + "' has no handler yet.")));
    }
}
