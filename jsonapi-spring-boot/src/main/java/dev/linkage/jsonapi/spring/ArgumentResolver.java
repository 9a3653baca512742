package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.write.ResourceInput;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Supplies the arguments that {@link JsonApiType} lists. */
final class ArgumentResolver implements HandlerMethodArgumentResolver {
    private final JsonApi api;
    private final ServletCalls calls;

    ArgumentResolver(JsonApi api, ServletCalls calls) {
        this.api = api;
        this.calls = calls;
    }

    static boolean needsType(MethodParameter parameter) {
        return parameter.getParameterType() == ResourceInput.class || isQuery(parameter);
    }

    static boolean isQuery(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return type == Query.class
                || (type.getName().equals(SpringDataPages.PAGEABLE) && EndpointMethods.includes(parameter));
    }

    /** Returns the stored type of an argument that stands for a resource in the path. */
    static Optional<String> storedTypeOf(MethodParameter parameter, JsonApi api) {
        boolean hasVariable = Stream.of(requireNonNull(parameter.getMethod()), parameter.getContainingClass())
                .flatMap(element ->
                        Stream.ofNullable(AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class)))
                .flatMap(mapping -> Stream.of(mapping.path()))
                .anyMatch(path -> path.contains("{"));
        return parameter.hasParameterAnnotations() || !hasVariable || !EndpointMethods.includes(parameter)
                ? Optional.empty()
                : EndpointMethods.typeOfClass(
                                api,
                                parameter.getParameterType(),
                                EndpointMethods.typeOf(parameter).orElse(null))
                        .filter(type -> api.type(type).orElseThrow().isStored());
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == JsonApi.class
                || needsType(parameter)
                || storedTypeOf(parameter, api).isPresent();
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
        if (wanted == JsonApi.class) {
            return call.api();
        } else if (!needsType(parameter)) {
            return call.resource(storedTypeOf(parameter, api).orElseThrow(), wanted);
        }
        String type = EndpointMethods.requiredTypeOf(parameter);
        return wanted == ResourceInput.class
                ? call.input(type)
                : wanted == Query.class ? call.query(type) : new SpringDataPages(call, type, request).pageable();
    }
}
