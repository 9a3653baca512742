package dev.linkage.jsonapi.spring;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.Response;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncTask;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyEmitter;
import org.springframework.web.servlet.mvc.method.annotation.StreamingResponseBody;

/** Tells the controller methods that speak JSON:API from the application's others. */
final class EndpointMethods {
    private static final List<Class<?>> HOLDERS = List.of(HttpEntity.class, Optional.class);
    private static final List<Class<?>> PROMISES =
            List.of(CompletionStage.class, Callable.class, DeferredResult.class, WebAsyncTask.class);

    private EndpointMethods() {}

    static boolean includes(@Nullable Object handler) {
        return handler instanceof HandlerMethod method && includes(method.getReturnType());
    }

    /** Returns whether a parameter or return type is that of an endpoint. */
    static boolean includes(MethodParameter place) {
        return typeOf(place).isPresent() || isAnswer(resultOf(place).toClass());
    }

    /** Returns what a method gives in the end, out of any future, {@code ResponseEntity} or {@code Optional}. */
    static ResolvableType resultOf(MethodParameter place) {
        return inside(
                inside(
                        ResolvableType.forMethodReturnType(
                                requireNonNull(place.getMethod()), place.getContainingClass()),
                        PROMISES),
                HOLDERS);
    }

    static boolean isAsynchronous(MethodParameter returned) {
        Class<?> payload = payloadOf(returned);
        return ReactiveAdapterRegistry.getSharedInstance().getAdapter(payload) != null
                || Stream.concat(PROMISES.stream(), Stream.of(ResponseBodyEmitter.class, StreamingResponseBody.class))
                        .anyMatch(later -> later.isAssignableFrom(payload));
    }

    /** Returns the type of a class. That of the endpoint itself also stands for its subtypes, and has any jOOQ record. */
    static Optional<String> typeOfClass(JsonApi api, Class<?> javaType, @Nullable String declared) {
        Optional<TypeDescription> own = Optional.ofNullable(declared)
                .flatMap(api::type)
                .filter(type -> javaType.getName().equals("org.jooq.Record")
                        || type.javaType()
                                .filter(base -> base.isAssignableFrom(javaType))
                                .isPresent());
        return own.or(() -> api.types().stream()
                        .filter(type -> type.javaType().equals(Optional.of(javaType)))
                        .findFirst())
                .map(TypeDescription::name);
    }

    static boolean isAnswer(Class<?> type) {
        return type == Document.class || type == Response.class;
    }

    /** Returns the class of a return value, or of what is in it if it is a {@code ResponseEntity} or an {@code Optional}. */
    static Class<?> payloadOf(MethodParameter returned) {
        return isHolder(returned.getParameterType())
                ? inside(ResolvableType.forMethodParameter(returned), HOLDERS).toClass()
                : returned.getParameterType();
    }

    static boolean isHolder(Class<?> type) {
        return HOLDERS.stream().anyMatch(holder -> holder.isAssignableFrom(type));
    }

    private static ResolvableType inside(ResolvableType type, List<Class<?>> wrappers) {
        return wrappers.stream()
                .filter(wrapper -> wrapper.isAssignableFrom(type.toClass()))
                .findFirst()
                .map(wrapper -> inside(type.as(wrapper).getGeneric(0), wrappers))
                .orElse(type);
    }

    static Optional<String> typeOf(MethodParameter place) {
        return annotationOf(place).map(JsonApiType::value);
    }

    static Optional<JsonApiType> annotationOf(MethodParameter place) {
        return Stream.of(requireNonNull(place.getMethod()), place.getContainingClass())
                .map(element -> AnnotatedElementUtils.findMergedAnnotation(element, JsonApiType.class))
                .filter(Objects::nonNull)
                .findFirst();
    }

    static String requiredTypeOf(MethodParameter place) {
        return typeOf(place)
                .orElseThrow(() -> new IllegalStateException(place.getExecutable()
                        + " needs @JsonApiType, on it or on its class, to name its resource type"));
    }

    /** Returns the query parameters that a method takes as arguments, or that its mapping requires. */
    static Set<String> declaredParameters(HandlerMethod method) {
        Stream<String> required = Stream.of(method.getMethod(), method.getBeanType())
                .flatMap(element ->
                        Stream.ofNullable(AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class)))
                .flatMap(mapping -> Stream.of(mapping.params()))
                .map(condition -> condition.replaceAll("^!|!?=.*", ""));
        return Stream.concat(required, Stream.of(method.getMethodParameters()).flatMap(EndpointMethods::parameterOf))
                .collect(Collectors.toSet());
    }

    private static Stream<String> parameterOf(MethodParameter argument) {
        RequestParam declared = argument.getParameterAnnotation(RequestParam.class);
        if (declared != null && !declared.name().isEmpty()) {
            return Stream.of(declared.name());
        }
        boolean implied = BeanUtils.isSimpleProperty(argument.nestedIfOptional().getNestedParameterType())
                && Stream.of(argument.getParameterAnnotations())
                        .noneMatch(each -> each.annotationType().getName().startsWith("org.springframework.web."));
        return declared != null || implied ? Stream.of(argument.getParameter().getName()) : Stream.empty();
    }
}
