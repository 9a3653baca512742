package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.Routes;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;

class ConfigurationTest {
    record PriceTag(long id, BigDecimal unitPrice, LocalDate printedOn) {}

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(JsonApiAutoConfiguration.class)
    static class Bare {}

    @Configuration(proxyBeanMethods = false)
    static class Prices {
        @Bean
        JsonMapper mapper() {
            return JsonMapper.builder()
                    .enable(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS)
                    .build();
        }

        @Bean
        JsonApiCustomizer priceTags() {
            return api -> api.resource(PriceTag.class);
        }
    }

    private static SpringApplicationBuilder application(String... properties) {
        return new SpringApplicationBuilder(Bare.class)
                .web(WebApplicationType.NONE)
                .properties(properties)
                .properties("logging.level.org.springframework.boot=off");
    }

    @Test
    void nothingIsExposedUntilItIsListed() {
        try (var context = application().run()) {
            assertThat(context.getBean(JsonApi.class).types()).isEmpty();
            assertThat(context.getBean(Routes.class).list()).isEmpty();
        }
    }

    @Test
    void thePropertiesAndTheApplicationsMapperShapeDocuments() {
        try (var context = application(
                        "jsonapi.naming=snake-case",
                        "jsonapi.namespace=v2",
                        "jsonapi.lenient=true",
                        "server.servlet.context-path=/shop")
                .sources(Prices.class)
                .run()) {
            JsonApi api = context.getBean(JsonApi.class);

            assertThat(api.document(new PriceTag(1, new BigDecimal("1E-9"), LocalDate.of(2020, 1, 2)))
                            .toJson())
                    .contains(
                            "\"unit_price\":0.000000001",
                            "\"printed_on\":[2020,1,2]",
                            "\"self\":\"/shop/v2/price_tags/1\"");
            assertThat(api.isLenient()).isTrue();
        }
    }

    @Test
    void aRouteForATypeThatIsNotExposedStopsTheStart() {
        assertThatThrownBy(application("jsonapi.routes.read-only[0]=books")::run)
                .rootCause()
                .hasMessageContainingAll("'books'", "jsonapi.entities");
    }

    @Test
    void everyPropertyIsDescribedForAnIde() throws IOException {
        Path classes = new ClassPathResource("dev/linkage/jsonapi/spring/JsonApiProperties.class")
                .getFile()
                .toPath()
                .resolve("../../../../..")
                .normalize();
        JsonNode properties = JsonMapper.shared()
                .readTree(classes.resolve("META-INF/spring-configuration-metadata.json"))
                .path("properties");

        assertThat(properties.findValuesAsString("name"))
                .contains(
                        "jsonapi.entities",
                        "jsonapi.limits",
                        "jsonapi.routes.read-only",
                        "jsonapi.tomcat.raw-brackets");
        assertThat(properties).allMatch(property -> property.hasNonNull("description"));
    }

    @Test
    void aMistakenPropertyStopsTheStartAndIsNamed() {
        assertThatThrownBy(application("jsonapi.routes.writeable=books")::run)
                .rootCause()
                .hasMessageContaining("jsonapi.routes.writeable");
        assertThatThrownBy(application("jsonapi.routes.writable=books", "jsonapi.routes.read-only=books")::run)
                .rootCause()
                .hasMessageContainingAll("'books'", "jsonapi.routes.writable", "jsonapi.routes.read-only");
        assertThatThrownBy(application("jsonapi.limits.pagesiz=5")::run)
                .rootCause()
                .hasMessageContainingAll("jsonapi.limits.pagesiz", "page-size");
    }
}
