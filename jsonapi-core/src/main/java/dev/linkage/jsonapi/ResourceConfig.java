package dev.linkage.jsonapi;

import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.config.LinkagePolicy;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.SoftDelete;
import dev.linkage.jsonapi.internal.schema.TypeSettings;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.write.Change;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Configures one type, and with it its subtypes. Fields go by their Java or column names, in any case style; paths and
 * filters go by the names on the wire. A name that the type lacks fails the build.
 *
 * @param <T> the class of the objects that its functions get
 */
public final class ResourceConfig<T> {

    private final Class<T> javaType;
    private final TypeSettings settings;

    private ResourceConfig(Class<T> javaType, TypeSettings settings) {
        this.javaType = javaType;
        this.settings = settings;
    }

    static <T> Consumer<TypeSettings> applying(Class<T> javaType, Consumer<ResourceConfig<T>> configuration) {
        return settings -> configuration.accept(new ResourceConfig<>(javaType, settings));
    }

    /** Sets the type's name on the wire. */
    public ResourceConfig<T> type(String name) {
        settings.name = name;
        return this;
    }

    /** Sets the path of the type's collection below the base URL, which is its name by default. */
    public ResourceConfig<T> path(String path) {
        settings.path = path;
        return this;
    }

    /** Chooses the property that is the id. For a stored type it must be unique and not null, and hides the key. */
    public ResourceConfig<T> id(String property) {
        settings.idProperty = property;
        settings.idFunction = null;
        return this;
    }

    /** Computes the id of a plain object. */
    public ResourceConfig<T> id(Function<? super T, ? extends @Nullable Object> function) {
        settings.idFunction = erased(function);
        return this;
    }

    /** Sets a field's name on the wire. */
    public ResourceConfig<T> rename(String field, String name) {
        settings.renames.put(field, name);
        return this;
    }

    /**
     * Hides fields from every client. Access rules, named filters and hooks can still use them. A name such as {@code
     * address.gateCode} hides one member of an attribute's value.
     */
    public ResourceConfig<T> hide(String... fields) {
        Collections.addAll(settings.hidden, fields);
        return this;
    }

    /**
     * Serves fields that are left out by default, as start-up tells: one that looks like a secret, has no getter, or is hidden in a
     * way that the mapper does not run. A name such as {@code settings.apiToken} shows one member of a value. It also brings back a
     * relationship that has {@code @JsonIgnore}, but no such attribute, and nothing that is {@linkplain #hide hidden}.
     *
     * <p>For a field that is served anyway, it says that its getter or serializer masks nothing, so clients may filter and sort by it.
     */
    public ResourceConfig<T> show(String... fields) {
        Collections.addAll(settings.shown, fields);
        return this;
    }

    /** Sends these fields only when a fieldset names them. */
    public ResourceConfig<T> onRequest(String... fields) {
        Collections.addAll(settings.onRequest, fields);
        return this;
    }

    /** Adds a read-only attribute, or replaces a property with one. The function runs only when it is written. */
    public ResourceConfig<T> attribute(String name, Function<? super T, ? extends @Nullable Object> function) {
        settings.computed.put(name, erased(function));
        return this;
    }

    /**
     * Lets each object supply its attributes, by their Java names, in place of its properties. The function is given a
     * test of whether a name is wanted, so that it can skip work; what is not wanted is dropped either way.
     */
    public ResourceConfig<T> attributes(BiFunction<? super T, Predicate<String>, ? extends Map<String, ?>> function) {
        settings.supplier = (object, wanted) -> function.apply(javaType.cast(object), wanted);
        return this;
    }

    /**
     * Adds a to-one, or replaces a property with one. The function gives the member, its id, or null. A member that is
     * given by id can be included only if its type is stored.
     */
    public ResourceConfig<T> toOne(String name, String type, Function<? super T, ? extends @Nullable Object> function) {
        settings.declared.put(name, new TypeSettings.Declared(type, false, erased(function)));
        return this;
    }

    /** Adds a to-many as {@link #toOne} does. The function gives a collection or array of members or ids. */
    public ResourceConfig<T> toMany(
            String name, String type, Function<? super T, ? extends @Nullable Object> function) {
        settings.declared.put(name, new TypeSettings.Declared(type, true, erased(function)));
        return this;
    }

    /** Sets whether this type's resources and relationships get their standard links. */
    public ResourceConfig<T> links(boolean enabled) {
        settings.links = enabled;
        return this;
    }

    /** Adds a link to each resource, or replaces {@code self}. The function gives a URL, a link object, or null for none. */
    public ResourceConfig<T> link(String name, Function<? super T, ? extends @Nullable Object> function) {
        return extra(null, true, name, function);
    }

    /** Adds a link to a relationship, or replaces {@code self} or {@code related}. */
    public ResourceConfig<T> link(
            String relationship, String name, Function<? super T, ? extends @Nullable Object> function) {
        return extra(relationship, true, name, function);
    }

    /** Adds a member to the meta of each resource, unless the function gives null. */
    public ResourceConfig<T> meta(String name, Function<? super T, ? extends @Nullable Object> function) {
        return extra(null, false, name, function);
    }

    /** Adds a member to the meta of a relationship, unless the function gives null. */
    public ResourceConfig<T> meta(
            String relationship, String name, Function<? super T, ? extends @Nullable Object> function) {
        return extra(relationship, false, name, function);
    }

    /** Sets which of this type's relationships have linkage. */
    public ResourceConfig<T> linkage(LinkagePolicy policy) {
        settings.linkage = Linkage.of(policy);
        return this;
    }

    /** Writes linkage where a predicate, of the relationship's name on the wire and of its owner, holds. */
    public ResourceConfig<T> linkage(BiPredicate<String, ? super T> predicate) {
        settings.linkage = Linkage.when((name, object) -> predicate.test(name, javaType.cast(object)));
        return this;
    }

    /** Always writes the linkage of these relationships, with each member's attributes as the meta of its identifier. */
    public ResourceConfig<T> attributesInLinkage(String... relationships) {
        Collections.addAll(settings.identifierMeta, relationships);
        return this;
    }

    /** Includes these paths when the type is the primary data, and no include is asked for. */
    public ResourceConfig<T> defaultInclude(String... paths) {
        Collections.addAll(settings.defaultIncludes, paths);
        return this;
    }

    /** Sorts by these terms, such as {@code -created}, when no sort is asked for. */
    public ResourceConfig<T> defaultSort(String... terms) {
        settings.defaultSort.clear();
        Collections.addAll(settings.defaultSort, terms);
        return this;
    }

    /** Sets the size of a page when none is asked for, and the largest that may be. */
    public ResourceConfig<T> pageSize(int usual, int largest) {
        if (usual < 1 || largest < usual || largest == Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "Page sizes need 1 <= usual <= largest, not " + usual + " and " + largest);
        }
        settings.pageSize = usual;
        settings.maxPageSize = largest;
        return this;
    }

    /** Does as {@link JsonApiBuilder#includeSize} for one to-many, and takes the place of that. */
    public ResourceConfig<T> includeSize(String relationship, int size) {
        settings.includeSizes.put(relationship, JsonApiBuilder.checkIncludeSize(size));
        return this;
    }

    /** Lets clients filter by, or through, only these fields and the id. A count must be named as such: {@code tracks:count}. */
    public ResourceConfig<T> filterable(String... fields) {
        settings.filterable = withoutCounts(fields, settings.filterableCounts);
        return this;
    }

    /** Lets clients sort by, or through, only these fields and the id. A count must be named as such: {@code tracks:count}. */
    public ResourceConfig<T> sortable(String... fields) {
        settings.sortable = withoutCounts(fields, settings.sortableCounts);
        return this;
    }

    /** Defines {@code filter[name]=value}. The result may use {@linkplain #hide hidden} fields, and row rules still hold. An
     * alternative that tests what a rule hides from the caller is dropped, and any other such test gives 400. */
    public ResourceConfig<T> filter(String name, Function<String, Filter> definition) {
        settings.namedFilters.put(name, definition);
        return this;
    }

    /**
     * Lets clients write only these fields, and those named in {@link #createOnly} and {@link #writeOnly}. That also opens
     * one that is read-only by default, since its name says privilege or it has no setter.
     */
    public ResourceConfig<T> writable(String... fields) {
        settings.writable = new LinkedHashSet<>(settings.writable == null ? Set.of() : settings.writable);
        Collections.addAll(settings.writable, fields);
        return this;
    }

    /** Lets the body of an update remove members from these to-manys. By default it may only add members. */
    public ResourceConfig<T> replaceable(String... relationships) {
        Collections.addAll(settings.replaceable, relationships);
        return this;
    }

    /**
     * Lets whoever may update a resource link it to any member that they see, through these many-to-manys, as suits tags. By
     * default a link needs the right to update both rows.
     */
    public ResourceConfig<T> openLinks(String... relationships) {
        Collections.addAll(settings.openLinks, relationships);
        return this;
    }

    /** Lets an update clear these {@linkplain #writeOnly(String...) write-only} attributes. By default, null for one means that it was not sent. */
    public ResourceConfig<T> clearable(String... attributes) {
        Collections.addAll(settings.clearable, attributes);
        return this;
    }

    /** Refuses a write that sets or changes these fields. */
    public ResourceConfig<T> readOnly(String... fields) {
        Collections.addAll(settings.readOnly, fields);
        return this;
    }

    /** Refuses an update that changes these fields. */
    public ResourceConfig<T> createOnly(String... fields) {
        Collections.addAll(settings.createOnly, fields);
        return this;
    }

    /** Lets clients send these attributes, but never see, filter or sort by them, as Jackson's {@code WRITE_ONLY} does. */
    public ResourceConfig<T> writeOnly(String... attributes) {
        for (String attribute : attributes) {
            settings.writeOnly.putIfAbsent(attribute, value -> value);
        }
        return this;
    }

    /**
     * Makes an attribute {@linkplain #writeOnly(String...) write-only}, and stores what a function makes of each value other than
     * null, such as a password's hash. Bean Validation checks the value that was sent, unless it allows only the length of the
     * result. The column's limits hold for the result. If the
     * function throws {@code IllegalArgumentException}, the value gets 422.
     */
    public <V> ResourceConfig<T> writeOnly(String attribute, Class<V> type, UnaryOperator<V> transformation) {
        settings.writeOnly.put(attribute, value -> transformation.apply(type.cast(value)));
        return this;
    }

    /**
     * Adds a rule for what a {@linkplain JsonApi#as caller} may see and do. All of a type's rules must allow. From now
     * on, to use the type without a caller of this class is an error. In a hierarchy, rules go on the topmost type.
     */
    public <C> ResourceConfig<T> access(Class<C> callerType, Function<? super C, Access> rule) {
        settings.access.add(new TypeSettings.AccessRule(callerType, caller -> rule.apply(callerType.cast(caller))));
        return this;
    }

    /**
     * Adds the rule that a row is seen and written as its owner is: the member of a to-one, whose type has a rule. Each kind of write
     * needs the right to that kind on the owner. A row without an owner exists only for a caller who sees all owners.
     */
    public ResourceConfig<T> accessVia(String relationship) {
        settings.accessVia.add(relationship);
        return this;
    }

    /** Adds a hook that runs before each write to a stored resource, in its transaction. */
    public ResourceConfig<T> beforeWrite(Consumer<Change> hook) {
        settings.beforeWrite.add(hook);
        return this;
    }

    /** Adds a hook that runs after each write to a stored resource, before the commit. */
    public ResourceConfig<T> afterWrite(Consumer<Change> hook) {
        settings.afterWrite.add(hook);
        return this;
    }

    /**
     * Adds a hook that runs once for each write to a stored resource that has been committed, also in a transaction of the
     * application's. What it throws is logged. Where the adapter can't observe the commit, the write is refused.
     */
    public ResourceConfig<T> afterCommit(Consumer<Change> hook) {
        settings.afterCommit.add(hook);
        return this;
    }

    /**
     * Keeps the rows of a stored type: a delete sets this attribute to true, or to the present time, and the row then exists for no
     * caller. Clients can't write the attribute. Rules and hooks see a delete. A write that would remove such a row otherwise, as an
     * orphan or by a cascade, gets 409.
     */
    public ResourceConfig<T> softDelete(String attribute) {
        settings.softDelete = new SoftDelete.ByAttribute(attribute);
        return readOnly(attribute);
    }

    /**
     * Does as {@link #softDelete(String)} with a mark of your own.
     *
     * @param unmarked the rows that exist; {@code Filter.all()} leaves it to the access rules who sees the marked ones
     * @param marking {@linkplain Change#set sets} the mark
     */
    public ResourceConfig<T> softDelete(Filter unmarked, Consumer<Change> marking) {
        settings.softDelete = new SoftDelete.ByFilter(unmarked, marking);
        return this;
    }

    /**
     * Does as {@link #softDelete(Filter, Consumer)} for a type whose {@linkplain #access access rule} hides the marked rows. Without a
     * rule the build fails, and a delete fails if its caller would still see the row.
     */
    public ResourceConfig<T> softDelete(Consumer<Change> marking) {
        settings.softDelete = new SoftDelete.LeftToRules(marking);
        return this;
    }

    private ResourceConfig<T> extra(
            @Nullable String relationship,
            boolean link,
            String name,
            Function<? super T, ? extends @Nullable Object> function) {
        Document.checkMemberName(name);
        settings.extras.removeIf(other -> Objects.equals(other.relationship(), relationship)
                && other.isLink() == link
                && other.name().equals(name));
        settings.extras.add(new TypeSettings.Extra(relationship, link, name, erased(function)));
        return this;
    }

    private Function<Object, @Nullable Object> erased(Function<? super T, ? extends @Nullable Object> function) {
        return object -> function.apply(javaType.cast(object));
    }

    private static Set<String> withoutCounts(String[] names, Set<String> counted) {
        Set<String> fields = new LinkedHashSet<>();
        counted.clear();
        for (String name : names) {
            String relationship = Names.countedBy(name);
            if (relationship == null) {
                fields.add(name);
            } else {
                counted.add(relationship);
            }
        }
        return fields;
    }
}
