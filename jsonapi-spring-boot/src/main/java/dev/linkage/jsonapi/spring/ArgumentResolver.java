package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerMapping;

/** Supplies the arguments that {@link JsonApiType} lists. */
final class ArgumentResolver implements HandlerMethodArgumentResolver {
    private final Routes routes;

    ArgumentResolver(Routes routes) {
        this.routes = routes;
    }

    static boolean needsType(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return type == Query.class
                || type == ResourceInput.class
                || (type.getName().equals(SpringDataPages.PAGEABLE) && EndpointMethods.includes(parameter));
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == JsonApi.class || needsType(parameter);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders) {
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        HostedCall call = EndpointMethods.callOf(request, routes);
        Class<?> wanted = parameter.getParameterType();
        String id = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables
                        && variables.get("id") instanceof String given
                ? given
                : null;
        if (wanted == JsonApi.class) {
            String ifMatch = request.getHeader(HttpHeaders.IF_MATCH);
            return EndpointMethods.typeOf(parameter)
                    .map(type ->
                            id == null || ifMatch == null ? null : call.api().ifMatch(type, id, ifMatch))
                    .orElse(call.api());
        }
        String type = EndpointMethods.requiredTypeOf(parameter);
        if (wanted == ResourceInput.class) {
            return id != null ? call.update(type, id) : call.create(type);
        }
        return wanted == Query.class ? call.query(type) : new SpringDataPages(call, type, request).pageable();
    }
}
