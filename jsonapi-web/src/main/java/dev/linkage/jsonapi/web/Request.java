package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.web.http.PathParameters;
import dev.linkage.jsonapi.web.http.QueryString;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, free of any framework. Whatever receives one fills this in and hands it to {@link Routes#handle}.
 *
 * <pre>{@code
 * Request.of("POST", "/api/albums?include=artist").header("Content-Type", type).body(stream)
 * }</pre>
 */
public final class Request {

    private final String method;
    private final String path;
    private final String query;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> parametersRead = ConcurrentHashMap.newKeySet(0);
    private InputStream body = InputStream.nullInputStream();
    private String contextPath = "";
    private @Nullable String publicRoot;
    private @Nullable Object principal;
    private @Nullable BiConsumer<String, String> protection;

    private Request(String method, String path, String query) {
        this.method = method;
        this.path = path;
        this.query = query;
    }

    /**
     * Starts a request.
     *
     * @param target the path below the application's root, and any query, both still percent-encoded
     */
    public static Request of(String method, String target) {
        int mark = target.indexOf('?');
        String path = mark < 0 ? target : target.substring(0, mark);
        return new Request(method, PathParameters.withoutSession(path), mark < 0 ? "" : target.substring(mark + 1));
    }

    /** Adds a header. Several of one name become one list. */
    public Request header(String name, String value) {
        headers.merge(name, value, (first, second) -> first + (name.equalsIgnoreCase("Cookie") ? "; " : ", ") + second);
        return this;
    }

    /** Sets the body, which is read only if it is needed, and never closed. */
    public Request body(InputStream stream) {
        this.body = stream;
        return this;
    }

    /** Sets the path of the application's root, such as {@code /shop}, which links start with if no base URL is set. */
    public Request contextPath(String root) {
        this.contextPath = root;
        return this;
    }

    /**
     * Sets the URL by which this client reached the application's root, such as {@code https://example.com/shop}, where a server
     * has worked that out from a proxy's headers. Links start with it, unless the API has an absolute base URL.
     */
    public Request publicRoot(String url) {
        this.publicRoot = url;
        return this;
    }

    /** Sets who has been authenticated. That is the caller for access rules, unless the routes say otherwise. */
    public Request principal(@Nullable Object authenticated) {
        this.principal = authenticated;
        return this;
    }

    /**
     * Says that the server protects requests by their method and path, as URL rules and servlet filters do. The routes
     * then let no request round that. A path in another spelling is redirected to its canonical form, with 308. A request
     * that stands for another must pass the check: an atomic operation, PUT for PATCH, HEAD for GET, and one that enters another
     * type, as an include does. There, an id that is not known is {@code 0}. Checks add up.
     *
     * <p>For integrations, not for applications. The servlet and the Spring module call it.
     *
     * @param check takes the other request's method and its encoded path below the application's root, and throws a
     *     {@link JsonApiException} unless the server would let this client make that request
     */
    public Request protectedBy(BiConsumer<String, String> check) {
        this.protection = protection == null ? check : protection.andThen(check);
        return this;
    }

    /** Returns the method. */
    public String method() {
        return method;
    }

    /** Returns the path below the application's root, percent-encoded. */
    public String path() {
        return path;
    }

    /** Returns the query string, percent-encoded; empty if there is none. */
    public String queryString() {
        return query;
    }

    /**
     * Returns the decoded values of a query parameter. A handler that reads a filter, a sort or a page here answers for it.
     *
     * @throws JsonApiException with 400 if the query is malformed
     */
    public List<String> parameters(String name) {
        parametersRead.add(name);
        return QueryString.parse(query).stream()
                .filter(each -> each.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Returns a header, by its name in any case. */
    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    /** Returns who has been authenticated. */
    public Optional<Object> principal() {
        return Optional.ofNullable(principal);
    }

    /** Returns the language that the client prefers, if it names one. */
    Optional<Locale> language() {
        try {
            return header("Accept-Language").stream()
                    .flatMap(ranges -> Locale.LanguageRange.parse(ranges).stream())
                    .filter(range -> range.getWeight() > 0 && !range.getRange().startsWith("*"))
                    .findFirst()
                    .map(range -> Locale.forLanguageTag(range.getRange()).stripExtensions());
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return Optional.empty();
        }
    }

    /** Returns the names of the parameters that the application has asked for. */
    Set<String> parametersRead() {
        return parametersRead;
    }

    String contextPath() {
        return contextPath;
    }

    @Nullable
    String publicRoot() {
        return publicRoot;
    }

    boolean isProtected() {
        return protection != null;
    }

    /** Refuses unless the server would let this client make another request. */
    void authorize(String otherMethod, String otherPath) {
        if (protection != null) {
            protection.accept(otherMethod, otherPath);
        }
    }

    /** Returns a request from the same client, with another target and body. */
    Request derive(String otherMethod, String otherPath, byte[] otherBody) {
        Request derived = new Request(otherMethod, otherPath, "")
                .body(new ByteArrayInputStream(otherBody))
                .contextPath(contextPath)
                .principal(principal);
        derived.publicRoot = publicRoot;
        derived.protection = protection;
        derived.headers.putAll(headers);
        derived.headers.remove("Content-Length");
        return derived;
    }

    byte[] readBody(int limit) {
        try {
            boolean tooLong = header("Content-Length")
                    .filter(text -> text.matches("[0-9]+"))
                    .map(BigInteger::new)
                    .filter(length -> length.compareTo(BigInteger.valueOf(limit)) > 0)
                    .isPresent();
            byte[] bytes = tooLong ? null : body.readNBytes(limit + 1);
            if (bytes != null && bytes.length <= limit) {
                return bytes;
            }
            if (header("Expect").isEmpty()) {
                discard(2L * limit);
            }
        } catch (IOException e) {
            throw new JsonApiException(
                    List.of(ApiError.of(400, "Malformed body").detail("The body ended early.")), e);
        }
        throw RequestErrors.bodyTooLarge(limit, "bytes");
    }

    /** A client that is still sending would see its connection reset, and never the reason. */
    private void discard(long most) throws IOException {
        byte[] scratch = new byte[8192];
        long left = most;
        for (int read = 0; read >= 0 && left > 0; read = body.read(scratch)) {
            left -= read;
        }
    }
}
