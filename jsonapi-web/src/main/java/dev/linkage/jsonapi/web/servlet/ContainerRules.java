package dev.linkage.jsonapi.web.servlet;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.text.Urls;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;

/**
 * Tells whether a request that stands for another would get round what the container puts before that other. A filter
 * can't be run from here, so the request must have passed through it.
 */
record ContainerRules(HttpServletRequest request) {

    /** Refuses unless the client could make a request with this method and encoded path. */
    void check(String method, String encodedPath) {
        // The request is canonical by now. Jetty gives no servlet path for one with an encoded slash.
        String own = requireNonNull(Urls.decode(
                request.getRequestURI().substring(request.getContextPath().length())));
        String other = requireNonNull(Urls.decode(encodedPath));
        for (FilterRegistration filter :
                request.getServletContext().getFilterRegistrations().values()) {
            Collection<String> patterns = filter.getUrlPatternMappings();
            if (SecurityConstraints.covers(patterns, other) && !SecurityConstraints.covers(patterns, own)) {
                throw RequestErrors.sendAlone(method, encodedPath).toException();
            }
        }
        for (SecurityConstraints.Constraint constraint : SecurityConstraints.of(request.getServletContext())) {
            if (constraint.covers(method, other)
                    && !constraint.covers(request.getMethod(), own)
                    && !constraint.admits(request)) {
                throw RequestErrors.sendAlone(method, encodedPath).toException();
            }
        }
    }
}
