package dev.linkage.blog;

import dev.linkage.blog.Posts.Author;
import dev.linkage.blog.Posts.Post;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.jspecify.annotations.Nullable;

/** A blog at {@code http://127.0.0.1:8080/api/posts}. To write, send {@code Authorization: Bearer example}. */
public final class Blog {

    private Blog() {}

    /** Serves until it is stopped. */
    public static void main(String[] arguments) throws Exception {
        start(8080).join();
    }

    static Server start(int port) throws Exception {
        ServletContextHandler context = new ServletContextHandler();
        context.addServlet(new JsonApiServlet(routes(new Posts())), "/api/*");
        Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        server.setHandler(context);
        server.start();
        return server;
    }

    private static Routes routes(Posts posts) {
        JsonApi api = JsonApi.builder()
                .resource(Post.class, post -> post.readOnly("published", "author"))
                .resource(Author.class)
                .build();
        return Routes.builder(api)
                .catalogue(ApiError.of(422, "Long title").detail("A shorter title fits a phone's screen."))
                .resource(
                        "post",
                        post -> post.controller(posts)
                                .guard(Blog::signedInToWrite)
                                .route("POST", "publish", posts::publish)
                                .relationship(
                                        "author",
                                        author -> author.readOnly()
                                                .on(
                                                        Action.LIST,
                                                        call -> posts.read(call).author())
                                                .on(
                                                        Action.READ,
                                                        call -> posts.read(call).author())))
                .build();
    }

    private static @Nullable Response signedInToWrite(Call call) {
        if (call.request()
                .header("Authorization")
                .filter("Bearer example"::equals)
                .isPresent()) {
            call.put("author", new Author("editor", "The Editor"));
        } else if (!call.route().method().equals("GET")) {
            return Response.error(401, "Sign in to write").header("WWW-Authenticate", "Bearer");
        }
        return null;
    }
}
