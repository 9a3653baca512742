package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.web.Routes;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.PathContainer;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.ProducesRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** Tells whose a request is from its method and path alone, where Spring has not chosen a handler. */
final class RequestClassifier {
    private static final MediaType JSON_API = MediaType.valueOf("application/vnd.api+json");

    private final Routes routes;
    private final boolean hasRoutes;
    private final List<Claim> claims = new ArrayList<>();

    private record Claim(PathPattern pattern, RequestMappingInfo mapping, boolean isJsonApi) {
        /** What a method consumes does not count, or another {@code Content-Type} would lead round it. */
        boolean takes(HttpServletRequest request) {
            String method = methodOf(request);
            Set<RequestMethod> methods = mapping.getMethodsCondition().getMethods();
            return (methods.isEmpty()
                            || methods.contains(RequestMethod.resolve(method.equals("HEAD") ? "GET" : method)))
                    && mapping.getParamsCondition().getMatchingCondition(request) != null
                    && mapping.getHeadersCondition().getMatchingCondition(request) != null
                    && producesFor(request);
        }

        /** One that can produce JSON:API has all of that, however a client asks for it. */
        private boolean producesFor(HttpServletRequest request) {
            ProducesRequestCondition produces = mapping.getProducesCondition();
            return produces.isEmpty()
                    || produces.getProducibleMediaTypes().stream().anyMatch(JSON_API::isCompatibleWith)
                    || (produces.getMatchingCondition(request) != null
                            && !String.valueOf(request.getHeader(HttpHeaders.ACCEPT))
                                    .contains(JSON_API.toString()));
        }

        /** Returns whether it only happens to match, as <code>/**</code> and {@code /{user}/{repo}} do. */
        boolean isUnrelated() {
            String text = pattern.getPatternString();
            return text.endsWith("**") || text.contains("{*") || (!isJsonApi && text.matches("/[{*].*"));
        }
    }

    RequestClassifier(Routes routes, Map<RequestMappingInfo, HandlerMethod> controllers, String servletPath) {
        this.routes = routes;
        this.hasRoutes = !routes.list().isEmpty();
        String prefix = StringUtils.trimTrailingCharacter(servletPath, '/');
        controllers.forEach((info, method) -> info.getPatternValues()
                .forEach(pattern -> claims.add(new Claim(
                        PathPatternParser.defaultInstance.parse(prefix + pattern),
                        info,
                        EndpointMethods.includes(method)))));
        claims.sort(Comparator.comparing(Claim::pattern, PathPattern.SPECIFICITY_COMPARATOR));
    }

    /** Returns whether a generated route has the path, and no controller has taken this request over. */
    boolean isGenerated(HttpServletRequest request) {
        String path = pathOf(request);
        return routes.hasRoute(path) && claimsOn(path).noneMatch(claim -> !claim.isUnrelated() && claim.takes(request));
    }

    /** Returns whether a generated route would serve a PUT as a PATCH. */
    boolean isPutForPatch(HttpServletRequest request) {
        return request.getMethod().equals("PUT") && routes.takesPutForPatch(pathOf(request)) && isGenerated(request);
    }

    private boolean isInNamespace(HttpServletRequest request) {
        return hasRoutes && routes.serves(pathOf(request));
    }

    /** Returns whether the path is in the namespace, and no route has it. A route that a controller took over stays its. */
    boolean leadsNowhere(HttpServletRequest request) {
        return isInNamespace(request) && !routes.hasRoute(pathOf(request));
    }

    boolean isJsonApi(HttpServletRequest request) {
        if (isGenerated(request)) {
            return true;
        }
        List<Claim> candidates = claimsOn(pathOf(request)).toList();
        return Stream.concat(candidates.stream().filter(claim -> claim.takes(request)), candidates.stream())
                .findFirst()
                .map(Claim::isJsonApi)
                .orElseGet(() -> isInNamespace(request));
    }

    private Stream<Claim> claimsOn(String path) {
        try {
            PathContainer parsed = PathContainer.parsePath(path);
            return claims.stream().filter(claim -> claim.pattern().matches(parsed));
        } catch (IllegalArgumentException malformed) {
            return Stream.empty();
        }
    }

    private static String methodOf(HttpServletRequest request) {
        return CorsUtils.isPreFlightRequest(request)
                ? request.getHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)
                : request.getMethod();
    }

    static String pathOf(HttpServletRequest request) {
        return request.getRequestURI().substring(request.getContextPath().length());
    }
}
