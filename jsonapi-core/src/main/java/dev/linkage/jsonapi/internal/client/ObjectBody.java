package dev.linkage.jsonapi.internal.client;

import dev.linkage.jsonapi.internal.common.Optionals;
import dev.linkage.jsonapi.internal.json.Accessors;
import dev.linkage.jsonapi.internal.json.Trees;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.NestedResources;
import dev.linkage.jsonapi.internal.load.Node;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.ObjectAssociation;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.write.Identifier;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Writes one object as the body of a create or an update. */
final class ObjectBody {
    private final View view;
    private final NestedResources guard;
    private final ResourceType type;
    private final @Nullable TypeBinding binding;
    private final Object object;
    private final ObjectNode data = JsonNodeFactory.instance.objectNode();

    ObjectBody(Context context, ResourceType type, @Nullable TypeBinding binding, Object object) {
        this.view = context.view();
        this.guard = new NestedResources(context);
        this.type = type;
        this.binding = binding;
        this.object = object;
    }

    byte[] write(Verb verb, List<String> names) {
        if (type.openAttributes() != null) {
            throw new IllegalArgumentException(
                    "The attributes of " + type + " are not declared, so it can't be written as a body");
        }
        data.put("type", type.name());
        if (verb == Verb.UPDATE || names.contains("id")) {
            data.put("id", idOf(type, object));
        }
        List<String> chosen = names.stream().filter(name -> !name.equals("id")).toList();
        if (verb == Verb.UPDATE && chosen.isEmpty()) {
            throw new IllegalArgumentException("Name the fields to update");
        }
        for (String name : chosen) {
            Field named = type.field(name);
            Field field = named != null && named.is(Trait.WITHHELD) ? named : view.sent(type, name);
            if (field == null) {
                throw new IllegalArgumentException(view.unknown(type, name, Field.class));
            }
            add(field, true);
        }
        if (chosen.isEmpty()) {
            Stream.of(
                            view.fields(type).stream(),
                            view.writeOnlyFields(type).stream(),
                            type.fields().stream().filter(field -> field.is(Trait.WITHHELD)))
                    .flatMap(fields -> fields)
                    .filter(field -> isSent(field, verb) && (binding == null || !binding.isDerived(field)))
                    .forEach(field -> add(field, false));
        }
        return Trees.write(JsonNodeFactory.instance.objectNode().set("data", data));
    }

    /** What is closed only by default guards this API's own data. The other server decides for its. */
    private static boolean isSent(Field field, Verb verb) {
        return field.accepts(verb) || field.is(Trait.UNOPENED) || field.is(Trait.HOLDS_WITHHELD);
    }

    /** A field that was not chosen is left out if it is empty, so that the server's default holds. */
    private void add(Field field, boolean chosen) {
        JsonNode value = field instanceof Attribute attribute ? valueOf(attribute) : linkageOf((Relationship) field);
        if (value == null && chosen) {
            throw new IllegalArgumentException(
                    "'" + field.name() + "' is not loaded in this " + type + ", so it can't be sent");
        }
        if (value == null || (!chosen && (value.isNull() || (field instanceof Relationship && value.isEmpty())))) {
            return;
        }
        if (field instanceof Attribute) {
            data.withObjectProperty("attributes").set(field.name(), value);
        } else {
            data.withObjectProperty("relationships").putObject(field.name()).set("data", value);
        }
    }

    private @Nullable JsonNode valueOf(Attribute attribute) {
        Object value = attribute.is(Trait.WRITE_ONLY) ? unwritten(attribute) : Node.valueOf(attribute, object, guard);
        return value instanceof Mapping.Missing
                ? null
                : view.options().values().tree(view.writerOf(attribute).withholdingAllBut(null), value, guard);
    }

    /** The mapper may have no getter for what it only reads. */
    private @Nullable Object unwritten(Attribute attribute) {
        Object value = attribute.property().read(object);
        var field = Accessors.fields(object.getClass(), Set.of(attribute.looseName()))
                .findFirst();
        try {
            return value != null
                    ? value
                    : field.isPresent() && field.get().trySetAccessible()
                            ? field.get().get(object)
                            : Mapping.Missing.ABSENT;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A to-many that is null was never read, and is not empty. */
    private @Nullable JsonNode linkageOf(Relationship relationship) {
        Object held = relationship.read(object);
        if (held instanceof Mapping.Missing
                || (relationship.isToMany()
                        && relationship.association() instanceof ObjectAssociation own
                        && Optionals.unwrap(own.getter().get(object)) == null)) {
            return null;
        }
        if (held instanceof MemberHolder.Partial) {
            throw new IllegalArgumentException(
                    "'" + relationship.name() + "' has only some of its members, and to send it would unlink"
                            + " the others. Add and remove members on its own route.");
        }
        ArrayNode members = data.arrayNode();
        relationship.membersIn(held).forEach(member -> {
            ResourceType target = relationship.target();
            boolean whole = target.mapping().isInstance(member);
            ResourceType own = whole ? target.concrete(member) : target;
            members.addObject()
                    .put("type", member instanceof Identifier named ? named.type() : own.name())
                    .put("id", whole ? idOf(own, member) : target.idTextOf(member));
        });
        return relationship.isToMany() ? members : members.isEmpty() ? data.nullNode() : members.get(0);
    }

    private static String idOf(ResourceType type, Object resource) {
        Object id = type.id().read(resource);
        if (id == null) {
            throw new IllegalArgumentException("This " + type + " has no id. Create it first.");
        }
        return type.id().format(id);
    }
}
