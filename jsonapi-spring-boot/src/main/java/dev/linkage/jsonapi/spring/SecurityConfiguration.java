package dev.linkage.jsonapi.spring;

import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** Makes Spring Security's {@link Authentication} the caller. Unlike the servlet's principal, it is never missing. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.core.Authentication")
final class SecurityConfiguration {
    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    RoutesCustomizer jsonApiSecurity(ObjectProvider<SecurityContextHolderStrategy> strategies) {
        SecurityContextHolderStrategy contexts =
                strategies.getIfUnique(SecurityContextHolder::getContextHolderStrategy);
        return routes -> routes.caller(request -> Objects.requireNonNullElseGet(
                        contexts.getContext().getAuthentication(), SecurityConfiguration::anonymous))
                .onException(AccessDeniedException.class, denied -> SpringErrors.of(403, null))
                .onException(AuthenticationException.class, unknown -> SpringErrors.of(401, null));
    }

    /** The filter chain must see these, to decide between a challenge and a refusal. */
    @Bean
    FilterHandledFailures jsonApiSecurityFailures() {
        return failure -> failure instanceof AccessDeniedException || failure instanceof AuthenticationException;
    }

    /** Stands in where the chain has anonymous authentication off, or does not cover the path. */
    private static Authentication anonymous() {
        return new AnonymousAuthenticationToken(
                "jsonapi", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
    }
}
