package dev.linkage.bookshop;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spring.JsonApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/** Anyone may read, a reader may review, and the staff may do everything. */
@Configuration(proxyBeanMethods = false)
class ShopRules {
    // docs:start spring-rules
    @Bean
    JsonApiCustomizer reviews() {
        return api -> api.resource(
                Review.class,
                reviews -> reviews.readOnly("reviewer", "published")
                        .access(Authentication.class, ShopRules::visibleReviews)
                        .beforeWrite(change -> change.set(
                                "reviewer",
                                change.caller(Authentication.class)
                                        .orElseThrow()
                                        .getName())));
    }

    private static Access visibleReviews(Authentication caller) {
        return AuthorityUtils.authorityListToSet(caller.getAuthorities()).contains("ROLE_STAFF")
                ? Access.all()
                : Access.where(Filter.eq("published", true).or(Filter.eq("reviewer", caller.getName())));
    }
    // docs:end

    @Bean
    SecurityFilterChain security(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(HttpMethod.GET, "/api/**")
                        .permitAll()
                        .requestMatchers(HttpMethod.POST, "/api/reviews")
                        .authenticated()
                        .anyRequest()
                        .hasRole("STAFF"))
                .httpBasic(Customizer.withDefaults())
                // Another site can't make a browser send this media type without a CORS preflight.
                .csrf(csrf -> csrf.ignoringRequestMatchers(
                        request -> "application/vnd.api+json".equals(request.getContentType())))
                .build();
    }

    /** A stand-in for real accounts: each password is the user's name. */
    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                User.withUsername("reader")
                        .password("{noop}reader")
                        .roles("READER")
                        .build(),
                User.withUsername("staff")
                        .password("{noop}staff")
                        .roles("STAFF")
                        .build());
    }
}
