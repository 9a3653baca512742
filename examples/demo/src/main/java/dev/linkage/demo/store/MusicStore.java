package dev.linkage.demo.store;

import jakarta.persistence.EntityManagerFactory;
import javax.sql.DataSource;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.JdbcSettings;
import org.hibernate.cfg.MappingSettings;
import org.hibernate.cfg.QuerySettings;
import org.hibernate.jpa.HibernatePersistenceConfiguration;

/** The persistence unit. */
public final class MusicStore {

    private MusicStore() {}

    /** Maps the entities onto a database whose tables exist. */
    public static EntityManagerFactory on(DataSource database) {
        return new HibernatePersistenceConfiguration("music-store")
                .managedClasses(Artist.class, Album.class, Track.class, Genre.class, MediaType.class, Playlist.class)
                .managedClasses(Employee.class, Customer.class, Invoice.class, InvoiceLine.class)
                .property(JdbcSettings.JAKARTA_NON_JTA_DATASOURCE, database)
                .property(MappingSettings.PHYSICAL_NAMING_STRATEGY, new PhysicalNamingStrategySnakeCaseImpl())
                // Clients choose the queries, and the default of 2,048 plans is a lot for a small heap.
                .property(QuerySettings.QUERY_PLAN_CACHE_MAX_SIZE, 512)
                .createEntityManagerFactory();
    }
}
