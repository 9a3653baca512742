package dev.linkage.benchmarks.serialize;

import com.github.jasminb.jsonapi.annotations.Type;
import dev.linkage.benchmarks.serialize.Catalog.Named;
import dev.linkage.benchmarks.serialize.Catalog.Track;
import java.math.BigDecimal;

/** The fields of W4, for peers that are faster with a class of their own. Making these is not timed. */
@Type("tracks")
public final class NarrowTrack extends Named {

    private final BigDecimal unitPrice;

    NarrowTrack(Track track) {
        id = track.id;
        name = track.name;
        unitPrice = track.unitPrice;
    }

    public BigDecimal getUnitPrice() {
        return unitPrice;
    }
}
