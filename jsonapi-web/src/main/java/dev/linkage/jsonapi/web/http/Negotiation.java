package dev.linkage.jsonapi.web.http;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules for {@code Content-Type} and {@code Accept}. */
public final class Negotiation {

    public static final String JSON_API = "application/vnd.api+json";
    public static final String ATOMIC = "https://jsonapi.org/ext/atomic";
    public static final String WITH_ATOMIC = JSON_API + ";ext=\"" + ATOMIC + '"';

    private static final String CURSORS = "https://jsonapi.org/profiles/ethanresnick/cursor-pagination";

    private Negotiation() {}

    /** Refuses a request that names the JSON:API media type only in forms that can't be served. */
    public static void checkAccept(@Nullable String header, boolean lenient) {
        List<MediaType> offered = offered(header);
        if (!offered.isEmpty() && offered.stream().noneMatch(type -> isServable(type, lenient))) {
            throw ApiError.of(406, "Not acceptable")
                    .detail("Accept " + JSON_API + Objects.requireNonNullElse(faultOf(offered.get(0), lenient), "")
                            + ".")
                    .header("Accept")
                    .toException();
        }
    }

    /** Refuses the JSON:API media type in a form that can't be read, and if a document is expected, any other. */
    public static void checkContentType(@Nullable String header, boolean expectsDocument, boolean lenient) {
        if (header == null ? !expectsDocument : header.equals(JSON_API)) {
            return;
        }
        MediaType type = MediaType.parse(header == null ? "" : header, false);
        boolean readable = type.name().equals(JSON_API)
                || (lenient && expectsDocument && type.name().equals("application/json"));
        String fault = readable ? faultOf(type, lenient) : expectsDocument ? "" : null;
        if (fault != null) {
            throw unsupported("Send the Content-Type " + JSON_API + fault + ".");
        }
    }

    /** Returns whether either header names the JSON:API media type. */
    public static boolean isNamedIn(@Nullable String accept, @Nullable String contentType) {
        return (accept + " " + contentType).contains(JSON_API);
    }

    /** Refuses a body that is declared to be anything but JSON. */
    public static void checkJson(@Nullable String contentType) {
        if (!isJson(contentType)) {
            throw unsupported("Send the Content-Type application/json.");
        }
    }

    public static boolean isJson(@Nullable String contentType) {
        return MediaType.parse(contentType == null ? "" : contentType, false)
                .name()
                .matches("application/(.+\\+)?json");
    }

    public static void checkAtomic(@Nullable String contentType, boolean lenient) {
        if (!lenient
                && (contentType == null
                        || !MediaType.parse(contentType, false).uris("ext").contains(ATOMIC))) {
            throw unsupported("Send the Content-Type " + WITH_ATOMIC + ".");
        }
    }

    /** Returns the media type of a page by cursor. It names the profile only to a client that does. */
    public static String ofCursorPage(@Nullable String accept, boolean lenient) {
        return offered(accept).stream()
                .filter(type -> isServable(type, lenient))
                .flatMap(type -> type.uris("profile").stream())
                .filter(uri -> uri.equals(CURSORS) || uri.equals(CURSORS + '/'))
                .findFirst()
                .map(uri -> JSON_API + ";profile=\"" + uri + '"')
                .orElse(JSON_API);
    }

    private static boolean isServable(MediaType type, boolean lenient) {
        return !type.refused() && faultOf(type, lenient) == null;
    }

    /** Most clients name no parameter, and their header is not parsed: it can neither refuse a form nor ask for one. */
    private static List<MediaType> offered(@Nullable String accept) {
        return accept == null || accept.indexOf(';') < 0
                ? List.of()
                : MediaType.parseRanges(accept).stream()
                        .filter(type -> type.name().equals(JSON_API))
                        .toList();
    }

    private static @Nullable String faultOf(MediaType type, boolean lenient) {
        for (Map.Entry<String, String> parameter : type.parameters().entrySet()) {
            String name = parameter.getKey();
            boolean tolerated =
                    lenient && name.equals("charset") && parameter.getValue().equalsIgnoreCase("utf-8");
            if (!tolerated && !name.equals("ext") && !name.equals("profile")) {
                return ", without the parameter " + Names.quote(name);
            }
        }
        return type.uris("ext").stream()
                .filter(uri -> !uri.equals(ATOMIC))
                .findFirst()
                .map(uri -> ", without the extension " + Names.quote(uri))
                .orElse(null);
    }

    private static JsonApiException unsupported(String detail) {
        return ApiError.of(415, "Unsupported media type")
                .detail(detail)
                .header("Content-Type")
                .toException();
    }
}
