package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Turns a filter into a condition that holds the row rules of every type that it crosses. */
public final class Filters {

    private final View view;

    public Filters(View view) {
        this.view = view;
    }

    public Condition resolve(ResourceType type, Filter filter) {
        return resolve(type, filter, 0);
    }

    /** Resolves a filter on the members that lie so many hops below the resources that are selected. */
    Condition resolve(ResourceType type, Filter filter, int depth) {
        if (filter instanceof Filter.And and) {
            return Conditions.all(and.filters().stream()
                    .map(each -> resolve(type, each, depth))
                    .toList());
        } else if (filter instanceof Filter.Or or) {
            return anyOf(type, or.filters(), depth);
        } else if (filter instanceof Filter.Not not) {
            return Conditions.not(resolve(type, not.filter(), depth));
        }
        Filter.Test test = (Filter.Test) filter;
        Filter members = test.members().orElse(null);
        if (members != null) {
            return anyMember(toMembers(type, test.path(), depth), members, depth);
        }
        if (view.isClient()) {
            QueryErrors.check(view.options(), Limit.LIST_VALUES, test.values().size(), "values in one list");
        }
        Function<String, Filter> named = type.settings().namedFilters.get(test.path());
        if (named != null && (view.isClient() || type.field(test.path()) == null)) {
            return named(type, test, named);
        }
        return follow(pathOf(type, test.path(), depth), 0, new ValueTest(test));
    }

    /** A search goes on in the fields that the caller can see. */
    private Condition anyOf(ResourceType type, List<Filter> alternatives, int depth) {
        List<Condition> conditions = new ArrayList<>();
        for (Filter alternative : alternatives) {
            try {
                conditions.add(resolve(type, alternative, depth));
            } catch (HiddenByRule dropped) {
                // To keep it would tell of the hidden values.
            }
        }
        if (conditions.isEmpty() && !alternatives.isEmpty()) {
            throw new HiddenByRule();
        }
        return Conditions.any(conditions);
    }

    /** Resolves a path that must end in a relationship. */
    FieldPath toMembers(ResourceType type, String text, int depth) {
        FieldPath path = pathOf(type, text, depth);
        if (!path.endsInRelationship()) {
            throw QueryErrors.of(
                    "Invalid filter", Names.quote(text) + " is no relationship, so it has no members to test.");
        }
        return path;
    }

    /**
     * Returns a filter that a path has none of some values. As with {@code ne}, an empty to-one passes, and a to-many does if any
     * member does.
     */
    Filter noneOf(ResourceType type, String path, List<String> values) {
        List<Relationship> hops = type.settings().namedFilters.containsKey(path)
                ? List.of()
                : pathOf(type, path, 0).hops();
        int crossed = hops.size();
        while (crossed > 0 && !hops.get(crossed - 1).isToMany()) {
            crossed--;
        }
        String[] steps = path.split("\\.", crossed + 1);
        Filter filter = Filter.not(Filter.where(crossed < steps.length ? steps[crossed] : "id", Operator.IN, values));
        for (int i = crossed - 1; i >= 0; i--) {
            filter = hops.get(i).isToMany()
                    ? Filter.any(steps[i], filter)
                    : Filter.not(Filter.any(steps[i], Filter.not(filter)));
        }
        return filter;
    }

    /** Returns whether a path ends in an id or a relationship, whose values are written as a comma list. */
    public boolean takesIds(ResourceType type, String text) {
        FieldPath path = type.settings().namedFilters.containsKey(text) ? null : pathOf(type, text, 0);
        return path != null && path.attribute() == null && path.counted() == null;
    }

    /** Returns how many tests a filter has. */
    public static int size(Filter filter) {
        if (filter instanceof Filter.And and) {
            return and.filters().stream().mapToInt(Filters::size).sum();
        } else if (filter instanceof Filter.Or or) {
            return or.filters().stream().mapToInt(Filters::size).sum();
        }
        return filter instanceof Filter.Not not
                ? size(not.filter())
                : Math.max(
                        1, ((Filter.Test) filter).members().map(Filters::size).orElse(1));
    }

    private FieldPath pathOf(ResourceType type, String text, int depth) {
        FieldPath path = FieldPath.resolve(view, type, text, Trait.FILTERABLE);
        QueryErrors.check(view.options(), Limit.PATH_HOPS, depth + path.length(), "relationships in one path");
        if (!view.isClient() && path.isHiddenByRule(view)) {
            throw new HiddenByRule();
        }
        return path;
    }

    private Condition anyMember(FieldPath path, Filter members, int depth) {
        if (view.isRequest()) {
            path.hops().forEach(hop -> view.reach().follow(hop, false));
        }
        Condition condition = resolve(path.end(), members, depth + path.length());
        for (int i = path.length() - 1; i >= 0; i--) {
            Relationship hop = path.hops().get(i);
            condition = Conditions.exists(hop.association(), Conditions.and(view.rows(hop.target()), condition));
        }
        return condition;
    }

    private Condition named(ResourceType type, Filter.Test test, Function<String, Filter> definition) {
        if (test.operator() != Operator.EQ && test.operator() != Operator.IN) {
            throw QueryErrors.of("Invalid filter", "The filter '" + test.path() + "' takes a value, and no operator.");
        }
        QueryErrors.check(view.options(), Limit.FILTERS, test.values().size(), "values for this filter");
        Filter expanded = new Filter.Or(
                test.values().stream().map(String::valueOf).map(definition).toList());
        try {
            return new Filters(view.forNamedFilter()).resolve(type, expanded);
        } catch (HiddenByRule e) {
            throw QueryErrors.of("Invalid filter", "The filter '" + test.path() + "' is not available to you.");
        } catch (JsonApiException e) {
            // The reason would name the fields behind the filter, which the caller may not know of.
            throw new JsonApiException(
                    List.of(ApiError.of(400, "Invalid filter")
                            .detail("The filter '" + test.path() + "' can't take this value.")),
                    e);
        }
    }

    private Condition follow(FieldPath path, int position, ValueTest test) {
        if (position == path.hops().size()) {
            Operand.Count count = path.count(view);
            if (count != null) {
                return test.on(count);
            }
            Attribute attribute = path.attribute();
            return attribute == null
                    ? test.onId(path.end().id().parts(), path.end().id(), false)
                    : test.on(attribute);
        }
        Relationship hop = path.hops().get(position);
        Condition visible = view.rows(hop.target());
        if (position == path.hops().size() - 1 && path.attribute() == null && path.counted() == null) {
            if (hop.holdsKey() && hop.target().isKeyTheId() && visible.equals(Condition.ALWAYS)) {
                return test.onId(hop.association().foreignKey(), hop.target().id(), true);
            }
            if (path.endsInRelationship() && test.isNullTest()) {
                Condition any = Conditions.exists(hop.association(), visible);
                return test.matchesNull() ? Conditions.not(any) : any;
            }
        }
        Condition member =
                Conditions.exists(hop.association(), Conditions.and(visible, follow(path, position + 1, test)));
        return test.matchesNull() && !hop.isToMany()
                ? Conditions.or(member, Conditions.not(Conditions.exists(hop.association(), visible)))
                : member;
    }

    /** Ends the part of a named filter that tests what the caller may not see. */
    @SuppressWarnings("serial") // It never leaves this class.
    private static final class HiddenByRule extends RuntimeException {
        HiddenByRule() {
            super(null, null, false, false);
        }
    }
}
