package dev.linkage.jsonapi.error;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One error object. It is immutable: each method that takes a value returns a copy.
 *
 * <pre>{@code
 * ApiError.of(422, "Sold out").code("sold-out").detail("Only 2 are left.").pointer("/data/attributes/quantity")
 * }</pre>
 */
public final class ApiError {

    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final int status;
    private final Map<String, String> members;
    private final Map<String, String> source;
    private final Map<String, @Nullable Object> meta;

    private ApiError(
            int status, Map<String, String> members, Map<String, String> source, Map<String, @Nullable Object> meta) {
        this.status = status;
        this.members = members;
        this.source = source;
        this.meta = meta;
    }

    /**
     * Returns an error whose code is its title in kebab case.
     *
     * @param status an HTTP status from 400 to 599
     * @param title a summary that is the same each time this kind of error occurs
     */
    @CheckReturnValue
    public static ApiError of(int status, String title) {

        String words = NOT_A_WORD.matcher(title.toLowerCase(Locale.ROOT)).replaceAll(" ");
        return new ApiError(
                checked(status), Map.of("title", title, "code", words.strip().replace(' ', '-')), Map.of(), Map.of());
    }

    /** Returns a copy with another status, from 400 to 599. */
    @CheckReturnValue
    public ApiError status(int other) {
        return new ApiError(checked(other), members, source, meta);
    }

    /** Returns a copy with another title, and the same code. */
    @CheckReturnValue
    public ApiError title(String title) {
        return new ApiError(status, with(members, "title", title), source, meta);
    }

    /** Returns a copy with a stable code for programs to test. */
    @CheckReturnValue
    public ApiError code(String code) {
        return new ApiError(status, with(members, "code", code), source, meta);
    }

    /** Returns a copy that says what is wrong this time, and how to mend it. */
    @CheckReturnValue
    public ApiError detail(String detail) {
        Map<String, String> changed = new LinkedHashMap<>(with(members, "detail", detail));
        changed.remove("verbatim");
        return new ApiError(status, changed, source, meta);
    }

    /** Returns a copy with a {@link #detail} that is in the client's language already, as a validator's is, and so is never reworded. */
    @CheckReturnValue
    public ApiError verbatim(String detail) {
        return new ApiError(status, with(with(members, "detail", detail), "verbatim", ""), source, meta);
    }

    /** Returns a copy with an id for this occurrence, such as one that is also logged. */
    @CheckReturnValue
    public ApiError id(String id) {
        return new ApiError(status, with(members, "id", id), source, meta);
    }

    /** Returns a copy whose source is a JSON pointer into the request body. */
    @CheckReturnValue
    public ApiError pointer(String pointer) {
        return new ApiError(status, members, Map.of("pointer", pointer), meta);
    }

    /** Returns a copy whose source is a query parameter. */
    @CheckReturnValue
    public ApiError parameter(String parameter) {
        return new ApiError(status, members, Map.of("parameter", parameter), meta);
    }

    /** Returns a copy whose source is a request header. */
    @CheckReturnValue
    public ApiError header(String header) {
        return new ApiError(status, members, Map.of("header", header), meta);
    }

    /** Returns a copy with one more member in its {@code meta}. */
    @CheckReturnValue
    public ApiError meta(String name, @Nullable Object value) {
        return new ApiError(status, members, source, with(meta, name, value));
    }

    /** Returns a copy with a link to a page that explains this kind of error, written as {@code links.type}. */
    @CheckReturnValue
    public ApiError typeLink(String url) {
        return new ApiError(status, with(members, "type", url), source, meta);
    }

    /** Returns the HTTP status. */
    public int status() {
        return status;
    }

    /** Returns the title. */
    public String title() {
        return requireNonNull(members.get("title"));
    }

    /** Returns the code. */
    public String code() {
        return requireNonNull(members.get("code"));
    }

    /** Returns the detail. */
    public Optional<String> detail() {
        return Optional.ofNullable(members.get("detail"));
    }

    /** Returns whether the detail is {@link #verbatim}. */
    public boolean isVerbatim() {
        return members.containsKey("verbatim");
    }

    /** Returns the id of this occurrence. */
    public Optional<String> id() {
        return Optional.ofNullable(members.get("id"));
    }

    /** Returns the link to a page that explains this kind of error. */
    public Optional<String> typeLink() {
        return Optional.ofNullable(members.get("type"));
    }

    /** Returns the {@code source} object: empty, or one of {@code pointer}, {@code parameter} and {@code header}. */
    public Map<String, String> source() {
        return source;
    }

    /** Returns the members of {@code meta}. */
    public Map<String, @Nullable Object> meta() {
        return meta;
    }

    /** Returns the members of the error object, in their order. Jackson writes an error as these. */
    @JsonValue
    public Map<String, Object> toMap() {
        Map<String, Object> object = new LinkedHashMap<>();
        id().ifPresent(id -> object.put("id", id));
        object.put("status", Integer.toString(status));
        object.put("code", code());
        object.put("title", title());
        detail().ifPresent(detail -> object.put("detail", detail));
        if (!source.isEmpty()) {
            object.put("source", source);
        }
        typeLink().ifPresent(url -> object.put("links", Map.of("type", url)));
        if (!meta.isEmpty()) {
            object.put("meta", meta);
        }
        return object;
    }

    /** Returns an exception that carries this error alone. */
    @CheckReturnValue
    public JsonApiException toException() {
        return new JsonApiException(List.of(this));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ApiError that
                && status == that.status
                && members.equals(that.members)
                && source.equals(that.source)
                && meta.equals(that.meta);
    }

    @Override
    public int hashCode() {
        return Objects.hash(status, members, source, meta);
    }

    @Override
    public String toString() {
        return status + " " + title() + detail().map(text -> ": " + text).orElse("")
                + (source.isEmpty() ? "" : " " + source);
    }

    private static int checked(int status) {
        if (status < 400 || status > 599) {
            throw new IllegalArgumentException("An error's status is from 400 to 599, not " + status);
        }
        return status;
    }

    private static <V extends @Nullable Object> Map<String, V> with(
            Map<String, V> map, String name, @Nullable V value) {
        Map<String, V> copy = new LinkedHashMap<>(map);
        copy.put(name, value);
        return Collections.unmodifiableMap(copy);
    }
}
