package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.text.Names;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
record Operation(JsonNode node, String pointer) {

    private static final Map<String, Action> ACTIONS =
            Map.of("add", Action.CREATE, "update", Action.UPDATE, "remove", Action.DELETE);

    static JsonApiException malformed(String pointer, String detail) {
        return ApiError.of(400, "Invalid operation")
                .detail(detail)
                .pointer(pointer)
                .toException();
    }

    /** Returns whether it adds a resource, and so may define a local id. */
    boolean addsResource() {
        return action() == Action.CREATE
                && !node.path("ref").has("relationship")
                && node.path("data").isObject();
    }

    byte[] body() {
        ObjectNode document = JsonNodeFactory.instance.objectNode();
        if (node.has("data")) {
            document.set("data", node.get("data"));
        }
        return JsonMapper.shared().writeValueAsBytes(document);
    }

    /**
     * Returns the route that it stands for.
     *
     * @param placeholder what stands for a local id, before any is known
     */
    Router.Match target(Call batch, JsonApi api, @Nullable String placeholder) {
        Router.Match match = match(batch, api, placeholder);
        if (match.route().isOnResource()
                && match.route().is(Action.DELETE)
                && node.path("data").isArray()) {
            // It would delete the owner, where the client meant to unlink its members.
            throw malformed(
                    "/data", "To remove members, name their relationship. To remove the resource, leave 'data' out.");
        }
        return match;
    }

    private Router.Match match(Call batch, JsonApi api, @Nullable String placeholder) {
        Action action = action();
        if (node.has("ref") && node.has("href")) {
            throw malformed("", "Give 'ref' or 'href', but not both.");
        }
        if (node.has("href")) {
            return byHref(batch, api, action);
        }
        boolean hasRef = node.has("ref");
        if (!hasRef && action == Action.DELETE) {
            throw malformed("", "A removal needs 'ref' or 'href'.");
        }
        String member = hasRef ? "ref" : "data";
        JsonNode named = node.path(member);
        if (!named.isObject()) {
            throw malformed(node.has(member) ? '/' + member : "", "'" + member + "' must be an object.");
        }
        String type = text(named, member, "type");
        String relationship = hasRef && named.has("relationship") ? text(named, member, "relationship") : null;
        if (action == Action.CREATE && relationship == null) {
            checkNamesItsData(named);
            return new Router.Match(route(batch, api, type, null, action), List.of());
        }
        String id = placeholder != null && !named.hasNonNull("id") && named.has("lid")
                ? placeholder
                : api.isLenient() && named.path("id").isIntegralNumber()
                        ? named.path("id").asString()
                        : text(named, member, "id");
        return new Router.Match(route(batch, api, type, relationship, action), List.of(id));
    }

    /** Some clients repeat a new resource's identity in 'ref'. Another identity there would be dropped unseen. */
    private void checkNamesItsData(JsonNode ref) {
        for (String member : List.of("id", "lid")) {
            if (ref.hasNonNull(member)
                    && !ref.path(member).equals(node.path("data").path(member))) {
                throw malformed(
                        "/ref/" + member,
                        "To add members, name their 'relationship'. To add a resource, leave 'ref' out.");
            }
        }
    }

    private URI href() {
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

    private Action action() {
        Action action = ACTIONS.get(node.path("op").stringValue(""));
        if (action == null) {
            throw malformed(
                    node.has("op") ? "/op" : "",
                    "An operation is an object whose 'op' is 'add', 'update' or 'remove'.");
        }
        return action;
    }

    private Router.Match byHref(Call batch, JsonApi api, Action action) {
        String path = batch.routes().addresses().pathOf(batch.exchange().base(), href(), batch.header("Host"));
        Router.Match match = Exchange.choose(batch.exchange().find(path, api), action.method(), api);
        if (match == null || !match.route().is(action)) {
            throw malformed("/href", "This operation can't be applied to what 'href' names.");
        }
        return match;
    }

    /** Of several routes for one type, the first that is open is taken. A subtype may use that of a supertype. */
    private static Route route(Call batch, JsonApi api, String typeName, @Nullable String relationship, Action action) {
        String type = api.type(typeName).map(TypeDescription::name).orElse(typeName);
        List<Route> ofType = batch.routes().all().stream()
                .filter(route -> route.action().isPresent()
                        && route.site().parameters().size() == (route.site().isMember() ? 1 : 0))
                .filter(route -> route.site().gates().stream().allMatch(gate -> gate.isOpenTo(api)))
                .filter(route -> relationship == null
                        ? route.isOnResource()
                        : route.relationship()
                                .filter(name -> name.equals(relationship)
                                        || (api.isLenient() && Names.loose(name).equals(Names.loose(relationship))))
                                .isPresent())
                .filter(route -> route.type().orElseThrow().equals(type))
                .toList();
        if (ofType.isEmpty()) {
            Optional<TypeDescription> supertype = api.types().stream()
                    .filter(each -> each.subtypes().stream()
                            .anyMatch(subtype -> subtype.name().equals(type)))
                    .reduce((outer, inner) -> inner);
            if (supertype.isPresent()) {
                return route(batch, api, supertype.get().name(), relationship, action);
            }
            throw ApiError.of(404, "Not found")
                    .detail("There is no route for "
                            + Names.quote(relationship == null ? type : type + '.' + relationship)
                            + ". A nested resource needs 'href'.")
                    .toException();
        }
        return ofType.stream()
                .filter(route -> route.is(action))
                .min(Comparator.comparing(route -> !route.isOpen()))
                .orElseThrow(() -> ApiError.of(403, "Forbidden")
                        .detail("This write is not enabled.")
                        .toException());
    }

    private static String text(JsonNode object, String objectName, String member) {
        if (!object.path(member).isString()) {
            String parent = objectName.isEmpty() ? "" : '/' + objectName;
            throw malformed(object.has(member) ? parent + '/' + member : parent, "'" + member + "' must be a string.");
        }
        return object.path(member).stringValue();
    }
}
