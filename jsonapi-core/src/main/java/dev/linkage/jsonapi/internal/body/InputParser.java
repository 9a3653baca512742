package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Rejection;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.Finder;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.query.Rules;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.Verb;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads one request document against the schema, as its caller sees it. */
public final class InputParser {

    private static final String DATA = "/data";

    private final Context context;
    private final View view;
    private final Faults faults = new Faults();
    private final StructureReader structure;

    public InputParser(Context context) {
        this.context = context;
        this.view = context.view();
        this.structure = new StructureReader(view, faults);
    }

    /** Reads the body of a request to a relationship's own route. */
    public List<Identifier> linkage(Relationship relationship, JsonNode document) {
        List<SentIdentifier> references = structure.linkage(relationship, structure.data(document), DATA);
        faults.throwIfAny();
        return references.stream().map(SentIdentifier::identifier).toList();
    }

    /**
     * Reads a resource object.
     *
     * @param expectedId the id of the resource to update, or null for a new one
     * @param whole whether each writable field that is absent counts as null, as in a replacement
     */
    public ParsedInput resource(ResourceType expected, @Nullable String expectedId, boolean whole, JsonNode document) {
        return new Pointers(document).within(() -> read(expected, expectedId, whole, document));
    }

    private ParsedInput read(ResourceType expected, @Nullable String expectedId, boolean whole, JsonNode document) {
        JsonNode data = structure.data(document);
        if (!data.isObject()) {
            faults.structure(DATA, "'data' must be one resource object.");
            faults.throwIfAny();
        }
        Verb verb = expectedId == null ? Verb.CREATE : Verb.UPDATE;
        ResourceType type = structure.type(data, DATA, expected);
        String id = structure.id(data, DATA, verb == Verb.UPDATE);
        if (expectedId != null && id != null && !expected.id().same(id, expectedId)) {
            faults.add(ApiError.of(409, "Wrong id")
                    .detail("The id here is " + Names.quote(expectedId) + ", not " + Names.quote(id) + ".")
                    .pointer("/data/id"));
            // Beside a fault in a field, the status would no longer be the 409 that the specification asks for.
            faults.throwIfAny();
        }
        if (type == null) {
            faults.throwIfAny();
        }
        ParsedInput input = new ParsedInput(context, requireNonNull(type), verb, id, document);
        checkForMisplacedFields(type, data);
        Set<Field> sent = new HashSet<>();
        structure
                .members(data, "attributes", DATA)
                .forEach(member -> attribute(input, member.getKey(), member.getValue(), sent));
        structure
                .members(data, "relationships", DATA)
                .forEach(member -> relationship(input, member.getKey(), member.getValue(), sent));
        if (whole) {
            clearAbsent(input, sent);
        } else if (verb == Verb.CREATE) {
            checkAbsent(input, sent);
        }
        faults.throwIfAny();
        return input;
    }

    /** The specification says to ignore unknown members, but ignoring these would lose what the client meant to write. */
    private void checkForMisplacedFields(ResourceType type, JsonNode data) {
        Set<String> own = Set.of("type", "id", "lid", "attributes", "relationships", "links", "meta");
        for (String name : data.propertyNames()) {
            Field field = own.contains(name) ? null : view.sent(type, name);
            if (field != null) {
                faults.structure(
                        Names.pointer(DATA, name),
                        "'" + name + "' belongs under '" + (field instanceof Attribute ? "attributes" : "relationships")
                                + "'.");
            }
        }
    }

    private void attribute(ParsedInput input, String name, JsonNode node, Set<Field> sent) {
        String pointer = Names.pointer("/data/attributes", name);
        ResourceType type = input.resourceType();
        if (type.openAttributes() != null && !type.isStored() && view.sent(type, name) == null && isOpen(input, name)) {
            input.open.put(name, view.options().values().plain(node));
            return;
        }
        if (view.options().lenient() && view.field(type, name) instanceof Relationship && isOnlyLinks(node)) {
            return;
        }
        Attribute attribute = field(type, name, Attribute.class, pointer, sent);
        if (attribute == null) {
            return;
        }
        // A client that has never seen a value sends null for it.
        if (node.isNull()
                && input.verb() == Verb.UPDATE
                && attribute.is(Trait.WRITE_ONLY)
                && !attribute.is(Trait.CLEARABLE)) {
            return;
        }
        if (!view.rules(type).allows(input.verb(), attribute)) {
            input.echoes.put(attribute, node);
            return;
        }
        input.spellings.put(attribute, name);
        Faults own = new Faults();
        try {
            Object value = node.isNull() ? null : attribute.input().fromJson(node, view.hiddenIn(attribute));
            set(input, attribute, value, pointer, own);
        } catch (InvalidValue e) {
            own.invalid(pointer, "'" + attribute.name() + "' must be " + e.expected() + ".");
        }
        if (!own.isEmpty() && isStoredSo(input, attribute)) {
            input.values.remove(attribute);
            input.echoes.put(attribute, node);
        } else {
            faults.addAll(own);
        }
    }

    /** A row may hold what no client could write, such as an infinite date. To send that back is no fault. */
    private boolean isStoredSo(ParsedInput input, Attribute attribute) {
        ResourceType type = input.resourceType();
        String id = input.id().orElse(null);
        if (input.verb() != Verb.UPDATE || attribute.is(Trait.WRITE_ONLY) || !type.isStored() || id == null) {
            return false;
        }
        try {
            Node node = Finder.find(context, id, new Layout(type, List.of(attribute), false));
            return node.type().configured(attribute.sourceName()) instanceof Attribute own
                    && input.leavesAlone(attribute, node.value(own, input.guard()));
        } catch (JsonApiException e) {
            if (e.status() != 404) {
                throw e;
            }
            return false;
        }
    }

    /** A client that flattens resources takes a relationship without linkage for an attribute, and sends it back so. */
    private static boolean isOnlyLinks(JsonNode node) {
        return node.has("links") && Set.of("links", "meta").containsAll(node.propertyNames());
    }

    private boolean isOpen(ParsedInput input, String name) {
        ResourceType type = input.resourceType();
        Rules rules = view.rules(type);
        String loose = Names.loose(name);
        return Names.isMemberName(name)
                && !name.equals("type")
                && !name.equals("id")
                && !rules.hides(loose)
                && rules.allows(input.verb())
                && !rules.protects(input.verb(), loose)
                && requireNonNull(type.openAttributes()).accepts(name);
    }

    private void set(ParsedInput input, Attribute attribute, @Nullable Object value, String pointer, Faults found) {
        // Constraints are on what is stored, and only the adapter learns what a setter makes of another type.
        if (value != null && attribute.input() != attribute.reader()) {
            input.values.put(attribute, value);
            return;
        }
        Object stored = value;
        if (value != null && attribute.is(Trait.WRITE_ONLY)) {
            try {
                stored = attribute.owner().settings().transformed(attribute.sourceName(), value);
                Validation.check(
                        view,
                        attribute,
                        Validation.fixesLengthOf(view, attribute, stored) ? stored : value,
                        pointer,
                        found);
            } catch (IllegalArgumentException refusal) {
                found.invalid(pointer, "'" + attribute.name() + "' " + Rejection.FAULT + ".");
            }
        }
        Constraints.check(attribute, stored, pointer, found, input.partsToKeep(attribute));
        if (value == null ? attribute.property().isNullable() : !attribute.is(Trait.WRITE_ONLY)) {
            Validation.check(view, attribute, value, pointer, found);
        }
        input.values.put(attribute, stored);
    }

    private void relationship(ParsedInput input, String name, JsonNode node, Set<Field> sent) {
        String pointer = Names.pointer("/data/relationships", name);
        Relationship relationship = field(input.resourceType(), name, Relationship.class, pointer, sent);
        if (relationship == null) {
            return;
        }
        if (node.has("data")) {
            linkage(input, relationship, node, pointer);
        } else if (node.has("links")) {
            // A response's relationship without linkage, sent back.
            sent.remove(relationship);
        } else {
            faults.structure(pointer, "A relationship is an object with the member 'data'.");
        }
    }

    private void linkage(ParsedInput input, Relationship relationship, JsonNode node, String pointer) {
        JsonNode data = node.path("data");
        List<SentIdentifier> references = structure.linkage(relationship, data, pointer + "/data");
        if (view.options().lenient() && MarkedLinkage.is(data) && faults.isEmpty()) {
            MarkedLinkage marked = MarkedLinkage.of(data, references, faults);
            references = marked.joining();
            if (relationship.isToMany() && input.verb() == Verb.UPDATE) {
                input.leaving.put(relationship, marked.leaving());
            }
        } else if (input.verb() == Verb.UPDATE) {
            structure.checkReplacement(relationship, node, pointer);
        }
        input.links.put(relationship, references);
    }

    private <F extends Field> @Nullable F field(
            ResourceType type, String name, Class<F> kind, String pointer, Set<Field> sent) {
        Field field = view.sent(type, name);
        if (!kind.isInstance(field)) {
            String detail = field == null
                    ? view.unknown(type, name, kind)
                    : "'" + name + "' belongs under '" + (field instanceof Attribute ? "attributes" : "relationships")
                            + "'.";
            faults.add(ApiError.of(400, "Unknown field").detail(detail).pointer(pointer));
            return null;
        }
        if (!sent.add(field)) {
            faults.structure(pointer, "'" + name + "' is given twice, in two spellings.");
        }
        return kind.cast(field);
    }

    /** A hook may still supply what is absent, so for a type that has one the check is made after it. */
    private void checkAbsent(ParsedInput input, Set<Field> sent) {
        ResourceType type = input.resourceType();
        if (type.isStored() && !type.settings().beforeWrite.isEmpty()) {
            return;
        }
        Context.Parent parent = context.parentOf(type);
        Association toParent =
                parent == null ? null : parent.relationship().association().inverse();
        Validation.checkAbsent(
                view,
                type,
                faults,
                field -> sent.contains(field)
                        || (field instanceof Relationship relationship
                                && (relationship.association().equals(toParent)
                                        || (input.id().isPresent()
                                                && !relationship
                                                        .association()
                                                        .keyPositions()
                                                        .isEmpty()))));
    }

    /** A to-many is left alone: it is paged, so a client can't be expected to have all of it. */
    private void clearAbsent(ParsedInput input, Set<Field> sent) {
        ResourceType type = input.resourceType();
        Context.Parent parent = context.parentOf(type);
        for (Field field : view.fields(type)) {
            if (sent.contains(field)
                    || field.is(Trait.ON_REQUEST)
                    || !view.rules(type).allows(Verb.UPDATE, field)) {
                continue;
            }
            if (field instanceof Attribute attribute) {
                set(input, attribute, null, Faults.pointerTo(field), faults);
            } else if (field instanceof Relationship relationship
                    && !relationship.isToMany()
                    && relationship.isOnOwner()
                    && (parent == null
                            || !relationship
                                    .association()
                                    .equals(parent.relationship().association().inverse()))) {
                input.links.put(
                        relationship,
                        structure.linkage(relationship, JsonNodeFactory.instance.nullNode(), Faults.pointerTo(field)));
            }
        }
    }
}
