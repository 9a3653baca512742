package dev.linkage.jsonapi.web.servlet;

import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the security constraints of Tomcat and Jetty. The Servlet API has no way to ask for them. */
final class SecurityConstraints {

    private static final String TOMCAT_RESOURCES = "org.apache.catalina.resources";

    private SecurityConstraints() {}

    /**
     * A constraint that asks for authentication.
     *
     * @param methods the methods that it covers; if there are none, all but the omitted ones
     * @param roles those of which the user needs one, where {@code **} stands for any user
     */
    record Constraint(List<String> patterns, List<String> methods, List<String> omitted, List<String> roles) {

        boolean covers(String method, String path) {
            return (methods.isEmpty() ? !omitted.contains(method) : methods.contains(method))
                    && SecurityConstraints.covers(patterns, path);
        }

        boolean admits(HttpServletRequest request) {
            return request.getUserPrincipal() != null
                    && roles.stream().anyMatch(role -> role.equals("**") || request.isUserInRole(role));
        }
    }

    /** Returns none for another container. */
    static List<Constraint> of(ServletContext context) {
        Object resources = context.getAttribute(TOMCAT_RESOURCES);
        if (resources != null) {
            return all(get(resources, "getContext"), "findConstraints")
                    .filter(constraint -> Objects.equals(get(constraint, "getAuthConstraint"), true))
                    .flatMap(SecurityConstraints::ofTomcat)
                    .toList();
        }
        Object security = context.getClass().getName().matches("org\\.eclipse\\.jetty\\.ee\\d+\\.servlet\\..*")
                ? get(get(context, "getContextHandler"), "getSecurityHandler")
                : null;
        return all(security, "getConstraintMappings")
                .flatMap(SecurityConstraints::ofJetty)
                .toList();
    }

    /** Returns whether one of the Servlet specification's URL patterns takes in a path. */
    static boolean covers(Collection<String> patterns, String path) {
        return patterns.stream()
                .anyMatch(pattern -> pattern.equals("/")
                        || pattern.equals("*")
                        || pattern.equals(path)
                        || (pattern.startsWith("*.") && path.endsWith(pattern.substring(1)))
                        || (pattern.endsWith("/*")
                                && (path + '/').startsWith(pattern.substring(0, pattern.length() - 1))));
    }

    private static Stream<Constraint> ofTomcat(Object constraint) {
        List<String> roles = Objects.equals(get(constraint, "getAuthenticatedUsers"), true)
                ? List.of("**")
                : texts(constraint, "findAuthRoles");
        return all(constraint, "findCollections")
                .map(resources -> new Constraint(
                        texts(resources, "findPatterns"),
                        texts(resources, "findMethods"),
                        texts(resources, "findOmittedMethods"),
                        roles));
    }

    private static Stream<Constraint> ofJetty(Object mapping) {
        Object constraint = get(mapping, "getConstraint");
        String authorization = String.valueOf(get(constraint, "getAuthorization"));
        if (authorization.equals("ALLOWED") || authorization.equals("INHERIT")) {
            return Stream.empty();
        }
        return Stream.of(new Constraint(
                texts(mapping, "getPathSpec"),
                texts(mapping, "getMethod"),
                texts(mapping, "getMethodOmissions"),
                authorization.equals("ANY_USER") ? List.of("**") : texts(constraint, "getRoles")));
    }

    private static List<String> texts(@Nullable Object object, String getter) {
        return all(object, getter).map(Object::toString).toList();
    }

    private static Stream<?> all(@Nullable Object object, String getter) {
        Object value = get(object, getter);
        if (value instanceof Object[] array) {
            return Stream.of(array);
        }
        return value instanceof Collection<?> collection ? collection.stream() : Stream.ofNullable(value);
    }

    private static @Nullable Object get(@Nullable Object object, String getter) {
        if (object == null) {
            return null;
        }
        try {
            // The class itself may not be public.
            Class<?> type = Modifier.isPublic(object.getClass().getModifiers())
                    ? object.getClass()
                    : object.getClass().getInterfaces()[0];
            return type.getMethod(getter).invoke(object);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Linkage can't read the container's security constraints, so it serves no request that stands for another",
                    e);
        }
    }
}
