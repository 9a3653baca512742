package dev.linkage.jsonapi.spring;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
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
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.function.SingletonSupplier;

/** Makes Spring Security's {@link Authentication} the caller. Unlike the servlet's principal, it is never missing. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(name = "org.springframework.security.core.Authentication")
final class SecurityConfiguration {

    private static final String PROXY = "springSecurityFilterChain";

    @Bean
    @Order(Ordered.HIGHEST_PRECEDENCE)
    RoutesCustomizer jsonApiSecurity(ObjectProvider<SecurityContextHolderStrategy> strategies) {
        SecurityContextHolderStrategy contexts =
                strategies.getIfUnique(SecurityContextHolder::getContextHolderStrategy);
        return routes -> routes.caller(request -> callerIn(contexts))
                .onException(AccessDeniedException.class, denied -> SpringErrors.of(403, null))
                .onException(AuthenticationException.class, unknown -> SpringErrors.of(401, null));
    }

    /** The filter chain must see these, to decide between a challenge and a refusal. */
    @Bean
    FilterHandledFailures jsonApiSecurityFailures() {
        return failure -> failure instanceof AccessDeniedException || failure instanceof AuthenticationException;
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "org.springframework.security.web.FilterChainProxy")
    static final class Web {

        @Bean
        UrlRules jsonApiSecurityChains(
                ListableBeanFactory beans, ObjectProvider<SecurityContextHolderStrategy> strategies) {
            SecurityContextHolderStrategy contexts =
                    strategies.getIfUnique(SecurityContextHolder::getContextHolderStrategy);
            Supplier<SecurityChains> chains = SingletonSupplier.of(
                    () -> new SecurityChains(chainsIn(beans), () -> callerIn(contexts), anonymous()));
            return request -> chains.get().allow(request);
        }

        /** The proxy also has the chains of paths that are ignored. */
        private static List<SecurityFilterChain> chainsIn(ListableBeanFactory beans) {
            return beans.containsBean(PROXY) && beans.getBean(PROXY) instanceof FilterChainProxy proxy
                    ? proxy.getFilterChains()
                    : beans.getBeanProvider(SecurityFilterChain.class)
                            .orderedStream()
                            .toList();
        }
    }

    private static Authentication callerIn(SecurityContextHolderStrategy contexts) {
        return Objects.requireNonNullElseGet(
                contexts.getContext().getAuthentication(), SecurityConfiguration::anonymous);
    }

    /** Stands in where the chain has anonymous authentication off, or does not cover the path. */
    private static Authentication anonymous() {
        return new AnonymousAuthenticationToken(
                "jsonapi", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
    }
}
