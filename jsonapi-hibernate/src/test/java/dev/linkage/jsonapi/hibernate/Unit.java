package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.contract.Client;
import dev.linkage.jsonapi.contract.Database;
import dev.linkage.jsonapi.write.Identifier;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.dialect.MariaDBDialect;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import tools.jackson.databind.JsonNode;

/** The entities nested in one class, on fresh tables, with a record of the statements that they prepare. */
final class Unit implements AutoCloseable {

    private static final Logger HIBERNATE = Logger.getLogger("org.hibernate");

    static {
        HIBERNATE.setLevel(Level.OFF);
    }

    private final Database database;
    private final SessionFactory factory;
    private List<String> statements = List.of();

    private Unit(Database database, Class<?> model, Map<String, Object> settings) {
        this.database = database;
        this.factory = configure(model, database)
                .property("hibernate.hbm2ddl.auto", "create-only")
                .property("hibernate.generate_statistics", true)
                .property("hibernate.jdbc.batch_size", 100)
                .properties(settings)
                .createEntityManagerFactory();
    }

    static Stream<Unit> onEachDatabase(Class<?> model) {
        return onEachDatabase(model, Map.of());
    }

    static Stream<Unit> onEachDatabase(Class<?> model, Map<String, Object> settings) {
        return Database.Vendor.available().stream().map(vendor -> new Unit(new Database(vendor), model, settings));
    }

    static HibernatePersistenceConfiguration configure(Class<?> model, Database database) {
        var configuration = new HibernatePersistenceConfiguration(model.getSimpleName());
        Stream.of(model.getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Entity.class))
                .forEach(configuration::managedClass);
        if (database.vendor() == Database.Vendor.MYSQL && database.isMariaDb()) {
            configuration.property("hibernate.dialect", MariaDBDialect.class.getName());
        }
        return configuration
                .property("jakarta.persistence.nonJtaDataSource", database.dataSource())
                .property("hibernate.integration.envers.enabled", false)
                .property("hibernate.cache.region_prefix", database.toString())
                .property("hibernate.javax.cache.missing_cache_strategy", "create");
    }

    Database.Vendor vendor() {
        return database.vendor();
    }

    int statementsForATotal() {
        return database.statementsForATotal();
    }

    SessionFactory factory() {
        return factory;
    }

    HibernateAdapter adapter() {
        return HibernateAdapter.of(factory);
    }

    JsonApi api(HibernateAdapter adapter) {
        return JsonApi.builder().adapter(adapter).build();
    }

    /** Returns a client of all entities. */
    Client client(Consumer<JsonApiBuilder> configuration) {
        return client(adapter().exposeAll(), configuration);
    }

    Client client(HibernateAdapter adapter, Consumer<JsonApiBuilder> configuration) {
        return Client.of(database, adapter, configuration);
    }

    /** Empties the tables and the caches, and then fills the tables. */
    void reset(Consumer<EntityManager> fill) {
        factory.getSchemaManager().truncate();
        factory.getCache().evictAllRegions();
        factory.runInTransaction(fill);
        factory.getCache().evictAllRegions();
    }

    void inSession(Consumer<Session> work) {
        factory.inTransaction(work);
    }

    /** Commits statements behind Hibernate's back. */
    void execute(String... statements) {
        Stream.of(statements).forEach(database::execute);
    }

    /** Commits a statement once a request waits for its lock. */
    <T> T whileAnotherHolds(String statement, Supplier<T> request) {
        return database.whileAnotherHolds(List.of(statement), request);
    }

    List<String> query(String sql) {
        return database.query(sql);
    }

    int openConnections() {
        return database.dataSource().unreturned();
    }

    /** Returns the statements of the last work that was counted. */
    List<String> statements() {
        return statements;
    }

    /** Runs work that must take exactly this many statements. */
    void counting(int expected, Runnable work) {
        database.dataSource().takeStatements();
        work.run();
        statements = database.dataSource().takeStatements();
        assertThat(statements).hasSize(expected);
    }

    /** Writes a document that must take exactly this many statements. */
    JsonNode read(int expected, Document document) {
        AtomicReference<JsonNode> tree = new AtomicReference<>();
        counting(expected, () -> tree.set(document.toTree()));
        return tree.get();
    }

    /** Returns the ids of all pages of a query, following cursors one row at a time. */
    List<String> walk(JsonApi api, Query query) {
        return walk(query, page -> read(1, api.store().find(page)));
    }

    /** Returns the ids of a relationship's members, following cursors one row at a time. */
    List<String> members(JsonApi api, String type, String id, String relationship) {
        return walk(api.query(type).linkage(relationship), page -> {
            database.dataSource().takeStatements();
            JsonNode members = api.store().find(page, id).toTree();
            // Without members, a second statement tells whether the owner is there.
            assertThat(database.dataSource().takeStatements())
                    .hasSize(members.get("data").isEmpty() ? 2 : 1);
            return members;
        });
    }

    private static List<String> walk(Query query, Function<Query, JsonNode> find) {
        JsonNode page = find.apply(query.pageSize(1));
        List<String> ids = new ArrayList<>(ids(page));
        while (page.at("/links/next").isString()) {
            page = find.apply(query.pageSize(1).after(nextCursor(page)));
            ids.addAll(ids(page));
        }
        return ids;
    }

    static String nextCursor(JsonNode page) {
        String link = URLDecoder.decode(page.at("/links/next").asString(), StandardCharsets.UTF_8);
        return link.replaceFirst(".*page\\[after]=([^&]*).*", "$1");
    }

    /** Returns the ids in an array, or in the {@code data} of an object. */
    static List<String> ids(JsonNode node) {
        return (node.isArray() ? node : node.get("data"))
                .valueStream()
                .map(resource -> resource.get("id").asString())
                .toList();
    }

    static List<Identifier> identifiers(String type, String... ids) {
        return Stream.of(ids).map(id -> new Identifier(type, id)).toList();
    }

    /** Creates a resource from the members of its object, written with single quotes. */
    static String create(JsonApi api, String type, String id, String members) {
        return api.store().create(api.reader().create(type, body(type, id, members)));
    }

    static void update(JsonApi api, String type, String id, String members) {
        api.store().update(api.reader().update(type, id, body(type, id, members)));
    }

    private static byte[] body(String type, String id, String members) {
        return ("{'data':{'type':'" + type + "'" + (id == null ? "" : ",'id':'" + id + "'")
                        + (members.isEmpty() ? "" : ",") + members + "}}")
                .replace('\'', '"')
                .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        factory.close();
        database.close();
    }

    @Override
    public String toString() {
        return database.toString();
    }
}
