package dev.linkage.jsonapi;

import dev.linkage.jsonapi.internal.body.Validation;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.internal.store.NewKey;
import java.util.List;
import java.util.Optional;

/** What one type is. For integrations that generate routes or descriptions. */
public final class TypeDescription {

    private final View view;
    private final ResourceType type;

    TypeDescription(View view, ResourceType type) {
        this.view = view;
        this.type = type;
    }

    /** Returns the name on the wire. */
    public String name() {
        return type.name();
    }

    /** Returns the name of its class or table. */
    public String sourceName() {
        return type.mapping().name();
    }

    /** Returns the class that this type alone is an instance of, if it has one. */
    public Optional<Class<?>> javaType() {
        return Optional.ofNullable(type.mapping().javaType());
    }

    /** Returns the path of its collection below the base URL. */
    public String path() {
        return type.path();
    }

    /** Returns whether an adapter stores it. */
    public boolean isStored() {
        return type.isStored();
    }

    /** Returns whether all its resources are of subtypes. */
    public boolean isAbstract() {
        return type.mapping().isAbstract();
    }

    /** Returns whether it has {@linkplain ResourceConfig#access access rules}, by which callers may see it differently. */
    public boolean hasAccessRules() {
        return type.isGuarded();
    }

    /** Returns whether its resources may have attributes besides the {@linkplain #fields fields}. */
    public boolean hasOpenAttributes() {
        return type.openAttributes() != null;
    }

    /** Returns whether a client may choose the id of a new resource. */
    public boolean acceptsClientId() {
        return !type.isStored() || NewKey.takesClientId(type);
    }

    /** Returns whether a client must choose the id of a new resource, since nothing else can supply it. */
    public boolean requiresClientId() {
        return type.isStored()
                && type.isKeyTheId()
                && acceptsClientId()
                && type.mapping().associations().stream()
                                .flatMap(association -> association.keyPositions().stream())
                                .distinct()
                                .count()
                        < type.key().parts().size();
    }

    /** Returns the names of the {@linkplain ResourceConfig#filter filters} that are no fields. */
    public List<String> namedFilters() {
        return List.copyOf(type.settings().namedFilters.keySet());
    }

    /** Returns the size of a page when a request names none. */
    public int pageSize() {
        return Paging.usualSize(type, view.options());
    }

    /** Returns the size of the largest page. */
    public int maxPageSize() {
        return Paging.maxSize(type, view.options());
    }

    /** Returns the types whose resources are also of this one, at any depth. */
    public List<TypeDescription> subtypes() {
        return type.family().stream()
                .skip(1)
                .map(subtype -> new TypeDescription(view, subtype))
                .toList();
    }

    /** Returns the fields that the {@linkplain JsonApi#as caller} may see; without one, all that any caller could. */
    public List<FieldDescription> fields() {
        return type.fields().stream()
                .filter(field -> view.caller() == null ? !field.is(Trait.CONCEALED) : view.sees(field))
                .map(field -> new FieldDescription(view, field))
                .toList();
    }

    /** Returns the attributes that clients may send, but never see. They are not among the {@link #fields}. */
    public List<FieldDescription> writeOnlyFields() {
        return view.writeOnlyFields(type).stream()
                .map(field -> new FieldDescription(view, field))
                .toList();
    }

    /** Returns the Java or column names of what each new resource needs, and that neither a client nor a hook can give. */
    public List<String> missingOnCreate() {
        return type.isStored() && type.settings().beforeWrite.isEmpty() ? Validation.neverGiven(type) : List.of();
    }

    @Override
    public String toString() {
        return name();
    }
}
