package dev.linkage.jsonapi.spring;

import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/** Says in one line that a version of Spring Boot is not one that this module works with. It runs before any bean is made. */
final class BootVersionCheck implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    @Override
    public void initialize(ConfigurableApplicationContext context) {
        check(SpringBootVersion.getVersion());
    }

    static void check(String version) {
        String line = "jsonapi-spring-boot works with Spring Boot 4.0 to 4.2, but this is " + version + ".";
        if (version.matches("[1-3]\\..*")) {
            throw new IllegalStateException(line + " Depend on jsonapi-web in its place, and register its servlet.");
        }
        if (!version.matches("4\\.[0-2]\\..*")) {
            System.getLogger(JsonApiAutoConfiguration.class.getName())
                    .log(System.Logger.Level.WARNING, line + " It may fail.");
        }
    }
}
