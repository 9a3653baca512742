package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.internal.routing.PathResources;
import dev.linkage.jsonapi.web.internal.routing.PathResources.Named;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.Segment;
import dev.linkage.jsonapi.write.Identifier;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the path of a request to another framework's endpoint says of resources. */
final class HostedPath {
    private final JsonApi api;
    private final Endpoint endpoint;
    private final List<String> segments;
    private final List<Named> named;
    private final Admission admission;

    HostedPath(PathResources resources, JsonApi api, Endpoint endpoint, String method) {
        this.api = api;
        this.endpoint = endpoint;
        this.segments = RoutePath.split(endpoint.pattern());
        this.named = resources.in(
                segments,
                Optional.ofNullable(endpoint.type()).flatMap(api::type).orElse(null));
        // A read of resources is under their rules anyway, so it need not risk a wrong guess.
        boolean guesses = RouteKey.writes(method) || endpoint.answer() == Endpoint.Answer.OTHER;
        this.admission = Admission.of(
                api,
                named.stream().filter(each -> guesses || each.isSure()).toList(),
                this::valueOf,
                endpoint.type(),
                method,
                endpoint.needs());
    }

    Admission admission() {
        return admission;
    }

    /** Returns the stored type in whose transaction a write runs, if any. */
    @Nullable
    String transactionType() {
        Identifier subject = admission.subject();
        return endpoint.habits().contains(Endpoint.Habit.OWN_TRANSACTIONS)
                ? null
                : subject != null
                        ? subject.type()
                        : Optional.ofNullable(endpoint.type())
                                .flatMap(api::type)
                                .filter(TypeDescription::isStored)
                                .map(TypeDescription::name)
                                .orElse(null);
    }

    /** Returns whether the path is surely that of one resource of the endpoint's type. */
    boolean endsWithId() {
        return own().filter(each -> each.endsPath() && each.variable().equals("id"))
                .isPresent();
    }

    /** Returns the id that a body must have: that of the resource in the path, or else the last variable. */
    Optional<String> idOfInput() {
        return own().flatMap(each -> Admission.identify(api, each, valueOf(each.variable())))
                .map(Identifier::id)
                .or(() -> segments.stream()
                        .flatMap(segment -> Segment.of(segment).parameters().stream())
                        .reduce((earlier, later) -> later)
                        .map(this::valueOf));
    }

    Identifier resourceOf(String type) {
        return Admission.subjectAmong(named, type)
                .flatMap(each -> Admission.identify(api, each, valueOf(each.variable())))
                .orElseThrow(() -> new IllegalStateException("The path " + endpoint.pattern()
                        + " does not name one resource of '" + type + "'. Put {id} after the type's path."));
    }

    private Optional<Named> own() {
        return endpoint.type() == null ? Optional.empty() : Admission.subjectAmong(named, endpoint.type());
    }

    private String valueOf(String variable) {
        return endpoint.variables().getOrDefault(variable, "");
    }
}
