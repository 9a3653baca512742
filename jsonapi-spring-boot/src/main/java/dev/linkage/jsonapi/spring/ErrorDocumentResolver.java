package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers the failures of JSON:API endpoints, ahead of any exception handler, and leaves all others alone. */
final class ErrorDocumentResolver implements HandlerExceptionResolver, Ordered {
    private final ServletCalls calls;
    private final Routes routes;
    private final RequestClassifier classifier;
    private final List<FilterHandledFailures> leftToFilters;

    ErrorDocumentResolver(ServletCalls calls, RequestClassifier classifier, List<FilterHandledFailures> leftToFilters) {
        this.calls = calls;
        this.routes = calls.routes();
        this.classifier = classifier;
        this.leftToFilters = leftToFilters;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        boolean ours = handler instanceof HandlerMethod
                ? RoutesHandler.is(handler) || EndpointMethods.includes(handler)
                : classifier.isJsonApi(request);
        return ours ? answer(request, response, failure) : null;
    }

    /** Returns the resolver of last resort, for the refusals of a method whose return type does not show it to be an endpoint. */
    HandlerExceptionResolver forOtherMethods() {
        return (request, response, handler, failure) ->
                failure instanceof JsonApiException ? answer(request, response, failure) : null;
    }

    private @Nullable ModelAndView answer(HttpServletRequest request, HttpServletResponse response, Exception failure) {
        if (response.isCommitted() || leftToFilters.stream().anyMatch(filter -> filter.test(failure))) {
            return null;
        }
        Response answer = routes.respondTo(failure);
        if (failure instanceof ErrorResponse stated) {
            stated.getHeaders().forEach((name, values) -> values.forEach(value -> answer.header(name, value)));
        }
        try {
            send(answer, request, response);
        } catch (IOException gone) {
            failure.addSuppressed(gone);
            return null;
        }
        return new ModelAndView();
    }

    /** Answers with a bare status, if the request is for a JSON:API endpoint, and returns whether it did. */
    boolean sendStatus(int status, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (status < 400 || status > 599 || response.isCommitted() || !classifier.isJsonApi(request)) {
            return false;
        }
        send(routes.respondTo(SpringErrors.of(status, null).toException()), request, response);
        response.flushBuffer();
        return true;
    }

    private void send(Response answer, HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.resetBuffer();
        calls.send(answer, request, response);
    }
}
