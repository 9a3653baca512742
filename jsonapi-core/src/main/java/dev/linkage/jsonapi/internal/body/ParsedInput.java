package dev.linkage.jsonapi.internal.body;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.errors.StorageErrors;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.Trees;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.Storage;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.ResourceInput;
import dev.linkage.jsonapi.write.Verb;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;

/** Core's {@link ResourceInput}, which keeps the fields themselves. */
public final class ParsedInput implements ResourceInput {

    /** The writable attributes that were sent. */
    public final Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();

    /** The attributes that the caller may not write, or not with these values, as sent. Each is harmless if it is unchanged. */
    public final Map<Attribute, JsonNode> echoes = new LinkedHashMap<>();

    public final Map<Relationship, List<SentIdentifier>> links = new LinkedHashMap<>();

    /** The members that leave each to-many whose {@link #links} are only those that join. */
    public final Map<Relationship, List<SentIdentifier>> leaving = new LinkedHashMap<>();

    final Map<Attribute, String> spellings = new HashMap<>();
    final Map<String, @Nullable Object> open = new LinkedHashMap<>();

    private final Context context;
    private final View view;
    private final ResourceType type;
    private final Verb verb;
    private final @Nullable String id;
    private final JsonNode document;
    private boolean linkageOnly;

    /** The relationships that would change, and that binding to an object has left to the application. */
    final Set<Relationship> passedOver = new LinkedHashSet<>();

    private boolean linksTaken;

    /** The object of the application's that it has last been put into. */
    private @Nullable Object bound;

    /** Whether only the body has said which resource it is for. */
    private boolean unbound;

    ParsedInput(Context context, ResourceType type, Verb verb, @Nullable String id, JsonNode document) {
        this.context = context;
        this.view = context.view();
        this.type = type;
        this.verb = verb;
        this.id = id;
        this.document = document;
    }

    /** Returns the input of a request to a relationship's own route. */
    public static ParsedInput linkage(
            Context context, ResourceType type, String name, String id, List<Identifier> members, boolean replaces) {
        View view = context.view();
        Relationship relationship = view.relationship(type, name);
        if (!relationship.isToMany() && !replaces) {
            throw ApiError.of(403, "Forbidden")
                    .detail("'" + name + "' is a to-one, which can only be replaced.")
                    .toException();
        }
        if (!relationship.isToMany() && members.size() > 1) {
            throw new IllegalArgumentException("The to-one '" + name + "' can't have " + members.size() + " members");
        }
        List<SentIdentifier> references = new ArrayList<>();
        for (Identifier member : members) {
            String pointer = relationship.isToMany() ? "/data/" + references.size() : "/data";
            references.add(new SentIdentifier(view.schema().type(member.type()), member.id(), pointer));
        }
        ParsedInput input = new ParsedInput(context, type, Verb.UPDATE, id, JsonNodeFactory.instance.missingNode());
        input.links.put(relationship, references);
        input.linkageOnly = true;
        return input;
    }

    /** Returns whether it is the body of a resource, and not of a relationship's own route. */
    public boolean isResource() {
        return !linkageOnly;
    }

    /** Returns the links to code that takes each for all members. */
    Map<Relationship, List<SentIdentifier>> wholeLinks() {
        linksTaken = true;
        if (!leaving.isEmpty()) {
            Relationship partial = leaving.keySet().iterator().next();
            throw ApiError.of(403, "Partial linkage")
                    .detail("Here, '" + partial.name() + "' needs all its members, without a 'method'.")
                    .pointer(pointerTo(partial))
                    .toException();
        }
        return links;
    }

    /** Returns where the body has a relationship. */
    public String pointerTo(Relationship relationship) {
        return linkageOnly ? "/data" : Faults.pointerTo(relationship);
    }

    /** Runs work on this input, and keeps the pointers of its errors within the body. */
    public <T> T pointing(Supplier<T> work) {
        return linkageOnly ? work.get() : new Pointers(document).within(work);
    }

    /** Returns a refusal with its pointers within the body. */
    public JsonApiException pointing(RuntimeException failure) {
        return new Pointers(document).anchored((JsonApiException) failure);
    }

    public ResourceType resourceType() {
        return type;
    }

    public Verb verb() {
        return verb;
    }

    public View view() {
        return view;
    }

    NestedResources guard() {
        return new NestedResources(context);
    }

    /** Returns a value as the caller would get it. */
    JsonNode written(Attribute attribute, @Nullable Object value) {
        return view.options().values().tree(view.writerOf(attribute), value, guard());
    }

    /** Returns the stored parts of an attribute that the value which was sent must leave alone. */
    public Set<Property> partsToKeep(Attribute attribute) {
        return attribute.layout().partsToKeep(attribute.property(), sent(attribute), view.hiddenIn(attribute));
    }

    /** Returns those parts and the masked ones, and keeps the unchanged elements of a collection with all that they hide. */
    public Set<Property> keepUnseen(Attribute attribute, @Nullable Object current) {
        Set<Property> kept = partsToKeep(attribute);
        Object value = values.get(attribute);
        if (value == null || current == null || current instanceof Mapping.Missing || attribute.is(Trait.WRITE_ONLY)) {
            return kept;
        }
        if (!attribute.parts().isEmpty()) {
            UnseenContent.maskedParts(attribute, sent(attribute), written(attribute, current))
                    .forEach(kept::add);
        } else if (sent(attribute).valueStream().anyMatch(JsonNode::isObject)) {
            UnseenContent.restoreElements(value, sent(attribute), current, each -> written(attribute, each));
        }
        return kept;
    }

    /** Returns whether a writable attribute came back as it is served, or with the very value that it has. */
    public boolean leavesAlone(Attribute attribute, @Nullable Object current) {
        if (current instanceof Mapping.Missing || attribute.is(Trait.WRITE_ONLY)) {
            return false;
        }
        JsonNode sent = sent(attribute).isMissingNode() ? NullNode.getInstance() : sent(attribute);
        JsonNode served = written(attribute, current);
        // A client's JSON library drops zeros after the point, and may add one. More than that is a new scale.
        if (sent.isNumber()
                && served.isNumber()
                && sent.decimalValue().scale()
                        > Math.max(1, served.decimalValue().scale())) {
            return false;
        }
        return Trees.same(sent, served)
                || (attribute.reader().isUsual() && current != null && current.equals(values.get(attribute)));
    }

    private JsonNode sent(Attribute attribute) {
        return document.path("data").path("attributes").path(spellings.getOrDefault(attribute, ""));
    }

    /** Returns whether an attribute was sent back as a response would have it. */
    public boolean isEchoOf(Attribute attribute, JsonNode sent, @Nullable Object current) {
        Values mapper = view.options().values();
        if (current instanceof Mapping.Missing || attribute.is(Trait.WRITE_ONLY)) {
            return false;
        }
        JsonNode written = written(attribute, current);
        if (Trees.same(sent, written) || sent.isNull()) {
            return Trees.same(sent, written);
        }
        try {
            // A client may have respelled it, as JavaScript does with a time.
            return attribute.reader().isUsual()
                    && Trees.same(
                            mapper.tree(attribute.writer(), attribute.reader().fromJson(sent)), written);
        } catch (InvalidValue e) {
            return false;
        }
    }

    @Override
    public String type() {
        return type.name();
    }

    @Override
    public Optional<String> id() {
        if (unbound) {
            throw ApiError.of(403, "Forbidden")
                    .detail(
                            "The path names no resource, and a body can't choose one. The server says which it means with expectId(...) on the input.")
                    .toException();
        }
        return Optional.ofNullable(id);
    }

    @Override
    public ResourceInput expectId(Object expected) {
        if (id == null || !type.id().same(id, expected instanceof String text ? text : type.idTextOf(expected))) {
            throw ApiError.of(409, "Wrong id")
                    .detail("This endpoint is for another resource than the one in the body.")
                    .pointer("/data/id")
                    .toException();
        }
        unbound = false;
        return this;
    }

    /** Leaves it to the application to say which resource it is for. */
    public ResourceInput unbound() {
        unbound = true;
        return this;
    }

    /** A repository would save an object with the id of a stored row over that row. */
    void checkIdIsFree(Object parsed) {
        if (verb != Verb.CREATE || !type.isStored()) {
            return;
        }
        if (type.isKeyTheId() && type.mapping().isKeyGenerated()) {
            throw RequestErrors.clientId(type.name()).toException();
        }
        if (!Storage.load(context, Select.of(type.root()).ids(List.of(parsed))).isEmpty()) {
            throw StorageErrors.duplicate().pointer("/data/id").toException();
        }
    }

    @Override
    public boolean has(String field) {
        // The whole hierarchy counts, since the client chooses which of its types to send.
        List<ResourceType> family = type.root().family();
        List<String> known = family.stream()
                .flatMap(each -> each.fields().stream())
                .filter(Field::isOnTheWire)
                .map(Field::name)
                .distinct()
                .toList();
        if (!known.contains(field) && family.stream().allMatch(each -> each.openAttributes() == null)) {
            throw new IllegalArgumentException("The type '" + type.name() + "' has no field " + Names.quote(field)
                    + " on the wire." + Names.advice(field, known));
        }
        return attributes().containsKey(field)
                || links.keySet().stream().anyMatch(each -> each.name().equals(field));
    }

    @Override
    public Map<String, @Nullable Object> attributes() {
        Map<String, @Nullable Object> attributes = new LinkedHashMap<>();
        values.forEach((attribute, value) -> attributes.put(attribute.name(), value));
        attributes.putAll(open);
        return Collections.unmodifiableMap(attributes);
    }

    @Override
    public Map<String, List<Identifier>> relationships() {
        Map<String, List<Identifier>> relationships = new LinkedHashMap<>();
        wholeLinks()
                .forEach((relationship, references) -> relationships.put(
                        relationship.name(),
                        references.stream()
                                .map(SentIdentifier::identifier)
                                .distinct()
                                .toList()));
        return Collections.unmodifiableMap(relationships);
    }

    @Override
    public JsonNode meta() {
        JsonNode meta = document.path("data").path("meta");
        return meta.isObject() ? meta.deepCopy() : JsonNodeFactory.instance.objectNode();
    }

    @Override
    public <T> T create(Class<T> javaType) {
        return javaType.cast(bind(new InputBinder(this, javaType, null, null)));
    }

    @Override
    public <T> T create(Class<T> javaType, Function<Identifier, ? extends @Nullable Object> finder) {
        return javaType.cast(bind(new InputBinder(this, javaType, null, finder)));
    }

    @Override
    public <T> T applyTo(T object) {
        return bind(object, null);
    }

    @Override
    public <T> T applyTo(T object, Function<Identifier, ? extends @Nullable Object> finder) {
        return bind(object, finder);
    }

    @SuppressWarnings("unchecked") // The result is the object itself, or a record of its class.
    private <T> T bind(T object, @Nullable Function<Identifier, ? extends @Nullable Object> finder) {
        if (unbound) {
            expectId(
                    type.mapping().isInstance(object)
                            ? type.id().format(requireNonNull(type.id().read(object)))
                            : id().orElseThrow());
        }
        return (T) bind(new InputBinder(this, object.getClass(), object, finder));
    }

    private Object bind(InputBinder binder) {
        Object result = pointing(binder::build);
        bound = result;
        return result;
    }

    /** Notes that the store writes all of it. */
    public void takeLinks() {
        linksTaken = true;
    }

    /** Refuses if a relationship that it changes has been neither set nor looked at. */
    public void checkNothingIsDropped(Predicate<Relationship> isStoredAsSent) {
        Faults faults = new Faults();
        if (!linksTaken) {
            passedOver.stream().filter(isStoredAsSent.negate()).forEach(faults::dropped);
        }
        faults.throwIfAny();
    }

    /** Returns the key of the entity or record that it has been put into, if that has one. */
    public Optional<Object> boundKey() {
        Object object = bound;
        return object == null || !type.isStored() || !type.mapping().isInstance(object)
                ? Optional.empty()
                : Optional.ofNullable(type.key().read(object));
    }
}
