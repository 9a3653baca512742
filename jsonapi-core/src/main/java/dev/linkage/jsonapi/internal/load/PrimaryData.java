package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.schema.Linkage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where the primary data of a document comes from. */
public interface PrimaryData {

    /**
     * Loads everything and hands it to the writer. Any unit of work is still open then, since a computed attribute may
     * use lazy state.
     */
    <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer);
}
