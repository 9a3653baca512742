package dev.linkage.jsonapi.web;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the handlers among the methods of a controller. */
final class ControllerMethods {

    private ControllerMethods() {}

    static Map<Action, Handler> handlersOf(Object controller) {
        Map<Action, Handler> handlers = new EnumMap<>(Action.class);
        for (Method method : controller.getClass().getMethods()) {
            for (Action action : Action.values()) {
                if (method.getName().equals(action.lowerCase())
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {Call.class})) {
                    method.trySetAccessible();
                    handlers.put(action, call -> invoke(method, controller, call));
                }
            }
        }
        if (handlers.isEmpty()) {
            throw new IllegalArgumentException(controller.getClass().getName()
                    + " has no public method list, create, read, update, replace or delete that takes a Call");
        }
        return handlers;
    }

    private static @Nullable Object invoke(Method method, Object controller, Call call) throws Exception {
        try {
            return method.invoke(controller, call);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof Exception cause ? cause : e;
        }
    }
}
