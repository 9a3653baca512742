package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a request gave.
 *
 * @param body the document, or for a failure its errors; empty when there is none
 * @param etag the entity tag of a single resource, or null
 * @param statements the SQL that it prepared
 */
public record Response(int status, String body, String etag, List<String> statements) {

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** Returns the part of the document that a JSON pointer names. The request must have succeeded. */
    public JsonNode at(String pointer) {
        assertThat(status).as(body).isBetween(200, 299);
        return MAPPER.readTree(body).at(pointer);
    }

    /** Returns the id of the primary data. */
    public String id() {
        return at("/data/id").asString();
    }

    /** Returns the ids of the primary data, be they one, many or none. */
    public List<String> ids() {
        return ids("/data");
    }

    /** Returns the ids of the resources or identifiers that a JSON pointer names, which must be there. */
    public List<String> ids(String pointer) {
        JsonNode data = at(pointer);
        assertThat(data.isMissingNode())
                .as("%s is missing from %s", pointer, body)
                .isFalse();
        return (data.isObject() ? Stream.of(data) : data.valueStream())
                .map(each -> each.get("id").asString())
                .toList();
    }

    /** Returns the linkage of a relationship of the one primary resource. */
    public List<String> linkage(String relationship) {
        return ids("/data/relationships/" + relationship + "/data");
    }

    /** Returns, for each of the primary resources, its id, and then the linkage and the meta that a relationship has. */
    public List<String> members(String relationship) {
        JsonNode data = at("/data");
        return (data.isObject() ? Stream.of(data) : data.valueStream())
                .map(resource -> {
                    JsonNode shown = resource.path("relationships").path(relationship);
                    return resource.get("id").asString() + ":"
                            + shown.path("data")
                                    .valueStream()
                                    .map(member -> " " + member.get("id").asString())
                                    .collect(Collectors.joining())
                            + shown.path("meta")
                                    .propertyStream()
                                    .map(meta -> " " + meta)
                                    .collect(Collectors.joining());
                })
                .toList();
    }

    /** Returns each included resource as {@code type/id}. */
    public List<String> included() {
        return at("/included")
                .valueStream()
                .map(each -> each.get("type").asString() + "/" + each.get("id").asString())
                .toList();
    }

    /** Returns the JSON pointer of each error. */
    public List<String> pointers() {
        return MAPPER.readTree(body)
                .path("errors")
                .valueStream()
                .map(error -> error.at("/source/pointer").asString(""))
                .toList();
    }
}
