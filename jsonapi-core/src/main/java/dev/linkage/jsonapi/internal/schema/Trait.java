package dev.linkage.jsonapi.internal.schema;

/** What configuration or the mapping says about a field. */
public enum Trait {
    /** It comes from the adapter's mapping, so the storage can select, filter and write it. */
    STORED,
    /** Clients never see it. Rules, named filters and hooks can still use it. */
    CONCEALED,
    /** It is concealed, but clients may send it. */
    WRITE_ONLY,
    /** The application's getter or mapper may show less than is stored, so no cursor may hold its value. */
    MASKED,
    /** Configuration keeps a create from setting it, by whatever way. */
    FIXED_ON_CREATE,
    /** Configuration keeps an update from changing it, by whatever way. */
    FIXED_ON_UPDATE,
    /** It is sent only when a fieldset names it. */
    ON_REQUEST,
    /** The identifiers of its members carry their attributes. */
    IDENTIFIER_META,
    FILTERABLE,
    SORTABLE,
    INSERTABLE,
    UPDATABLE
}
