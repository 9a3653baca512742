package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Primary data that the application loaded.
 *
 * @param objects the resources, of which a single one may be missing
 * @param many whether they are a collection
 */
public record ObjectData(List<?> objects, boolean many) implements PrimaryData {

    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        Function<Object, ResourceType> typeOf = typeOf(context.schema(), criteria.type);
        List<ResourceType> types = typesOf(criteria.type, typeOf);
        Graph graph = new Graph(context, criteria, types, linkage);
        Function<Context, T> work = within -> {
            // Asked even for no data, so that a missing caller does not go unnoticed.
            types.forEach(within.view()::rules);
            boolean tagged = criteria.tagged
                    && !many
                    && !criteria.identifiers
                    && !objects.isEmpty()
                    && types.get(0).isStored();
            EtagFields state =
                    tagged ? new EtagFields(within, graph.projection().asksForMore(types.get(0))) : null;
            graph.addObjects(
                    within,
                    objects,
                    typeOf,
                    state == null
                            ? graph::primaryLayout
                            : type -> graph.projection().layoutOf(type, state.fieldsOfFamily(type)));
            if (!many && !objects.isEmpty() && graph.primary().isEmpty() && criteria.through == null) {
                throw RequestErrors.notFound().toException();
            }
            graph.expand(within);
            return writer.apply(new LoadedData(
                    graph,
                    many,
                    null,
                    state == null || graph.primary().isEmpty()
                            ? null
                            : state.loading(graph.primary().get(0))));
        };
        ResourceType first = types.isEmpty() ? null : types.get(0);
        return first != null
                        && first.isStored()
                        && (graph.hasIncludes() || !criteria.narrowings.isEmpty())
                        && !objects.isEmpty()
                ? Storage.read(context, first.adapter(), true, work)
                : work.apply(context);
    }

    @Override
    public boolean isMany(Criteria criteria) {
        return many;
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return typesOf(criteria.type, typeOf(schema, criteria.type)).stream()
                .flatMap(type -> type.reachableAdapters().stream())
                .collect(Collectors.toSet());
    }

    private static Function<Object, ResourceType> typeOf(Schema schema, @Nullable ResourceType declared) {
        if (declared != null) {
            return object -> declared;
        }
        return schema::typeOfInstance;
    }

    private List<ResourceType> typesOf(@Nullable ResourceType declared, Function<Object, ResourceType> typeOf) {
        List<ResourceType> types = new ArrayList<>(1);
        ResourceType last = null;
        for (Object object : objects) {
            requireNonNull(object, "A collection of resources can't hold null");
            if (last == null || !last.isClassOf(object)) {
                last = typeOf.apply(object);
                if (!types.contains(last)) {
                    types.add(last);
                }
            }
        }
        return declared != null ? List.of(declared) : types;
    }
}
