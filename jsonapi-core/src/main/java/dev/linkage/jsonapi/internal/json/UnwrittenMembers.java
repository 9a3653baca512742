package dev.linkage.jsonapi.internal.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;

/** Finds the properties of one class that the mapper knows, but is told not to write. */
public final class UnwrittenMembers {
    private final DeserializationConfig config;
    private final AnnotatedClass type;
    private final List<SettableBeanProperty> writeOnly;

    UnwrittenMembers(DeserializationConfig config, AnnotatedClass type, List<SettableBeanProperty> read) {
        this.config = config;
        this.type = type;
        this.writeOnly = read.stream().filter(this::isWriteOnly).toList();
    }

    /** Jackson drops a getter with the mark before it shares annotations among a property's members. */
    private boolean isWriteOnly(SettableBeanProperty property) {
        return Stream.concat(
                        Stream.ofNullable(property.getMember()),
                        Accessors.methods(type, Accessors.namesOf(property), 0))
                .anyMatch(member -> config.getAnnotationIntrospector().findPropertyAccess(config, member)
                        == JsonProperty.Access.WRITE_ONLY);
    }

    /** Returns those that are marked {@code WRITE_ONLY}, and that the mapper reads. */
    public List<? extends BeanProperty> writeOnly() {
        return writeOnly;
    }

    public @Nullable BeanProperty writeOnly(String javaName) {
        return writeOnly.stream()
                .filter(property -> Accessors.namesOf(property).contains(Names.loose(javaName)))
                .findFirst()
                .orElse(null);
    }

    /** Returns a property's name in Java. */
    public String javaNameOf(BeanProperty property) {
        Set<String> names = Accessors.namesOf(property);
        return fields().map(AnnotatedMember::getName)
                .filter(name -> names.contains(Names.loose(name)))
                .findFirst()
                .orElse(property.getName());
    }

    /** Returns the name that an annotation gives a property. */
    public @Nullable String explicitNameOf(BeanProperty property) {
        PropertyName named =
                config.getAnnotationIntrospector().findNameForDeserialization(config, property.getMember());
        return named != null && named.hasSimpleName() ? named.getSimpleName() : null;
    }

    /** Returns all fields of the class, whether or not they are written. */
    public Stream<AnnotatedField> fields() {
        return StreamSupport.stream(type.fields().spliterator(), false);
    }

    public boolean isBackReference(String javaName) {
        Set<String> names = Set.of(Names.loose(javaName));
        return Stream.<AnnotatedMember>concat(
                        fields().filter(field -> field.getName().equals(javaName)),
                        Stream.concat(Accessors.methods(type, names, 0), Accessors.methods(type, names, 1)))
                .map(member -> config.getAnnotationIntrospector().findReferenceType(config, member))
                .anyMatch(reference -> reference != null && reference.isBackReference());
    }
}
