package dev.linkage.jsonapi.internal.load;

import org.jspecify.annotations.Nullable;

/**
 * The data of a document, ready to be written.
 *
 * @param graph the resources
 * @param many whether the primary data is an array
 * @param page the page, if it is one
 * @param state what the resource's ETag covers, if it is one stored resource
 */
public record LoadedData(
        Graph graph,
        boolean many,
        @Nullable PageResult page,
        @Nullable EtagFields state) {}
