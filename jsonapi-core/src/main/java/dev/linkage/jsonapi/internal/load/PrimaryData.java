package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where the primary data of a document comes from. */
public interface PrimaryData {

    /**
     * Loads everything and hands it to the writer. Any unit of work is still open then, since a computed attribute may
     * use lazy state.
     */
    <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer);

    /** Returns the adapters that loading it may ask, as far as that is known without asking any. */
    Set<Adapter> adapters(Schema schema, Criteria criteria);

    /** Returns whether it is a collection. */
    default boolean isMany(Criteria criteria) {
        return true;
    }
}
