package dev.linkage.jsonapi.write;

/**
 * Names one resource.
 *
 * @param type the type's name on the wire
 * @param id the id on the wire
 */
public record Identifier(String type, String id) {}
