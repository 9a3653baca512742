package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is written for each resource of one type.
 *
 * @param type the type
 * @param head the start of a resource or an identifier, up to the text of its id
 * @param attributes the attributes to write
 * @param relationships the relationships to write
 * @param fieldset the names that were asked for, if there is a fieldset
 * @param hidden the loose names that the caller may not see, for open attributes
 * @param extras the links and meta that the application adds to the resource
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays, since the writer loops over them for each resource.
public record Shape(
        ResourceType type,
        Fragment head,
        AttributeShape[] attributes,
        RelationshipShape[] relationships,
        @Nullable Set<String> fieldset,
        Set<String> hidden,
        List<TypeSettings.Extra> extras) {

    /** Returns whether some relationship's linkage must be loaded. */
    public boolean loadsLinkage() {
        for (RelationshipShape each : relationships) {
            if (each.source() == RelationshipShape.Source.LOADED) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the application's code runs on each resource, and so needs its whole object. */
    boolean needsObjects() {
        return type.openAttributes() != null
                || !extras.isEmpty()
                || Arrays.stream(relationships)
                        .anyMatch(each -> each.predicate() != null
                                || !each.relationship().extras().isEmpty());
    }

    static String headOf(ResourceType type) {
        return "{\"type\":" + Output.quoted(type.name()) + ",\"id\":\"";
    }
}
