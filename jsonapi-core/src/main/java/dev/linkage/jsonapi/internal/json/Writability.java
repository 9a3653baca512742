package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.VisibilityChecker;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.BeanPropertyWriter;

/** Tells which properties of one class the mapper would not read, for another reason than that they have no setter. */
final class Writability {

    private final DeserializationConfig config;
    private final AnnotatedClass annotated;
    private final Class<?> type;
    private @Nullable List<SettableBeanProperty> read;
    private @Nullable List<SettableBeanProperty> readIfPublic;
    private boolean opaque;

    Writability(
            JsonMapper mapper, AnnotatedClass annotated, Class<?> type, ReadProperties real, ReadProperties seeingAll) {
        this.config = mapper.deserializationConfig();
        this.annotated = annotated;
        this.type = type;
        try {
            read = real.of(type);
            opaque = read == null;
            readIfPublic = seeingAll.of(type);
        } catch (JacksonException | IllegalArgumentException unreadable) {
            // An accident such as overloaded setters, and no decision. The annotations still count.
        }
    }

    /** Returns whether the application's own code reads the class, so that there is no telling what it takes. */
    boolean isOpaque() {
        return opaque;
    }

    UnwrittenMembers unwritten() {
        return new UnwrittenMembers(config, annotated, opaque || readIfPublic == null ? List.of() : readIfPublic);
    }

    BeanMember apply(BeanMember member) {
        return new BeanMember(
                member.javaName(),
                member.explicitName(),
                member.writer(),
                member.presence(),
                isReadOnly(member.writer()));
    }

    private boolean isReadOnly(BeanPropertyWriter writer) {
        JsonIgnoreProperties.Value ignored = config.getDefaultPropertyIgnorals(type, annotated);
        if (opaque
                || config.getAnnotationIntrospector().findPropertyAccess(config, writer.getMember())
                        == JsonProperty.Access.READ_ONLY
                || (ignored != null && ignored.findIgnoredForDeserialization().contains(writer.getName()))) {
            return true;
        }
        if (read == null || has(read, writer)) {
            return false;
        }
        Set<String> names = Accessors.namesOf(writer);
        return hadItsChance(names)
                || (readIfPublic != null
                        && Accessors.fields(type, names).findAny().isPresent()
                        && !has(readIfPublic, writer));
    }

    private boolean hadItsChance(Set<String> names) {
        VisibilityChecker visibility = config.getDefaultVisibilityChecker(type, annotated);
        return visibility.equals(visibility.withSetterVisibility(Visibility.NONE))
                || Accessors.methods(annotated, names, 1)
                        .anyMatch(setter -> setter.getName().startsWith("set"))
                || Accessors.fields(type, names)
                        .map(Field::getModifiers)
                        .anyMatch(modifiers -> Modifier.isPublic(modifiers) && !Modifier.isFinal(modifiers));
    }

    private static boolean has(List<SettableBeanProperty> properties, BeanPropertyWriter writer) {
        return properties.stream().anyMatch(property -> ReadProperties.isFor(property, writer));
    }
}
