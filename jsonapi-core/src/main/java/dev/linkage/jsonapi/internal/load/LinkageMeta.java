package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.schema.Relationship;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a document tells of its narrowed and counted to-manys: their totals, and whether members are left out. For one thread. */
public final class LinkageMeta {
    private record Place(Node owner, String relationship) {}

    private final Map<Place, Long> totals = new HashMap<>();
    private final Set<Place> partial = new HashSet<>();
    private final Set<Place> sorted = new HashSet<>();

    public boolean isEmpty() {
        return totals.isEmpty() && partial.isEmpty();
    }

    /** Returns the members of a relationship's meta. */
    public Map<String, Object> of(Node owner, Relationship relationship) {
        if (isEmpty() || !relationship.isToMany()) {
            return Map.of();
        }
        Place place = new Place(owner, relationship.name());
        Map<String, Object> meta = new LinkedHashMap<>();
        Optional.ofNullable(totals.get(place)).ifPresent(total -> meta.put("total", total));
        if (partial.contains(place)) {
            meta.put("partial", true);
        }
        return meta;
    }

    boolean isPartial(Node owner, Relationship relationship) {
        return partial.contains(new Place(owner, relationship.name()));
    }

    /** Returns whether the members may be in another order than their mapping's. */
    boolean isSorted(Node owner, Relationship relationship) {
        return sorted.contains(new Place(owner, relationship.name()));
    }

    void setSorted(Node owner, Relationship relationship) {
        sorted.add(new Place(owner, relationship.name()));
    }

    boolean hasTotal(Node owner, Relationship relationship) {
        return totals.containsKey(new Place(owner, relationship.name()));
    }

    void setTotal(Node owner, Relationship relationship, long total) {
        totals.put(new Place(owner, relationship.name()), total);
    }

    void setPartial(Node owner, Relationship relationship) {
        partial.add(new Place(owner, relationship.name()));
    }
}
