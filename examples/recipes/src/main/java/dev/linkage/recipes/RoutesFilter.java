package dev.linkage.recipes;

import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.PreMatching;
import jakarta.ws.rs.core.StreamingOutput;
import java.net.URI;
import java.util.Objects;

/** Routes in a JAX-RS application, whose own resources get every other path. */
// docs:start recipe-jax-rs
@PreMatching
record RoutesFilter(Routes routes) implements ContainerRequestFilter {
    @Override
    public void filter(ContainerRequestContext context) {
        URI uri = context.getUriInfo().getRequestUri();
        String root = context.getUriInfo().getBaseUri().getRawPath().replaceFirst("/$", "");
        String path = uri.getRawPath().substring(root.length());
        if (!routes.serves(path)) {
            return;
        }
        Request request = Request.of(context.getMethod(), path + '?' + Objects.toString(uri.getRawQuery(), ""))
                .contextPath(root)
                .principal(context.getSecurityContext().getUserPrincipal())
                .body(context.getEntityStream());
        context.getHeaders().forEach((name, values) -> values.forEach(value -> request.header(name, value)));

        Response response = routes.handle(request);
        var answer = jakarta.ws.rs.core.Response.status(response.status());
        response.headers().forEach((name, values) -> values.forEach(value -> answer.header(name, value)));
        if (response.length().orElse(-1) != 0) {
            answer.entity((StreamingOutput) response::writeTo);
        }
        context.abortWith(answer.build());
    }
}
// docs:end
