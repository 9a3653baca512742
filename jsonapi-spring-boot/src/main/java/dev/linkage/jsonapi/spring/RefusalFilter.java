package dev.linkage.jsonapi.spring;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Gives an error document to what a later filter refuses with a bare status, as Spring Security does. */
final class RefusalFilter extends OncePerRequestFilter implements Ordered {
    private final Supplier<ErrorDocumentResolver> documents;

    RefusalFilter(Supplier<ErrorDocumentResolver> documents) {
        this.documents = documents;
    }

    @Override
    public int getOrder() {
        // After the filters for the encoding and for observations, and before security.
        return HIGHEST_PRECEDENCE + 10;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(request, new HttpServletResponseWrapper(response) {
            @Override
            public void sendError(int status) throws IOException {
                if (!documents.get().sendStatus(status, request, response)) {
                    super.sendError(status);
                }
            }

            @Override
            public void sendError(int status, String message) throws IOException {
                if (!documents.get().sendStatus(status, request, response)) {
                    super.sendError(status, message);
                }
            }
        });
    }
}
