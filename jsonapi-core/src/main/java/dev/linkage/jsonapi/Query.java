package dev.linkage.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.CheckReturnValue;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Cursors;
import dev.linkage.jsonapi.internal.query.ExpressionParser;
import dev.linkage.jsonapi.internal.query.Fieldsets;
import dev.linkage.jsonapi.internal.query.Filters;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.Narrowing;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.query.QueryErrors;
import dev.linkage.jsonapi.internal.query.QueryUse;
import dev.linkage.jsonapi.internal.query.QueryUse.Part;
import dev.linkage.jsonapi.internal.query.Sorting;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.query.Window;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.query.Operator;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What is asked of one type: includes, fieldsets, a filter, a sort and a page, by the names on the wire. It is immutable:
 * each method that adds to it returns a copy, after checking the addition against the schema as its
 * {@linkplain JsonApi#as caller} sees it. What fails that check throws a {@link JsonApiException} with 400.
 *
 * <pre>{@code
 * api.query("albums").include("artist").where(Filter.eq("artist.name", "Queen")).sortBy("-title").pageSize(20)
 * }</pre>
 *
 * <p>Code that reads its {@link #filter}, {@link #sort}, {@link #offset} or {@link #limit}, itself or through an adapter, answers for
 * that part. A {@linkplain Document#query document} applies the other parts, or refuses them.
 */
public final class Query {

    private final View view;
    private final ResourceType type;
    private final Criteria criteria;

    private Query(View view, Criteria criteria) {
        this.view = view;
        this.type = requireNonNull(criteria.type);
        this.criteria = criteria;
    }

    @CheckReturnValue
    static Query of(View view, ResourceType type, boolean members) {
        Criteria criteria = new Criteria();
        criteria.type = type;
        criteria.members = members;
        criteria.use = new QueryUse();
        return new Query(view, criteria);
    }

    /**
     * Returns a new query for the members of a relationship of this type.
     *
     * @throws JsonApiException with 404 if there is no such relationship
     */
    @CheckReturnValue
    public Query related(String relationship) {
        Criteria members = new Criteria();
        members.through = view.relationship(type, relationship);
        view.reach().enter(members.through.target());
        members.type = members.through.target();
        members.members = true;
        members.use = new QueryUse();
        return new Query(view, members);
    }

    /**
     * Returns a new query for the identifiers of a relationship's members. Its include paths start with that
     * relationship; all else applies to the members.
     *
     * @throws JsonApiException with 404 if there is no such relationship
     */
    @CheckReturnValue
    public Query linkage(String relationship) {
        return related(relationship).with(copy -> copy.identifiers = true);
    }

    /** Returns a copy that also includes these paths. With none, default includes are off. */
    @CheckReturnValue
    public Query include(String... paths) {
        return with(copy -> {
            copy.include(List.of(paths));
            copy.includeTree(view, List.of(type));
        });
    }

    /** Returns a copy that writes only these fields of a type, and any that were named for it before. */
    @CheckReturnValue
    public Query fields(String typeName, String... names) {
        return with(copy -> {
            copy.addFields(typeName, List.of(names));
            Fieldsets.resolve(view, List.of(type), Map.of(typeName, requireNonNull(copy.fields.get(typeName))));
        });
    }

    /** Returns a copy that selects only what this filter matches too. */
    @CheckReturnValue
    public Query where(Filter filter) {
        QueryErrors.check(view.options(), Limit.FILTERS, criteria.filterCount() + Filters.size(filter), "filters");
        new Filters(view).resolve(type, filter);
        return with(copy -> copy.filter = copy.filter.and(filter));
    }

    /**
     * Returns a copy with the filter that {@code filter[path]=value} stands for: the values are alternatives, and for an
     * id or a relationship each is a comma list.
     */
    @CheckReturnValue
    public Query where(String path, String... values) {
        List<String> alternatives =
                new Filters(view).takesIds(type, path) ? Names.items(List.of(values)) : List.of(values);
        return where(
                alternatives.size() == 1
                        ? Filter.eq(path, alternatives.get(0))
                        : Filter.where(path, Operator.IN, alternatives));
    }

    /**
     * Returns a copy with the filter that an expression in RSQL stands for, such as {@code genre.name==Jazz,milliseconds>300000}. A
     * refusal says where in the text its fault is. To put a user's value in a filter, use {@link Filter}.
     */
    @CheckReturnValue
    public Query matching(String expression) {
        return where(ExpressionParser.parse(view, type, expression, criteria.filterCount()));
    }

    /** Returns a copy that also sorts by these paths, descending where one starts with {@code -}. */
    @CheckReturnValue
    public Query sortBy(String... terms) {
        return with(copy -> {
            copy.sort = Lists.concat(copy.sort, List.of(terms));
            Sorting.of(view, copy);
        });
    }

    /** Returns a copy with this many resources on a page. */
    @CheckReturnValue
    public Query pageSize(int size) {
        return paged(criteria.paging.withSize(size, type, view.options()));
    }

    /** Returns a copy for the page of this number, from 1. */
    @CheckReturnValue
    public Query pageNumber(long number) {
        return paged(criteria.paging.at(Paging.Style.NUMBER, number));
    }

    /** Returns a copy for the page that skips this many resources. */
    @CheckReturnValue
    public Query pageOffset(long offset) {
        return paged(criteria.paging.at(Paging.Style.OFFSET, offset));
    }

    /** Returns a copy for the page after a cursor, which must be of the present sort. */
    @CheckReturnValue
    public Query after(String cursor) {
        return paged(criteria.paging.from(Paging.Style.AFTER, cursor));
    }

    /** Returns a copy for the page before a cursor, which must be of the present sort. */
    @CheckReturnValue
    public Query before(String cursor) {
        return paged(criteria.paging.from(Paging.Style.BEFORE, cursor));
    }

    /** Returns a copy that counts all matches too. */
    @CheckReturnValue
    public Query withTotal() {
        return with(copy -> copy.paging = copy.paging.withTotal());
    }

    /**
     * Returns a copy in which a to-many has only the members that a filter matches. The primary data stay as they are.
     *
     * @param path one that is included or {@linkplain #countMembers counted} already
     */
    @CheckReturnValue
    public Query whereMembers(String path, Filter filter) {
        QueryErrors.check(view.options(), Limit.FILTERS, criteria.filterCount() + Filters.size(filter), "filters");
        return narrowed(path, new Narrowing(filter, List.of(), 0, false));
    }

    /** Does as {@link #whereMembers}, with an {@linkplain #matching expression}. */
    @CheckReturnValue
    public Query membersMatching(String path, String expression) {
        return whereMembers(
                path, ExpressionParser.parse(view, criteria.typeAt(view, path), expression, criteria.filterCount()));
    }

    /** Returns a copy in which the members of an included to-many are in an order, as for {@link #sortBy}. */
    @CheckReturnValue
    public Query sortMembersBy(String path, String... terms) {
        return narrowed(path, new Narrowing(null, List.of(terms), 0, false));
    }

    /** Returns a copy that includes at most so many members of a to-many for each owner, which is at most a page of them. */
    @CheckReturnValue
    public Query limitMembers(String path, int size) {
        if (size < 1) {
            throw QueryErrors.of(
                    "Invalid page", "A size is at least 1. For a number alone, ask for the total and don't include.");
        }
        return narrowed(path, new Narrowing(null, List.of(), size, false));
    }

    /**
     * Returns a copy in which a to-many has the number of its members as {@code meta.total}: after its filter, and before its limit.
     *
     * @param path one that is included already, or whose steps before the last are
     */
    @CheckReturnValue
    public Query countMembers(String path) {
        return narrowed(path, new Narrowing(null, List.of(), 0, true));
    }

    /**
     * Returns a copy whose self and paging links repeat these decoded parameters.
     *
     * <p>For integrations, not for applications. A query parser sets them.
     */
    @CheckReturnValue
    public Query linkParameters(List<Map.Entry<String, String>> parameters) {
        return with(copy -> {
            copy.parameters = List.copyOf(parameters);
            copy.use = new QueryUse();
        });
    }

    /** Returns the name of the type that it selects. */
    public String type() {
        return type.name();
    }

    /** Returns whether it follows this path, or one that starts with it, by request or by default. */
    public boolean includes(String path) {
        IncludeTree tree = criteria.includeTree(view, List.of(type));
        for (String step : path.split("\\.", -1)) {
            tree = tree == null ? null : tree.children().get(step);
        }
        return tree != null;
    }

    /** Returns the fields that are asked for of a type, if there is a fieldset for it. */
    public Optional<Set<String>> fieldset(String typeName) {
        return Optional.ofNullable(Fieldsets.resolve(view, List.of(type), criteria.fields)
                .get(view.schema().type(typeName)));
    }

    /** Returns the filter that was asked for. It lacks the caller's row rules, which {@link #selection} has. */
    public Filter filter() {
        use().note(Part.FILTER);
        return criteria.filter;
    }

    /** Returns the sort terms that were asked for. */
    public List<String> sort() {
        use().note(Part.SORT);
        return criteria.sort;
    }

    /** Returns the size of the page. */
    public int pageSize() {
        use().note(Part.SIZE);
        return paging().size();
    }

    /** Returns how many rows to skip. With a cursor, which is part of the {@link #selection}, it is 0 unless the
     * sort values were too long for a link. */
    public long offset() {
        use().note(Part.POSITION);
        return Window.of(paging()).skip();
    }

    /** Returns how many rows to fetch: one more than the page, to tell whether another follows. */
    public int limit() {
        return pageSize() + 1;
    }

    /** Returns whether all matches are to be counted. */
    public boolean wantsTotal() {
        return paging().total();
    }

    /**
     * Returns the page as an adapter translates it: the filter with the caller's row rules, the cursor, and a total
     * order. For a relationship, it does not say whose members the rows are.
     *
     * <p>For integrations, not for applications. An application hands the whole query to its adapter, or to {@link
     * Store#find(Query)}.
     */
    public Selection selection() {
        use().note(Part.FILTER, Part.CURSOR, Part.ROW_RULES);
        return PagePlan.of(view, criteria).select();
    }

    /**
     * Returns the order of the {@link #selection}. Only a page in that order can have cursors.
     *
     * <p>For integrations, not for applications. An application gets the order from its adapter.
     */
    public List<Order> order() {
        use().note(Part.SORT);
        return PagePlan.of(view, criteria).select().order();
    }

    /**
     * Returns the query with what a function adds to it on behalf of a request, whose filters and sorts may enter only the
     * types that it could reach by their own routes.
     *
     * <p>For integrations, not for applications. The parser of query parameters uses it.
     */
    @CheckReturnValue
    public Query asRequested(UnaryOperator<Query> additions) {
        return new Query(view, additions.apply(new Query(view.forRequest(), criteria)).criteria);
    }

    QueryUse use() {
        return requireNonNull(criteria.use);
    }

    Criteria criteria() {
        return criteria;
    }

    /** Returns a context with this query's caller, so that what was checked for one caller is not served to another. */
    Context bind(Context context) {
        Object caller = view.caller();
        Object other = context.view().caller();
        if (view.schema() != context.schema() || (caller != null && other != null && !caller.equals(other))) {
            throw new IllegalArgumentException("The query was made for another API, or for another caller");
        }
        return caller != null && other == null ? context.with(view) : context;
    }

    private Paging paging() {
        return criteria.paging(view.options()).resolve(type, view.options());
    }

    private Query narrowed(String path, Narrowing narrowing) {
        return with(copy -> {
            copy.narrow(path, narrowing);
            copy.includeTree(view, List.of(type));
        });
    }

    private Query paged(Paging paging) {
        return with(copy -> {
            copy.paging = paging;
            paging.resolve(type, view.options()).checkOffset();
            if (paging.cursor() != null) {
                Cursors.check(Sorting.of(view, copy), paging.cursor());
            }
        });
    }

    private Query with(Consumer<Criteria> change) {
        Criteria copy = criteria.copy();
        change.accept(copy);
        return new Query(view, copy);
    }
}
