package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A page of the application's objects, which goes by number or by offset.
 *
 * @param fetched the rows in the selection's order, with its extra row if there was one
 * @param total the number of all matches, if the application counted them
 * @param showsTotal false if the total may count rows that the caller can't see
 */
public record PageData(List<?> fetched, @Nullable Long total, boolean showsTotal) implements PrimaryData {
    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        PagePlan plan = PagePlan.of(context.view(), criteria);
        List<?> page = plan.window().pageOf(fetched);
        boolean hasMore =
                fetched.size() > page.size() || (total != null && plan.paging().offset() + page.size() < total);
        PageResult result = PageResult.of(plan, page.size(), hasMore, null, null, totalBeside(visible(context, plan)));
        return new ObjectData(page, true).load(context, criteria, linkage, asPage(result, writer));
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return new ObjectData(fetched, true).adapters(schema, criteria);
    }

    /** The application may have selected rows that the caller can't see. No link, and no total, may tell of those. */
    List<?> visible(Context context, PagePlan plan) {
        return new GivenRows(context, plan.type(), fetched)
                .matching(context.view().rows(plan.type()));
    }

    @Nullable
    Long totalBeside(List<?> visible) {
        return showsTotal && visible.size() == fetched.size() ? total : null;
    }

    static <T> Function<LoadedData, T> asPage(PageResult result, Function<LoadedData, T> writer) {
        return loaded -> writer.apply(new LoadedData(loaded.graph(), true, result, null));
    }
}
