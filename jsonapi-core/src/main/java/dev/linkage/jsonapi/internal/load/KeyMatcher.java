package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.schema.Key;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Pairs keys that a database found equal. Under a collation that ignores case, accents or trailing spaces, a foreign
 * key need not be spelled like the key that it refers to.
 */
final class KeyMatcher<V> {

    private static final Pattern IGNORED = Pattern.compile("\\p{M}| +$");

    private final Key key;
    private final Map<Object, V> exact = new HashMap<>();
    private @Nullable Map<String, V> folded;

    KeyMatcher(Key key) {
        this.key = key;
    }

    void put(Object value, V paired) {
        exact.put(key.identity(value), paired);
    }

    @Nullable
    V get(Object value) {
        Object identity = key.identity(value);
        V found = exact.get(identity);
        if (found != null || !(identity instanceof String) || !key.codec(0).isText()) {
            return found;
        }
        if (folded == null) {
            Map<String, V> all = new HashMap<>();
            exact.forEach((each, paired) -> all.put(fold(each), paired));
            folded = all;
        }
        return folded.get(fold(identity));
    }

    private static String fold(Object identity) {
        String decomposed = java.text.Normalizer.normalize(identity.toString(), java.text.Normalizer.Form.NFD);
        return IGNORED.matcher(decomposed).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
