package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Linkage as spraypaint sends it: only the members that change, each with a {@code method}. To take those for all of a
 * to-many would unlink the rest.
 */
record MarkedLinkage(List<SentIdentifier> joining, List<SentIdentifier> leaving) {

    static boolean is(JsonNode data) {
        return identifiersIn(data).anyMatch(identifier -> identifier.has("method"));
    }

    /** Sorts the identifiers, which have been read without a fault, by their methods. */
    static MarkedLinkage of(JsonNode data, List<SentIdentifier> references, Faults faults) {
        MarkedLinkage linkage = new MarkedLinkage(new ArrayList<>(), new ArrayList<>());
        List<JsonNode> sent = identifiersIn(data).toList();
        for (int i = 0; i < references.size(); i++) {
            SentIdentifier reference = references.get(i);
            switch (sent.get(i).path("method").stringValue("")) {
                case "update" -> linkage.joining.add(reference);
                case "disassociate" -> linkage.leaving.add(reference);
                default ->
                    faults.structure(
                            requireNonNull(reference.pointer()),
                            "A member's 'method' is 'update' or 'disassociate'. Create or delete it in a request of its own.");
            }
        }
        return linkage;
    }

    private static Stream<JsonNode> identifiersIn(JsonNode data) {
        return data.isArray() ? data.valueStream() : Stream.of(data);
    }
}
