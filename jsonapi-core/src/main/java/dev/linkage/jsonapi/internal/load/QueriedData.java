package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.QueryUse;
import dev.linkage.jsonapi.internal.query.QueryUse.Part;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's objects under a query. Linkage does to them what the query asks and the application has not done. */
public record QueriedData(ObjectData given) implements PrimaryData {
    /** Returns the objects themselves, if the query asks nothing of them. */
    public static PrimaryData of(ObjectData given, Criteria criteria) {
        boolean asks = !criteria.filter.equals(Filter.all()) || !criteria.sort.isEmpty() || criteria.paging.isAsked();
        return asks ? new QueriedData(given) : given;
    }

    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        ResourceType type = requireNonNull(criteria.type);
        QueryUse use = requireNonNull(criteria.use);
        // What has been cut to a page can't be filtered or sorted any more, and nor can bare ids.
        if (!given.many()
                || use.has(Part.SIZE)
                || use.has(Part.POSITION)
                || !given.objects().stream().allMatch(type.mapping()::isInstance)) {
            use.checkRead(criteria.parameters, given.many());
            return given.load(context, criteria, linkage, writer);
        }
        QueryUse.refuse(criteria.parameters, Part.CURSOR::equals);
        Criteria counted = criteria.withoutCursors();
        PagePlan plan = PagePlan.of(context.view(), counted);
        GivenRows matches = new GivenRows(
                context,
                type,
                new GivenRows(context, type, given.objects())
                        .matching(use.has(Part.FILTER) ? context.view().rows(type) : plan.condition()));
        List<?> rows = criteria.sort.isEmpty() || use.has(Part.SORT) ? matches.objects() : sorted(matches, plan);
        if (!criteria.paging.isAsked()) {
            return new ObjectData(rows, true).load(context, criteria, linkage, writer);
        }
        List<?> page = rows.stream()
                .skip(plan.paging().offset())
                .limit(plan.paging().size() + 1L)
                .toList();
        return new PageData(page, plan.paging().total() ? Long.valueOf(rows.size()) : null, true)
                .load(context, counted, linkage, writer);
    }

    private static List<?> sorted(GivenRows matches, PagePlan plan) {
        if (!matches.canBeSorted()) {
            throw ApiError.of(400, "Limit exceeded")
                    .detail("This endpoint can't sort so many resources. Filter them, or leave the sort out.")
                    .parameter("sort")
                    .toException();
        }
        return matches.sorted(plan.sorting().orders());
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return given.adapters(schema, criteria);
    }
}
