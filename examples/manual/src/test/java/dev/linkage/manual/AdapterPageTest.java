package dev.linkage.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AdapterPageTest {

    // docs:start adapter
    record Entry(String name, Class<?> javaType) implements Property {
        @Override
        public Object read(Object object) {
            return ((Map<?, ?>) object).get(name);
        }
    }

    /** Serves one type, countries, from a key-value store. */
    record Countries(Map<String, Map<String, Object>> store) implements Adapter, Mapping, Loader {
        static final List<Entry> KEY = List.of(new Entry("code", String.class));
        static final List<Entry> VALUES = List.of(new Entry("capital", String.class));

        @Override
        public List<Mapping> describe(Inspection inspection) {
            return List.of(this);
        }

        @Override
        public <T> T read(Transaction transaction, Function<Loader, T> work) {
            return work.apply(this);
        }

        @Override
        public List<Row> load(Selection selection) {
            return selection.keys().stream()
                    .map(store::get)
                    .filter(Objects::nonNull)
                    .map(found -> rowOf(found, selection))
                    .toList();
        }

        private Row rowOf(Object found, Selection selection) {
            Object[] values = selection.properties().stream()
                    .map(each -> each.read(found))
                    .toArray();
            return new Row(this, values).backedBy(found);
        }

        @Override
        public String name() {
            return "Country";
        }

        @Override
        public List<Entry> key() {
            return KEY;
        }

        @Override
        public List<Entry> properties() {
            return VALUES;
        }

        @Override
        public List<Association> associations() {
            return List.of();
        }

        @Override
        public boolean isInstance(Object object) {
            return object instanceof Map;
        }
    }
    // docs:end

    @Test
    void aLoaderAloneServesIncludes() {
        record Trip(int id, String countryCode) {}
        JsonApi api = JsonApi.builder()
                .adapter(new Countries(Map.of("no", Map.of("code", "no", "capital", "Oslo"))))
                .resource(Trip.class, trip -> trip.toOne("country", "countries", Trip::countryCode))
                .build();
        assertThat(api.document(new Trip(1, "no"))
                        .include("country")
                        .toTree()
                        .at("/included/0/attributes/capital")
                        .asString())
                .isEqualTo("Oslo");
        assertThatThrownBy(() -> api.store().find(api.query("countries")).toJson())
                .hasMessageContaining("only loads by key");
    }
}
