package dev.linkage.jsonapi.web.http;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Where a client thinks that the server is, by the headers of a proxy that is trusted. */
public final class Forwarded {

    private static final Pattern HOST = Pattern.compile("([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+])(:[0-9]{1,5})?");
    private static final Pattern PREFIX =
            Pattern.compile("(?!.*%(?!\\p{XDigit}{2}))/[A-Za-z0-9._~%-][A-Za-z0-9._~%/-]*");

    private Forwarded() {}

    /** Returns what goes before the application's own path. A header that is malformed counts as absent. */
    public static String root(Function<String, Optional<String>> headers) {
        Function<String, Optional<String>> first = name ->
                headers.apply(name).map(value -> MediaType.split(value, ',').get(0));
        Optional<String> forwarded = first.apply("Forwarded");
        String scheme = forwarded
                .flatMap(value -> member(value, "proto"))
                .or(() -> first.apply("X-Forwarded-Proto"))
                .filter("https"::equalsIgnoreCase)
                .map(any -> "https")
                .orElse("http");
        Optional<String> host = forwarded
                .flatMap(value -> member(value, "host"))
                .or(() -> first.apply("X-Forwarded-Host"))
                .filter(HOST.asMatchPredicate());
        String prefix = first.apply("X-Forwarded-Prefix")
                .filter(PREFIX.asMatchPredicate())
                .orElse("");
        return host.map(name -> scheme + "://" + name).orElse("")
                + (prefix.endsWith("/") ? prefix.substring(0, prefix.length() - 1) : prefix);
    }

    private static Optional<String> member(String element, String name) {
        return Optional.ofNullable(
                MediaType.parse(';' + element, false).parameters().get(name));
    }
}
