package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Scalar;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells at start-up what is served though it may not be meant to be, and what is held back though it may be wanted. */
final class ExposureWarnings {

    private static final System.Logger LOG = System.getLogger("dev.linkage.jsonapi.JsonApi");

    /** Names in kebab case, of text or bytes. */
    private static final Pattern SECRET_TEXT = Pattern.compile(
            "pass(word|wd|phrase|code)|(^|-)(pwd?|pass|secrets?|tokens?|salt|credentials?|jwt|nonce)\\d*(-|$)|^hash$"
                    + "|(api|access|private|signing|encryption|activation|reset|auth|session|license|licence)-?keys?"
                    + "|(reset|recovery|backup|verification|activation|auth|access)-?codes?|session-?id");

    /** Of numbers too. */
    private static final Pattern SECRET_NUMBER = Pattern.compile(
            "(^|-)(pin|[th]?otp|ssn|cv[vc]2?|csc|ccv)(-|$)|(card|cc)-?(number|num|no|code)(-|$)|credit-?card$|security-?(code|number|answer)");

    private final BeanIntrospector beans;
    private final Map<Field, BeanMember> members = new HashMap<>();

    ExposureWarnings(BeanIntrospector beans) {
        this.beans = beans;
    }

    void note(Map<Field, BeanMember> found) {
        members.putAll(found);
    }

    /** Logs at most a line for each kind. A subtype does not repeat what its supertype has said. */
    void warnOf(ResourceType type) {
        Class<?> javaType = type.mapping().javaType();
        boolean bean = javaType != null && (type.isStored() ? type.mapping().isBean() : type.openAttributes() == null);
        String obstacle = bean && type.settings().supplier == null ? beans.obstacle(requireNonNull(javaType)) : null;
        if (obstacle != null) {
            LOG.log(System.Logger.Level.WARNING, type + " " + obstacle + ".");
        }
        warn(
                type,
                "has a table without transactions, so a write of several rows that touches it is refused",
                "Give it an engine that has them.",
                Stream.concat(
                        Stream.of("its own table").filter(any -> !type.mapping().canRollBack()),
                        type.mapping().associations().stream()
                                .filter(association -> !association.canRollBack())
                                .map(association -> "the join table of " + association.name())));
        List<Field> fields = served(type)
                .filter(field -> type.supertype() == null
                        || served(type.supertype())
                                .noneMatch(above -> above.sourceName().equals(field.sourceName())))
                .toList();
        warn(
                type,
                "serves what may not be meant for clients",
                "Name each in hide(...), or in show(...) if it is meant.",
                fields.stream()
                        .flatMap(field -> field instanceof Attribute attribute && !field.is(Trait.MASKED)
                                ? Stream.ofNullable(doubtAbout(attribute))
                                        .map(doubt -> field.sourceName() + " (" + doubt + ")")
                                : Stream.empty()));
        warn(
                type,
                "has fields that its getters or the mapper may mask, so clients can't filter or sort by them",
                "If one hides nothing, name it in show(...).",
                fields.stream()
                        .filter(field -> field.is(Trait.MASKED) && isQueryable(field))
                        .map(Field::sourceName));
    }

    private static void warn(ResourceType type, String what, String remedy, Stream<String> fields) {
        String list = fields.collect(Collectors.joining(", "));
        if (!list.isEmpty()) {
            LOG.log(System.Logger.Level.WARNING, type + " " + what + ": " + list + ". " + remedy);
        }
    }

    /** Tells that some things are left out, of those that would have one name. */
    static void unnameable(String name, List<String> rivals, List<String> leftOut, String remedy) {
        LOG.log(
                System.Logger.Level.WARNING,
                "Left out " + String.join(" and ", leftOut) + ", since "
                        + (rivals.size() == 1
                                ? "'" + name + "' is no valid name"
                                : String.join(" and ", rivals) + " would have the same name, '" + name + "'")
                        + ". Choose another with " + remedy + ".");
    }

    static void leftOut(ResourceType type, String field, String why) {
        LOG.log(System.Logger.Level.WARNING, type + "." + field + " is left out, since it " + why + ".");
    }

    private static Stream<Field> served(ResourceType type) {
        return type.fields().stream().flatMap(field -> withParts(field, type.settings().shown));
    }

    private static Stream<Field> withParts(Field field, Set<String> shown) {
        if (field.is(Trait.CONCEALED) || FieldNames.among(shown, field.sourceName())) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(field),
                field instanceof Attribute attribute
                        ? attribute.parts().stream().flatMap(part -> withParts(part, shown))
                        : Stream.empty());
    }

    private static boolean isQueryable(Field field) {
        return !(field instanceof Attribute attribute) || attribute.property().isComparable();
    }

    private @Nullable String doubtAbout(Attribute attribute) {
        BeanMember member = members.get(attribute);
        if (looksSecret(attribute) && (member != null || attribute.is(Trait.STORED))) {
            return "looks like a secret";
        }
        if (member == null) {
            return null;
        }
        Class<?> javaType = requireNonNull(attribute.owner().mapping().javaType());
        if (beans.visible(javaType).stream().noneMatch(other -> other.javaName().equals(member.javaName()))) {
            return "has no getter";
        }
        return members.entrySet().stream()
                .filter(each -> each.getKey() instanceof Relationship relationship
                        && relationship.target().family().contains(attribute.owner())
                        && each.getValue().leavesOut(member))
                .map(each -> "is left out by the annotation on " + each.getKey().owner() + "."
                        + each.getKey().sourceName())
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    private static boolean looksSecret(Attribute attribute) {
        String name = Naming.kebabCase().attribute(attribute.sourceName());
        Class<?> type = Scalar.boxed(attribute.javaType().getRawClass());
        if (type == Boolean.class
                || type.isEnum()
                || Temporal.class.isAssignableFrom(type)
                || Date.class.isAssignableFrom(type)
                || !attribute.parts().isEmpty()) {
            return false;
        }
        return SECRET_NUMBER.matcher(name).find()
                || (!Number.class.isAssignableFrom(type)
                        && SECRET_TEXT.matcher(name).find());
    }
}
