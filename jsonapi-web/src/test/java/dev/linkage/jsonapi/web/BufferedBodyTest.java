package dev.linkage.jsonapi.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.web.http.BufferedBody;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BufferedBodyTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 10_000, 1_000_000})
    void aDocumentOfAnySizeComesOutAsItWentIn(int count) {
        long[] numbers = LongStream.range(0, count).map(n -> Long.MAX_VALUE - n).toArray();
        Document document = Hats.builder().build().meta("numbers", numbers);
        byte[] expected = document.toBytes();

        BufferedBody body = BufferedBody.of(document);

        assertThat(body.length()).isEqualTo(expected.length);
        assertThat(Arrays.mismatch(body.toBytes(), expected)).isEqualTo(-1);
    }
}
