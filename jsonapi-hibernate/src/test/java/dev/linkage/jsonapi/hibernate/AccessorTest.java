package dev.linkage.jsonapi.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.contract.Client;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PostLoad;
import jakarta.persistence.metamodel.EntityType;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.Interceptor;
import org.hibernate.Session;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each entity has one kind of accessor, since one that is not plain takes its whole row off the shortcut. */
class AccessorTest {
    private static final String STORED = "hunter2";

    @MappedSuperclass
    abstract static class Base {
        @Id
        Long id;

        @Column(name = "stored_text")
        String text;

        public String getText() {
            return text;
        }
    }

    @Entity(name = "Plain")
    static class Plain extends Base {}

    @Entity(name = "Ternary")
    static class Ternary extends Base {
        @Override
        public String getText() {
            return text == null ? "" : "********";
        }
    }

    @Entity(name = "Constant")
    static class Constant extends Base {
        @Override
        public String getText() {
            return "none";
        }
    }

    @Entity(name = "Nothing")
    static class Nothing extends Base {
        @Override
        public String getText() {
            return null;
        }
    }

    @Entity(name = "Flagged")
    static class Flagged extends Base {
        transient boolean open;

        @Override
        public String getText() {
            return open ? text : null;
        }
    }

    @Entity(name = "OtherField")
    static class OtherField extends Base {
        transient String shown = "shown";

        @Override
        public String getText() {
            return shown;
        }
    }

    @Entity(name = "Switched")
    static class Switched extends Base {
        transient int level;

        @Override
        public String getText() {
            return switch (level) {
                case 1, 2 -> text;
                default -> "?";
            };
        }
    }

    @Entity(name = "Shortened")
    static class Shortened extends Base {
        @Override
        public String getText() {
            return text == null ? null : text.substring(0, 1) + "...";
        }
    }

    @Entity(name = "Delegating")
    static class Delegating extends Base {
        @Override
        public String getText() {
            return mask(super.getText());
        }

        private static String mask(String value) {
            return value == null ? null : "*".repeat(value.length());
        }
    }

    @Entity(name = "Defaulted")
    static class Defaulted extends Base {
        @Override
        public String getText() {
            return text == null ? "default" : text;
        }
    }

    @Entity(name = "Capitalized")
    static class Capitalized extends Base {
        @Override
        public String getText() {
            return text == null ? null : text.toUpperCase(Locale.ROOT);
        }
    }

    @Entity(name = "Copied")
    static class Copied extends Base {
        @Override
        public String getText() {
            String own = super.getText();
            return own != null ? Objects.requireNonNull(own) : null;
        }
    }

    /** It changes no text of up to 40 characters. */
    @Entity(name = "Teaser")
    static class Teaser extends Base {
        @Override
        public String getText() {
            return text == null ? null : text.substring(0, Math.min(40, text.length()));
        }
    }

    @Entity(name = "Cleared")
    static class Cleared extends Base {
        @PostLoad
        void clear() {
            text = null;
        }
    }

    @Entity(name = "Setting")
    static class Setting {
        private Long id;
        private String text;

        @Id
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }

        @Column(name = "stored_text")
        public String getText() {
            return text;
        }

        public void setText(String text) {
            this.text = text == null ? null : "set";
        }
    }

    private static final List<Class<?>> SHOWING = List.of(Plain.class, Defaulted.class, Copied.class);

    static Stream<Unit> units() {
        return Unit.onEachDatabase(AccessorTest.class)
                .peek(unit -> entities(unit)
                        .forEach(type -> unit.execute("insert into " + type.getSimpleName()
                                + " (id, stored_text) values (1, '" + STORED + "'), (2, null)")));
    }

    @ParameterizedTest
    @MethodSource("units")
    void bothPathsServeWhatTheGetterGives(Unit unit) {
        JsonApi api = unit.api(unit.adapter().exposeAll());
        assertThat(entities(unit)).hasSize(15).allSatisfy(type -> {
            try (Session general = unit.factory()
                    .withOptions()
                    .interceptor(new Interceptor() {})
                    .openSession()) {
                Object entity = general.find(type, 1L);
                Query all = api.query(api.typeOf(entity).name());
                JsonNode written = JsonMapper.shared().valueToTree(entity).get("text");
                general.clear();

                assertThat(api.store().find(all).toJson())
                        .isEqualTo(api.using(general).store().find(all).toJson());
                assertThat(api.store().find(all).toData().at("/0/attributes/text"))
                        .as("%s", type)
                        .isEqualTo(written);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("units")
    void onlyAPlainGetterTakesTheShortcut(Unit unit) {
        JsonApi api = unit.api(unit.adapter().exposeAll());
        Statistics statistics = unit.factory().getStatistics();
        api.types().forEach(type -> api.store().find(api.query(type.name())).toBytes());

        assertThat(entities(unit))
                .filteredOn(
                        type -> statistics.getEntityStatistics(type.getName()).getLoadCount() == 0)
                .containsExactly(Plain.class);
    }

    @ParameterizedTest
    @MethodSource("units")
    void noFilterOrCursorGivesAwayWhatAGetterMasks(Unit unit) {
        Client client = unit.client(builder -> {});

        assertThat(client.api().types())
                .filteredOn(type -> !type.sourceName().matches("Cleared|Setting"))
                .allSatisfy(type -> {
                    int expected =
                            SHOWING.stream().map(Class::getSimpleName).anyMatch(type.sourceName()::equals) ? 200 : 400;
                    assertThat(client.get(type.name() + "?filter[text][starts-with]=h")
                                    .status())
                            .as(type.name())
                            .isEqualTo(expected);
                    assertThat(client.get(type.name() + "?sort=text&page[size]=1")
                                    .status())
                            .as(type.name())
                            .isEqualTo(expected);
                });
    }

    private static List<Class<?>> entities(Unit unit) {
        return unit.factory().getMetamodel().getEntities().stream()
                .<Class<?>>map(EntityType::getJavaType)
                .toList();
    }
}
