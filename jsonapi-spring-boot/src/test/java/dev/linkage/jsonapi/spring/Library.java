package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.web.RouteModule;
import dev.linkage.jsonapi.write.Verb;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** An application that works alike with either adapter. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableMethodSecurity
@Import({DeskController.class, PlainController.class})
class Library {
    @Bean
    JsonApiCustomizer rules(JdbcTemplate jdbc) {
        return api -> api.resource(
                        "notes",
                        notes -> notes.access(
                                Authentication.class, caller -> Access.where(Filter.eq("owner", caller.getName()))))
                .resource(
                        "books",
                        books -> books.afterWrite(change -> {
                            if (change.verb() == Verb.CREATE) {
                                jdbc.update("insert into audit values (?)", change.value("title"));
                                if (Objects.equals(change.value("title"), "Banned")) {
                                    throw new ResponseStatusException(HttpStatus.CONFLICT, "That one is banned.");
                                }
                            }
                        }));
    }

    @Bean
    RouteModule notes() {
        return routes -> routes.resource("notes");
    }

    @Bean
    RoutesCustomizer mappings() {
        return routes -> routes.onException(ArithmeticException.class, failure -> ApiError.of(422, "Bad sum"));
    }

    @Bean
    WebMvcConfigurer interceptors() {
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addInterceptor(new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                        response.addHeader("Intercepted", "yes");
                        return true;
                    }
                });
            }

            @Override
            public void addCorsMappings(CorsRegistry registry) {
                registry.addMapping("/api/**").allowedOrigins("https://app.example.com");
            }
        };
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers("/api/tags/**", "/api/plain/secret")
                        .authenticated()
                        .anyRequest()
                        .permitAll())
                .httpBasic(Customizer.withDefaults())
                .csrf(csrf -> csrf.disable())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return name -> User.withUsername(name)
                .password("{noop}" + name)
                .roles("READER")
                .build();
    }

    @Bean
    HttpFirewall firewall() {
        // docs:start spring-firewall
        StrictHttpFirewall firewall = new StrictHttpFirewall();
        firewall.setAllowUrlEncodedSlash(true);
        firewall.setAllowUrlEncodedPercent(true);
        firewall.setAllowBackSlash(true);
        // docs:end
        return firewall;
    }
}
