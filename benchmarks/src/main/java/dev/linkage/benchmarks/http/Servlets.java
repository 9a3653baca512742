package dev.linkage.benchmarks.http;

import static java.util.Objects.requireNonNull;

import dev.linkage.benchmarks.Producer;
import dev.linkage.benchmarks.Workload;
import dev.linkage.benchmarks.query.ElideQueries;
import dev.linkage.benchmarks.query.JdbcQueries;
import dev.linkage.benchmarks.query.LinkageQueries;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.web.ResourceRoutes;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** The contenders, as servlets that write links. */
enum Servlets {
    JDBC("Hand-written servlet (the floor)"),
    HIBERNATE("Linkage, Hibernate"),
    JOOQ("Linkage, jOOQ"),
    ELIDE("Elide");

    static final String BASE_URL = "http://127.0.0.1:8080/api";

    final String label;

    Servlets(String label) {
        this.label = label;
    }

    HttpServlet on(DataSource database) {
        return switch (this) {
            case JDBC -> new Fixed(new JdbcQueries(database, BASE_URL));
            case HIBERNATE -> routed(LinkageQueries.entities(database));
            case JOOQ -> routed(LinkageQueries.tables(DSL.using(database, SQLDialect.POSTGRES)));
            case ELIDE -> new Fixed(ElideQueries.linked(database, BASE_URL));
        };
    }

    private static HttpServlet routed(JsonApiBuilder api) {
        return new JsonApiServlet(Routes.builder(api.baseUrl(BASE_URL).build())
                .storedResources(ResourceRoutes::readOnly)
                .build());
    }

    /** Knows each workload by its URL, so it routes nothing, negotiates nothing and makes no ETag. */
    @SuppressWarnings("serial") // It never leaves the process.
    private static final class Fixed extends HttpServlet {
        private final Map<String, Workload> workloads = new HashMap<>();
        private final Producer producer;

        Fixed(Producer producer) {
            this.producer = producer;
            OverHttp.WORKLOADS.forEach(workload -> workloads.put("/api" + workload.description(), workload));
        }

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            String query = request.getQueryString();
            byte[] body;
            try {
                body = producer.produce(
                        requireNonNull(workloads.get(request.getRequestURI() + (query == null ? "" : "?" + query))));
            } catch (Exception e) {
                throw new ServletException(e);
            }
            response.setContentType("application/vnd.api+json");
            response.setContentLength(body.length);
            response.getOutputStream().write(body);
        }
    }
}
