package dev.linkage.jsonapi.hibernate;

import dev.linkage.jsonapi.contract.AdapterContract;
import dev.linkage.jsonapi.contract.CallersCode;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.spi.Adapter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.AfterAll;

class HibernateContractTest extends AdapterContract {

    private final Map<Database, SessionFactory> factories = new HashMap<>();

    @Override
    protected Adapter adapter(Database database) {
        SessionFactory factory =
                Unit.configure(HibernateContractTest.class, database).createEntityManagerFactory();
        factories.put(database, factory);
        return HibernateAdapter.of(factory).exposeAll();
    }

    @Override
    protected CallersCode callersCode() {
        return new CallersCode() {
            @Override
            public void inTransaction(Database database, Consumer<Object> work) {
                factories.get(database).inTransaction(session -> {
                    work.accept(session);
                    if (session.getTransaction().getRollbackOnly()) {
                        throw new IllegalStateException("marked for rollback");
                    }
                });
            }

            @Override
            public void execute(Object session, String sql) {
                ((EntityManager) session).createNativeQuery(sql).executeUpdate();
            }
        };
    }

    @AfterAll
    void closeFactories() {
        factories.values().forEach(SessionFactory::close);
    }

    @Entity(name = "team")
    static class Team {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        String name;
        LocalDate founded;

        @OneToMany(mappedBy = "team")
        List<Player> players = new ArrayList<>();
    }

    @Entity(name = "player")
    static class Player {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        String name;
        String nickname;
        Integer rating;
        BigDecimal salary;
        LocalDateTime joined;
        String status = "new";

        @ManyToOne
        Team team;

        @ManyToOne(fetch = FetchType.LAZY)
        Player mentor;

        @OneToOne(mappedBy = "player")
        Locker locker;

        @OneToMany(mappedBy = "mentor")
        List<Player> playersByMentor = new ArrayList<>();

        @ManyToMany
        @JoinTable(
                name = "player_skill",
                joinColumns = @JoinColumn(name = "player_id"),
                inverseJoinColumns = @JoinColumn(name = "skill_id"))
        Set<Skill> skills = new HashSet<>();

        @OneToMany(mappedBy = "player")
        List<Award> awards = new ArrayList<>();
    }

    @Entity(name = "skill")
    static class Skill {
        @Id
        String id;

        String label;

        @ManyToMany(mappedBy = "skills")
        Set<Player> players = new HashSet<>();
    }

    @Entity(name = "locker")
    static class Locker {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        String code;

        @OneToOne(fetch = FetchType.LAZY)
        Player player;
    }

    @Entity(name = "folder")
    static class Folder {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Integer id;

        String slug;

        @ManyToOne(fetch = FetchType.LAZY)
        Folder parent;

        @OneToOne(mappedBy = "folder", cascade = CascadeType.REMOVE)
        Cover cover;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.REMOVE)
        List<Folder> foldersByParent = new ArrayList<>();
    }

    @Entity(name = "cover")
    static class Cover {
        @Id
        Integer id;

        String color;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        Folder folder;
    }

    @Entity(name = "award")
    static class Award {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String title;

        @ManyToOne(fetch = FetchType.LAZY)
        Player player;
    }
}
