package dev.linkage.jsonapi.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the application said about one type. Field names are as it spelled them. Not changed after the build. */
public final class TypeSettings {

    public @Nullable String name;
    public @Nullable String path;
    public @Nullable String idProperty;
    public @Nullable Function<Object, ? extends @Nullable Object> idFunction;
    public @Nullable BiFunction<Object, Predicate<String>, ? extends Map<String, ?>> supplier;
    public @Nullable Linkage linkage;
    public @Nullable Boolean links;
    public @Nullable Set<String> filterable;
    public @Nullable Set<String> sortable;
    public @Nullable Integer pageSize;
    public @Nullable Integer maxPageSize;
    public @Nullable Set<String> writable;
    public @Nullable SoftDelete softDelete;

    public final Map<String, String> renames = new LinkedHashMap<>();
    /** The to-manys whose counts the lists above name. */
    public final Set<String> filterableCounts = new LinkedHashSet<>();

    public final Set<String> sortableCounts = new LinkedHashSet<>();
    public final Map<String, Integer> includeSizes = new LinkedHashMap<>();
    public final Set<String> hidden = new LinkedHashSet<>();
    public final Set<String> shown = new LinkedHashSet<>();
    public final Set<String> onRequest = new LinkedHashSet<>();
    public final Set<String> readOnly = new LinkedHashSet<>();
    public final Set<String> createOnly = new LinkedHashSet<>();
    public final Set<String> clearable = new LinkedHashSet<>();
    public final Set<String> replaceable = new LinkedHashSet<>();
    public final Set<String> openLinks = new LinkedHashSet<>();
    public final Set<String> accessVia = new LinkedHashSet<>();
    public final Map<String, UnaryOperator<Object>> writeOnly = new LinkedHashMap<>();
    public final Set<String> identifierMeta = new LinkedHashSet<>();
    public final Map<String, Function<Object, ? extends @Nullable Object>> computed = new LinkedHashMap<>();
    public final Map<String, Declared> declared = new LinkedHashMap<>();
    public final List<Extra> extras = new ArrayList<>();
    public final List<String> defaultIncludes = new ArrayList<>();
    public final List<String> defaultSort = new ArrayList<>();
    public final Map<String, Function<String, Filter>> namedFilters = new LinkedHashMap<>();
    public final List<AccessRule> access = new ArrayList<>();
    public final List<Consumer<Change>> beforeWrite = new ArrayList<>();
    public final List<Consumer<Change>> afterWrite = new ArrayList<>();
    public final List<Consumer<Change>> afterCommit = new ArrayList<>();

    /** Returns whether any of the application's code is told of its writes. */
    public boolean hasHooks() {
        return !beforeWrite.isEmpty() || !afterWrite.isEmpty() || !afterCommit.isEmpty() || softDelete != null;
    }

    boolean hidesDeletedRows() {
        return softDelete != null && !(softDelete instanceof SoftDelete.LeftToRules);
    }

    /** Returns how many of its settings decide which rows exist. */
    int rowSettings() {
        return access.size() + accessVia.size() + (hidesDeletedRows() ? 1 : 0);
    }

    /** Returns whether it serves less of its objects than the mapper would write. */
    boolean hidesAnything() {
        return !hidden.isEmpty()
                || !writeOnly.isEmpty()
                || !computed.isEmpty()
                || !declared.isEmpty()
                || supplier != null
                || idProperty != null;
    }

    /** Returns a value for a write-only field as it is to be stored. */
    public Object transformed(String sourceName, Object value) {
        return writeOnly.entrySet().stream()
                .filter(entry -> FieldNames.same(entry.getKey(), sourceName))
                .reduce((earlier, later) -> later)
                .map(entry -> requireNonNull(entry.getValue().apply(value)))
                .orElse(value);
    }

    /** A relationship that a function supplies. */
    public record Declared(String target, boolean toMany, Function<Object, ? extends @Nullable Object> function) {}

    /** A link or a member of meta, of the resource or else of one of its relationships. */
    public record Extra(
            @Nullable String relationship,
            boolean isLink,
            String name,
            Function<Object, ? extends @Nullable Object> function) {}

    /** A rule, and the class of the callers that it takes. */
    public record AccessRule(Class<?> callerType, Function<Object, Access> function) {}
}
