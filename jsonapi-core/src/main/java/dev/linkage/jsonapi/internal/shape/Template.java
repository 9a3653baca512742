package dev.linkage.jsonapi.internal.shape;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.ObjectAssociation;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A shape whose members are the same for every resource, as constant text with holes. All structure between two values
 * is then one fragment, and writing takes no decisions. Most plain types have such a shape.
 *
 * @param holes the values, each with the text that goes before it
 * @param end the text after the last value
 */
@SuppressWarnings("ArrayRecordComponent") // An array, since the writer loops over it for each resource.
public record Template(Hole[] holes, Fragment end) {

    /** What goes in a hole. */
    public enum Kind {
        /** The resource's id. */
        ID,
        /** The resource's URL. */
        URL,
        /** A whole number that needs no mapper, or null. */
        NUMBER,
        /** A string that needs no mapper, or null. */
        TEXT,
        /** Any other attribute. */
        VALUE,
        /** The linkage of a to-one whose target has one class and a numeric id. */
        TO_ONE,
        /** Any other linkage. */
        LINKAGE
    }

    /**
     * One value.
     *
     * @param kind what it is
     * @param before the text between the previous value and this one
     * @param beforeId for {@link Kind#TO_ONE}: that text, and on to the id of the member
     * @param field its field, unless it is the id or URL
     * @param getter what reads it
     */
    public record Hole(
            Kind kind,
            Fragment before,
            Fragment beforeId,
            @Nullable Field field,
            Getter getter) {}

    /** Returns the template of a shape, or null if its members can differ from one resource to the next. */
    static @Nullable Template of(ResourceShape shape, boolean linked) {
        boolean regular = !shape.type().isStored()
                && !shape.needsObjects()
                && shape.type().verdict() == null
                && Arrays.stream(shape.attributes())
                        .noneMatch(each -> each.writer().mayOmit()
                                || !each.writer().equals(each.attribute().writer()))
                && Arrays.stream(shape.relationships())
                        .allMatch(each -> each.source() == RelationshipShape.Source.OWNER);
        return regular ? new Builder(requireNonNull(shape.type().key().getter()), linked).build(shape) : null;
    }

    private static final class Builder {
        private final List<Hole> holes = new ArrayList<>();
        private final StringBuilder text = new StringBuilder();
        private final Getter id;
        private final boolean linked;

        Builder(Getter id, boolean linked) {
            this.id = id;
            this.linked = linked;
        }

        Template build(ResourceShape shape) {
            text.append(ResourceShape.headOf(shape.type()));
            hole(Kind.ID, null, id).append('"');
            members(
                    "attributes",
                    Stream.of(shape.attributes()).map(AttributeShape::attribute).toList(),
                    this::attribute);
            members(
                    "relationships",
                    Stream.of(shape.relationships())
                            .map(RelationshipShape::relationship)
                            .toList(),
                    this::relationship);
            if (linked) {
                text.append(",\"links\":{\"self\":\"");
                hole(Kind.URL, null, id).append("\"}");
            }
            return new Template(holes.toArray(Hole[]::new), Fragment.of(text + "}"));
        }

        private <F extends Field> void members(String name, List<F> fields, Consumer<F> value) {
            String separator = ",\"" + name + "\":{";
            for (F field : fields) {
                text.append(separator).append(Output.quoted(field.name())).append(':');
                value.accept(field);
                separator = ",";
            }
            text.append(fields.isEmpty() ? "" : "}");
        }

        private void attribute(Attribute attribute) {
            ValueWriter writer = attribute.writer();
            hole(
                    writer.isPlainInteger() ? Kind.NUMBER : writer.isPlainText() ? Kind.TEXT : Kind.VALUE,
                    attribute,
                    requireNonNull(attribute.getter()));
        }

        private void relationship(Relationship relationship) {
            text.append('{');
            if (linked) {
                String path = Urls.encode(relationship.name());
                text.append("\"links\":{\"self\":\"");
                hole(Kind.URL, null, id).append("/relationships/").append(path).append("\",\"related\":\"");
                hole(Kind.URL, null, id).append('/').append(path).append("\"},");
            }
            text.append("\"data\":");
            boolean simple = relationship.isBare() && relationship.target().isIdANumber();
            hole(
                            simple ? Kind.TO_ONE : Kind.LINKAGE,
                            relationship,
                            ((ObjectAssociation) relationship.association()).getter())
                    .append('}');
        }

        private StringBuilder hole(Kind kind, @Nullable Field field, Getter getter) {
            Fragment before = Fragment.of(text.toString());
            Fragment beforeId = field instanceof Relationship related
                    ? Fragment.of(text + ResourceShape.headOf(related.target()))
                    : before;
            holes.add(new Hole(kind, before, beforeId, field, getter));
            text.setLength(0);
            return text;
        }
    }
}
