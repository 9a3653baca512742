package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.json.Doubts;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.SensitiveNames;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Attributes whose names are known only from each object: the entries of a map, or what the application supplies. */
public final class OpenAttributes {

    private static final int MAX_REMEMBERED = 1024;

    private final ResourceType type;
    private final BiFunction<Object, Predicate<String>, ? extends Map<String, ?>> supplier;
    private final Naming naming;
    private final Set<String> skipped;
    private final Map<String, Name> names = new ConcurrentHashMap<>();

    OpenAttributes(
            ResourceType type,
            BiFunction<Object, Predicate<String>, ? extends Map<String, ?>> supplier,
            Naming naming,
            Set<String> skipped) {
        this.type = type;
        this.supplier = supplier;
        this.naming = naming;
        this.skipped = skipped;
    }

    public Map<String, ?> of(Object object, Predicate<String> wanted) {
        return supplier.apply(object, wanted);
    }

    public Name name(String key) {
        Name name = names.get(key);
        if (name == null) {
            name = convert(key);
            if (names.size() < MAX_REMEMBERED) {
                names.put(key, name);
            }
        }
        return name;
    }

    /** Returns whether a client may send an entry of a name. */
    public boolean accepts(String key) {
        TypeSettings settings = type.settings();
        return !FieldNames.among(settings.hidden, key)
                && !FieldNames.among(settings.readOnly, key)
                && (new FieldTraits(type).isOpened(key)
                        || (settings.writable == null && !isWithheld(key) && !SensitiveNames.isPrivilege(key)));
    }

    /** A function of the application's has chosen what it supplies, and a map may be a whole row. */
    private boolean isWithheld(String key) {
        return type.settings().supplier == null
                && !FieldNames.among(type.settings().shown, key)
                && SensitiveNames.isSecret(type.name(), key, String.class);
    }

    private Name convert(String key) {
        TypeSettings settings = type.settings();
        String loose = Names.loose(key);
        String wire = FieldNames.wireName(type, key, null, naming::attribute);
        boolean hidden = skipped.contains(key) || type.field(wire) != null || FieldNames.among(settings.hidden, key);
        if (!hidden && isWithheld(key)) {
            hidden = true;
            ExposureWarnings.leftOut(type, key, Doubts.SECRET + ". To serve it, name it in show(...)");
        }
        if (!hidden && !Names.isMemberName(wire)) {
            throw new IllegalStateException(
                    "The key '" + key + "' of " + type + " gives no valid attribute name; rename or hide it");
        }
        return new Name(wire, loose, hidden, FieldNames.among(settings.onRequest, key));
    }

    /** What one key is on the wire. */
    public record Name(String wire, String loose, boolean hidden, boolean onRequest) {}
}
