package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Doubts;
import dev.linkage.jsonapi.internal.json.Presence;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Decides which fields are left out until the application shows them. It comes before the types are completed, since the
 * mapper must know the classes that hide anything before it makes a writer.
 */
final class Withholding {
    private final Schema schema;
    private final BeanIntrospector beans;

    /** By their targets, the relationships that have a say in what is written of their members. */
    private final Map<ResourceType, Map<String, BeanMember>> referring = new HashMap<>();

    Withholding(Schema schema, BeanIntrospector beans) {
        this.schema = schema;
        this.beans = beans;
    }

    /** Returns whether the key of a stored type seems to be a secret, which its ids would give away. */
    static boolean hasSecretKey(Mapping mapping, Values values) {
        Mapping supertype = mapping.supertype();
        return supertype != null
                ? hasSecretKey(supertype, values)
                : mapping.key().stream()
                        .anyMatch(part -> SensitiveNames.isSecretKey(
                                mapping.name(),
                                part.name(),
                                values.type(part.javaType()).getRawClass(),
                                mapping.key().size() == 1));
    }

    void decide() {
        schema.types().forEach(this::noteRelationshipsOf);
        schema.types()
                .forEach(type -> (type.isStored() ? doubtsAboutMapping(type) : doubtsAboutClass(type))
                        .forEach((name, doubt) -> {
                            if (!isSettled(type.settings(), name)) {
                                type.doubts().put(name, doubt);
                            }
                        }));
    }

    private static boolean isSettled(TypeSettings settings, String name) {
        return settings.supplier != null
                || Stream.of(
                                settings.hidden,
                                settings.writeOnly.keySet(),
                                settings.computed.keySet(),
                                settings.declared.keySet())
                        .anyMatch(names -> FieldNames.among(names, name));
    }

    private void noteRelationshipsOf(ResourceType owner) {
        for (BeanMember member : membersOf(owner)) {
            if (member.choosesInnerProperties()) {
                schema.types().stream()
                        .filter(target -> isOf(member, target))
                        .flatMap(target -> target.family().stream())
                        .forEach(target -> referring
                                .computeIfAbsent(target, any -> new TreeMap<>())
                                .put(owner + "." + member.javaName(), member));
            }
        }
    }

    private Map<String, String> doubtsAboutMapping(ResourceType type) {
        Map<String, String> doubts = new LinkedHashMap<>();
        Class<?> bean = beanOf(type);
        List<BeanMember> members = membersOf(type);
        Set<BeanMember> mapped = new HashSet<>();
        for (Property property : type.mapping().properties()) {
            BeanMember member = bean == null || members.isEmpty() ? null : beans.find(bean, members, property.name());
            mapped.add(member);
            if (!property.isConcealed() && (bean == null || isWritten(member))) {
                Class<?> values = Doubts.contentOf(schema.options().values().type(property.javaType()))
                        .getRawClass();
                Method getter = member == null ? null : member.getter();
                boolean blotted = getter != null && property.isBlottedBy(getter);
                note(
                        doubts,
                        property.name(),
                        member != null
                                ? aboutAttribute(type, member, blotted)
                                : looksSecret(type, property.name(), values) ? Doubts.SECRET : null);
                note(doubts, property.name(), member == null ? null : aboutPersistent(type, member));
                note(doubts, property.name(), aboutCopy(type, property));
            }
        }
        for (Association association : type.mapping().associations()) {
            BeanMember member =
                    bean == null || members.isEmpty() ? null : beans.find(bean, members, association.name());
            mapped.add(member);
            if (bean != null && member != null && isWritten(member)) {
                note(doubts, association.name(), Doubts.foreignAnnotationOn(bean, member.writer()));
                note(doubts, association.name(), aboutPersistent(type, member));
            }
        }
        members.stream()
                .filter(member -> member.isAnnotated() && isWritten(member) && !mapped.contains(member))
                .forEach(member -> note(doubts, member.javaName(), aboutAttribute(type, member, false)));
        return doubts;
    }

    private Map<String, String> doubtsAboutClass(ResourceType type) {
        Map<String, String> doubts = new LinkedHashMap<>();
        membersOf(type).stream()
                .filter(Withholding::isWritten)
                .forEach(member -> note(
                        doubts,
                        member.javaName(),
                        schema.types().stream().anyMatch(target -> isOf(member, target))
                                ? Doubts.foreignAnnotationOn(requireNonNull(beanOf(type)), member.writer())
                                : aboutAttribute(type, member, false)));
        return doubts;
    }

    /** @param blotted whether its getter is known to blot the value out */
    private @Nullable String aboutAttribute(ResourceType type, BeanMember member, boolean blotted) {
        String foreign = Doubts.foreignAnnotationOn(requireNonNull(beanOf(type)), member.writer());
        if (foreign != null) {
            return foreign;
        }
        Class<?> values = Doubts.contentOf(member.type()).getRawClass();
        if (!blotted
                && !Doubts.hasOwnSerializer(member.writer())
                && Stream.of(member.javaName(), member.writer().getName())
                        .anyMatch(name -> looksSecret(type, name, values))) {
            return Doubts.SECRET;
        }
        return referring.getOrDefault(type, Map.of()).entrySet().stream()
                .filter(relationship -> relationship.getValue().leavesOut(member))
                .map(relationship -> "is left out by the annotation on " + relationship.getKey())
                .findFirst()
                .orElse(null);
    }

    /** A row is read without its class, so what one subclass hides is left out of all. */
    private @Nullable String aboutPersistent(ResourceType type, BeanMember member) {
        Class<?> bean = requireNonNull(beanOf(type));
        if (beans.visible(bean).stream().noneMatch(written -> written.javaName().equals(member.javaName()))
                && new Encapsulation(bean).lacksGetter(member.javaName())) {
            return "has no getter";
        }
        return type.mapping().subclasses().stream()
                .filter(subclass -> beans.isHiddenBy(subclass, member))
                .map(subclass -> "is hidden by " + subclass.getSimpleName() + ", which is not exposed")
                .findFirst()
                .orElse(null);
    }

    private static @Nullable String aboutCopy(ResourceType type, Property property) {
        return type.associationsOver(property).stream()
                .map(Association::name)
                .filter(name -> FieldNames.among(type.settings().hidden, name))
                .map(name -> "has the key of the hidden " + name)
                .findFirst()
                .orElse(null);
    }

    private static boolean looksSecret(@Nullable ResourceType type, String field, Class<?> values) {
        return type != null
                && (SensitiveNames.isSecret(type.mapping().name(), field, values)
                        || SensitiveNames.isSecret(type.name(), field, values)
                        || looksSecret(type.supertype(), field, values));
    }

    /** A class that Jackson can't describe is reported when its type is completed. */
    private List<BeanMember> membersOf(ResourceType type) {
        Class<?> bean = beanOf(type);
        try {
            return bean == null ? List.of() : type.isStored() ? beans.declared(bean) : beans.visible(bean);
        } catch (JacksonException e) {
            return List.of();
        }
    }

    private static @Nullable Class<?> beanOf(ResourceType type) {
        Class<?> javaType = type.mapping().javaType();
        return javaType == null
                        || Map.class.isAssignableFrom(javaType)
                        || (type.isStored() && !type.mapping().isBean())
                ? null
                : javaType;
    }

    private static boolean isOf(BeanMember member, ResourceType target) {
        Class<?> javaType = beanOf(target);
        return javaType != null && Doubts.contentOf(member.type()).isTypeOrSubTypeOf(javaType);
    }

    private static boolean isWritten(@Nullable BeanMember member) {
        return member != null && member.presence() != Presence.NEVER;
    }

    private static void note(Map<String, String> doubts, String name, @Nullable String doubt) {
        if (doubt != null) {
            doubts.putIfAbsent(name, doubt);
        }
    }
}
