package dev.linkage.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.linkage.jsonapi.write.ResourceInput;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Classes with final fields are built through their constructors. */
class CreatorTest {

    record Animal(Integer id, @JsonProperty("called") String fullName, int legs) {}

    static final class Marked {
        final String fullName;
        int legs;

        Marked() {
            this("nobody");
        }

        @JsonCreator
        Marked(@JsonProperty("called") String text) {
            this.fullName = text;
        }
    }

    static final class Named {
        final String fullName;
        final int legs;

        Named(String fullName) {
            this(fullName, -1);
        }

        Named(String fullName, int legs) {
            this.fullName = fullName;
            this.legs = legs;
        }
    }

    interface Made {
        String text();

        @JsonCreator
        static Made of(String fullName, int legs) {
            return () -> fullName + legs;
        }
    }

    static final class Unnamed {
        final String fullName;

        Unnamed(StringBuilder source) {
            this.fullName = source.toString();
        }
    }

    private final ResourceInput input = JsonApi.builder()
            .resource(Animal.class)
            .build()
            .reader()
            .create(
                    "animals",
                    "{'data': {'type': 'animals', 'attributes': {'called': 'Rex', 'legs': 4}}}"
                            .replace('\'', '"')
                            .getBytes(StandardCharsets.UTF_8));

    @Test
    void aMarkedConstructorTakesItsPartAndTheRestIsSet() {
        Marked marked = input.create(Marked.class);
        assertThat(marked.fullName).isEqualTo("Rex");
        assertThat(marked.legs).isEqualTo(4);
        assertThat(input.create(Made.class).text()).isEqualTo("Rex4");
    }

    @Test
    void theWidestConstructorThatNamesFieldsIsUsed() {
        Named named = input.create(Named.class);
        assertThat(named.fullName).isEqualTo("Rex");
        assertThat(named.legs).isEqualTo(4);
    }

    @Test
    void aClassThatCannotBeBuiltIsTheMistakeOfTheApplication() {
        assertThatThrownBy(() -> input.create(Unnamed.class))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("Unnamed", "@JsonCreator");
        assertThatThrownBy(() -> input.create(Runnable.class)).isInstanceOf(IllegalArgumentException.class);
    }
}
