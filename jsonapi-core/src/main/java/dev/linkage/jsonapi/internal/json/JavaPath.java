package dev.linkage.jsonapi.internal.json;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * A place in a value that a validator has named in Java's terms, such as {@code lines[0].unitPrice}.
 *
 * @param steps the way to it in JSON
 * @param members those steps that are names of properties
 * @param isKnown false if the mapper does not read one of them, which then keeps its Java name
 */
public record JavaPath(List<String> steps, List<String> members, boolean isKnown) {
    private static final Pattern STEP = Pattern.compile("\\[([^]]*)]|<[^>]*>|([^.\\[<]+)");

    /** Follows a path from a type. It ends at a set, whose elements have no places. */
    public static JavaPath of(Values values, JavaType root, String path) {
        return requireNonNull((JavaPath) DeserializationTask.run(
                values, JsonNodeFactory.instance.booleanNode(true), (parser, context) -> follow(context, root, path)));
    }

    private static JavaPath follow(DeserializationContext context, JavaType root, String path) {
        List<String> steps = new ArrayList<>();
        List<String> members = new ArrayList<>();
        JavaType type = root;
        for (MatchResult step : STEP.matcher(path).results().toList()) {
            type = type != null && type.isReferenceType() ? type.getContentType() : type;
            if ("".equals(step.group(1))) {
                break;
            } else if (step.group(1) != null) {
                steps.add(step.group(1));
                type = type == null ? null : type.getContentType();
            } else if (step.group(2) != null) {
                BeanPropertyDefinition property = type == null ? null : propertyOf(context, type, step.group(2));
                String name = property == null ? step.group(2) : property.getName();
                steps.add(name);
                members.add(name);
                type = property == null ? null : property.getPrimaryType();
            }
        }
        return new JavaPath(steps, members, type != null);
    }

    private static @Nullable BeanPropertyDefinition propertyOf(
            DeserializationContext context, JavaType type, String javaName) {
        return context.introspectBeanDescription(type).findProperties().stream()
                .filter(property -> property.getInternalName().equals(javaName))
                .findFirst()
                .orElse(null);
    }

    public String pointerBelow(String parent) {
        return steps.stream().reduce(parent, Names::pointer);
    }
}
