package dev.linkage.jsonapi;

import static dev.linkage.jsonapi.Documents.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.linkage.jsonapi.contract.DocumentRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class DocumentRulesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'meta': {}, 'more': 1}                                                  | " may not have more"
            {'data': null, 'errors': []}                                             | " has both data and errors"
            {'meta': {}, 'included': []}                                             | " has included without data"
            {'data': {'type': 'a', 'id': 1}}                                         | /data needs an id that is text
            {'data': [{'type': '-a', 'id': '1'}]}                                    | /data/0 needs a valid type
            {'data': {'type': 'a', 'id': '1', 'attributes': {'id': 1}}}              | /data/attributes reuses the name id
            {'data': {'type': 'a', 'id': '1', 'relationships': {'b': {}}}}           | /data/relationships/b is empty
            {'data': [], 'included': [{'type': 'a', 'id': ''}, {'type': 'a', 'id': ''}]} | /included/1 is in the document twice
            {'errors': [{'status': 404}]}                                            | /errors/0/status is no text
            {'meta': {}, 'links': {'self': {}}}                                      | /links/self is no link
            """)
    void aBrokenRuleIsNamedWithItsPlace(String document, String violation) {
        assertThat(DocumentRules.violations(json(document))).containsExactly(violation);
    }

    @Test
    void thePublishedValidDocumentsPass() throws IOException {
        assertThat(published("valid"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(violations(file)).isEmpty());
    }

    /** The exceptions are valid since 1.1, which allows relative links and links of any name. */
    @Test
    void thePublishedInvalidDocumentsFail() throws IOException {
        assertThat(published("invalid").stream().filter(file -> violations(file).isEmpty()))
                .extracting(file -> file.getFileName().toString())
                .containsExactlyInAnyOrder(
                        "link_must_be_valid_uri.json",
                        "link_name_not_allowed.json",
                        "links_must_not_have_additional_properties.json");
    }

    private static List<String> violations(Path file) {
        return DocumentRules.violations(JsonMapper.shared().readTree(file));
    }

    private static List<Path> published(String kind) throws IOException {
        Path folder = Documents.SCHEMAS.resolve("tests/response").resolve(kind);
        assumeTrue(Files.exists(folder), "The JSON:API test documents are absent");
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}
