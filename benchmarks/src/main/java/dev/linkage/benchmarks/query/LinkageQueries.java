package dev.linkage.benchmarks.query;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.jooq.JooqAdapter;
import dev.linkage.jsonapi.web.QueryParser;
import java.util.Locale;
import java.util.Set;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.Table;
import org.jooq.impl.DSL;

/** Linkage, from the raw query string to bytes. */
public final class LinkageQueries implements Producer {

    private static final Set<String> TABLES =
            Set.of("album", "artist", "genre", "media_type", "track", "customer", "invoice", "invoice_line");

    private final JsonApi api;
    private final QueryParser parser;

    private LinkageQueries(JsonApiBuilder builder) {
        // As Elide does, write no links, and the linkage of every relationship, which costs a statement in R4.
        api = builder.links(false).linkage(LinkagePolicy.ALWAYS).build();
        parser = QueryParser.of(api);
    }

    /** Serves the entities that Elide serves. */
    public static Producer onHibernate(DataSource database) {
        return new LinkageQueries(entities(database));
    }

    /** Serves the tables of those entities. */
    public static Producer onJooq(DataSource database) {
        return new LinkageQueries(tables(DSL.using(database, SQLDialect.H2)));
    }

    /** Returns an API of the entities. */
    public static JsonApiBuilder entities(DataSource database) {
        return JsonApi.builder()
                .adapter(HibernateAdapter.of(PersistenceUnit.on(database).createEntityManagerFactory())
                        .exposeAll());
    }

    /** Returns an API of their tables, without the to-manys that the entities lack. */
    public static JsonApiBuilder tables(DSLContext dsl) {
        Table<?>[] tables = dsl.meta().getTables().stream()
                .filter(table -> TABLES.contains(table.getName().toLowerCase(Locale.ROOT)))
                .toArray(Table<?>[]::new);
        return JsonApi.builder()
                .adapter(JooqAdapter.of(dsl).expose(tables))
                .resource("artists", type -> type.hide("albums"))
                .resource("genres", type -> type.hide("tracks"))
                .resource("media-types", type -> type.hide("tracks"))
                .resource("tracks", type -> type.hide("invoice-lines"));
    }

    @Override
    public byte[] produce(Workload workload) {
        return api.store()
                .find(parser.parse(workload.path(), workload.queryString()))
                .toBytes();
    }
}
