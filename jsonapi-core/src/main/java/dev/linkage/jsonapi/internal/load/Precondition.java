package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.schema.ResourceType;
import org.jspecify.annotations.Nullable;

/** A request's {@code If-Match}. It is for one resource, and for the first write to that, which changes the tag. */
public final class Precondition {
    private final ResourceType type;
    private final String id;
    private final String header;
    private volatile boolean met;

    public Precondition(ResourceType type, String id, String header) {
        this.type = type;
        this.id = id;
        this.header = header;
    }

    /** Returns the header, unless it has been met or is for another hierarchy of types. */
    public @Nullable String headerFor(ResourceType written) {
        return met || written.root() != type.root() ? null : header;
    }

    /** Returns whether it is for a resource, which a write has found by some spelling of its id. */
    public boolean isFor(Node node, String spelling) {
        return id.equals(spelling) || id.equals(node.idText());
    }

    public void meet() {
        met = true;
    }
}
