package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Cursors;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.QueryErrors;
import dev.linkage.jsonapi.internal.query.QueryUse;
import dev.linkage.jsonapi.internal.query.QueryUse.Part;
import dev.linkage.jsonapi.internal.query.Sorting;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A page that the application has selected by itself. It has cursors only if the application follows them, in the query's order. */
public record OwnPage(PageData page) implements PrimaryData {
    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        QueryUse use = requireNonNull(criteria.use);
        use.checkRead(criteria.parameters, true);
        PagePlan plan = PagePlan.of(context.view(), criteria);
        boolean continues = plan.paging().cursor() != null;
        if (!plan.paging().usesCursors()) {
            return page.load(context, criteria, linkage, writer);
        }
        List<@Nullable Object[]> sortValues = continues || (use.has(Part.CURSOR) && use.has(Part.SORT))
                ? new GivenRows(context, plan.type(), page.fetched())
                        .valuesIfIn(plan.select().order())
                : null;
        if (sortValues != null) {
            return new ObjectData(plan.window().inOrder(plan.window().pageOf(page.fetched())), true)
                    .load(context, criteria, linkage, PageData.asPage(withCursors(context, plan, sortValues), writer));
        }
        if (continues) {
            throw QueryErrors.of(
                    "Invalid cursor",
                    "These rows are not in the order of the cursor. Start again without it, or page by number.");
        }
        return page.load(context, criteria.withoutCursors(), linkage, writer);
    }

    private PageResult withCursors(Context context, PagePlan plan, List<@Nullable Object[]> sortValues) {
        List<?> rows = plan.window().pageOf(page.fetched());
        List<?> visible = page.visible(context, plan);
        Long count = page.totalBeside(visible);
        boolean hasMore = page.fetched().size() > rows.size();
        if (rows.isEmpty()) {
            return PageResult.of(plan, 0, hasMore, null, null, count);
        }
        Sorting sorting = plan.sorting();
        int first = visible.isEmpty() ? -1 : rows.indexOf(visible.get(0));
        String near = first < 0 ? null : Cursors.ofRow(sorting, sortValues.get(first), 0);
        @Nullable Object[] last = sortValues.get(rows.size() - 1);
        if (!hasMore || visible.size() == page.fetched().size()) {
            return PageResult.of(plan, rows.size(), hasMore, near, Cursors.ofRow(sorting, last, 0), count);
        }
        // The next page starts at the next row that the caller can see, if there is one.
        String far = Storage.load(context, plan.firstPast(Cursors.encode(sorting, last, 0))).stream()
                .filter(row -> sorting.hasCursors())
                .map(row -> Cursors.complement(Cursors.encode(
                        sorting, row.values(), plan.type().key().parts().size())))
                .findFirst()
                .orElse(null);
        return PageResult.of(plan, rows.size(), far != null, near, far, count);
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return page.adapters(schema, criteria);
    }
}
