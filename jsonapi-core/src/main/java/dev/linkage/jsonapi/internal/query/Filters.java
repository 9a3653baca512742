package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.spi.Condition;
import java.util.List;
import java.util.function.Function;

/** Turns a filter into a condition that holds the row rules of every type that it crosses. */
public final class Filters {

    private final View view;

    public Filters(View view) {
        this.view = view;
    }

    public Condition resolve(ResourceType type, Filter filter) {
        if (filter instanceof Filter.And and) {
            return Conditions.all(
                    and.filters().stream().map(each -> resolve(type, each)).toList());
        } else if (filter instanceof Filter.Or or) {
            return Conditions.any(
                    or.filters().stream().map(each -> resolve(type, each)).toList());
        } else if (filter instanceof Filter.Not not) {
            return Conditions.not(resolve(type, not.filter()));
        }
        Filter.Test test = (Filter.Test) filter;
        if (view.isClient()) {
            QueryErrors.check(view.options(), Limit.LIST_VALUES, test.values().size(), "values in one list");
        }
        Function<String, Filter> named = type.settings().namedFilters.get(test.path());
        if (named != null && (view.isClient() || type.field(test.path()) == null)) {
            return named(type, test, named);
        }
        FieldPath path = FieldPath.resolve(view, type, test.path(), Trait.FILTERABLE);
        return follow(path, 0, new ValueTest(test));
    }

    /** Returns whether a path ends in an id or a relationship, whose values are written as a comma list. */
    public boolean takesIds(ResourceType type, String path) {
        return !type.settings().namedFilters.containsKey(path)
                && FieldPath.resolve(view, type, path, Trait.FILTERABLE).attribute() == null;
    }

    /** Returns how many tests a filter has. */
    public static int size(Filter filter) {
        if (filter instanceof Filter.And and) {
            return and.filters().stream().mapToInt(Filters::size).sum();
        } else if (filter instanceof Filter.Or or) {
            return or.filters().stream().mapToInt(Filters::size).sum();
        }
        return filter instanceof Filter.Not not ? size(not.filter()) : 1;
    }

    private Condition named(ResourceType type, Filter.Test test, Function<String, Filter> definition) {
        if (test.operator() != Operator.EQ && test.operator() != Operator.IN) {
            throw QueryErrors.of("Invalid filter", "The filter '" + test.path() + "' takes a value, and no operator.");
        }
        QueryErrors.check(view.options(), Limit.FILTERS, test.values().size(), "values for this filter");
        Filter expanded = new Filter.Or(
                test.values().stream().map(String::valueOf).map(definition).toList());
        try {
            return new Filters(view.forApplication()).resolve(type, expanded);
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
            Attribute attribute = path.attribute();
            return attribute == null
                    ? test.onId(path.end().id().parts(), path.end().id(), false)
                    : test.on(attribute);
        }
        Relationship hop = path.hops().get(position);
        Condition visible = view.rows(hop.target());
        if (position == path.hops().size() - 1 && path.attribute() == null) {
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
}
