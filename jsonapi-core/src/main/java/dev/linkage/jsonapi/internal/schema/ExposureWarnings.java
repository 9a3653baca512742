package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells at start-up what is held back though it may be wanted, with the line that brings it back. */
final class ExposureWarnings {

    private static final System.Logger LOG = System.getLogger("dev.linkage.jsonapi.JsonApi");

    private final BeanIntrospector beans;

    ExposureWarnings(BeanIntrospector beans) {
        this.beans = beans;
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
        warnOfFields(
                type,
                "leaves out what may not be meant for clients",
                "To serve one, name it in show(...). To only accept it, name it in writeOnly(...).",
                ExposureWarnings::withheld);
        warnOfFields(
                type,
                "keeps clients from changing what may not be theirs to change",
                "To open one, list it in writable(...) with the other writable fields.",
                each -> each.fields().stream()
                        .filter(field -> field.is(Trait.UNOPENED) && !field.is(Trait.CONCEALED))
                        .map(field -> field.sourceName()
                                + (field.is(Trait.PRIVILEGE)
                                        ? " (looks like a privilege)"
                                        : field instanceof Relationship link && link.isToMany()
                                                ? " (has methods that would be skipped)"
                                                : " (has no setter)")));
        warnOfFields(
                type,
                "has fields that its getters or the mapper may mask, so clients can't filter or sort by them",
                "If one hides nothing, name it in show(...), or if it is there for another reason, in filterable(...) and sortable(...).",
                each -> each.fields().stream()
                        .flatMap(ExposureWarnings::servedParts)
                        .filter(field -> field.is(Trait.MASKED)
                                && isQueryable(field)
                                && !field.is(Trait.FILTERABLE)
                                && !field.is(Trait.SORTABLE))
                        .map(Field::sourceName));
    }

    private static void warnOfFields(
            ResourceType type, String what, String remedy, Function<ResourceType, Stream<String>> fields) {
        ResourceType supertype = type.supertype();
        List<String> said =
                supertype == null ? List.of() : fields.apply(supertype).toList();
        warn(type, what, remedy, fields.apply(type).filter(field -> !said.contains(field)));
    }

    private static Stream<String> withheld(ResourceType type) {
        return type.doubts().entrySet().stream()
                .filter(doubt -> type.withholds(doubt.getKey())
                        && type.configured(doubt.getKey().split("\\.", 2)[0]) != null)
                .map(doubt -> doubt.getKey() + " (" + doubt.getValue() + ")");
    }

    static void secretKey(String source, String name) {
        LOG.log(
                System.Logger.Level.WARNING,
                "Left out " + source
                        + ", since its key looks like a secret, and ids would give that away. To serve it, name it: resource(\""
                        + name + "\", type -> {}), or choose another id there with id(...).");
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

    private static Stream<Field> servedParts(Field field) {
        List<Attribute> parts = field instanceof Attribute attribute ? attribute.parts() : List.of();
        return field.is(Trait.CONCEALED)
                ? Stream.empty()
                : Stream.concat(Stream.of(field), parts.stream().flatMap(ExposureWarnings::servedParts));
    }

    private static boolean isQueryable(Field field) {
        return !(field instanceof Attribute attribute) || attribute.property().isComparable();
    }
}
