package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.web.Response;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.UserRoleAuthorizationInterceptor;

/** An application in which a test chooses the route that needs an administrator, and a controller has taken over the shelves. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableMethodSecurity
@Import(ProtectedLibrary.Shelves.class)
class ProtectedLibrary {
    final List<String> reached = new CopyOnWriteArrayList<>();
    volatile RequestMatcher restricted = request -> false;

    /** Notes each generated route that a request gets as far as. */
    @Bean
    RoutesCustomizer witness() {
        return routes -> routes.guard(call -> {
            reached.add(call.route().toString());
            return call.route().name().equals("operations") ? null : Response.of(204);
        });
    }

    @Bean
    @Order(1)
    SecurityFilterChain tags(HttpSecurity http) {
        return http.securityMatcher("/api/tags/**")
                .authorizeHttpRequests(requests -> requests.anyRequest().hasRole("ADMIN"))
                .httpBasic(Customizer.withDefaults())
                .csrf(csrf -> csrf.disable())
                .build();
    }

    @Bean
    @Order(2)
    SecurityFilterChain others(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(request -> restricted.matches(request))
                        .hasRole("ADMIN")
                        .anyRequest()
                        .permitAll())
                .httpBasic(Customizer.withDefaults())
                .csrf(csrf -> csrf.disable())
                .build();
    }

    @Bean
    UserDetailsService users() {
        return name -> User.withUsername(name)
                .password(name)
                .roles(name.toUpperCase(Locale.ROOT))
                .build();
    }

    @Bean
    @SuppressWarnings("deprecation") // The usual encoder would rehash each password, slowly.
    PasswordEncoder passwords() {
        return NoOpPasswordEncoder.getInstance();
    }

    @Bean
    WebMvcConfigurer closedNotes() {
        return new WebMvcConfigurer() {
            @Override
            public void addInterceptors(InterceptorRegistry registry) {
                registry.addInterceptor(new UserRoleAuthorizationInterceptor()).addPathPatterns("/api/notes/**");
            }
        };
    }

    @RestController
    static class Shelves {
        @PreAuthorize("hasRole('ADMIN')")
        @RequestMapping(
                path = {
                    "/api/shelves",
                    "/api/shelves/{id}",
                    "/api/shelves/{id}/books",
                    "/api/shelves/{id}/relationships/books"
                },
                method = {RequestMethod.GET, RequestMethod.POST, RequestMethod.PATCH, RequestMethod.DELETE})
        Response any() {
            return Response.of(204);
        }
    }
}
