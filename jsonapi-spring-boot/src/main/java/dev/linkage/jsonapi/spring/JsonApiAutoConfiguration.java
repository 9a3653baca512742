package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.observe.ActivityListener;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.web.RouteModule;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.web.context.WebApplicationContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes the {@link JsonApi} and {@link Routes} beans, unless the application has its own, and connects them to Spring
 * MVC. Every {@link Adapter} bean is added to the API and works in Spring's transactions; every {@link RouteModule} bean
 * is mounted; and every {@link ActivityListener} bean is told of requests. Nothing is exposed until it is listed.
 */
@SuppressWarnings("exports") // It is public only so that it can be excluded or imported.
@AutoConfiguration
@EnableConfigurationProperties(JsonApiProperties.class)
@Import({
    HibernateConfiguration.class,
    JooqConfiguration.class,
    ValidationConfiguration.class,
    SecurityConfiguration.class,
    MetricsConfiguration.class,
    SpringdocConfiguration.class,
    MvcConfiguration.class,
    TomcatConfiguration.class
})
public final class JsonApiAutoConfiguration {
    JsonApiAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    JsonApi jsonApi(
            JsonApiProperties properties,
            ApplicationContext context,
            ObjectProvider<JsonMapper> mapper,
            ObjectProvider<Adapter> adapters,
            ObjectProvider<PlatformTransactionManager> transactions,
            ObjectProvider<CurrentSession> session,
            ObjectProvider<JsonApiCustomizer> customizers) {
        if (context.getBeanNamesForType(EntityStandIns.class).length == 0) {
            checkServed("entities", properties.entities(), HibernateConfiguration.ADAPTER, "data-jpa", context);
            checkServed("tables", properties.tables(), JooqConfiguration.ADAPTER, "jooq", context);
        }
        JsonApiBuilder api = JsonApi.builder();
        properties.applyTo(api, contextPath(context));
        mapper.ifUnique(own -> api.mapper(plainDecimals(own).build()));
        context.getBeanProvider(ActivityListener.class).orderedStream().forEach(api::listener);
        adapters.orderedStream().forEach(adapter -> {
            CurrentSession own = session.getIfAvailable(() -> () -> null).of(adapter);
            api.adapter(new ManagedAdapter(adapter, own.managerAmong(transactions), own));
        });
        customizers.orderedStream().forEach(customizer -> customizer.customize(api));
        return api.build();
    }

    @Bean
    @ConditionalOnMissingBean
    Routes jsonApiRoutes(
            JsonApi api,
            JsonApiProperties properties,
            ApplicationContext context,
            ObjectProvider<EntityStandIns> standIns,
            ObjectProvider<RouteModule> modules,
            ObjectProvider<RoutesCustomizer> customizers) {
        RoutesBuilder routes = Routes.builder(api);
        properties.applyTo(routes);
        if (standIns.getIfAvailable() == null) {
            properties.declareTypesOn(routes);
        } else {
            routes.expectNoStorage();
        }
        SpringErrors.mapOn(routes, context);
        modules.orderedStream().forEach(module -> routes.mount("", module));
        customizers.orderedStream().forEach(customizer -> customizer.customize(routes));
        return routes.build();
    }

    static JsonMapper.Builder plainDecimals(JsonMapper mapper) {
        return mapper.rebuild().enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN);
    }

    private static void checkServed(
            String property, List<String> listed, String adapter, String starter, ApplicationContext context) {
        if (!listed.isEmpty() && !context.containsBean(adapter)) {
            throw new IllegalStateException(
                    "jsonapi." + property + " is set, so add the dependency spring-boot-starter-" + starter + ".");
        }
    }

    /** A container decides the path of a WAR; an embedded one may not have started yet. */
    private static String contextPath(ApplicationContext context) {
        return context instanceof WebApplicationContext web && web.getServletContext() != null
                ? web.getServletContext().getContextPath()
                : context.getEnvironment().getProperty("server.servlet.context-path", "");
    }
}
