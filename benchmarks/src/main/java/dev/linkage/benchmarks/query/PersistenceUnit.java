package dev.linkage.benchmarks.query;

import dev.linkage.benchmarks.query.model.Album;
import dev.linkage.benchmarks.query.model.Artist;
import dev.linkage.benchmarks.query.model.Customer;
import dev.linkage.benchmarks.query.model.Genre;
import dev.linkage.benchmarks.query.model.Invoice;
import dev.linkage.benchmarks.query.model.InvoiceLine;
import dev.linkage.benchmarks.query.model.MediaType;
import dev.linkage.benchmarks.query.model.Track;
import javax.sql.DataSource;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.JdbcSettings;
import org.hibernate.cfg.MappingSettings;
import org.hibernate.jpa.HibernatePersistenceConfiguration;

/** The mapping that Elide and the Hibernate adapter share. */
final class PersistenceUnit {

    private PersistenceUnit() {}

    static HibernatePersistenceConfiguration on(DataSource database) {
        return new HibernatePersistenceConfiguration("chinook")
                .managedClasses(Album.class, Artist.class, Genre.class, MediaType.class, Track.class)
                .managedClasses(Customer.class, Invoice.class, InvoiceLine.class)
                .property(JdbcSettings.JAKARTA_NON_JTA_DATASOURCE, database)
                .property(MappingSettings.PHYSICAL_NAMING_STRATEGY, new PhysicalNamingStrategySnakeCaseImpl());
    }
}
