package dev.linkage.jsonapi.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.contract.Warnings;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.Servers.Reply;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NoticesTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private Reply answerOf(Handler handler) {
        return servers.serve(
                        Hats.routes().catalogue(ApiError.of(409, "Low stock")).route("GET", "it", handler))
                .get("/api/it");
    }

    @Test
    void codeReadsBackWhatHasBeenAdded() {
        Reply reply = answerOf(call -> {
            Notices.add(Severity.WARNING, "low-stock");
            Notices.add(Severity.WARNING, "late");
            Notices.add(Severity.INFO, "thanks");
            return call.api()
                    .meta(
                            "so-far",
                            Stream.of(Severity.ERROR, Severity.WARNING, Severity.INFO)
                                    .map(severity -> Notices.of(severity).stream()
                                            .map(ApiError::code)
                                            .collect(joining(" ")))
                                    .toList());
        });

        assertThat(reply.each("/meta/so-far", "")).containsExactly("", "low-stock late", "thanks");
        assertThat(Notices.of(Severity.WARNING)).isEmpty();
    }

    @Test
    void aNoticeCanHaveItsOwnTitleAndStatus() {
        Reply reply = answerOf(call -> {
            Notices.add(
                    Severity.ERROR,
                    "low-stock",
                    notice -> notice.title("Sold out").status(410));
            return null;
        });

        assertThat(List.of(reply.expect(410).text("/errors/0/title"), reply.text("/errors/0/code")))
                .containsExactly("Sold out", "low-stock");
    }

    @Test
    void aMessageThatIsNotInTheCatalogueIsTitledByItsCode() {
        Reply reply = answerOf(call -> {
            Notices.add(Severity.INFO, "order-shipped");
            return call.api().meta("a", 1);
        });

        assertThat(reply.text("/meta/messages/0/title")).isEqualTo("Order shipped");
    }

    @Test
    void aNoticeThatTheResponseCannotCarryIsLogged() {
        Function<Object, List<String>> logged = answer -> Warnings.during(() -> answerOf(call -> {
                    Notices.add(Severity.WARNING, "low-stock");
                    return answer;
                })
                .expect(200));

        assertThat(logged.apply(Map.of("plain", true)))
                .singleElement()
                .asString()
                .contains("could not carry", "low-stock");
        assertThat(logged.apply(Response.of(200, "text/csv", new byte[1]))).hasSize(1);
        assertThat(logged.apply(Hats.builder().build().meta("a", 1))).isEmpty();
    }
}
