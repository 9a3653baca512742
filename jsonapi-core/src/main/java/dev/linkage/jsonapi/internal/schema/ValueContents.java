package dev.linkage.jsonapi.internal.schema;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.linkage.jsonapi.internal.json.Accessors;
import dev.linkage.jsonapi.internal.json.BeanIntrospector;
import dev.linkage.jsonapi.internal.json.BeanMember;
import dev.linkage.jsonapi.internal.json.Doubts;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;

/**
 * The members that an attribute's values may have by their declared classes, at any depth. Each goes by its Java names, joined by dots.
 *
 * @param doubtful those that are not served unless they are shown, with the reasons
 * @param privileges those whose names say privilege
 */
record ValueContents(Map<String, String> doubtful, List<String> privileges) {
    static ValueContents of(JavaType type, BeanIntrospector beans) {
        ValueContents contents = new ValueContents(new LinkedHashMap<>(), new ArrayList<>());
        contents.collect(Doubts.contentOf(type).getRawClass(), "", beans, new HashSet<>());
        return contents;
    }

    private void collect(Class<?> holder, String prefix, BeanIntrospector beans, Set<Class<?>> above) {
        if (Accessors.isOfTheJdk(holder) || holder.isEnum() || !above.add(holder)) {
            return;
        }
        for (BeanMember member : beans.ofValue(holder)) {
            String name = Accessors.javaNameOf(member.writer());
            String doubt = Doubts.about(holder, member.writer());
            if (doubt != null) {
                doubtful.put(prefix + name, doubt);
            }
            if (SensitiveNames.isPrivilege(name)) {
                privileges.add(prefix + name);
            }
            collect(Doubts.contentOf(member.type()).getRawClass(), prefix + name + '.', beans, above);
        }
        subclassesOf(holder).forEach(subclass -> collect(subclass, prefix, beans, above));
        // Past a few levels a class is looked at once, since the ways to it can be very many.
        if (prefix.split("\\.", -1).length < 4) {
            above.remove(holder);
        }
    }

    private static Stream<Class<?>> subclassesOf(Class<?> type) {
        JsonSubTypes named = type.getDeclaredAnnotation(JsonSubTypes.class);
        return Stream.concat(
                type.isSealed() ? Stream.of(type.getPermittedSubclasses()) : Stream.empty(),
                named == null ? Stream.empty() : Stream.of(named.value()).map(JsonSubTypes.Type::value));
    }
}
