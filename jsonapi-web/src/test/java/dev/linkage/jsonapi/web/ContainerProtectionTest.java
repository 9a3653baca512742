package dev.linkage.jsonapi.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.ee11.servlet.security.ConstraintMapping;
import org.eclipse.jetty.ee11.servlet.security.ConstraintSecurityHandler;
import org.eclipse.jetty.security.Constraint;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.security.authentication.BasicAuthenticator;
import org.eclipse.jetty.util.security.Credential;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** No spelling, other method or batch gets round a servlet container's filters and constraints. */
class ContainerProtectionTest {
    private static final String DELETE = "{'op': 'remove', 'ref': {'type': 'hats', 'id': '2'}}";
    private static final String RENAME =
            "{'op': 'update', 'data': {'type': 'users', 'id': '1', 'attributes': {'name': 'C'}}}";

    @RegisterExtension
    final Servers servers = new Servers();

    private final RoutesBuilder routes = Routes.builder(
                    Hats.builder().lenient(true).build())
            .storedResources(ResourceRoutes::writable)
            .operationsAsOnePost();
    private final ServletContextHandler context = new ServletContextHandler("/", ServletContextHandler.SECURITY);

    @Test
    void aFilterOnAPathIsMet() {
        jakarta.servlet.Filter refusing = (request, response, chain) -> ((HttpServletResponse) response).setStatus(403);
        context.addFilter(refusing, "/api/hats/2", EnumSet.of(DispatcherType.REQUEST));
        Servers.Client client = servers.serve(routes, context);

        for (String path :
                List.of("/api/hats/2", "/api/hats/2/", "/api/hat/2", "/API/Hats/2", "/api/hatss/2", "/api/h%61ts/2")) {
            client.send("DELETE", path, null).expect(403);
        }
        client.operations(RENAME, DELETE).expect(403);
        client.operations(RENAME).expect(200);
        assertThat(client.get("/api/hats/").ids()).contains("2");
    }

    @Test
    void aConstraintOnAMethodIsMet() {
        UserStore users = new UserStore();
        users.addUser("admin", Credential.getCredential("admin"), new String[] {"admin"});
        HashLoginService logins = new HashLoginService("test");
        logins.setUserStore(users);
        ConstraintSecurityHandler security = (ConstraintSecurityHandler) context.getSecurityHandler();
        security.setLoginService(logins);
        security.setAuthenticator(new BasicAuthenticator());
        for (String method : List.of("GET", "PATCH", "DELETE")) {
            ConstraintMapping mapping = new ConstraintMapping();
            mapping.setPathSpec("/api/hats/*");
            mapping.setMethod(method);
            mapping.setConstraint(Constraint.from("admin"));
            security.addConstraintMapping(mapping);
        }
        Servers.Client anonymous = servers.serve(routes, context);
        Servers.Client admin = anonymous.with(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString("admin:admin".getBytes(UTF_8)));
        String change = Hats.data(Hats.hat("2", "green"));

        anonymous.send("DELETE", "/api/hat/2", null).expect(401);
        anonymous.send("HEAD", "/api/hats/2", null).expect(403);
        anonymous.send("PUT", "/api/hats/2", change).expect(403);
        anonymous.operations(DELETE).expect(403);
        admin.send("PUT", "/api/hats/2", change).expect(200);
        admin.operations(DELETE).expect(204);
    }

    @Test
    void aSettingClosesTheBatchRoute() {
        servers.serve(routes.operations(false)).operations(RENAME).expect(403);
    }
}
