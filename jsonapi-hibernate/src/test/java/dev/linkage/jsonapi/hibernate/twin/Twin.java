package dev.linkage.jsonapi.hibernate.twin;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.contract.Bodies;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.contract.Response;
import dev.linkage.jsonapi.hibernate.HibernateAdapter;
import dev.linkage.jsonapi.write.Verb;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cache.spi.CacheImplementor;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes each write twice: by the application's own code in a transaction that is rolled back, and then through Linkage. Both must leave
 * the same tables. It takes any entities, and writes to those whose id is one column.
 */
final class Twin {
    private static final Logger HIBERNATE = Logger.getLogger("org.hibernate");
    private static final JsonMapper JSON = JsonMapper.shared();

    /** Linkage takes a deleted member out of a collection without an update of its owner. */
    private static final Predicate<String> UPDATE_MARKS =
            Pattern.compile("(?i).*\\..*(version|stamp|modified|updated).*").asMatchPredicate();

    private final SessionFactory factory;
    private final Client client;
    private final Random random;
    private final List<String> tables;
    private final List<Class<?>> types;
    private final List<Slot> slots = new ArrayList<>();
    private final List<String> differences = new ArrayList<>();
    private RuntimeException refusal;
    private int writes;
    private boolean hasHiddenRows;
    private int stored;
    private long nextId = 1000;

    Twin(Database database, SessionFactory factory, long seed) {
        this.factory = factory;
        this.client = Client.of(database, HibernateAdapter.of(factory).exposeAll(), api -> {});
        this.random = new Random(seed);
        this.tables = factory.fromSession(session -> session.doReturningWork(Tables::namesIn));
        List<EntityType<?>> entities = factory.getMetamodel().getEntities().stream()
                .sorted(Comparator.comparing(EntityType::getName))
                .filter(entity -> entity.hasSingleIdAttribute()
                        && entity.getIdType().getJavaType().getName().matches("java.*|long|int"))
                .toList();
        this.types = entities.stream()
                .<Class<?>>map(EntityType::getJavaType)
                .filter(type ->
                        described(type).filter(each -> !each.isAbstract()).isPresent())
                .toList();
        entities.forEach(entity -> entity.getAttributes().stream()
                .sorted(Comparator.comparing(Attribute::getName))
                .filter(each -> !Map.class.isAssignableFrom(each.getJavaType()))
                .forEach(attribute -> slots.add(new Slot(entity.getJavaType(), attribute))));
    }

    /** Returns the settings of a unit with these entities, on new tables. */
    static HibernatePersistenceConfiguration configure(Database database, List<Class<?>> entities) {
        HIBERNATE.setLevel(Level.OFF);
        return new HibernatePersistenceConfiguration("twin")
                .managedClasses(entities)
                .property("hibernate.classLoaders", List.of(entities.get(0).getClassLoader()))
                .property("jakarta.persistence.nonJtaDataSource", database.dataSource())
                .property("hibernate.hbm2ddl.auto", "create-only")
                .property("hibernate.integration.envers.enabled", false)
                .property("hibernate.cache.region_prefix", database.name())
                .property("hibernate.javax.cache.missing_cache_strategy", "create");
    }

    List<String> differences() {
        return differences;
    }

    int writes() {
        return writes;
    }

    /** Returns how many of the writes both have stored. */
    int stored() {
        return stored;
    }

    /** Returns the attributes and associations that Linkage does not let an update change. */
    List<Slot> closed() {
        return slots.stream().filter(slot -> field(slot, Verb.UPDATE).isEmpty()).toList();
    }

    /** Empties the tables and creates rows. Then it changes each attribute and each link in turn, and deletes. */
    void round() {
        hasHiddenRows = false;
        factory.getSchemaManager().truncate();
        factory.getCache().evictAllRegions();
        for (int i = 0; i < 4; i++) {
            types.forEach(this::create);
        }
        List<Slot> open = slots.stream()
                .filter(slot ->
                        types.contains(slot.owner()) && field(slot, Verb.UPDATE).isPresent())
                .toList();
        open.stream().filter(slot -> !slot.attribute().isAssociation()).forEach(slot -> {
            update(slot, false);
            update(slot, true);
        });
        for (int i = 0; i < 4; i++) {
            open.stream().filter(slot -> slot.attribute().isAssociation()).forEach(this::relink);
        }
        // Once a row is hidden, Linkage keeps the foreign keys to it, which the application's own updates erase.
        boolean hides = types.stream().anyMatch(OwnCode::isSoft);
        hasHiddenRows = hides;
        for (int i = hides ? 1 : 2 * types.size(); i > 0; i--) {
            delete(types.get(random.nextInt(types.size())));
        }
    }

    private void create(Class<?> type) {
        TypeDescription described = described(type).orElseThrow();
        Slot idSlot = slotsOf(type)
                .filter(slot -> slot.attribute() instanceof SingularAttribute<?, ?> one && one.isId())
                .findFirst()
                .orElseThrow();
        Object id = described.requiresClientId()
                ? JSON.convertValue(
                        idSlot.field().getType() == UUID.class ? new UUID(0x4000, Long.MIN_VALUE + nextId++) : nextId++,
                        idSlot.field().getType())
                : null;
        List<String> attributes = new ArrayList<>();
        List<String> links = new ArrayList<>();
        List<BiConsumer<OwnCode, Object>> steps = new ArrayList<>();
        List<BiConsumer<OwnCode, Object>> linking = new ArrayList<>();
        slotsOf(type)
                .forEach(slot -> field(slot, Verb.CREATE).ifPresent(field -> {
                    long seed = random.nextLong();
                    Object member = slot.attribute().isAssociation()
                                    && !slot.isToMany()
                                    && slot.mappedBy().isEmpty()
                                    && (field.isRequired() || random.nextInt(3) == 0)
                            ? anyId(slot.target())
                            : null;
                    if (member != null) {
                        links.add(Bodies.toOne(
                                field.name(), field.target().orElseThrow().name(), member));
                        linking.add((own, entity) -> own.setToOne(slot, entity, own.find(slot.target(), member)));
                    } else if (slot.isManyToMany()
                            && slot.mappedBy().isEmpty()
                            && random.nextBoolean()
                            && anyId(slot.target()) != null) {
                        Object first = anyId(slot.target());
                        links.add(Bodies.toMany(
                                field.name(), field.target().orElseThrow().name(), first));
                        linking.add((own, entity) -> own.add(slot, entity, own.find(slot.target(), first)));
                    } else if (!slot.attribute().isAssociation() && sample(slot, seed) != null) {
                        attributes.add(member(field, sample(slot, seed)));
                        steps.add((own, entity) -> slot.set(entity, sample(slot, seed)));
                    }
                }));
        String body =
                Bodies.resource(described.name(), id, String.join(", ", attributes), links.toArray(String[]::new));
        Consumer<OwnCode> code = own -> {
            Object entity = Slot.reflecting(() -> {
                var constructor = type.getDeclaredConstructor();
                constructor.setAccessible(true);
                return constructor.newInstance();
            });
            if (id != null) {
                idSlot.assign(entity, id);
            }
            Stream.concat(steps.stream(), linking.stream()).forEach(step -> step.accept(own, entity));
            own.manager().persist(entity);
        };
        // What differs between two tries, such as a generated id, can't be compared.
        Optional<Tables> first = tried(code);
        Set<String> generated =
                tried(code).flatMap(second -> first.map(second::columnsUnlike)).orElse(Set.of());
        compare("POST " + body, first, generated::contains, () -> client.post(described.name(), body));
    }

    private void update(Slot slot, boolean mayClear) {
        Object id = anyId(slot.owner());
        long seed = random.nextLong();
        boolean clears = mayClear
                && random.nextBoolean()
                && !slot.attribute().isCollection()
                && !slot.field().getType().isPrimitive();
        if (id == null || sample(slot, seed) == null) {
            return;
        }
        String type = described(slot.owner()).orElseThrow().name();
        String body = Bodies.resource(
                type, id, member(field(slot, Verb.UPDATE).orElseThrow(), clears ? null : sample(slot, seed)));
        compare(
                "PATCH " + body,
                tried(own -> {
                    Object entity = own.find(slot.owner(), id);
                    Object value = clears ? null : sample(slot, seed);
                    if (!Objects.equals(slot.get(entity), value)) {
                        slot.set(entity, value);
                    }
                }),
                column -> false,
                () -> client.patch(type + "/" + id, body));
    }

    private void relink(Slot slot) {
        Object id = anyId(slot.owner());
        Object member = anyId(slot.target());
        if (id == null || member == null) {
            return;
        }
        FieldDescription field = field(slot, Verb.UPDATE).orElseThrow();
        String url = described(slot.owner()).orElseThrow().name() + "/" + id + "/relationships/" + field.name();
        String target = field.target().orElseThrow().name();
        if (!slot.isToMany()) {
            Object next = random.nextInt(4) == 0 ? null : member;
            compare(
                    "PATCH " + url + " " + next,
                    tried(own -> own.setToOne(slot, own.find(slot.owner(), id), own.find(slot.target(), next))),
                    column -> false,
                    () -> client.patch(url, Bodies.one(target, next)));
            return;
        }
        List<String> present = client.get(url).ids();
        if (!present.contains(member.toString())) {
            compare(
                    "POST " + url + " " + member,
                    tried(own -> own.add(slot, own.find(slot.owner(), id), own.find(slot.target(), member))),
                    column -> false,
                    () -> client.post(url, Bodies.many(target, member)));
        } else if (!slot.removesOrphans()) {
            compare(
                    "DELETE " + url + " " + member,
                    tried(own -> own.remove(slot, own.find(slot.owner(), id), own.find(slot.target(), member))),
                    column -> false,
                    () -> client.delete(url, Bodies.many(target, member)));
        } else if (types.stream().noneMatch(OwnCode::isSoft)) {
            compare(
                    "DELETE " + url + " " + member,
                    deleted(slot.target(), member),
                    UPDATE_MARKS,
                    () -> client.delete(url, Bodies.many(target, member)));
        }
    }

    private void delete(Class<?> type) {
        Object id = anyId(type);
        if (id != null) {
            String url = described(type).orElseThrow().name() + "/" + id;
            compare("DELETE " + url, deleted(type, id), UPDATE_MARKS, () -> client.delete(url));
        }
    }

    private Optional<Tables> deleted(Class<?> type, Object id) {
        return tried(own -> {
            List<OwnCode.Link> links = undone(trial ->
                    trial.linksBrokenBy(() -> trial.manager().remove(trial.find(type, id)), trial.find(type, id)));
            Object entity = own.find(type, id);
            links.forEach(own::drop);
            own.manager().remove(entity);
            own.manager().flush();
            if (own.manager().contains(entity)) {
                throw new IllegalStateException("A cascade has undone it");
            }
        });
    }

    private void compare(
            String request, Optional<Tables> expected, Predicate<String> masked, Supplier<Response> linkage) {
        writes++;
        List<String> before = present().lines(masked);
        // This fills the second-level cache.
        List<String> unused = linksAsSeen(CacheMode.NORMAL);
        String answer;
        try {
            Response response = linkage.get();
            answer = response.status() < 400 ? "" : response.body();
        } catch (RuntimeException failure) {
            answer = "500 " + failure;
        }
        List<String> wanted = expected.map(each -> each.lines(masked)).orElse(before);
        List<String> actual = present().lines(masked);
        if (answer.startsWith("500") || expected.isPresent() != answer.isEmpty() || !wanted.equals(actual)) {
            differences.add("%s%n  own code: %s %s%n  Linkage: %s %s"
                    .formatted(
                            request,
                            expected.isPresent() ? "stored" : refusal,
                            without(wanted, actual),
                            answer,
                            without(actual, wanted)));
        } else if (!linksAsSeen(CacheMode.NORMAL).equals(linksAsSeen(CacheMode.IGNORE))) {
            differences.add(request + " leaves in the cache "
                    + without(linksAsSeen(CacheMode.NORMAL), linksAsSeen(CacheMode.IGNORE)));
            factory.getCache().evictAllRegions();
        } else if (expected.isPresent()) {
            stored++;
        }
    }

    /** Returns what each association holds when the application loads it. */
    private List<String> linksAsSeen(CacheMode mode) {
        if (hasHiddenRows
                || factory.getCache()
                        .unwrap(CacheImplementor.class)
                        .getCacheRegionNames()
                        .isEmpty()) {
            return List.of();
        }
        Map<Class<?>, List<Object>> ids = types.stream().collect(Collectors.toMap(type -> type, this::idsOf));
        return factory.fromSession(session -> {
            useCache(session, mode);
            OwnCode own = new OwnCode(session, slots);
            return slots.stream()
                    .filter(slot -> slot.isToMany() && ids.containsKey(slot.owner()))
                    .flatMap(slot -> ids.get(slot.owner()).stream().map(id -> {
                        Stream<String> members = slot.members(own.find(slot.owner(), id)).stream()
                                .filter(Objects::nonNull)
                                .map(each -> own.idOf(each).toString());
                        return slot + " of " + id + (slot.isOrdered() ? members : members.sorted()).toList();
                    }))
                    .toList();
        });
    }

    private static List<String> without(List<String> lines, List<String> others) {
        List<String> rest = new ArrayList<>(lines);
        others.forEach(rest::remove);
        return rest;
    }

    /** Returns the tables that some code would leave, unless it fails. */
    private Optional<Tables> tried(Consumer<OwnCode> code) {
        try {
            return Optional.of(undone(own -> {
                code.accept(own);
                own.manager().flush();
                return own.manager()
                        .unwrap(Session.class)
                        .doReturningWork(connection -> Tables.read(connection, tables));
            }));
        } catch (RuntimeException failure) {
            refusal = failure;
            return Optional.empty();
        }
    }

    private <T> T undone(Function<OwnCode, T> code) {
        try (Session session = factory.openSession()) {
            useCache(session, CacheMode.IGNORE);
            session.setHibernateFlushMode(FlushMode.COMMIT);
            session.beginTransaction();
            try {
                return code.apply(new OwnCode(session, slots));
            } finally {
                session.getTransaction().rollback();
            }
        }
    }

    /** A find heeds only these properties. */
    private static void useCache(Session session, CacheMode mode) {
        session.setProperty("jakarta.persistence.cache.retrieveMode", mode.getJpaRetrieveMode());
        session.setProperty("jakarta.persistence.cache.storeMode", mode.getJpaStoreMode());
    }

    private Tables present() {
        return factory.fromSession(session -> session.doReturningWork(connection -> Tables.read(connection, tables)));
    }

    private List<Object> idsOf(Class<?> type) {
        return factory.fromSession(session -> session.createSelectionQuery(
                        "select id(e) from "
                                + factory.getMetamodel().entity(type).getName() + " e order by 1",
                        Object.class)
                .getResultList());
    }

    private Object anyId(Class<?> type) {
        List<Object> ids = slotsOf(type).findAny().isPresent() ? idsOf(type) : List.of();
        return ids.isEmpty() ? null : ids.get(random.nextInt(ids.size()));
    }

    private static Object sample(Slot slot, long seed) {
        return Samples.of(slot.field().getGenericType(), seed);
    }

    private static String member(FieldDescription field, Object value) {
        return "'" + field.name() + "': " + JSON.writeValueAsString(value);
    }

    private Stream<Slot> slotsOf(Class<?> type) {
        return slots.stream().filter(slot -> slot.owner() == type);
    }

    private Optional<TypeDescription> described(Class<?> type) {
        return client.api().types().stream()
                .filter(each -> each.sourceName().equals(type.getSimpleName()))
                .findFirst();
    }

    private Optional<FieldDescription> field(Slot slot, Verb verb) {
        return described(slot.owner()).stream()
                .flatMap(type -> type.fields().stream())
                .filter(field -> field.name()
                                .replace("-", "")
                                .equalsIgnoreCase(slot.name().replace("_", ""))
                        && field.accepts(verb))
                .findFirst();
    }
}
