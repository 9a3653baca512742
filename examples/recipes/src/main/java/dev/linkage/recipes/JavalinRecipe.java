package dev.linkage.recipes;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.HostedCall;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import io.javalin.Javalin;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletHolder;

/** Routes beside a handler of Javalin's own. */
final class JavalinRecipe {
    private JavalinRecipe() {}

    static Javalin create(Routes routes, List<Planet> planets) {
        // docs:start recipe-javalin
        JsonApiServlet servlet = new JsonApiServlet(routes);
        return Javalin.create(config -> {
            config.jetty.modifyServletContextHandler(
                    context -> context.addServlet(new ServletHolder(servlet), "/api/*"));

            config.routes.get("/nearest", ctx -> {
                HostedCall call = routes.host(JsonApiServlet.requestOf(ctx.req()));
                Document nearest = call.api().document(planets.get(0)).query(call.query("planets"));
                servlet.send(call.finish(Response.of(200, nearest)), ctx.req(), ctx.res());
            });
            config.routes.exception(JsonApiException.class, (failure, ctx) -> {
                Response errors = routes.respondTo(failure);
                ctx.status(errors.status())
                        .contentType("application/vnd.api+json")
                        .result(errors.body());
            });
        });
        // docs:end
    }
}
