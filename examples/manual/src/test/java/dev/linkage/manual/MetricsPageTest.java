package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.web.Request;
import dev.linkage.jsonapi.web.Routes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class MetricsPageTest {
    @Test
    void listening() {
        JsonApiBuilder builder = Fixtures.shop();
        List<String> lines = new ArrayList<>();
        Consumer<String> log = lines::add;
        // docs:start listener
        builder.listener(activity -> {
            if (activity.kind() == Activity.Kind.REQUEST) {
                log.accept(activity.toString());
            }
        });
        // docs:end
        Routes.builder(builder.build())
                .resource("artists")
                .resource("albums")
                .build()
                .handle(Request.of("GET", "/api/artists?include=albums"));

        assertThat(lines)
                .singleElement()
                .asString()
                .matches("REQUEST route=artists.list type=artists status=200 ms=.* statements=2 rows=5 bytes=\\d+");
    }
}
