package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.BodyReader;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.http.HiddenAnswers;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.http.QueryString;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one way of a request round the application's code, whether that is a route's handler, an action or another framework's
 * controller. What can be checked is checked first. Then one transaction holds the lock, that code, and the writing of the answer.
 */
final class Pipeline {
    private final Request request;
    private final Notices notices;
    private final boolean writes;

    private JsonApi api;
    private boolean inTransaction;
    private @Nullable List<Map.Entry<String, String>> parameters;
    private byte @Nullable [] body;
    private @Nullable Query query;
    private @Nullable ResourceInput input;

    /** Code of the application's, which may throw anything. */
    interface Step<T> {
        @Nullable
        T run() throws Exception;
    }

    Pipeline(Request request, String method, Notices notices, JsonApi api) {
        this.request = request;
        this.notices = notices;
        this.writes = RouteKey.writes(method);
        this.api = writes ? request.language().map(api::in).orElse(api) : api;
    }

    /** Returns the API, which is in the transaction while that lasts. */
    JsonApi api() {
        return api;
    }

    void adjust(UnaryOperator<JsonApi> change) {
        api = change.apply(api);
    }

    boolean writes() {
        return writes;
    }

    List<Map.Entry<String, String>> parameters() {
        if (parameters == null) {
            parameters = QueryString.parse(request.queryString());
        }
        return parameters;
    }

    byte[] body() {
        if (body == null) {
            body = request.readBody(api.limits().get(Limit.BODY_BYTES));
        }
        return body;
    }

    /** Returns the request's query, which is parsed once, so that it can tell what the application has read of it. */
    Query query(Query base, Set<String> ownParameters) {
        if (query == null || !query.type().equals(base.type())) {
            query = QueryParameters.apply(base, parameters(), ownParameters, api.isLenient());
        }
        return query;
    }

    /** A guard that has looked at the query has not applied it. */
    void forgetQuery() {
        query = null;
        request.parametersRead().clear();
    }

    ResourceInput input(BiFunction<BodyReader, byte[], ResourceInput> reading) {
        checkMediaTypes(true);
        input = reading.apply(api.reader(), body());
        return input;
    }

    void checkMediaTypes(boolean expectsDocument) {
        Negotiation.checkContentType(request.header("Content-Type").orElse(null), expectsDocument, api.isLenient());
        Negotiation.checkAccept(request.header("Accept").orElse(null), api.isLenient());
    }

    /** For code whose answer may be of any type: refuses the includes and fieldsets that fit none, as the likeliest would. */
    void checkIncludes(@Nullable String likeliest, Set<String> ownParameters) {
        List<Map.Entry<String, String>> asked = parameters().stream()
                .filter(each -> each.getKey().matches("include|fields\\[.*") && !ownParameters.contains(each.getKey()))
                .toList();
        JsonApiException first = null;
        for (String type : asked.isEmpty()
                ? List.<String>of()
                : Stream.concat(
                                Stream.ofNullable(likeliest),
                                api.types().stream().map(TypeDescription::name))
                        .toList()) {
            try {
                Query unused = QueryParameters.apply(api.query(type), asked, Set.of(), api.isLenient());
                return;
            } catch (JsonApiException refusal) {
                first = first == null ? refusal : first;
            } catch (IllegalStateException needsCaller) {
                // Then no answer can be of that type.
            }
        }
        if (first != null) {
            throw first;
        }
    }

    /**
     * Runs the application's code, and then {@code finish} on its answer.
     *
     * @param transactionType the stored type in whose transaction a write runs, if any
     */
    <T> T run(
            Admission admission,
            @Nullable String transactionType,
            BooleanSupplier ownTags,
            Step<Response> code,
            Function<Response, T> finish) {
        String tag = request.header("If-Match").orElse(null);
        Identifier subject = admission.subject();
        if (tag != null && subject != null) {
            api = api.ifMatch(subject.type(), subject.id(), tag);
        }
        Supplier<T> work = () -> {
            // A lock that ends before the write must leave the tag for that.
            admission.checkSubject(
                    api, inTransaction ? api.store() : api.store().ifMatch(tag), tag != null, ownTags);
            Response response = requireNonNull(unchecked(code));
            if (response.status() >= 400) {
                throw new ErrorMapper.Refusal(response);
            }
            notices.throwErrors();
            if (inTransaction) {
                checkFilterWasRead();
                api.store().flush(requireNonNull(transactionType), input);
            }
            T result = finished(response, admission, finish);
            notices.throwErrors();
            return result;
        };
        try {
            return !writes || transactionType == null
                    ? work.get()
                    : api.store().transaction(transactionType, within -> {
                        api = within;
                        inTransaction = true;
                        return work.get();
                    });
        } catch (JsonApiException failure) {
            throw input == null ? failure : api.store().explain(input, failure);
        }
    }

    private <T> T finished(Response response, Admission admission, Function<Response, T> finish) {
        try {
            checkAnswers(response);
            return finish.apply(response);
        } catch (JsonApiException refusal) {
            if (refusal.status() != 404 || !inTransaction || !admission.hasLostSubject(api)) {
                throw refusal;
            }
            return finish.apply(Response.of(204));
        }
    }

    /** A write that has passed over a filter has changed more than was meant, whatever it answers. */
    private void checkFilterWasRead() {
        List<Map.Entry<String, String>> filters = parameters().stream()
                .filter(each -> each.getKey().startsWith("filter"))
                .toList();
        if (!filters.isEmpty()) {
            api.document(null).checkAnswers(filters, request.parametersRead(), query);
        }
    }

    /** Refuses an answer that passes over a filter, a sort or a page, unless it follows a write that would stay. */
    void checkAnswers(Response response) {
        if (!request.queryString().isEmpty() && response.status() < 300 && (!writes || inTransaction)) {
            response.document()
                    .ifPresent(document -> document.checkAnswers(parameters(), request.parametersRead(), query));
        }
    }

    /** Returns an answer without what the caller can't see. The one resource that a write returns stays, so that it fails as not found. */
    @Nullable
    Object visible(@Nullable Object answer) {
        return writes && !(answer instanceof Collection) ? answer : HiddenAnswers.orNothing(api, answer);
    }

    /** Returns the query for the one resource of an answer. After a write that can't be undone, a mistake in it is only a warning. */
    Query queryOfOne(String type, Set<String> ownParameters) {
        if (!writes || inTransaction) {
            return query(api.query(type), ownParameters);
        }
        try {
            if (query == null) {
                QueryParameters.checkNoSelection(parameters());
            }
            return query(api.query(type), ownParameters);
        } catch (JsonApiException mistake) {
            mistake.errors().forEach(notices::warn);
            return api.query(type);
        }
    }

    static <T> @Nullable T unchecked(Step<T> step) {
        try {
            return step.run();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new ErrorMapper.Checked(e);
        }
    }
}
