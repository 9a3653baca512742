package dev.linkage.jsonapi.jooq;

import java.util.Objects;
import org.jooq.Configuration;
import org.jooq.conf.RenderMapping;
import org.jooq.conf.RenderTable;
import org.jooq.conf.Settings;
import org.jspecify.annotations.Nullable;

/** The application's settings, but for those that would change what one of Linkage's statements gives. */
final class OwnSettings {
    private OwnSettings() {}

    /** @param implied the schema that is not to be named, so that a connection which leads to another one is followed */
    static Configuration of(Configuration given, @Nullable String implied) {
        Settings settings = given.settings();
        boolean namesSchema = implied != null && impliedBy(given) == null;
        if (!namesSchema && namesTables(given) && Objects.requireNonNullElse(settings.getMaxRows(), 0) == 0) {
            return given;
        }
        Settings own = ((Settings) settings.clone()).withMaxRows(0).withRenderTable(RenderTable.ALWAYS);
        if (namesSchema) {
            RenderMapping mapping = settings.getRenderMapping() == null
                    ? new RenderMapping()
                    : (RenderMapping) settings.getRenderMapping().clone();
            own.setRenderMapping(mapping.withDefaultSchema(implied));
        }
        return given.derive(own);
    }

    static @Nullable String impliedBy(Configuration given) {
        RenderMapping mapping = given.settings().getRenderMapping();
        return mapping == null ? null : mapping.getDefaultSchema();
    }

    /** Returns whether each column is qualified by its table, which a subquery needs. */
    static boolean namesTables(Configuration given) {
        return Objects.requireNonNullElse(given.settings().getRenderTable(), RenderTable.ALWAYS) == RenderTable.ALWAYS;
    }
}
