package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.observe.Activity;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.observation.ObservationRegistry;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Feeds Micrometer, where the application has its registries. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBooleanProperty(name = "jsonapi.metrics", matchIfMissing = true)
final class MetricsConfiguration {
    @Bean
    JsonApiCustomizer jsonApiObservations(ObjectProvider<ObservationRegistry> registries) {
        return api -> registries.ifUnique(registry -> api.listener(new Observations(registry)));
    }

    /** An observation gives a timer, and no other figures. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(name = "io.micrometer.core.instrument.MeterRegistry")
    static final class Summaries {
        @Bean
        JsonApiCustomizer jsonApiSummaries(ObjectProvider<MeterRegistry> registries) {
            return api -> registries.ifUnique(registry -> api.listener(activity -> {
                if (activity.kind() == Activity.Kind.REQUEST) {
                    List<Tag> tags = Observations.tagsOf(activity).stream()
                            .map(tag -> Tag.of(tag.getKey(), tag.getValue()))
                            .toList();
                    registry.summary("jsonapi.requests.statements", tags).record((double) activity.statements());
                    registry.summary("jsonapi.requests.rows", tags).record((double) activity.rows());
                    registry.summary("jsonapi.requests.bytes", tags).record((double) activity.bytes());
                }
            }));
        }
    }
}
