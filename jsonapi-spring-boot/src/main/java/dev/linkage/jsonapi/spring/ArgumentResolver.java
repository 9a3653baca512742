package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Supplies the arguments that {@link JsonApiType} lists. */
final class ArgumentResolver implements HandlerMethodArgumentResolver {
    private final ServletCalls calls;

    ArgumentResolver(ServletCalls calls) {
        this.calls = calls;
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
        HostedCall call = calls.callOf(request);
        Class<?> wanted = parameter.getParameterType();
        Optional<PathId> id =
                EndpointMethods.typeOf(parameter).flatMap(call.api()::type).flatMap(type -> PathId.of(request, type));
        if (wanted == JsonApi.class) {
            String ifMatch = request.getHeader(HttpHeaders.IF_MATCH);
            return id.isEmpty() || ifMatch == null
                    ? call.api()
                    : call.api()
                            .ifMatch(
                                    EndpointMethods.requiredTypeOf(parameter),
                                    id.get().value(),
                                    ifMatch);
        }
        String type = EndpointMethods.requiredTypeOf(parameter);
        if (wanted == ResourceInput.class) {
            if (request.getMethod().equals("POST")
                    && id.filter(PathId::isWholePath).isEmpty()) {
                return call.create(type);
            }
            return id.isPresent() ? call.update(type, id.get().value()) : call.update(type);
        }
        return wanted == Query.class ? call.query(type) : new SpringDataPages(call, type, request).pageable();
    }
}
