package dev.linkage.jsonapi.hibernate;

import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.FilterJoinTable;
import org.hibernate.annotations.SQLJoinTableRestriction;
import org.hibernate.annotations.SoftDelete;

/** To-manys whose members a plain join gets wrong. Each of team 1 has the members 2 and 3, and team 2 has none. */
final class Club {
    private Club() {}

    static void fill(EntityManager session) {
        Team team = new Team();
        team.id = 1;
        Team empty = new Team();
        empty.id = 2;
        for (int id = 1; id <= 3; id++) {
            Member member = id == 3 ? new Coach() : new Member();
            member.id = id;
            Badge badge = new Badge();
            badge.id = id;
            List.of(member, badge).forEach(session::persist);
            List.of(team.restricted, team.filtered, team.former).forEach(members -> members.add(member));
            team.badges.add(badge);
            if (id > 1) {
                team.plain.add(member);
                team.listed.add(member);
            }
        }
        List.of(team, empty).forEach(session::persist);
        for (String region : List.of("north", "south")) {
            Season season = new Season();
            season.id = new SeasonId(region, 7);
            Round round = new Round();
            round.season = season;
            round.place = 1;
            List.of(season, round).forEach(session::persist);
        }
        session.flush();
        session.createNativeQuery("update former set deleted = true where former_id = 1")
                .executeUpdate();
        session.createNativeQuery("update Badge set deleted = true where id = 1")
                .executeUpdate();
    }

    @Entity(name = "Team")
    @FilterDef(name = "later", defaultCondition = "filtered_id > 1", autoEnabled = true)
    static class Team {
        @Id
        Integer id;

        @ManyToMany
        @JoinTable(name = "restricted")
        @SQLJoinTableRestriction("restricted_id > 1")
        Set<Member> restricted = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "filtered")
        // Hibernate 7.2 fails on any join of this collection if it has to place the aliases itself.
        @FilterJoinTable(name = "later", deduceAliasInjectionPoints = false)
        Set<Member> filtered = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "former")
        @SoftDelete
        Set<Member> former = new HashSet<>();

        @ManyToMany
        @JoinTable(name = "plain")
        Set<Member> plain = new HashSet<>();

        @OneToMany
        @JoinColumn(name = "team_id")
        @OrderColumn(name = "place")
        List<Member> listed = new ArrayList<>();

        @ManyToMany
        Set<Badge> badges = new HashSet<>();
    }

    @Entity(name = "Member")
    @Table(name = "club_member")
    static class Member {
        @Id
        Integer id;
    }

    @Entity(name = "Coach")
    static class Coach extends Member {
        String licence;
    }

    @Entity(name = "Badge")
    @SoftDelete
    static class Badge {
        @Id
        Integer id;
    }

    @Embeddable
    record SeasonId(String region, int edition) implements Serializable {}

    @Entity(name = "Season")
    static class Season {
        @EmbeddedId
        SeasonId id;

        @OneToMany(mappedBy = "season")
        Set<Round> rounds = new HashSet<>();
    }

    record RoundId(SeasonId season, int place) implements Serializable {}

    @Entity(name = "Round")
    @IdClass(RoundId.class)
    static class Round {
        @Id
        @ManyToOne
        Season season;

        @Id
        int place;

        String note;
    }
}
