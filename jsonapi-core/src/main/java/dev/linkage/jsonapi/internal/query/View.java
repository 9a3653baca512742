package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.json.ValueWriter;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.ValueValidator;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schema as one caller may see it. Every use of a field or of a type's rows goes through here, which is what makes
 * access rules hold on every path. Each rule is asked once.
 */
public final class View {

    private final Schema schema;
    private final @Nullable Object caller;
    private final Sight sight;
    private final Map<ResourceType, Rules> rules;
    private final Reach reach;
    private final @Nullable Locale language;

    /** Who wrote the names that are looked up. */
    private enum Sight {
        /** A client in its request, whose filters and sorts must also pass the routes of the types that they enter. */
        REQUEST,
        /** A client, or the application in its place, who sees what the caller may. */
        CLIENT,
        /** The application on the caller's behalf, as in a default sort: also concealed and restricted fields. */
        APPLICATION,
        /** A named filter, which can name every field, but tests only the caller's rows. */
        NAMED_FILTER,
        /** A rule, to which only the rows that are deleted softly are hidden. */
        RULE,
        /** A hook, or Linkage itself, to which nothing is hidden. */
        ALL
    }

    private View(
            Schema schema,
            @Nullable Object caller,
            Sight sight,
            Map<ResourceType, Rules> rules,
            Reach reach,
            @Nullable Locale language) {
        this.language = language;
        this.reach = reach;
        this.schema = schema;
        this.caller = caller;
        this.sight = sight;
        this.rules = rules;
    }

    public static View of(Schema schema, @Nullable Object caller) {
        return new View(schema, caller, Sight.CLIENT, new ConcurrentHashMap<>(), Reach.ANYWHERE, null);
    }

    public View as(Object other) {
        return new View(schema, other, Sight.CLIENT, new ConcurrentHashMap<>(), reach(), language);
    }

    public View in(Locale other) {
        return new View(schema, caller, sight, rules, reach, other);
    }

    /** Returns the validator, in the caller's language. */
    public ValueValidator validator() {
        return language == null ? options().validator() : options().validator().in(language);
    }

    public View behind(Reach other) {
        return new View(schema, caller, sight, rules, other, language);
    }

    public View unrestricted() {
        return with(Sight.ALL);
    }

    /** Returns the view for what a request asks for, as opposed to what the application adds to it. */
    public View forRequest() {
        return with(Sight.REQUEST);
    }

    public View forApplication() {
        return isClient() ? with(Sight.APPLICATION) : this;
    }

    View forNamedFilter() {
        return sight == Sight.RULE || sight == Sight.ALL ? this : with(Sight.NAMED_FILTER);
    }

    View forRule() {
        return with(Sight.RULE);
    }

    private View with(Sight other) {
        return new View(schema, caller, other, rules, reach, language);
    }

    /** Returns which types the request may enter by other ways than their own routes. */
    public Reach reach() {
        return sight == Sight.RULE || sight == Sight.ALL ? Reach.ANYWHERE : reach;
    }

    boolean isRequest() {
        return sight == Sight.REQUEST;
    }

    public Schema schema() {
        return schema;
    }

    public Options options() {
        return schema.options();
    }

    public @Nullable Object caller() {
        return caller;
    }

    /** Returns what the caller may do with a type. It throws rather than guess. */
    public Rules rules(ResourceType type) {
        if (!type.hidesRows() || sight == Sight.ALL) {
            return Rules.OPEN;
        }
        if (sight == Sight.RULE) {
            return Rules.ofUnmarked(type.root(), this);
        }
        if (caller == null && type.isGuarded()) {
            throw new IllegalStateException(
                    "The type '" + type.name() + "' has access rules, but there is no caller. Use JsonApi.as(caller).");
        }
        Rules known = rules.get(type.root());
        if (known == null) {
            known = Rules.of(type.root(), this);
            rules.put(type.root(), known);
        }
        return known;
    }

    /** Returns which rows of a type exist for the caller. */
    public Condition rows(ResourceType type) {
        return rules(type).rows();
    }

    public boolean seesAllRows(ResourceType type) {
        return !type.hidesRows() || rows(type).equals(Condition.ALWAYS);
    }

    public boolean sees(Field field) {
        return sight == Sight.NAMED_FILTER || !((field.is(Trait.CONCEALED) && isClient()) || isHiddenByRule(field));
    }

    /** A relationship is hidden with its other end, and an attribute with the relationship whose key it has. */
    boolean isHiddenByRule(Field field) {
        if (rules(field.owner()).hides(field.looseName())) {
            return true;
        }
        // Without a caller this shows no more than a name: to follow the relationship is an error.
        if (caller == null) {
            return false;
        }
        if (field instanceof Relationship relationship) {
            Relationship inverse = relationship.target().isGuarded() ? relationship.inverse() : null;
            return inverse != null && rules(inverse.owner()).hides(inverse.looseName());
        }
        return !field.owner().mapping().sharedKeys().isEmpty()
                && field.owner().associationsOver(((Attribute) field).property()).stream()
                        .map(field.owner()::relationshipOf)
                        .anyMatch(original -> original != null && isHiddenByRule(original));
    }

    /** Returns whether a rule hides an embedded member of an attribute, or one that it lies in. */
    boolean isHiddenByRule(Attribute whole, List<String> path) {
        return rules(whole.owner()).hiddenMembers().getOrDefault(whole.looseName(), Set.of()).stream()
                .anyMatch(hidden -> Collections.indexOfSubList(path, hidden) == 0);
    }

    /** Returns the paths of the members of an attribute's value that the caller may not see. */
    public Set<List<String>> hiddenIn(Attribute attribute) {
        Set<List<String>> ruled = rules(attribute.owner()).hiddenMembers().get(attribute.looseName());
        Set<List<String>> always = attribute.layout().hidden();
        return ruled == null
                ? always
                : Stream.concat(always.stream(), ruled.stream()).collect(Collectors.toSet());
    }

    /** Returns what writes an attribute's values for the caller. */
    public ValueWriter writerOf(Attribute attribute) {
        return attribute
                .writer()
                .without(rules(attribute.owner()).hiddenMembers().getOrDefault(attribute.looseName(), Set.of()));
    }

    /** Returns whether the caller sees an embedded member, which a path leads to from an attribute that it sees. */
    private boolean sees(Attribute whole, Attribute part, List<String> path) {
        return sight == Sight.NAMED_FILTER
                || !((part.is(Trait.CONCEALED) && isClient()) || isHiddenByRule(whole, path));
    }

    /** Returns the embedded members, one level below a path, that the caller sees. */
    List<Attribute> parts(Attribute whole, Attribute holder, List<String> path) {
        return holder.parts().stream()
                .filter(part -> sees(whole, part, Lists.append(path, part.name())))
                .toList();
    }

    /** Returns whether the mapping orders a relationship's members by a value that a rule hides. */
    public boolean hidesOrderOf(Relationship relationship) {
        List<Order> order = relationship.association().order();
        return !order.isEmpty()
                && relationship.target().fields().stream()
                        .filter(field -> isHiddenByRule(field)
                                || rules(field.owner()).hiddenMembers().containsKey(field.looseName()))
                        .anyMatch(field -> order.stream()
                                .map(term -> term.operand().property())
                                .anyMatch(property -> !property.isComparable() || field.has(property)));
    }

    /** Returns whether a field may be filtered or sorted. A type's own lists bind only clients. */
    boolean permits(Field field, Trait use) {
        boolean possible = field.is(Trait.STORED)
                || !(field.owner().isStored()
                        || (field instanceof Relationship relationship
                                && relationship.target().isStored()));
        return field.is(use) || (!isClient() && possible);
    }

    public boolean isClient() {
        return sight == Sight.CLIENT || sight == Sight.REQUEST;
    }

    public List<Field> fields(ResourceType type) {
        return type.fields().stream().filter(this::sees).toList();
    }

    /** Returns the attributes that the caller may know of, but never see. Without a caller, all that any could. */
    public List<Field> writeOnlyFields(ResourceType type) {
        return type.fields().stream()
                .filter(field -> field.is(Trait.WRITE_ONLY)
                        && (caller == null || !rules(type).hides(field.looseName())))
                .toList();
    }

    /** Returns the field that a body means: one that is visible or write-only, by its name or an alias. */
    public @Nullable Field sent(ResourceType type, String name) {
        Field visible = field(type, name);
        if (visible != null) {
            return visible;
        }
        Field aliased = type.aliased(name);
        return aliased != null && sees(aliased)
                ? aliased
                : writeOnlyFields(type).stream()
                        .filter(field -> field == aliased
                                || field.name().equals(name)
                                || (options().lenient()
                                        && Names.loose(field.name()).equals(Names.loose(name))))
                        .findFirst()
                        .orElse(null);
    }

    /** Returns the visible field that a client means: when lenient, also in another style. */
    public @Nullable Field field(ResourceType type, String name) {
        Field exact = type.field(name);
        if (exact != null && sees(exact)) {
            return exact;
        }
        if (options().lenient() && Names.isMemberName(name)) {
            String loose = Names.loose(name);
            for (Field field : fields(type)) {
                if (Names.loose(field.name()).equals(loose)) {
                    return field;
                }
            }
        }
        return null;
    }

    /** Returns the visible field of a type or of one of its subtypes. */
    public @Nullable Field fieldInFamily(ResourceType type, String name) {
        for (ResourceType member : type.family()) {
            Field field = field(member, name);
            if (field != null) {
                return field;
            }
        }
        return null;
    }

    /** Returns the relationship that a route names, or refuses with 404. */
    public Relationship relationship(ResourceType type, String name) {
        if (field(type, name) instanceof Relationship relationship) {
            return relationship;
        }
        throw ApiError.of(404, "Not found")
                .detail(unknown(type, name, Relationship.class))
                .toException();
    }

    /** Says that a type has no such field, in the same words whether it is hidden or does not exist. */
    public String unknown(ResourceType type, String name, Class<? extends Field> kind) {
        String what = kind == Field.class ? "field" : kind == Attribute.class ? "attribute" : "relationship";
        List<Field> known = fields(type).stream().filter(kind::isInstance).toList();
        // The specification reserves this name, so a property that has it is served under another.
        String meant = known.stream()
                .filter(field -> name.equals("type") && field.looseName().equals(name))
                .map(Field::name)
                .findFirst()
                .orElse(name);
        return "The type '" + type.name() + "' has no " + what + " " + Names.quote(name) + "."
                + Names.advice(meant, known.stream().map(Field::name).toList());
    }
}
