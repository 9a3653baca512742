package dev.linkage.tracker;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.web.SecurityFilterChain;

/** Anyone may sign up, and all else needs an account. */
@Configuration(proxyBeanMethods = false)
class Security {
    static final PasswordEncoder PASSWORDS = PasswordEncoderFactories.createDelegatingPasswordEncoder();

    @Bean
    SecurityFilterChain filters(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(HttpMethod.POST, "/api/accounts")
                        .permitAll()
                        // Actuator has a port of its own, on the loopback address.
                        .requestMatchers(HttpMethod.GET, "/actuator/**")
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .httpBasic(Customizer.withDefaults())
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                // Another site can't make a browser send this media type, or a DELETE, without a CORS preflight.
                .csrf(csrf -> csrf.ignoringRequestMatchers(
                        request -> String.valueOf(request.getContentType()).startsWith("application/vnd.api+json")
                                || request.getMethod().equals("DELETE")))
                .build();
    }

    @Bean
    UserDetailsService members(Accounts accounts) {
        return email -> accounts.findByEmail(email)
                .map(account -> new Member(account.email, account.password, account.team))
                .orElseThrow(() -> new UsernameNotFoundException(email));
    }
}
