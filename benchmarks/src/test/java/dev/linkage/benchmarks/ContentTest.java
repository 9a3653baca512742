package dev.linkage.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentTest {

    private static final String DOCUMENT = """
            {"data": [{"type": "tracks", "id": "1", "attributes": {"unit-price": 1.50, "composer": null},
                       "relationships": {"genre": {"data": {"type": "genres", "id": "7"}}}},
                      {"type": "tracks", "id": "2"}],
             "included": [{"id": "7", "type": "genres"}]}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unit-price | unitPrice
            1.50       | 1.5
            "included" | "links": {"self": "/tracks"}, "included"
            """)
    void formIsNoDifference(String before, String after) {
        assertThat(changed(before, after).differences(content(DOCUMENT))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.50                | "1.5"          | tracks/1 attribute unitprice is "1.5", not 1.5
            , "composer": null  | ''             | tracks/1 attribute composer is absent, not null
            "7"}}               | "8"}}          | tracks/1 relationship genre is genres/8, not genres/7
            "genre": {"data"    | "genre": {"meta" | tracks/1 relationship genre is without data, not genres/7
            "included"          | "other"        | genres/7 is absent, not included
            "2"                 | "3"            | data[1] is tracks/3, not tracks/2
            """)
    void aChangedFactIsNamed(String before, String after, String difference) {
        assertThat(changed(before, after).differences(content(DOCUMENT))).contains(difference);
    }

    @Test
    void aRepeatedResourceIsRefused() {
        assertThatIllegalStateException()
                .isThrownBy(() -> changed("\"2\"", "\"1\""))
                .withMessageContaining("tracks/1 twice");
    }

    private static Content changed(String before, String after) {
        assertThat(DOCUMENT).contains(before);
        return content(DOCUMENT.replace(before, after));
    }

    private static Content content(String json) {
        return new Content(json.getBytes(UTF_8));
    }
}
