package dev.linkage.jsonapi.spring;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets a later filter replace the {@code Cache-Control} that the routes give an answer by default. Spring Security writes its
 * {@code no-store} just before the commit, and only if it finds no such header.
 */
final class NoStoreFilter extends OncePerRequestFilter implements Ordered {
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 8;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(request, new HttpServletResponseWrapper(response) {
            @Override
            public @Nullable String getHeader(String name) {
                return isOnlyTheDefault(name) ? null : super.getHeader(name);
            }

            @Override
            public boolean containsHeader(String name) {
                return !isOnlyTheDefault(name) && super.containsHeader(name);
            }

            @Override
            public void addHeader(String name, String value) {
                if (isOnlyTheDefault(name) && value != null && value.contains("no-store")) {
                    super.setHeader(name, value);
                } else {
                    super.addHeader(name, value);
                }
            }

            private boolean isOnlyTheDefault(String name) {
                return HttpHeaders.CACHE_CONTROL.equalsIgnoreCase(name)
                        && "private, no-cache".equals(super.getHeader(name));
            }
        });
    }
}
