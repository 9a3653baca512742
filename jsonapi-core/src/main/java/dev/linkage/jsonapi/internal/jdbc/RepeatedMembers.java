package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets the rows that have the same {@linkplain Selection#joined joined} member share its values, so that it takes memory once. */
final class RepeatedMembers {

    /** Where the values of one member are, and by each key the first row that had it. */
    private record Span(int start, int keyParts, int end, Map<@Nullable Object, @Nullable Object[]> firstRows) {}

    private final List<Span> spans = new ArrayList<>();

    RepeatedMembers(Selection selection) {
        List<Operand> joined = selection.joined();
        int offset = selection.properties().size();
        int start = 0;
        for (int end = 1; end <= joined.size(); end++) {
            List<Operand.Hop> hops = joined.get(start).hops();
            if (end == joined.size() || !joined.get(end).hops().equals(hops)) {
                int keyParts =
                        hops.get(hops.size() - 1).association().target().key().size();
                spans.add(new Span(offset + start, keyParts, offset + end, new HashMap<>()));
                start = end;
            }
        }
    }

    /** Replaces the values that an earlier row has with that row's, and returns the bytes that this frees. */
    long share(@Nullable Object[] row) {
        long freed = 0;
        for (Span span : spans) {
            Object key = span.keyParts == 1
                    ? row[span.start]
                    : Arrays.asList(Arrays.copyOfRange(row, span.start, span.start + span.keyParts));
            @Nullable Object[] first = span.firstRows.putIfAbsent(key, row);
            if (first != null) {
                freed += RowBudget.sizeOf(row, span.start, span.end);
                System.arraycopy(first, span.start, row, span.start, span.end - span.start);
            }
        }
        return freed;
    }
}
