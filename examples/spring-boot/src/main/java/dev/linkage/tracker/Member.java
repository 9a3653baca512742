package dev.linkage.tracker;

import java.util.List;
import java.util.UUID;
import org.springframework.security.core.userdetails.User;

/** Who is calling. */
@SuppressWarnings("serial") // No session stores it.
class Member extends User {
    final UUID team;

    Member(String email, String password, UUID team) {
        super(email, password, List.of());
        this.team = team;
    }

    /** A visitor is in a new team of their own, so they see nothing, and signing up founds that team. */
    static Member visitor() {
        return new Member("visitor", "", UUID.randomUUID());
    }
}
