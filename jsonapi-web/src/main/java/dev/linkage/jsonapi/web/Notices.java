package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The errors, warnings and messages of the request that this thread is serving. Any code can add one without
 * interrupting its work: a handler, a guard, a hook, or a service far below them.
 *
 * <pre>{@code
 * Notices.add(Severity.WARNING, "low-stock", notice -> notice.detail("Only 2 are left.").meta("left", 2));
 * }</pre>
 *
 * <p>The {@linkplain RoutesBuilder#catalogue catalogue} gives each code its status and title. A notice that its response can't carry, as when that is a file or has been written already, is logged.
 */
public final class Notices {

    private static final ThreadLocal<Notices> CURRENT = new ThreadLocal<>();

    private final BiFunction<Severity, String, ApiError> catalogue;
    private final Map<Severity, Set<ApiError>> added = new EnumMap<>(Severity.class);
    private final Set<Map.Entry<Severity, ApiError>> offered = new HashSet<>();
    private boolean streaming;

    Notices(BiFunction<Severity, String, ApiError> catalogue) {
        this.catalogue = catalogue;
    }

    /**
     * Adds a notice as the catalogue has it. One that is there already is not repeated.
     *
     * @throws IllegalStateException if this thread is not in {@link Routes#handle}
     */
    public static void add(Severity severity, String code) {
        add(severity, code, notice -> notice);
    }

    /** Adds a notice with more members, such as a detail, a source or meta, or with a title or a status of its own. */
    public static void add(Severity severity, String code, UnaryOperator<ApiError> members) {
        Notices notices = CURRENT.get();
        if (notices == null || (notices.streaming && severity == Severity.ERROR)) {
            throw new IllegalStateException(
                    "A notice can be added only while Routes is handling a request on this thread");
        }
        notices.added
                .computeIfAbsent(severity, any -> new LinkedHashSet<>())
                .add(members.apply(notices.catalogue.apply(severity, code)));
    }

    /** Returns the notices of one severity that this thread's request has so far, in their order. Outside a request there are none. */
    public static List<ApiError> of(Severity severity) {
        Notices notices = CURRENT.get();
        return notices == null ? List.of() : List.copyOf(notices.added.getOrDefault(severity, Set.of()));
    }

    static <T> T collecting(BiFunction<Severity, String, ApiError> catalogue, Function<Notices, T> work) {
        return new Notices(catalogue).during(work);
    }

    /** Runs the writing of a streamed body, for which a warning or a message comes too late. */
    void whileStreaming(Runnable write) {
        streaming = true;
        added.clear();
        offered.clear();
        try {
            during(same -> {
                write.run();
                return this;
            });
        } finally {
            logUndelivered(false);
        }
    }

    /** Logs what a response lacks. The body that a 304 stands for has the same notices. */
    void logUndelivered(Response response) {
        logUndelivered(response.document().isPresent() || response.status() == 304);
    }

    private void logUndelivered(boolean hasMeta) {
        added.forEach((severity, notices) -> notices.stream()
                .filter(notice -> !hasMeta || !offered.contains(Map.entry(severity, notice)))
                .forEach(notice -> System.getLogger(Notices.class.getName())
                        .log(
                                System.Logger.Level.WARNING,
                                "The response could not carry this notice: {0}",
                                membersOf(severity, notice))));
    }

    <T> T during(Function<Notices, T> work) {
        Notices outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return work.apply(this);
        } finally {
            if (outer == null) {
                CURRENT.remove();
            } else {
                CURRENT.set(outer);
            }
        }
    }

    void warn(ApiError warning) {
        added.computeIfAbsent(Severity.WARNING, any -> new LinkedHashSet<>()).add(warning);
    }

    /** Returns the errors, which from then on are the caller's to report. */
    List<ApiError> takeErrors() {
        Set<ApiError> errors = added.remove(Severity.ERROR);
        return errors == null ? List.of() : List.copyOf(errors);
    }

    void throwErrors() {
        if (added.containsKey(Severity.ERROR)) {
            throw new JsonApiException(takeErrors());
        }
    }

    int count() {
        return added.isEmpty() ? 0 : added.values().stream().mapToInt(Set::size).sum();
    }

    Response addTo(Response response) {
        added.forEach((severity, notices) -> {
            if (severity != Severity.ERROR) {
                notices.forEach(notice -> offered.add(Map.entry(severity, notice)));
                response.meta(
                        severity == Severity.WARNING ? "warnings" : "messages",
                        notices.stream()
                                .map(notice -> membersOf(severity, notice))
                                .toList());
            }
        });
        return response;
    }

    private static Map<String, Object> membersOf(Severity severity, ApiError notice) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("severity", severity.name().toLowerCase(Locale.ROOT));
        members.put("code", notice.code());
        members.put("title", notice.title());
        notice.detail().ifPresent(detail -> members.put("detail", detail));
        if (!notice.source().isEmpty()) {
            members.put("source", notice.source());
        }
        if (!notice.meta().isEmpty()) {
            members.put("meta", notice.meta());
        }
        return members;
    }
}
