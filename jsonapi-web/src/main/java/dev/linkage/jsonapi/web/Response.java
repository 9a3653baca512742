package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.web.http.BufferedBody;
import dev.linkage.jsonapi.web.http.CountingStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An HTTP response, free of any framework. A handler returns one to choose the status or add headers, and
 * {@link Routes#handle} returns one that is ready to send.
 */
public final class Response {

    private static final Pattern TOKEN = Pattern.compile("[!#$%&'*+.^_`|~0-9A-Za-z-]+");
    private static final Pattern WHO_MAY_STORE = Pattern.compile("(?i)(^|,)\\s*(public|private|no-store)\\s*(,|$)");
    private static final byte[] EMPTY = {};

    private final int status;
    private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, @Nullable Object> meta = new LinkedHashMap<>();
    private final List<ApiError> errors;
    private final @Nullable Document document;
    private @Nullable BufferedBody bytes;
    private @Nullable String routePath;
    private @Nullable Measurement measurement;
    private @Nullable Notices notices;

    private Response(int status, @Nullable Document document, @Nullable BufferedBody bytes, List<ApiError> errors) {
        if (status < 200 || status > 599) {
            throw new IllegalArgumentException("A status is from 200 to 599, not " + status);
        }
        this.status = status;
        this.document = document;
        this.bytes = bytes;
        this.errors = errors;
    }

    /** Returns a response without a body. */
    public static Response of(int status) {
        return new Response(status, null, null, List.of());
    }

    /** Returns a response with a document. */
    public static Response of(int status, Document document) {
        return new Response(status, document, null, List.of());
    }

    /** Returns a response that is not JSON:API. */
    public static Response of(int status, String contentType, byte[] body) {
        return new Response(status, null, BufferedBody.of(body), List.of()).header("Content-Type", contentType);
    }

    /** Returns an error document of one error. Like any response of 400 or more, it rolls the transaction back. */
    public static Response error(int status, String title) {
        return errors(List.of(ApiError.of(status, title)));
    }

    /** Returns an error document, with the most general status of its errors. */
    public static Response errors(List<ApiError> errors) {
        return new Response(new JsonApiException(errors).status(), null, null, List.copyOf(errors));
    }

    /**
     * Adds a header.
     *
     * @throws IllegalArgumentException if it has a line break or another control character
     */
    public Response header(String name, String value) {
        if (!TOKEN.matcher(name).matches() || hasControlCharacter(value)) {
            throw new IllegalArgumentException(
                    "The header " + Names.quote(name) + " has a character that HTTP does not allow");
        }
        headers.computeIfAbsent(name, any -> new ArrayList<>()).add(value);
        return this;
    }

    private static boolean hasControlCharacter(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) != '\t' && Character.isISOControl(value.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** Adds a member to the top-level meta. A 204 thereby becomes a 200 with a document of meta alone. */
    public Response meta(String name, @Nullable Object value) {
        meta.put(name, value);
        return this;
    }

    /** Returns the status. */
    public int status() {
        return status;
    }

    /** Returns the headers, by their names in any case. */
    public Map<String, List<String>> headers() {
        return Collections.unmodifiableMap(headers);
    }

    /** Returns the document, for a wrapper to read or add to. */
    public Optional<Document> document() {
        return Optional.ofNullable(document);
    }

    /**
     * Returns the path of the route that answered, such as {@code /api/albums/{id}}, if {@link Routes#handle} found one.
     *
     * <p>For integrations, not for applications. A server's own metrics need it.
     */
    public Optional<String> routePath() {
        return Optional.ofNullable(routePath);
    }

    /** Returns the length of the body, unless it is streamed. */
    public OptionalInt length() {
        return bytes == null && document != null
                ? OptionalInt.empty()
                : OptionalInt.of(bytes == null ? 0 : bytes.length());
    }

    /** Returns the body, which is empty if there is none. */
    public byte[] body() {
        if (bytes == null && document != null && document.isStreamed()) {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            try {
                stream(document, all);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            bytes = BufferedBody.of(all.toByteArray());
        }
        return bytes != null ? bytes.toBytes() : document != null ? document.toBytes() : EMPTY;
    }

    /** Writes the body. Only a {@linkplain Document#isStreamed streamed} one can still fail for another reason than I/O. */
    public void writeTo(OutputStream out) throws IOException {
        if (bytes != null) {
            bytes.writeTo(out);
        } else if (document != null) {
            stream(document, out);
        }
    }

    private void stream(Document streamed, OutputStream out) throws IOException {
        CountingStream counted = new CountingStream(out);
        int outcome = 500;
        try {
            Runnable write = () -> {
                try {
                    streamed.writeTo(counted);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            if (notices == null) {
                write.run();
            } else {
                notices.whileStreaming(write);
            }
            outcome = status;
        } catch (UncheckedIOException clientLeft) {
            outcome = status;
            throw clientLeft.getCause();
        } finally {
            if (measurement != null) {
                measurement.end(outcome, counted.count());
            }
        }
    }

    /** Ends the measurement of its request now, or once it has been streamed. */
    void endWith(Measurement request) {
        length().ifPresentOrElse(length -> request.end(status, length), () -> measurement = request);
    }

    Response servedAt(@Nullable String path, Notices collected) {
        routePath = path;
        notices = collected;
        return this;
    }

    List<ApiError> errors() {
        return errors;
    }

    Response defaultHeader(String name, String value) {
        return headers.containsKey(name) ? this : header(name, value);
    }

    /** Keeps it out of shared caches, unless the application has said who may store it. */
    void keepPrivate() {
        String given = String.join(", ", headers.getOrDefault("Cache-Control", List.of("no-cache")));
        if (!WHO_MAY_STORE.matcher(given).find()) {
            headers.put("Cache-Control", new ArrayList<>(List.of("private, " + given)));
        }
    }

    /** Returns a response with the same headers and meta. */
    Response replacedBy(Response other) {
        headers.forEach(other.headers::putIfAbsent);
        meta.forEach(other.meta::putIfAbsent);
        return other;
    }

    /** Returns a response whose document, if it needs one, has the errors and the meta. */
    Response documented(JsonApi api) {
        Response result = this;
        if (!errors.isEmpty()) {
            result = replacedBy(of(status, api.errors(errors)));
        } else if (document == null && bytes == null && !meta.isEmpty() && status < 300) {
            Map.Entry<String, @Nullable Object> first =
                    meta.entrySet().iterator().next();
            result = replacedBy(of(status == 204 ? 200 : status, api.meta(first.getKey(), first.getValue())));
        }
        result.document().ifPresent(written -> meta.forEach(written::meta));
        return result;
    }

    /** Writes the document now, while a failure can still become an error and the transaction is still open. */
    void render(boolean tagged) {
        if (document != null && !document.isStreamed()) {
            if (tagged) {
                headers.put("ETag", new ArrayList<>(List.of(document.etag())));
            }
            bytes = BufferedBody.of(document);
            if (status == 201 && headers.containsKey("Location")) {
                locateAtSelf(bytes.toBytes());
            }
        }
    }

    /** The specification wants the two to match, and the application may have given the resource a link of its own. */
    private void locateAtSelf(byte[] body) {
        JsonNode self = JsonMapper.shared().readTree(body).at("/data/links/self");
        JsonNode url = self.isObject() ? self.path("href") : self;
        if (url.isString()) {
            headers.remove("Location");
            header("Location", url.stringValue());
        }
    }
}
