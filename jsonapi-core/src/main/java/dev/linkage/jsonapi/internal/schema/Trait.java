package dev.linkage.jsonapi.internal.schema;

/** What configuration or the mapping says about a field. */
public enum Trait {
    /** It comes from the adapter's mapping, so the storage can select, filter and write it. */
    STORED,
    /** Clients never see it. Rules, named filters and hooks can still use it. */
    CONCEALED,
    /** It is concealed only until the application shows it. A response of another server may have it, and a request to one. */
    WITHHELD,
    /** Some write of it is refused only until the application lists it as writable. */
    UNOPENED,
    /** It can't be written until the application shows all members of its values, since a write would erase them. */
    HOLDS_WITHHELD,
    /** Its name says privilege, and the application has not opened it. */
    PRIVILEGE,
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
    /** Null in an update clears it, though it is write-only. */
    CLEARABLE,
    /** The body of an update may remove its members. */
    REPLACEABLE,
    /** Its links need no right to update the members. */
    OPEN_LINKS,
    FILTERABLE,
    SORTABLE,
    INSERTABLE,
    UPDATABLE
}
