package dev.linkage.jsonapi.write;

/** A kind of write. A change of a relationship is an update of the resource that has it. */
public enum Verb {
    /** Makes a new resource. */
    CREATE,
    /** Changes attributes or relationships. */
    UPDATE,
    /** Removes a resource. */
    DELETE
}
