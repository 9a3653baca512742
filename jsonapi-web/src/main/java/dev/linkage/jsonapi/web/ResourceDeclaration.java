package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was said about the routes of one type, and the routes that follow from it. */
final class ResourceDeclaration {

    private static final System.Logger LOG = System.getLogger(Routes.class.getName());

    final String type;
    final ActionDeclarations actions = new ActionDeclarations();
    final Map<String, RelationshipRoutes> relationships = new LinkedHashMap<>();
    final List<BiConsumer<RoutePath, RouteTable>> collectionRoutes = new ArrayList<>();
    final List<Map.Entry<String, CommandHandler<?, ?>>> commands = new ArrayList<>();
    final Set<String> forReaders = new HashSet<>();
    String path;
    String idName;

    @Nullable
    String via;

    Set<Action> relationshipDefault;
    boolean allRelationships = true;

    private final JsonApi api;
    private final @Nullable TypeDescription description;
    private final boolean stored;

    ResourceDeclaration(JsonApi api, String name) {
        this.api = api;
        this.type = typeOf(api, name);
        this.description = api.type(type).orElse(null);
        this.path = description != null ? description.path() : type;
        this.stored = description != null && description.isStored();
        this.idName = api.naming()
                .attribute((description != null && name.equals(type) ? description.sourceName() : name) + "_id");
        this.relationshipDefault = stored ? Action.READS : ActionDeclarations.USUAL;
    }

    /** Returns the name on the wire of a type that is named in the singular or the plural. */
    static String typeOf(JsonApi api, String name) {
        String plural = api.naming().type(name);
        return api.type(name)
                .or(() -> api.type(plural))
                .map(TypeDescription::name)
                .orElse(plural);
    }

    /** Returns the name on the wire of a relationship, which may have been corrected. */
    String relationshipOf(String name) {
        return !isKnown(name) && isKnown(Names.corrected(name)) ? Names.corrected(name) : name;
    }

    /** Adds the routes, and lets the scope add its own below the id. */
    void addTo(RoutePath outer, RouteTable table, Consumer<RoutePath> addChildren) {
        boolean nested = outer.resource() != null;
        RoutePath collection =
                nest(outer, table).named(List.of(type)).of(new RoutePath.Resource(type, stored, idName, null));
        String idParameter = nested ? idName : "id";
        RoutePath member =
                collection.at('{' + idParameter + '}').of(new RoutePath.Resource(type, stored, idName, idParameter));
        Map<String, RoutePath.Link> links = links(table);
        Set<Action> open = actions.open(stored ? Action.READS : ActionDeclarations.USUAL);

        table.addActions(collection, List.of(Action.LIST, Action.CREATE), open, actions, closed(links, Action.CREATE));
        table.addActions(
                member,
                List.of(Action.READ, Action.UPDATE, Action.REPLACE, Action.DELETE),
                open,
                actions,
                closed(links, Action.UPDATE));
        if (open.contains(Action.READ)) {
            table.links().add(type, collection, table.mount());
        }
        if (description != null && stored && open.contains(Action.CREATE) && !nested && !actions.hasHandlers()) {
            warnIfNeverCreated(description, closed(links, Action.CREATE));
        }
        checkCalled(actions, open, "'" + type + "'", "Name it in actions(...).", table);
        if (!table.isStorageAbsent()) {
            commands.forEach(command -> addCommand(member, command.getKey(), command.getValue(), table));
        }
        collectionRoutes.forEach(route -> route.accept(collection, table));
        addChildren.accept(member);
        links.values().forEach(link -> addRelationship(member, link, table));
        if (description == null && !actions.hasHandlers()) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "The routes of ''{0}'' have neither a type nor a handler, so they give 501",
                    type);
        }
    }

    private void addCommand(RoutePath member, String name, CommandHandler<?, ?> handler, RouteTable table) {
        Class<?> wanted = handler.resourceType();
        if (description == null || !stored) {
            table.problem("The action '" + name + "' needs an adapter to find and lock a resource of '" + type
                    + "'. Use route(...).");
        } else if (!description.javaType().map(wanted::isAssignableFrom).orElse(true)) {
            table.problem("The action '" + name + "' takes a " + wanted.getName() + ", which is not the class of '"
                    + type + "'.");
        } else if (forReaders.contains(name)) {
            table.problem("The action '" + name
                    + "' gets its resource to change, so it can't be open to readers. Use route(...).");
        }
        table.addExtra(member, null, "POST", name, handler, Route.Code.COMMAND);
    }

    private static void checkCalled(
            ActionDeclarations declared, Set<Action> served, String owner, String remedy, RouteTable table) {
        declared.uncalled(served)
                .forEach(action -> table.problem(
                        "The handler for " + action + " of " + owner + " can never be called. " + remedy));
    }

    private void warnIfNeverCreated(TypeDescription described, Set<String> closed) {
        List<String> missing = Stream.concat(
                        described.missingOnCreate().stream(),
                        described.fields().stream()
                                .filter(field -> closed.contains(field.name()) && field.isRequired())
                                .map(FieldDescription::name))
                .toList();
        if (!missing.isEmpty() && !described.isAbstract()) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "No resource of type '" + type + "' can be created, since each needs what no client can send: "
                            + String.join(", ", missing)
                            + ". Expose it, name it in show(...) or writeOnly(...), or set it in beforeWrite(...). If the entity's own callback sets it, all is well.");
        }
    }

    /** Returns the collection's path. Below another resource, the parent's id gets its own name. */
    private RoutePath nest(RoutePath outer, RouteTable table) {
        RoutePath.Resource parent = outer.resource();
        if (parent == null) {
            return outer.at(path);
        }
        List<String> segments = outer.segments().stream()
                .map(each -> each.equals("{id}") ? '{' + parent.idName() + '}' : each)
                .toList();
        RoutePath routePath =
                new RoutePath(segments, outer.names(), outer.parents(), outer.gates(), parent, null).at(path);

        if (!stored || !parent.isStored()) {
            return routePath.under(List.of());
        }
        List<String> candidates = api.type(parent.type()).orElseThrow().fields().stream()
                .filter(field ->
                        field.isToMany() && field.target().orElseThrow().name().equals(type))
                .map(FieldDescription::name)
                .toList();
        String relationship = via != null
                ? (candidates.contains(via) ? via : Names.corrected(via))
                : candidates.size() == 1 ? candidates.get(0) : path;
        if (!candidates.contains(relationship)) {
            table.problem("To nest '" + type + "' under '" + parent.type()
                    + "', name a to-many between them with via(...)." + Names.advice(relationship, candidates));
        }
        return routePath
                .under(Lists.concat(
                        outer.parents(), List.of(new RoutePath.Parent(parent.type(), parent.idName(), relationship))))
                .gated(new RoutePath.Gate(parent.type(), relationship));
    }

    private Map<String, RoutePath.Link> links(RouteTable table) {
        Map<String, RoutePath.Link> known = new LinkedHashMap<>();
        for (FieldDescription field : description == null ? List.<FieldDescription>of() : description.fields()) {
            field.target()
                    .ifPresent(target ->
                            known.put(field.name(), new RoutePath.Link(field.name(), field.isToMany(), target.name())));
        }
        Map<String, RoutePath.Link> links = new LinkedHashMap<>(allRelationships ? known : Map.of());
        relationships.forEach((name, routes) -> {
            if (stored && !known.containsKey(name) && !routes.declared().hasHandlers()) {
                table.problem("The type '" + type + "' has no relationship '" + name + "'."
                        + Names.advice(name, known.keySet()));
            }
            String target =
                    api.type(api.naming().type(name)).map(TypeDescription::name).orElse(null);
            links.put(
                    name,
                    known.getOrDefault(
                            name,
                            new RoutePath.Link(name, api.naming().plural(name).equals(name), target)));
        });
        return links;
    }

    private void addRelationship(RoutePath member, RoutePath.Link link, RouteTable table) {
        boolean known = isKnown(link.name());
        UnaryOperator<RoutePath> gated =
                routePath -> known ? routePath.gated(new RoutePath.Gate(type, link.name())) : routePath;
        RoutePath base = member.named(List.of(link.name())).of(link);
        ActionDeclarations declared = actionsOf(link.name());
        Set<Action> open = new HashSet<>(declared.open(relationshipDefault));
        if (!link.toMany()) {
            open.removeAll(Set.of(Action.CREATE, Action.DELETE));
        }
        if (stored && !known) {
            open.retainAll(declared.open(Set.of()));
        }
        RoutePath related = gated.apply(base.at(link.name()));
        // A nested resource on the same path serves the same members, and more.
        if (table.hasNested(related)) {
            open.remove(Action.LIST);
        }
        open.remove(Action.REPLACE);
        checkCalled(
                declared,
                open,
                "'" + type + "." + link.name() + "'",
                "It must be open, a to-one is only written by UPDATE, and a nested resource serves its own LIST.",
                table);
        table.addActions(related, List.of(Action.LIST), open, declared, Set.of());
        RoutePath linkage = gated.apply(base.at("relationships").at(link.name()));
        table.addActions(
                linkage, List.of(Action.READ, Action.UPDATE, Action.CREATE, Action.DELETE), open, declared, Set.of());
    }

    /** Returns the relationships, of the type and of its subtypes, that a resource's body may not change. */
    private Set<String> closed(Map<String, RoutePath.Link> links, Action write) {
        Stream<TypeDescription> family = description == null
                ? Stream.empty()
                : Stream.concat(Stream.of(description), description.subtypes().stream());
        return family.flatMap(each -> each.fields().stream())
                .filter(field -> field.target().isPresent())
                .map(FieldDescription::name)
                .filter(name -> {
                    Set<Action> open = links.containsKey(name) || allRelationships
                            ? actionsOf(name).open(relationshipDefault)
                            : Set.of();
                    return !open.contains(Action.UPDATE) && !open.contains(write);
                })
                .collect(Collectors.toUnmodifiableSet());
    }

    private ActionDeclarations actionsOf(String relationship) {
        return relationships
                .getOrDefault(relationship, new RelationshipRoutes())
                .declared();
    }

    private boolean isKnown(String relationship) {
        return new RoutePath.Gate(type, relationship).isOpenTo(api);
    }
}
