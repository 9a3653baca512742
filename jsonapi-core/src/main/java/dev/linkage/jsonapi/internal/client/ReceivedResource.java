package dev.linkage.jsonapi.internal.client;

import dev.linkage.jsonapi.write.Identifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One type and id in a response, be it of a resource object or only of identifiers. */
final class ReceivedResource {
    final String typeName;
    final String id;

    /** Null for a type that is ignored. */
    final @Nullable TypeBinding binding;

    /** By slot. It is null unless the document has the resource itself. */
    @Nullable
    Object @Nullable [] values;

    /** By the ordinal of a link, and null where there was no linkage. */
    @Nullable
    Members @Nullable [] members;

    /** The top-level member that has its resource object, and the index there, or -1 in an object. */
    String section = "";

    int position;

    /** Whether that object has fields. */
    boolean isDescribed;

    @Nullable
    Object object;

    /** The object that has only the id. It stands in for one that is not there, or can't be there yet. */
    @Nullable
    Object standIn;

    /** Why there is no stand-in. */
    @Nullable
    IllegalArgumentException refusal;

    /** How many members must be made before it can be, and who waits for it likewise. */
    int awaited;

    @Nullable
    List<ReceivedResource> waiting;

    /**
     * The linkage of one relationship.
     *
     * @param isPartial whether the relationship has members that are not among these
     */
    record Members(List<ReceivedResource> list, boolean isPartial) {}

    ReceivedResource(String typeName, String id, @Nullable TypeBinding binding) {
        this.typeName = typeName;
        this.id = id;
        this.binding = binding;
    }

    Identifier identifier() {
        return new Identifier(typeName, id);
    }

    @Nullable
    Members membersOf(TypeBinding.Link link) {
        return members == null ? null : members[link.ordinal()];
    }

    String pointer() {
        return '/' + section + (position < 0 ? "" : "/" + position);
    }
}
