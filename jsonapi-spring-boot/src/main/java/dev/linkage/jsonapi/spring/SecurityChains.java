package dev.linkage.jsonapi.spring;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;

/**
 * Asks the authorization manager of the chain that another request would take. Spring Security's
 * {@code WebInvocationPrivilegeEvaluator} asks the same one, but about a request without the client's headers and address.
 */
record SecurityChains(List<SecurityFilterChain> chains, Supplier<Authentication> caller, Authentication anonymous)
        implements UrlRules {
    @Override
    public boolean allow(OtherRequest request) {
        SecurityFilterChain chain = chainOf(request);
        if (chain == null) {
            return true;
        }
        SecurityFilterChain own = chainOf(request.real());
        boolean same = chain.equals(own);
        // Another chain may know other users, so there the caller is nobody.
        Supplier<Authentication> who = same ? caller : () -> anonymous;
        return chain.getFilters().stream().allMatch(filter -> {
            if (filter instanceof AuthorizationFilter authorization) {
                AuthorizationResult result =
                        authorization.getAuthorizationManager().authorize(who, request);
                return result == null || result.isGranted();
            }
            String name = filter.getClass().getName();
            return name.startsWith("org.springframework.")
                    ? !name.endsWith(".FilterSecurityInterceptor")
                    : own != null && own.getFilters().contains(filter);
        });
    }

    private @Nullable SecurityFilterChain chainOf(HttpServletRequest request) {
        return chains.stream()
                .filter(chain -> chain.matches(request))
                .findFirst()
                .orElse(null);
    }
}
