package dev.linkage.jsonapi.openapi.contract;

import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * The valid input of one request.
 *
 * @param parameters each value, under its name, and under its location, a colon and its name
 */
public record ValidInput(Map<String, JsonNode> parameters, JsonNode body) {}
