package dev.linkage.jsonapi.web.internal.batch;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.write.Identifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * One atomic operation. Its errors point into the operation itself.
 *
 * @param node the operation object, in which local ids are replaced as they become known
 * @param pointer where it is in the document
 */
record AtomicOperation(JsonNode node, String pointer) {

    private static final Map<String, String> METHODS = Map.of("add", "POST", "update", "PATCH", "remove", "DELETE");

    static JsonApiException malformed(String pointer, String detail) {
        return ApiError.of(400, "Invalid operation")
                .detail(detail)
                .pointer(pointer)
                .toException();
    }

    /** Returns whether it adds a resource, and so may define a local id. */
    boolean addsResource() {
        return method().equals("POST")
                && !node.path("ref").has("relationship")
                && node.path("data").isObject();
    }

    /** Returns the members that its resource names by id. What is malformed is left for the operation to refuse. */
    Stream<Identifier> members() {
        return node.path("data")
                .path("relationships")
                .valueStream()
                .map(relationship -> relationship.path("data"))
                .flatMap(data -> data.isArray() ? data.valueStream() : Stream.of(data))
                .filter(member ->
                        member.path("type").isString() && member.path("id").isString())
                .map(member -> new Identifier(
                        member.path("type").stringValue(), member.path("id").stringValue()));
    }

    byte[] body() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        if (node.has("data")) {
            document.set("data", node.get("data"));
        }
        return JsonMapper.shared().writeValueAsBytes(document);
    }

    /** Some clients repeat a new resource's identity in 'ref'. Another identity there would be dropped unseen. */
    void checkNamesItsData(JsonNode ref) {
        for (String member : List.of("id", "lid")) {
            if (ref.hasNonNull(member)
                    && !ref.path(member).equals(node.path("data").path(member))) {
                throw malformed(
                        "/ref/" + member,
                        "To add members, name their 'relationship'. To add a resource, leave 'ref' out.");
            }
        }
    }

    URI href() {
        try {
            URI href = new URI(text(node, "", "href"));
            if (href.getRawQuery() != null || href.getRawFragment() != null) {
                throw malformed("/href", "Leave the query and the fragment out of 'href'.");
            }
            return href;
        } catch (URISyntaxException e) {
            throw malformed("/href", "'href' must be a URI reference. Percent-encode it.");
        }
    }

    /** Returns the method of the request that it stands for. */
    String method() {
        String method = METHODS.get(node.path("op").stringValue(""));
        if (method == null) {
            throw malformed(
                    node.has("op") ? "/op" : "",
                    "An operation is an object whose 'op' is 'add', 'update' or 'remove'.");
        }
        return method;
    }

    static String text(JsonNode object, String objectName, String member) {
        if (!object.path(member).isString()) {
            String parent = objectName.isEmpty() ? "" : '/' + objectName;
            throw malformed(object.has(member) ? parent + '/' + member : parent, "'" + member + "' must be a string.");
        }
        return object.path(member).stringValue();
    }
}
