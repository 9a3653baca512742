package dev.linkage.jsonapi.jooq.internal.catalog;

import dev.linkage.jsonapi.jooq.internal.model.TableName;
import java.util.List;

/**
 * A foreign key by its names, from the catalog, from jOOQ or from the application.
 *
 * @param referenced the target's columns, in the order of {@code columns}; empty for its primary key
 * @param cascades whether the database deletes the referring rows with their target
 */
record ForeignKeyFacts(List<String> columns, TableName target, List<String> referenced, boolean cascades) {}
