package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.web.Route;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * What the application adds to a description. No tree in it is ever changed.
 *
 * @param patches merge patches for the whole document, in order
 * @param operations a merge patch for each of some routes, by their names
 * @param texts descriptions, by the name of a type, or of a type, a dot and a field
 * @param requirements the security requirements
 */
public record Settings(
        List<JsonNode> patches,
        Map<String, JsonNode> operations,
        Map<String, String> texts,
        List<Requirement> requirements) {

    /** The name of the route value with which a route of this module describes itself, as a merge patch. */
    public static final String OWN_OPERATION = "dev.linkage.jsonapi.openapi.patch";

    /** One way to be let in to some routes. */
    public record Requirement(Predicate<Route> routes, String scheme, List<String> scopes) {}
}
