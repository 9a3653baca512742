package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKey;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.SQLRestriction;

/** Less common ways to map a link. */
final class Depot {

    private Depot() {}

    /** Adds vans 1 and 2, and parcels 1 to 3, of which the first van has the first two. */
    static void fill(EntityManager session) {
        List<Van> vans = IntStream.of(1, 2)
                .mapToObj(id -> {
                    Van van = new Van();
                    van.id = id;
                    van.plate = "V" + id;
                    van.stops.put("north", id);
                    session.persist(van);
                    Radio radio = new Radio();
                    radio.id = id;
                    radio.van = van;
                    session.persist(radio);
                    return van;
                })
                .toList();
        for (int id = 1; id <= 3; id++) {
            Parcel parcel = new Parcel();
            parcel.id = id;
            parcel.label = "P" + id;
            parcel.urgency = Urgency.values()[id - 1];
            parcel.van = id < 3 ? vans.get(0) : null;
            parcel.escort = vans.get(1);
            session.persist(parcel);
            if (id < 3) {
                vans.get(0).manifest.add(parcel);
            }
        }
    }

    enum Urgency {
        LOW,
        MEDIUM,
        HIGH
    }

    @Entity(name = "Van")
    static class Van {
        @Id
        Integer id;

        @NaturalId
        String plate;

        @ElementCollection(fetch = FetchType.EAGER)
        Map<String, Integer> stops = new HashMap<>();

        @OneToOne(mappedBy = "van", orphanRemoval = true)
        Radio radio;

        @OneToMany(mappedBy = "van", fetch = FetchType.EAGER)
        Set<Parcel> parcels = new HashSet<>();

        @OneToMany(mappedBy = "van")
        @SQLRestriction("label <> 'P1'")
        List<Parcel> later = new ArrayList<>();

        @OneToMany(mappedBy = "van")
        @MapKey(name = "label")
        Map<String, Parcel> labels = new HashMap<>();

        @OneToMany
        @JoinTable(name = "manifest")
        @OrderColumn(name = "place")
        List<Parcel> manifest = new ArrayList<>();
    }

    @Entity(name = "Radio")
    static class Radio {
        @Id
        Integer id;

        @OneToOne(fetch = FetchType.LAZY)
        Van van;
    }

    @Entity(name = "Parcel")
    static class Parcel {
        @Id
        Integer id;

        String label;

        @Enumerated(EnumType.STRING)
        Urgency urgency;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "plate", referencedColumnName = "plate")
        Van van;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinTable(name = "escort")
        Van escort;
    }

    /** Takes far too long to read. */
    @Entity(name = "Route")
    static class Route {
        @Id
        Integer id;

        @Formula(
                "(select sum(a.id + b.id + c.id + d.id + e.id + f.id) from Route a, Route b, Route c, Route d, Route e, Route f)")
        Long choices;
    }
}
