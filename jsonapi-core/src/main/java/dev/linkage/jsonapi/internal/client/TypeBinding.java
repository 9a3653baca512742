package dev.linkage.jsonapi.internal.client;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.body.PreparedAssembler;
import dev.linkage.jsonapi.internal.body.PreparedAssembler.Slot;
import dev.linkage.jsonapi.internal.json.Input.Word;
import dev.linkage.jsonapi.internal.json.ResponseJson;
import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.json.ValueReader;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Where the class of one type takes the id and each field. Thread-safe. */
final class TypeBinding {
    final ResourceType type;
    final Slot[] slots;
    final List<Link> links = new ArrayList<>();
    final Word typeWord;
    final Word[] attributeWords;
    final Word[] relationshipWords;

    private final boolean lenient;
    private final Map<String, Value> attributes = new LinkedHashMap<>();
    private final Map<String, Link> relationships = new LinkedHashMap<>();
    private final List<Integer> idSlots = new ArrayList<>();
    private final Class<?> idClass;
    private @Nullable PreparedAssembler assembler;
    private @Nullable RuntimeException unbuildable;

    /** An attribute, and the index of its slot. */
    record Value(int index, ResponseJson.Reader reader, boolean isPrimitive) {}

    /** A relationship, the index of its slot, and its own among the links. */
    record Link(int index, int ordinal, Relationship relationship, MemberHolder holder) {}

    TypeBinding(ResourceType type, Options options) {
        this.type = type;
        this.typeWord = new Word(type.name());
        this.lenient = options.lenient();
        this.idClass = Scalar.boxed(
                options.values().type(type.id().parts().get(0).javaType()).getRawClass());
        List<Slot> found = new ArrayList<>();
        try {
            assembler = new PreparedAssembler(
                    requireNonNull(type.mapping().javaType()),
                    name -> type.field(name) == null
                            ? name
                            : requireNonNull(type.field(name)).sourceName(),
                    options.values().mapper());
            bind(assembler, options.values(), found);
        } catch (IllegalArgumentException | JacksonException e) {
            // A document that has no such resource can still be read.
            unbuildable = e;
        }
        this.slots = found.toArray(Slot[]::new);
        this.attributeWords = Word.all(attributes.keySet().toArray(String[]::new));
        this.relationshipWords = Word.all(relationships.keySet().toArray(String[]::new));
    }

    static boolean isFor(ResourceType type) {
        Class<?> javaType = type.mapping().javaType();
        return javaType != null
                && !Map.class.isAssignableFrom(javaType)
                && (!type.isStored() || type.mapping().isBean());
    }

    private void bind(PreparedAssembler prepared, Values values, List<Slot> found) {
        for (Property part : type.id().parts()) {
            Slot slot = prepared.slot(part.name(), values.type(part.javaType()).getRawClass());
            idSlots.add(slot == null ? -1 : add(found, slot));
        }
        for (Field field : type.fields()) {
            Class<?> given =
                    field instanceof Attribute attribute ? attribute.javaType().getRawClass() : List.class;
            Slot slot = field.is(Trait.CONCEALED) && !field.is(Trait.WITHHELD)
                    ? null
                    : prepared.slot(field.sourceName(), given);
            if (slot != null && field instanceof Relationship relationship) {
                Link link = new Link(
                        add(found, slot),
                        links.size(),
                        relationship,
                        new MemberHolder(relationship, values.type(slot.type())));
                links.add(link);
                relationships.put(field.name(), link);
            } else if (slot != null && field instanceof Attribute attribute) {
                attributes.put(
                        field.name(),
                        new Value(
                                add(found, slot),
                                new ResponseJson.Reader(readerFor(attribute, slot, values)),
                                slot.rawType().isPrimitive()));
            }
        }
    }

    private static int add(List<Slot> found, Slot slot) {
        found.add(slot);
        return found.size() - 1;
    }

    /** A getter may give another class than its field or setter takes. */
    private static ValueReader readerFor(Attribute attribute, Slot slot, Values values) {
        Class<?> taken = Scalar.boxed(slot.rawType());
        return taken.isAssignableFrom(Scalar.boxed(attribute.input().type().getRawClass()))
                ? attribute.input()
                : new ValueReader(values, values.type(slot.type()), null, values.writer(values.type(slot.type())));
    }

    @Nullable
    Value attribute(String name) {
        Value exact = attributes.get(name);
        return exact != null ? exact : otherwiseNamed(attributes, name);
    }

    @Nullable
    Link relationship(String name) {
        Link exact = relationships.get(name);
        return exact != null ? exact : otherwiseNamed(relationships, name);
    }

    private <T> @Nullable T otherwiseNamed(Map<String, T> known, String name) {
        Field field = type.aliased(name);
        if (field == null && lenient && type.field(name) == null) {
            String loose = Names.loose(name);
            field = type.fields().stream()
                    .filter(each -> Names.loose(each.name()).equals(loose))
                    .findFirst()
                    .orElse(null);
        }
        return field == null ? null : known.get(field.name());
    }

    /** Returns whether a field is only derived from others, so far as that can be told. */
    boolean isDerived(Field field) {
        return assembler != null
                && field instanceof Attribute
                && assembler.slot(field.sourceName(), Object.class) == null;
    }

    /** Makes an object of an id and the values of the other slots. */
    Object create(String id, @Nullable Object[] values) throws ReflectiveOperationException {
        if (type.settings().idFunction == null) {
            identify(id, values);
            return assembler().create(slots, values);
        }
        // The function may read the property "id", or may make the id of attributes. Only its result can tell.
        Scalar scalar = idSlots.isEmpty() || idSlots.get(0) < 0 ? null : Scalar.of(slots[idSlots.get(0)].rawType());
        Object made = scalar == null ? null : ifItHasId(id, values::clone);
        if (scalar != null && made == null) {
            made = ifItHasId(id, () -> {
                @Nullable Object[] withId = values.clone();
                withId[idSlots.get(0)] = scalar.parser().apply(id);
                return withId;
            });
        }
        return made != null ? made : assembler().create(slots, values);
    }

    private @Nullable Object ifItHasId(String id, Supplier<@Nullable Object[]> values) {
        try {
            Object made = assembler().create(slots, values.get());
            return type.id().format(requireNonNull(type.id().read(made))).equals(id) ? made : null;
        } catch (ReflectiveOperationException | RuntimeException refused) {
            return null;
        }
    }

    private void identify(String id, @Nullable Object[] values) {

        Object key = idSlots.size() > 1 ? null : idClass == String.class ? id : numberOf(id);
        key = key != null ? key : type.id().parse(id);
        if (key == null) {
            throw new IllegalArgumentException("The id " + Names.quote(id) + " does not fit that of " + type + ".");
        }
        for (int part = 0; part < idSlots.size(); part++) {
            if (idSlots.get(part) >= 0) {
                values[idSlots.get(part)] =
                        idSlots.size() == 1 ? key : type.id().split(key).get(part);
            }
        }
    }

    /** Reads the commonest ids quickly, and returns null for any other. */
    private @Nullable Object numberOf(String id) {
        if (!type.id().isNumber() || id.isEmpty() || id.length() > 9 || id.charAt(0) == '0') {
            return null;
        }
        int number = 0;
        for (int i = 0; i < id.length(); i++) {
            int digit = id.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return null;
            }
            number = number * 10 + digit;
        }
        return idClass == Long.class ? (Object) Long.valueOf(number) : (Object) Integer.valueOf(number);
    }

    boolean isBuildable() {
        return assembler != null;
    }

    PreparedAssembler assembler() {
        if (assembler == null) {
            throw new IllegalArgumentException(requireNonNull(unbuildable).getMessage(), unbuildable);
        }
        return assembler;
    }
}
