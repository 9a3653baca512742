package dev.linkage.jsonapi.spring;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Supplier;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Makes a lenient PUT the PATCH that it stands for, before the application's filters, rules and interceptors see it. */
final class PutAsPatchFilter extends OncePerRequestFilter implements Ordered {
    private final Supplier<RequestClassifier> classifier;

    PutAsPatchFilter(Supplier<RequestClassifier> classifier) {
        this.classifier = classifier;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 9;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !classifier.get().isPutForPatch(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(
                new HttpServletRequestWrapper(request) {
                    @Override
                    public String getMethod() {
                        return "PATCH";
                    }
                },
                response);
    }
}
