package dev.linkage.jsonapi.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Endpoint;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.http.Negotiation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerAdapter;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls each endpoint as one step of the pipeline that routes take, and sends nothing until that has committed. */
final class EndpointAdapter implements HandlerAdapter, Ordered {
    private final JsonApi api;
    private final ServletCalls calls;
    private final Supplier<List<HandlerAdapter>> adapters;
    private final DeclaredTransactions transactions;
    private final Map<MethodParameter, EndpointTraits> known = new ConcurrentHashMap<>();

    /** What a method has returned, while it waits to be sent.  */
    static final class Outcome {
        private static final String ATTRIBUTE = Outcome.class.getName();

        private @Nullable Response answer;

        private @Nullable Callable<?> leftToSpring;
        private int status;
        private @Nullable ModelAndView view;

        /** It is empty for a method whose declaration does not show it to be an endpoint. */
        static Optional<Outcome> of(HttpServletRequest request) {
            return Optional.ofNullable((Outcome) request.getAttribute(ATTRIBUTE));
        }

        void answerWith(Response response) {
            answer = response;
        }

        /** Has Spring write a body that is not Linkage's. */
        void leaveToSpring(int intended, Callable<?> writing) {
            status = intended;
            leftToSpring = writing;
        }
    }

    EndpointAdapter(
            JsonApi api,
            ServletCalls calls,
            Supplier<List<HandlerAdapter>> adapters,
            DeclaredTransactions transactions) {
        this.api = api;
        this.calls = calls;
        this.adapters = adapters;
        this.transactions = transactions;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(Object handler) {
        return EndpointMethods.includes(handler);
    }

    @Override
    public @Nullable ModelAndView handle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        HandlerMethod method = (HandlerMethod) handler;
        HandlerAdapter springs = adapters.get().stream()
                .filter(each -> each != this && each.supports(handler))
                .findFirst()
                .orElseThrow();
        Endpoint endpoint = known.computeIfAbsent(
                        method.getReturnType(), unknown -> EndpointTraits.of(method, api, transactions.of(method)))
                .at(request);
        HostedCall call = calls.callOf(request);
        boolean transacts = !request.getMethod().matches("GET|HEAD|OPTIONS")
                && !endpoint.habits().contains(Endpoint.Habit.OWN_TRANSACTIONS);
        HttpServletRequest read = transacts && Negotiation.isJson(request.getContentType())
                ? new BufferedRequest(request, call.body())
                : request;

        Outcome outcome = new Outcome();
        request.setAttribute(Outcome.ATTRIBUTE, outcome);
        Callable<Response> serving = () -> call.serve(endpoint, () -> {
            outcome.view = springs.handle(read, response, handler);
            return outcome.answer != null
                    ? outcome.answer
                    : Response.of(Math.max(outcome.status, response.getStatus()));
        });
        Response finished;
        try {
            finished = transacts ? transactions.around(method, serving) : serving.call();
        } finally {
            request.removeAttribute(Outcome.ATTRIBUTE);
        }

        if (outcome.answer != null) {
            send(finished, call, request, response);
        } else if (outcome.leftToSpring != null) {
            WaitingHooks.release();
            outcome.leftToSpring.call();
        }
        return outcome.view;
    }

    private void send(Response answer, HostedCall call, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (answer.status() == 201 && !response.containsHeader(HttpHeaders.LOCATION)) {
            locate(answer, call.api());
        }
        StreamTransactions.commitWrites(answer, request);
        calls.send(conditional(answer, request), request, response);
    }

    /** Answers a read with 304 by the tag or the date that the method has given. */
    private static Response conditional(Response answer, HttpServletRequest request) {
        HttpHeaders headers = new HttpHeaders();
        answer.headers().forEach(headers::addAll);
        if (answer.status() != 200
                || answer.length().isEmpty()
                || !request.getMethod().matches("GET|HEAD")
                || !new ServletWebRequest(request).checkNotModified(headers.getETag(), headers.getLastModified())
                || request.getHeader(HttpHeaders.IF_MATCH) != null
                || request.getHeader(HttpHeaders.IF_UNMODIFIED_SINCE) != null) {
            return answer;
        }
        Response unchanged = Response.of(304);
        headers.remove(HttpHeaders.CONTENT_TYPE);
        headers.forEach((name, values) -> values.forEach(value -> unchanged.header(name, value)));
        return unchanged;
    }

    /** Leads to the new resource, by its own link if it has one, unless the controller has named a place. */
    private static void locate(Response created, JsonApi api) {
        if (created.headers().containsKey(HttpHeaders.LOCATION)
                || created.document().filter(document -> !document.isStreamed()).isEmpty()) {
            return;
        }
        JsonNode data = JsonMapper.shared().readTree(created.body()).path("data");
        Stream.of(data.at("/links/self"), data.at("/links/self/href"))
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .findFirst()
                .or(() -> api.type(data.path("type").asString(""))
                        .filter(type -> data.has("id"))
                        .map(type -> api.baseUrl()
                                + '/'
                                + UriUtils.encodePath(type.path(), UTF_8)
                                + '/'
                                + UriUtils.encode(data.path("id").asString(), UTF_8)))
                .ifPresent(url -> created.header(HttpHeaders.LOCATION, url));
    }
}
