package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.internal.errors.RequestErrors;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.UserRoleAuthorizationInterceptor;

/**
 * Tells whether a request that stands for another would get round what Spring puts before that other. It asks the URL rules. It
 * can't ask an interceptor or a controller without running it, so it refuses where the other request has one that the real one lacks.
 */
final class Protections {
    /** The annotations of method security. */
    private static final Pattern SECURED =
            Pattern.compile("PreAuthorize|PostAuthorize|PreFilter|PostFilter|Secured|RolesAllowed|DenyAll");

    private final List<UrlRules> rules;
    private final Supplier<List<HandlerMapping>> mappings;

    Protections(List<UrlRules> rules, Supplier<List<HandlerMapping>> mappings) {
        this.rules = rules;
        this.mappings = mappings;
    }

    /** Returns the check for one request, which must have been given its handler. */
    BiConsumer<String, String> of(HttpServletRequest real) {
        Supplier<List<HandlerInterceptor>> passed = SingletonSupplier.of(() -> {
            HandlerExecutionChain chain =
                    chainOf(new OtherRequest(real, real.getMethod(), RequestClassifier.pathOf(real)));
            return chain == null ? List.of() : chain.getInterceptorList();
        });
        return (method, path) -> {
            OtherRequest other = new OtherRequest(real, method, path);
            if (!rules.stream().allMatch(each -> each.allow(other)) || !hasNoOtherChecks(other, passed)) {
                throw RequestErrors.sendAlone(method, path).toException();
            }
        };
    }

    private boolean hasNoOtherChecks(OtherRequest other, Supplier<List<HandlerInterceptor>> passed) {
        HandlerExecutionChain chain = chainOf(other);
        boolean reads = other.getMethod().equals("GET");
        if (chain == null) {
            return reads;
        }
        return (RoutesHandler.is(chain.getHandler()) || (reads && !isSecured(chain.getHandler())))
                && chain.getInterceptorList().stream()
                        .allMatch(interceptor ->
                                !mayRefuse(interceptor) || passed.get().contains(interceptor));
    }

    private @Nullable HandlerExecutionChain chainOf(HttpServletRequest request) {
        try {
            for (HandlerMapping mapping : mappings.get()) {
                HandlerExecutionChain chain = mapping.getHandler(request);
                if (chain != null) {
                    return chain;
                }
            }
            return null;
        } catch (ServletException mismatch) {
            // A controller has the path, and wants another method, or other parameters or media types.
            return null;
        } catch (Exception e) {
            throw new IllegalStateException("Could not find the handler of " + request.getRequestURI(), e);
        }
    }

    private static boolean isSecured(Object handler) {
        return handler instanceof HandlerMethod method
                && Stream.<AnnotatedElement>of(method.getMethod(), method.getBeanType())
                        .flatMap(element ->
                                MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                                        .stream())
                        .anyMatch(annotation -> SECURED.matcher(
                                        annotation.getType().getSimpleName())
                                .matches());
    }

    /** Spring's own interceptors only set a request up. */
    private static boolean mayRefuse(HandlerInterceptor interceptor) {
        return !interceptor.getClass().getName().startsWith("org.springframework.")
                || interceptor instanceof UserRoleAuthorizationInterceptor;
    }
}
