package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Fieldsets;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Projection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The commonest document needs no graph: distinct plain objects of one class, with nothing to include, hide or load.
 *
 * @param objects the primary data
 * @param many whether it is a collection
 * @param type the type of all of them
 * @param projection what to write of it
 */
public record FlatDocument(List<?> objects, boolean many, ResourceType type, Projection projection) {

    /** Returns null unless the data is of that kind. */
    public static @Nullable FlatDocument of(
            Context context, Criteria criteria, @Nullable Linkage linkage, ObjectData data) {
        List<?> objects = data.objects();
        boolean plain = criteria.includes == null
                && !criteria.includeAll
                && criteria.listed == null
                && criteria.withAttributes.isEmpty()
                && !criteria.identifiers
                && criteria.narrowings.isEmpty();
        Object first = plain && !objects.isEmpty() ? objects.get(0) : null;
        if (first == null) {
            return null;
        }
        ResourceType type =
                criteria.type != null ? criteria.type : context.schema().typeOfInstance(first);
        if (!type.isClassOf(first)
                || !type.isIdANumber()
                || type.isGuarded()
                || !type.settings().defaultIncludes.isEmpty()) {
            return null;
        }
        Map<ResourceType, Set<String>> fieldsets = Fieldsets.resolve(context.view(), List.of(type), criteria.fields);
        Projection projection = new Projection(
                context.view(), context.shapeCache(), fieldsets, IncludeTree.EMPTY, linkage, Map.of(), Map.of());
        return !projection.shapeOf(type).loadsLinkage() && areDistinct(type, objects)
                ? new FlatDocument(objects, data.many(), type, projection)
                : null;
    }

    /** Returns a node for each object, which a shape without a template needs. */
    public List<Node> nodes() {
        return objects.stream()
                .map(object -> new Node(type, type.numberOf(object), object))
                .toList();
    }

    /** Also checks that each is of just the type's class. Ids that ascend, as they mostly do, need not be kept. */
    private static boolean areDistinct(ResourceType type, List<?> objects) {
        boolean ascending = true;
        long previous = Long.MIN_VALUE;
        for (Object object : objects) {
            if (object == null || !type.isClassOf(object)) {
                return false;
            }
            long id = type.numberOf(object);
            ascending &= id > previous;
            previous = id;
        }
        if (ascending) {
            return true;
        }
        long[] ids = objects.stream().mapToLong(type::numberOf).sorted().toArray();
        return IntStream.range(1, ids.length).noneMatch(i -> ids[i] == ids[i - 1]);
    }
}
