package dev.linkage.jsonapi.internal.store;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.write.Verb;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The states of one row before and after a write. Each is read when it is first asked for, or else at the last moment that it can be. */
final class RowHistory {
    private final Context context;
    private final ResourceType type;
    private @Nullable Object key;
    private @Nullable RowState before;
    private @Nullable RowState after;

    /** Without a key, the row is new. */
    RowHistory(Context context, ResourceType type, @Nullable Object key, Verb verb) {
        this.context = context;
        this.type = type;
        this.key = key;
        this.before = key == null ? new RowState(context) : null;
        this.after = verb == Verb.DELETE ? new RowState(context) : null;
    }

    /** Reads the rows whose hooks run once they have changed. */
    static void beforeWrite(List<RowHistory> all) {
        readBefore(all.stream()
                .filter(each -> !each.type.settings().afterWrite.isEmpty() || each.outlivesTransaction())
                .toList());
    }

    /** Reads the rows whose hooks run once others may have changed them again. */
    static void beforeCommit(List<RowHistory> all) {
        readAfter(all.stream().filter(RowHistory::outlivesTransaction).toList());
    }

    private boolean outlivesTransaction() {
        return !type.settings().afterCommit.isEmpty();
    }

    void created(Object newKey) {
        key = newKey;
    }

    RowState before() {
        readBefore(List.of(this));
        return requireNonNull(before);
    }

    /** It does not {@linkplain RowState#exists exist} either if the write has hidden the row from its own session. */
    RowState after() {
        readAfter(List.of(this));
        return requireNonNull(after);
    }

    private static void readBefore(List<RowHistory> all) {
        read(all.stream().filter(each -> each.before == null), (history, state) -> history.before = state);
    }

    private static void readAfter(List<RowHistory> all) {
        read(all.stream().filter(each -> each.after == null), (history, state) -> history.after = state);
    }

    private static void read(Stream<RowHistory> unread, BiConsumer<RowHistory, RowState> keep) {
        unread.collect(Collectors.groupingBy(each -> each.type, LinkedHashMap::new, Collectors.toList()))
                .forEach((type, histories) -> {
                    Context context = histories.get(0).context;
                    Map<Object, RowState> states = RowState.load(
                            context,
                            type,
                            histories.stream()
                                    .map(each -> requireNonNull(each.key))
                                    .toList());
                    histories.forEach(each -> keep.accept(
                            each,
                            states.getOrDefault(type.key().identity(requireNonNull(each.key)), new RowState(context))));
                });
    }
}
