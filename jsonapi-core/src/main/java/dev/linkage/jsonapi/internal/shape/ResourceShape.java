package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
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
 * @param templates its templates without and with links, each made when it is first needed
 */
@SuppressWarnings("ArrayRecordComponent") // Arrays, since the writer loops over them for each resource.
public record ResourceShape(
        ResourceType type,
        Fragment head,
        AttributeShape[] attributes,
        RelationshipShape[] relationships,
        @Nullable Set<String> fieldset,
        Set<String> hidden,
        List<TypeSettings.Extra> extras,
        AtomicReferenceArray<@Nullable Optional<Template>> templates) {

    /** Returns null if the members can differ from one resource to the next. */
    public @Nullable Template template(boolean linked) {
        int slot = linked ? 1 : 0;
        Optional<Template> known = templates.get(slot);
        if (known == null) {
            known = Optional.ofNullable(Template.of(this, linked));
            templates.set(slot, known);
        }
        return known.orElse(null);
    }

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
        for (RelationshipShape each : relationships) {
            if (each.predicate() != null || !each.relationship().extras().isEmpty()) {
                return true;
            }
        }
        return type.openAttributes() != null || !extras.isEmpty();
    }

    static String headOf(ResourceType type) {
        return "{\"type\":" + Output.quoted(type.name()) + ",\"id\":\"";
    }
}
