package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Endpoint;
import dev.linkage.jsonapi.web.Endpoint.Answer;
import dev.linkage.jsonapi.web.Endpoint.Habit;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.NoRollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** What the declaration of a controller's method tells the pipeline. */
record EndpointTraits(
        @Nullable String type, Answer answer, @Nullable String answerType, Endpoint.Needs needs, Set<Habit> habits) {
    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^}:]+)(?:[^{}]|\\{[^}]*})*}");

    static EndpointTraits of(HandlerMethod method, JsonApi api, @Nullable TransactionAttribute declared) {
        MethodParameter returned = method.getReturnType();
        String type = EndpointMethods.typeOf(returned).orElse(null);
        ResolvableType result = EndpointMethods.resultOf(returned);
        ResolvableType element = elementOf(result);
        Class<?> resource = (element == null ? result : element).toClass();
        String answerType = type == null
                ? null
                : EndpointMethods.typeOfClass(api, resource, type).orElse(null);
        Answer answer = ReturnValueHandler.isOpaque(result.toClass())
                ? Answer.OTHER
                : element != null ? Answer.MANY : answerType != null ? Answer.ONE : Answer.DOCUMENT;
        Endpoint.Needs needs = EndpointMethods.annotationOf(returned)
                .map(own -> Endpoint.Needs.valueOf(own.needs().name()))
                .orElse(Endpoint.Needs.WRITE);
        boolean onlyReads = declared != null && declared.isReadOnly();
        Set<Habit> habits = EnumSet.noneOf(Habit.class);
        List<MethodParameter> parameters = List.of(method.getMethodParameters());
        if (parameters.stream().anyMatch(ArgumentResolver::isQuery)) {
            habits.add(Habit.TAKES_QUERY);
        }
        if (parameters.stream().anyMatch(EndpointTraits::showsIfMatch)) {
            habits.add(Habit.OWN_TAGS);
        }
        if (onlyReads || EndpointMethods.isAsynchronous(returned) || (declared != null && !canJoin(declared))) {
            habits.add(Habit.OWN_TRANSACTIONS);
        }
        return new EndpointTraits(
                type,
                answer,
                answerType,
                onlyReads && needs == Endpoint.Needs.WRITE ? Endpoint.Needs.READ : needs,
                habits);
    }

    /** Returns the endpoint, by the one of its paths that a request has matched. */
    Endpoint at(HttpServletRequest request) {
        Map<String, String> variables = new HashMap<>();
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> values) {
            values.forEach((name, value) -> variables.put(name.toString(), value.toString()));
        }
        String pattern = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        return new Endpoint(
                VARIABLE.matcher(pattern).replaceAll("{$1}"), variables, type, answer, answerType, needs, habits);
    }

    private static @Nullable ResolvableType elementOf(ResolvableType result) {
        return result.isArray()
                ? result.getComponentType()
                : Stream.of(Iterable.class, Stream.class)
                        .filter(many -> many.isAssignableFrom(result.toClass()))
                        .map(many -> result.as(many).getGeneric(0))
                        .findFirst()
                        .orElse(null);
    }

    private static boolean showsIfMatch(MethodParameter parameter) {
        RequestHeader header = parameter.getParameterAnnotation(RequestHeader.class);
        return header != null
                ? header.name().isEmpty() || header.name().equalsIgnoreCase(HttpHeaders.IF_MATCH)
                : Stream.of(ServletRequest.class, WebRequest.class, HttpEntity.class)
                        .anyMatch(raw -> raw.isAssignableFrom(parameter.getParameterType()));
    }

    /** A method that commits in spite of some failure needs its transaction for itself. */
    private static boolean canJoin(TransactionAttribute declared) {
        return List.of(
                                TransactionDefinition.PROPAGATION_REQUIRED,
                                TransactionDefinition.PROPAGATION_SUPPORTS,
                                TransactionDefinition.PROPAGATION_MANDATORY)
                        .contains(declared.getPropagationBehavior())
                && !(declared instanceof RuleBasedTransactionAttribute rules
                        && rules.getRollbackRules().stream().anyMatch(NoRollbackRuleAttribute.class::isInstance));
    }
}
