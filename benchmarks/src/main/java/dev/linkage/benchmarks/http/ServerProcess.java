package dev.linkage.benchmarks.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** One contender in Jetty, in a JVM of its own, which ends when its input does. */
public final class ServerProcess implements AutoCloseable {

    private final Process process;
    final int port;

    ServerProcess(Servlets contender, String jdbcUrl) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Xmx1g");
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                ServerProcess.class.getName(),
                contender.name(),
                jdbcUrl));
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8)).readLine();
        if (line == null) {
            throw new IOException(contender.label + " did not start");
        }
        port = Integer.parseInt(line);
    }

    /** Serves a contender on a database, and prints its port. */
    public static void main(String[] arguments) throws Exception {
        try (HikariDataSource pool = new HikariDataSource()) {
            pool.setJdbcUrl(arguments[1]);
            pool.setMaximumPoolSize(Load.CONNECTIONS);
            ServletContextHandler context = new ServletContextHandler();
            context.addServlet(Servlets.valueOf(arguments[0]).on(pool), "/*");
            Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            server.setHandler(context);
            server.start();
            System.out.println(((ServerConnector) server.getConnectors()[0]).getLocalPort());
            System.in.readAllBytes();
            server.stop();
        }
    }

    @Override
    public void close() {
        process.destroy();
    }
}
