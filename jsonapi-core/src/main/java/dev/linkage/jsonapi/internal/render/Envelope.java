package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.error.ApiError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members of a document that the application sets. */
public final class Envelope {

    public final Map<String, @Nullable Object> meta = new LinkedHashMap<>();
    public final Map<String, @Nullable Object> links = new LinkedHashMap<>();
    public List<ApiError> errors = List.of();
    public Map.@Nullable Entry<String, Object> extension;

    /** The URL of the request without its query, which self and paging links start with. */
    public @Nullable String location;
}
