package dev.linkage.tracker;

import dev.linkage.jsonapi.spring.RoutesCustomizer;
import dev.linkage.tracker.Planning.Delay;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Adds commands to the routes that {@code application.properties} lists. */
@Configuration(proxyBeanMethods = false)
class Actions {
    @Bean
    RoutesCustomizer taskActions(Planning planning) {
        return routes -> {
            // docs:start action
            routes.resource(
                    "tasks",
                    tasks -> tasks.action(
                            "postpone",
                            Task.class,
                            Delay.class,
                            (task, delay, call) -> planning.postpone(task, delay)));
            // docs:end
        };
    }
}
