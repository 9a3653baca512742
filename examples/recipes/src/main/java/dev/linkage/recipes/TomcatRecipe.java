package dev.linkage.recipes;

import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.servlet.JsonApiServlet;
import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Path;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;

/** Routes in any servlet container, here an embedded Tomcat. */
final class TomcatRecipe {
    private TomcatRecipe() {}

    /** A {@code ServletContextListener} can do the same. */
    static ServletContainerInitializer initializer(Routes routes) {
        return (classes, context) -> {
            // docs:start recipe-servlet
            context.addServlet("jsonapi", new JsonApiServlet(routes)).addMapping("/api/*");
            // docs:end
        };
    }

    static Tomcat start(Routes routes, Path folder) throws LifecycleException {
        Tomcat tomcat = new Tomcat();
        tomcat.setBaseDir(folder.toString());
        tomcat.setPort(0);
        Connector connector = tomcat.getConnector();
        connector.setProperty("address", "127.0.0.1");
        // docs:start recipe-tomcat
        connector.setProperty("relaxedQueryChars", "[]");
        connector.setEncodedSolidusHandling("passthrough");
        // docs:end
        tomcat.addContext("", null).addServletContainerInitializer(initializer(routes), null);
        tomcat.start();
        return tomcat;
    }
}
