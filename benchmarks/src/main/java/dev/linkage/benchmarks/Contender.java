package dev.linkage.benchmarks;

import static dev.linkage.benchmarks.Workload.R2;
import static dev.linkage.benchmarks.Workload.R3;
import static dev.linkage.benchmarks.Workload.R3X10;
import static dev.linkage.benchmarks.Workload.R4;
import static dev.linkage.benchmarks.Workload.W1;
import static dev.linkage.benchmarks.Workload.W2;
import static dev.linkage.benchmarks.Workload.W3;
import static dev.linkage.benchmarks.Workload.W3X10;
import static dev.linkage.benchmarks.Workload.W4;

import dev.linkage.benchmarks.query.ElideQueries;
import dev.linkage.benchmarks.query.JdbcQueries;
import dev.linkage.benchmarks.query.LinkageQueries;
import dev.linkage.benchmarks.serialize.ByteWriter;
import dev.linkage.benchmarks.serialize.Catalog;
import dev.linkage.benchmarks.serialize.ConverterWriter;
import dev.linkage.benchmarks.serialize.GeneratorWriter;
import dev.linkage.benchmarks.serialize.HateoasWriter;
import dev.linkage.benchmarks.serialize.LinkageWriter;
import java.util.List;
import java.util.Locale;
import javax.sql.DataSource;

/** Who is measured, with the seconds of warm-up that a quick run gives each. */
public enum Contender {
    BYTES("Hand-written bytes", 2),
    GENERATOR("Hand-written JsonGenerator", 3),
    CONVERTER("jsonapi-converter", 5),
    HATEOAS("spring-hateoas-jsonapi", 5),
    LINKAGE("Linkage", 5),
    LINKS("Linkage, links on", 4),
    JDBC("Hand-written JDBC", 8),
    ELIDE("Elide, batched", 21),
    HIBERNATE("Linkage, Hibernate", 19),
    JOOQ("Linkage, jOOQ", 16);

    final String label;
    final int warmUpSeconds;

    Contender(String label, int warmUpSeconds) {
        this.label = label;
        this.warmUpSeconds = warmUpSeconds;
    }

    /** Returns the contender whose time the targets of a workload refer to. */
    static Contender peerIn(Workload workload) {
        return workload.isRequest() ? ELIDE : CONVERTER;
    }

    Producer open(DataSource database) {
        return switch (this) {
            case BYTES -> new ByteWriter(Catalog.load(database));
            case GENERATOR -> new GeneratorWriter(Catalog.load(database));
            case CONVERTER -> new ConverterWriter(Catalog.load(database));
            case HATEOAS -> new HateoasWriter(Catalog.load(database));
            case LINKAGE -> new LinkageWriter(Catalog.load(database), /* links= */ false);
            case LINKS -> new LinkageWriter(Catalog.load(database), /* links= */ true);
            case JDBC -> new JdbcQueries(database);
            case ELIDE -> ElideQueries.batched(database);
            case HIBERNATE -> LinkageQueries.onHibernate(database);
            case JOOQ -> LinkageQueries.onJooq(database);
        };
    }

    List<Workload> workloads() {
        return switch (this) {
            case BYTES, GENERATOR, CONVERTER, HATEOAS, LINKS -> List.of(W1, W2, W3, W4);
            case LINKAGE -> List.of(W1, W2, W3, W4, W3X10);
            case JDBC, ELIDE -> List.of(R2, R3, R4);
            case HIBERNATE, JOOQ -> List.of(R2, R3, R4, R3X10);
        };
    }

    boolean isLinkage() {
        return label.startsWith("Linkage");
    }

    /** Returns the name that {@code --only} matches, such as {@code R3-jooq}. */
    String nameIn(Workload workload) {
        return workload + "-" + name().toLowerCase(Locale.ROOT);
    }
}
