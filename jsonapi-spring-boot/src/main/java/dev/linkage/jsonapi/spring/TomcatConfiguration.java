package dev.linkage.jsonapi.spring;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.catalina.connector.Connector;
import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.OncePerRequestFilter;

/** Makes Tomcat accept raw brackets in queries, and ids with a slash in paths. By default it answers both with 400. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass(
        name = {
            "org.apache.catalina.startup.Tomcat",
            "org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory"
        })
final class TomcatConfiguration {
    /** Runs after the customizer of {@code server.tomcat.*}, and adds to what that has set. */
    @Bean
    WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> jsonApiTomcat(
            JsonApiProperties properties, SlashFilter slashes) {
        return factory -> factory.addConnectorCustomizers(connector -> {
            if (properties.tomcat().rawBrackets()
                    && connector.getProtocolHandler() instanceof AbstractHttp11Protocol<?> http) {
                http.setRelaxedQueryChars(Objects.requireNonNullElse(http.getRelaxedQueryChars(), "") + "[]");
            }
            if (properties.tomcat().encodedSlashes()) {
                slashes.takeOver(connector);
            }
        });
    }

    @Bean
    SlashFilter jsonApiSlashFilter(ObjectProvider<RequestClassifier> classifier) {
        return new SlashFilter(SingletonSupplier.of(classifier::getObject));
    }

    /** Goes on refusing encoded slashes outside JSON:API endpoints, where one could lead out of a folder. */
    static final class SlashFilter extends OncePerRequestFilter implements Ordered {
        private final Supplier<RequestClassifier> classifier;
        private final Set<String> refused = ConcurrentHashMap.newKeySet();

        SlashFilter(Supplier<RequestClassifier> classifier) {
            this.classifier = classifier;
        }

        void takeOver(Connector connector) {
            if (connector.getEncodedSolidusHandling().equals("reject")) {
                connector.setEncodedSolidusHandling("passthrough");
                refused.add("%2f");
            }
            if (!connector.getAllowBackslash()
                    && !connector.getEncodedReverseSolidusHandling().equals("passthrough")) {
                connector.setEncodedReverseSolidusHandling("passthrough");
                refused.add("%5c");
            }
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            String path = request.getRequestURI().toLowerCase(Locale.ROOT);
            if (refused.stream().anyMatch(path::contains) && !classifier.get().isJsonApi(request)) {
                response.sendError(HttpServletResponse.SC_BAD_REQUEST);
            } else {
                chain.doFilter(request, response);
            }
        }
    }
}
