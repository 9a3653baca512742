package dev.linkage.jsonapi.internal.common;

import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Set;

/**
 * What the routes of one request put before each type, for the ways into it that are not those routes. A type goes by its name
 * and those of its supertypes, since the routes of each serve its rows.
 */
public interface Gate {
    /** Returns whether a type has routes. */
    boolean serves(List<String> type);

    /** Returns whether the caller passes the guards and URL rules of a type's reads. */
    boolean admitsRead(List<String> type);

    /**
     * Returns whether the caller passes those of a relationship's own reads.
     *
     * @param ofPrimary whether its owner is the primary data
     */
    boolean admitsRead(List<String> type, String relationship, boolean ofPrimary);

    /** Returns whether a type's routes are open to a kind of write. */
    boolean isOpen(List<String> type, Verb verb);

    /** Returns whether the caller passes what protects that write, for each of some resources. */
    boolean admitsWrite(List<String> type, Verb verb, List<String> ids);

    /** Returns whether the caller passes it for any resource, so that there is no need to find out for which. */
    boolean admitsEveryWrite(List<String> type, Verb verb);

    /**
     * Returns whether the caller passes what protects the writes on a relationship's own routes.
     *
     * @param owners the ids of its owners, or none for one that is being created
     * @param verbs {@code UPDATE} for its replacement, {@code CREATE} for adding and {@code DELETE} for removing
     */
    boolean admitsRelinking(List<String> type, String relationship, List<String> owners, Set<Verb> verbs);
}
