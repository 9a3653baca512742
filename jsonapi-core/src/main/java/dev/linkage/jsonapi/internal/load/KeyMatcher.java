package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.schema.Key;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Pairs keys with the rows that the storage finds for them. Under a collation that ignores case, accents or trailing
 * spaces, a key need not be spelled as its row spells it, and only the storage can tell which row it means.
 *
 * @param key the kind of the keys
 * @param load finds the rows for some keys
 * @param keyOf gives a row's own key
 */
public record KeyMatcher<R>(Key key, Function<List<Object>, Collection<R>> load, Function<R, Object> keyOf) {

    /** Returns the rows by the {@linkplain Key#identity identity} of the keys that found them. */
    public Map<Object, R> match(List<Object> wanted) {
        Map<Object, R> found = new HashMap<>();
        match(wanted, found);
        return found;
    }

    private void match(List<Object> wanted, Map<Object, R> found) {
        Collection<R> rows = wanted.isEmpty() ? List.of() : load.apply(wanted);
        rows.forEach(row -> found.put(key.identity(wanted.size() == 1 ? wanted.get(0) : keyOf.apply(row)), row));
        if (rows.isEmpty() || !key.hasText()) {
            return;
        }
        List<Object> rest = wanted.stream()
                .filter(each -> !found.containsKey(key.identity(each)))
                .toList();
        Lists.batches(rest, rest.size() < wanted.size() ? wanted.size() : (rest.size() + 1) / 2)
                .forEach(part -> match(part, found));
    }
}
