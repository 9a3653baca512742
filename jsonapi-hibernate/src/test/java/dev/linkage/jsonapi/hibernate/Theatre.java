package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

/** Every kind of identifier. */
final class Theatre {

    static final UUID FIRST = UUID.fromString("00000000-0000-4000-8000-000000000001");
    static final UUID SECOND = UUID.fromString("00000000-0000-4000-8000-000000000002");
    static final String ODD = "a/b c%d.é_~";

    private Theatre() {}

    static void fill(EntityManager session) {
        Play play = new Play();
        play.slug = ODD;
        session.persist(play);
        for (UUID id : List.of(FIRST, SECOND)) {
            Seat seat = new Seat();
            seat.place = new Place("A_1", id.equals(FIRST) ? 1 : 2);
            Ticket ticket = new Ticket();
            ticket.id = id;
            ticket.play = play;
            ticket.seat = seat;
            Booking booking = new Booking();
            booking.ticket = ticket;
            booking.guest = "Ann";
            Receipt receipt = new Receipt();
            receipt.ticket = ticket;
            Stub stub = new Stub();
            stub.id = new StubId();
            stub.id.serial = 7;
            stub.ticket = ticket;
            Scan scan = new Scan();
            scan.id = new ScanId();
            scan.id.ticket = ticket;
            scan.id.gate = 3;
            scan.booking = booking;
            List.of(seat, ticket, booking, receipt, stub, scan).forEach(session::persist);
            play.reserved.add(seat);
        }
    }

    @Entity(name = "Play")
    static class Play {
        @Id
        String slug;

        String note;

        @OneToMany(mappedBy = "play")
        List<Ticket> tickets = new ArrayList<>();

        @ManyToMany
        Set<Seat> reserved = new HashSet<>();
    }

    @Embeddable
    record Place(String tier, int chair) {}

    @Entity(name = "Seat")
    static class Seat {
        @EmbeddedId
        Place place;

        String note;

        @OneToMany(mappedBy = "seat")
        List<Ticket> tickets = new ArrayList<>();
    }

    @Entity(name = "Ticket")
    static class Ticket {
        @Id
        UUID id;

        String note;

        @ManyToOne(fetch = FetchType.LAZY)
        Play play;

        @ManyToOne(fetch = FetchType.LAZY)
        Seat seat;

        @OneToOne(mappedBy = "ticket")
        Receipt receipt;

        @OneToMany(mappedBy = "ticket")
        List<Booking> bookings = new ArrayList<>();

        @OneToMany(mappedBy = "ticket")
        List<Stub> stubs = new ArrayList<>();

        @OneToMany(mappedBy = "id.ticket")
        List<Scan> scans = new ArrayList<>();
    }

    record BookingId(UUID ticket, String guest) {}

    @Entity(name = "Booking")
    @IdClass(BookingId.class)
    static class Booking {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        Ticket ticket;

        @Id
        String guest;

        String note;
    }

    @Entity(name = "Receipt")
    static class Receipt {
        @Id
        UUID id;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        Ticket ticket;

        String note;
    }

    @Embeddable
    static class StubId {
        UUID ticketId;
        int serial;

        @Override
        public boolean equals(Object other) {
            return other instanceof StubId id && Objects.equals(ticketId, id.ticketId) && serial == id.serial;
        }

        @Override
        public int hashCode() {
            return serial;
        }
    }

    @Entity(name = "Stub")
    static class Stub {
        @EmbeddedId
        StubId id;

        @MapsId("ticketId")
        @ManyToOne(fetch = FetchType.LAZY)
        Ticket ticket;

        String note;
    }

    @Embeddable
    static class ScanId {
        @ManyToOne(fetch = FetchType.LAZY)
        Ticket ticket;

        int gate;

        @Override
        public boolean equals(Object other) {
            return other instanceof ScanId id && ticket == id.ticket && gate == id.gate;
        }

        @Override
        public int hashCode() {
            return gate;
        }
    }

    @Entity(name = "Scan")
    static class Scan {
        @EmbeddedId
        ScanId id;

        String note;

        @ManyToOne(fetch = FetchType.LAZY)
        Booking booking;
    }
}
