package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A relationship as it is written.
 *
 * @param relationship the relationship
 * @param source where its linkage comes from
 * @param predicate which resources get linkage from that source, if not all do
 * @param withAttributes whether its identifiers have their members' attributes
 * @param fragments its constant text
 */
public record RelationshipShape(
        Relationship relationship,
        Source source,
        @Nullable BiPredicate<String, Object> predicate,
        boolean withAttributes,
        Fragments fragments) {

    /** Where a relationship's linkage comes from, when it is not on an include path. */
    public enum Source {
        /** It is not written. */
        NONE,
        /** The owner has it. */
        OWNER,
        /** It must be loaded, or checked against a row rule. */
        LOADED
    }

    public boolean isBare() {
        return relationship.isBare() && !withAttributes;
    }

    public boolean appliesTo(@Nullable Object object) {
        return predicate == null || (object != null && predicate.test(relationship.name(), object));
    }

    /**
     * The constant text of a relationship.
     *
     * @param first what starts it when it is the first
     * @param next what starts it when it follows another
     * @param firstToId as {@code first}, and on to the id of a to-one that has nothing but linkage
     * @param nextToId as {@code next}, likewise
     * @param selfPath what follows the resource's URL in its self link
     * @param relatedPath what follows the resource's URL in its related link
     */
    public record Fragments(
            Fragment first,
            Fragment next,
            Fragment firstToId,
            Fragment nextToId,
            Fragment selfPath,
            Fragment relatedPath) {

        static Fragments of(Relationship relationship) {
            String first = ",\"relationships\":{" + Output.quoted(relationship.name()) + ":{";
            String next = ',' + Output.quoted(relationship.name()) + ":{";
            String head = ResourceShape.headOf(relationship.target());
            String path = Urls.encode(relationship.name());
            return new Fragments(
                    Fragment.of(first),
                    Fragment.of(next),
                    Fragment.of(first + "\"data\":" + head),
                    Fragment.of(next + "\"data\":" + head),
                    Fragment.of("/relationships/" + path + '"'),
                    Fragment.of('/' + path + '"'));
        }
    }
}
