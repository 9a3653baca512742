package dev.linkage.benchmarks.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import com.yahoo.elide.Elide;
import com.yahoo.elide.ElideResponse;
import com.yahoo.elide.ElideSettings;
import com.yahoo.elide.core.dictionary.EntityDictionary;
import com.yahoo.elide.core.request.route.Route;
import com.yahoo.elide.core.security.User;
import com.yahoo.elide.datastores.jpa.JpaDataStore;
import com.yahoo.elide.datastores.jpa.transaction.NonJtaTransaction;
import com.yahoo.elide.jsonapi.JsonApi;
import com.yahoo.elide.jsonapi.JsonApiMapper;
import com.yahoo.elide.jsonapi.JsonApiSettings.JsonApiSettingsBuilder;
import com.yahoo.elide.jsonapi.links.DefaultJsonApiLinks;
import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.jsonapi.web.http.QueryString;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;
import org.hibernate.cfg.FetchSettings;

/** Elide on its JPA store, called as its controller calls it. */
public final class ElideQueries implements Producer {

    private final JsonApi api;
    private final String baseUrl;

    private ElideQueries(PersistenceConfiguration unit, String baseUrl) {
        this.baseUrl = baseUrl;
        EntityManagerFactory factory = unit.createEntityManagerFactory();
        JpaDataStore store = new JpaDataStore(
                factory::createEntityManager,
                // Delegating to-manys to the in-memory store is what lets Hibernate load them in batches.
                session -> new NonJtaTransaction(session, cancelled -> {}, JpaDataStore.DEFAULT_LOGGER, true, true),
                factory::getMetamodel);
        JsonApiMapper mapper = new JsonApiMapper();
        mapper.getObjectMapper()
                .registerModule(new JavaTimeModule())
                .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
        EntityDictionary dictionary = EntityDictionary.builder().build();
        Elide elide = new Elide(ElideSettings.builder()
                .dataStore(store)
                .entityDictionary(dictionary)
                .objectMapper(mapper.getObjectMapper())
                .settings(JsonApiSettingsBuilder.withDefaults(dictionary)
                        .jsonApiMapper(mapper)
                        .links(links -> links.enabled(!baseUrl.isEmpty()).jsonApiLinks(new DefaultJsonApiLinks())))
                .build());
        elide.doScans();
        api = new JsonApi(elide);
    }

    /** Returns Elide with Hibernate's batch fetching, which is how it is timed. */
    public static Producer batched(DataSource database) {
        return linked(database, "");
    }

    /** Returns the same with links under a URL, unless that is empty. */
    public static Producer linked(DataSource database, String baseUrl) {
        return new ElideQueries(
                PersistenceUnit.on(database).property(FetchSettings.DEFAULT_BATCH_FETCH_SIZE, 100), baseUrl);
    }

    /** Returns Elide with Hibernate's default settings, of which only the statements are counted. */
    public static Producer unbatched(DataSource database) {
        return new ElideQueries(PersistenceUnit.on(database), "");
    }

    @Override
    public byte[] produce(Workload workload) {
        // Elide's fields have their Java names, and it leaves splitting the query string to the container.
        Map<String, List<String>> parameters = new HashMap<>();
        QueryString.parse(workload.queryString().replace("invoice-lines", "invoiceLines"))
                .forEach(parameter -> parameters.put(parameter.getKey(), List.of(parameter.getValue())));
        Route route = Route.builder()
                .baseUrl(baseUrl)
                .path(workload.path())
                .parameters(parameters)
                .apiVersion(EntityDictionary.NO_VERSION)
                .build();
        ElideResponse<String> response = api.get(route, new User(null), UUID.randomUUID());
        if (response.getStatus() != 200) {
            throw new IllegalStateException("Elide answered " + response.getStatus() + ": " + response.getBody());
        }
        return response.getBody().getBytes(UTF_8);
    }
}
