package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.json.ResourceGuard;
import dev.linkage.jsonapi.internal.query.InMemory;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.spi.Condition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code hide} and the access rules to resources that lie inside values and meta. A stored one with a row rule
 * costs a statement. For one thread.
 */
public final class NestedResources implements ResourceGuard {

    private final Context context;
    private @Nullable Map<List<Object>, Boolean> checked;

    public NestedResources(Context context) {
        this.context = context;
    }

    @Override
    public boolean shows(Object object) {
        return typesOf(object).allMatch(type -> shows(type, object));
    }

    /** Returns whether an instance of a type exists for the caller. */
    public boolean shows(ResourceType type, Object object) {
        Condition rows = context.view().rows(type);
        if (rows.equals(Condition.ALWAYS) || !type.isStored()) {
            return InMemory.matches(rows, object);
        }
        Object key = type.key().read(object);
        if (checked == null) {
            checked = new HashMap<>();
        }
        return key != null
                && checked.computeIfAbsent(
                        List.of(type.root(), type.key().identity(key)),
                        any -> !Storage.load(
                                        context,
                                        Select.of(type).keys(null, List.of(key)).where(rows))
                                .isEmpty());
    }

    @Override
    public Set<String> hiddenIn(Object object) {
        View view = context.view();
        Set<String> hidden = new HashSet<>();
        typesOf(object).forEach(type -> {
            TypeSettings settings = type.settings();
            hidden.addAll(view.rules(type).hidden());
            // What the application has replaced, it may have replaced with a mask.
            Stream.of(
                            settings.hidden,
                            settings.writeOnly.keySet(),
                            settings.computed.keySet(),
                            settings.declared.keySet())
                    .flatMap(Set::stream)
                    .map(Names::loose)
                    .forEach(hidden::add);
            type.fields().stream()
                    .filter(field -> isHidden(field, view))
                    .forEach(field -> hidden.add(field.looseName()));
            if (!type.isKeyTheId()) {
                type.key().parts().forEach(part -> hidden.add(Names.loose(part.name())));
            }
        });
        return hidden;
    }

    /** What the mapper itself leaves out is its own affair. */
    private static boolean isHidden(Field field, View view) {
        if (field.is(Trait.CONCEALED)) {
            return field.is(Trait.WITHHELD)
                    || (field instanceof Attribute && field.owner().settings().supplier != null);
        }
        return !view.sees(field)
                || (field instanceof Attribute attribute
                        && !view.hiddenIn(attribute).isEmpty());
    }

    /** A class may be registered under several names, all of whose rules must allow. */
    private Stream<ResourceType> typesOf(Object object) {
        return context.schema().types().stream()
                .filter(type -> type.supertype() == null && type.mapping().isInstance(object))
                .map(type -> type.concrete(object));
    }
}
