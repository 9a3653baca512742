package dev.linkage.jsonapi.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Generated routes meet the application's filters, interceptors and URL rules as its controllers do, and each just once. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class GuestTest {
    private static final String TOKEN = "Token: any";
    private static final String BODY = "Content-Type: " + Client.JSON_API;

    private Client client;
    private List<String> filtered;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Host implements WebMvcConfigurer {
        final List<String> filtered = new CopyOnWriteArrayList<>();

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            Filter own = (request, response, rest) -> {
                filtered.add(((HttpServletRequest) request).getMethod());
                rest.doFilter(request, response);
            };
            RequestMatcher staff = request -> request.getHeader("Staff") != null;
            return http.csrf(csrf -> csrf.disable())
                    .addFilterAfter(own, AuthorizationFilter.class)
                    .authorizeHttpRequests(rules -> rules.requestMatchers(staff)
                            .permitAll()
                            .requestMatchers("/api/tags/**")
                            .denyAll()
                            .requestMatchers(HttpMethod.PATCH, "/api/books/*/relationships/shelf")
                            .denyAll()
                            .anyRequest()
                            .permitAll())
                    .build();
        }

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(new HandlerInterceptor() {
                @Override
                public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                    boolean passes = !(handler instanceof HandlerMethod) || request.getHeader("Token") != null;
                    response.setStatus(passes ? 200 : 401);
                    return passes;
                }
            });
        }
    }

    private static SpringApplicationBuilder application(String... properties) {
        return new SpringApplicationBuilder(Host.class)
                .properties(
                        "jsonapi.tables=book,shelf,tag",
                        "jsonapi.lenient=true",
                        "jsonapi.routes.writable=books,shelves,tags",
                        "spring.data.jpa.repositories.enabled=false",
                        "spring.autoconfigure.exclude=" + HibernateJpaAutoConfiguration.class.getName())
                .properties(properties);
    }

    @BeforeAll
    void start() {
        client = new Client(
                application("jsonapi.routes.operations-as-one-post=true").run());
        filtered = client.application().getBean(Host.class).filtered;
    }

    @AfterAll
    void stop() {
        client.application().close();
    }

    private Client.Answer send(String method, String target, String body) {
        return client.send(method, target, body.replace('\'', '"'), TOKEN, BODY);
    }

    @Test
    void anInterceptorOfControllerMethodsGuardsTheRoutes() {
        assertThat(client.send("DELETE", "/api/books/3", "").status()).isEqualTo(401);
        assertThat(client.get("/api/books/3", TOKEN).status()).isEqualTo(200);
    }

    @Test
    void springSecuritysNoStoreIsKept() {
        assertThat(client.get("/api/books/1", TOKEN).headers().get("cache-control"))
                .isEqualTo("no-cache, no-store, max-age=0, must-revalidate");
    }

    @Test
    void aFilterRunsOnceAndSeesALenientPutAsAPatch() {
        String book = "{'type': 'books', 'id': '2', 'attributes': {'title': 'Dune'}}";
        filtered.clear();

        assertThat(List.of(
                        send("PUT", "/api/books/2", "{'data': " + book + "}"),
                        send("HEAD", "/api/books/2?include=shelf", ""),
                        send(
                                "POST",
                                "/api/operations",
                                "{'atomic:operations': [{'op': 'update', 'data': " + book + "}]}")))
                .allMatch(answer -> answer.status() == 200);
        assertThat(filtered).containsExactly("PATCH", "HEAD", "POST");
    }

    @Test
    void aUrlRuleHoldsWhereARequestEntersItsTypeOrChangesItsRelationship() {
        for (String target :
                List.of("/api/books?include=tags", "/api/books/1/tags", "/api/books?filter[tags.name]=classic")) {
            client.get(target, TOKEN).isError(403);
            assertThat(client.get(target, TOKEN, "Staff: yes").ids()).isNotEmpty();
        }
        send("DELETE", "/api/books/1/relationships/tags", "{'data': [{'type': 'tags', 'id': '1'}]}")
                .isError(403);
        send(
                        "PATCH",
                        "/api/books/1",
                        "{'data': {'type': 'books', 'id': '1', 'relationships': {'shelf': {'data': null}}}}")
                .isError(403);
        send("POST", "/api/shelves/top/relationships/books", "{'data': [{'type': 'books', 'id': '3'}]}")
                .isError(403);
    }

    @Test
    void batchesThatCountOnFiltersSeeingEachOperationStopTheStart() {
        assertThatThrownBy(() -> application("jsonapi.routes.operations=true").run())
                .rootCause()
                .hasMessageContaining("jsonapi.routes.operations-as-one-post=true");
    }

    @Test
    void aPropertyShowsAFieldAndAMisspeltOneStopsTheStart() {
        assertThatThrownBy(() -> application("jsonapi.show.books=title,tittle").run())
                .rootCause()
                .hasMessageContaining("no field 'tittle'");
    }
}
