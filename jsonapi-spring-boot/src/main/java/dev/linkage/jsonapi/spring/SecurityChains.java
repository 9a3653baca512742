package dev.linkage.jsonapi.spring;

import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfFilter;

/** Takes a stand-in through the chain of Spring Security that its own request would take. */
record SecurityChains(List<SecurityFilterChain> chains, SecurityContextHolderStrategy contexts)
        implements StandInFilter {

    @Override
    public boolean passes(StandInRequest request, HttpServletResponse response) throws IOException, ServletException {
        SecurityFilterChain chain = chainOf(request);
        if (chain == null) {
            return true;
        }
        // Another chain may know other users. In the same one, the caller is known, and a password is slow to check.
        boolean authenticated = chain.equals(chainOf(request.real()));
        List<Filter> filters = chain.getFilters().stream()
                .filter(filter -> !authenticated || mayRefuse(filter))
                .toList();
        SecurityContext real = contexts.getContext();
        SecurityContext own = contexts.createEmptyContext();
        own.setAuthentication(authenticated ? real.getAuthentication() : null);
        AtomicBoolean passed = new AtomicBoolean();
        contexts.setContext(own);
        try {
            new FilterChainProxy.VirtualFilterChainDecorator()
                    .decorate((in, out) -> passed.set(true), filters)
                    .doFilter(request, response);
        } finally {
            contexts.setContext(real);
        }
        return passed.get();
    }

    private @Nullable SecurityFilterChain chainOf(HttpServletRequest request) {
        return chains.stream()
                .filter(chain -> chain.matches(request))
                .findFirst()
                .orElse(null);
    }

    /** The application's own filters may do anything. Of Spring's, these go by a request's method and path. */
    private static boolean mayRefuse(Filter filter) {
        String name = filter.getClass().getName();
        return !name.startsWith("org.springframework.security.")
                || name.contains(".web.access.")
                || filter instanceof CsrfFilter;
    }
}
