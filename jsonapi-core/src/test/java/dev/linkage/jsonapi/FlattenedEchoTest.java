package dev.linkage.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.write.ResourceInput;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlattenedEchoTest {
    record Folder(long id, String name, List<Folder> children) {}

    private static ResourceInput read(boolean lenient, String children) {
        String body = "{'data':{'type':'folders','id':'1','attributes':{'name':'a','children':" + children + "}}}";
        return JsonApi.builder()
                .resource(Folder.class)
                .lenient(lenient)
                .build()
                .reader()
                .update("folders", "1", body.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void onlyLenienceIgnoresARelationshipsLinksAmongTheAttributes() {
        ResourceInput input = read(true, "{'links':{'self':'/a'},'meta':{}}");

        assertThat(input.attributes()).isEqualTo(Map.of("name", "a"));
        assertThat(input.relationships()).isEmpty();
        assertThatThrownBy(() -> read(false, "{'links':{'self':'/a'}}")).hasMessageContaining("'relationships'");
    }

    @Test
    void whatMayBeMeantAsAChangeIsStillRefused() {
        for (String children : List.of("{'links':{},'data':[]}", "[]", "null", "{'id':'2'}")) {
            assertThatThrownBy(() -> read(true, children)).hasMessageContaining("'relationships'");
        }
    }
}
