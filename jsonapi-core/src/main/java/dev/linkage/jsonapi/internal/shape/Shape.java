package dev.linkage.jsonapi.internal.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What is written for each resource of one type, with the bytes of every constant fragment.
 *
 * @param type the type
 * @param head the start of a resource or an identifier, up to the text of its id
 * @param attributes the attributes to write
 * @param relationships the relationships to write
 * @param fieldset the names that were asked for, if there is a fieldset
 * @param hidden the loose names that the caller may not see, for open attributes
 * @param links the links that the application adds
 * @param meta the members of meta that the application adds
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays, since the writer loops over them for each resource.
public record Shape(
        ResourceType type,
        byte[] head,
        Value[] attributes,
        Link[] relationships,
        @Nullable Set<String> fieldset,
        Set<String> hidden,
        List<TypeSettings.Extra> links,
        List<TypeSettings.Extra> meta) {

    /** Where a relationship's linkage comes from, when it is not on an include path. */
    public enum Source {
        /** It is not written. */
        NONE,
        /** The owner has it. */
        OWNER,
        /** It must be loaded, or checked against a row rule. */
        LOADED
    }

    /**
     * An attribute.
     *
     * @param attribute the attribute
     * @param first what goes before its value when it is the first
     * @param next what goes before its value when it follows another
     * @param number a getter for a primitive number that needs no mapper
     */
    public record Value(
            Attribute attribute,
            byte[] first,
            byte[] next,
            @Nullable Getter number) {

        static Value of(Attribute attribute) {
            String member = Output.quoted(attribute.name()) + ':';
            boolean number =
                    attribute.javaType().isPrimitive() && attribute.writer().isPlainInteger();
            return new Value(
                    attribute,
                    bytes(",\"attributes\":{" + member),
                    bytes(',' + member),
                    number ? attribute.getter() : null);
        }
    }

    /**
     * A relationship.
     *
     * @param relationship the relationship
     * @param source where its linkage comes from
     * @param predicate which resources get linkage from that source, if not all do
     * @param first what starts it when it is the first
     * @param next what starts it when it follows another
     * @param selfPath what follows the resource's URL in its self link
     * @param relatedPath what follows the resource's URL in its related link
     * @param targetHead the start of an identifier of its target type
     */
    public record Link(
            Relationship relationship,
            Source source,
            @Nullable BiPredicate<String, Object> predicate,
            byte[] first,
            byte[] next,
            byte[] selfPath,
            byte[] relatedPath,
            byte[] targetHead) {

        static Link of(Relationship relationship, Source source, @Nullable BiPredicate<String, Object> predicate) {
            String member = Output.quoted(relationship.name()) + ":{";
            String path = Urls.encode(relationship.name());
            return new Link(
                    relationship,
                    source,
                    predicate,
                    bytes(",\"relationships\":{" + member),
                    bytes(',' + member),
                    bytes("/relationships/" + path),
                    bytes('/' + path),
                    headOf(relationship.target()));
        }

        public boolean appliesTo(@Nullable Object object) {
            return predicate == null || (object != null && predicate.test(relationship.name(), object));
        }
    }

    /** Returns whether some relationship's linkage must be loaded. */
    public boolean loadsLinkage() {
        for (Link link : relationships) {
            if (link.source == Source.LOADED) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the application's code runs on each resource, and so needs its whole object. */
    boolean needsObjects() {
        return type.openAttributes() != null
                || !links.isEmpty()
                || !meta.isEmpty()
                || Arrays.stream(relationships)
                        .anyMatch(link -> link.predicate != null
                                || !link.relationship.extras().isEmpty());
    }

    public static byte[] headOf(ResourceType type) {
        return bytes("{\"type\":" + Output.quoted(type.name()) + ",\"id\":\"");
    }

    public static byte[] bytes(String fragment) {
        return fragment.getBytes(UTF_8);
    }
}
