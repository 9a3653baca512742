package dev.linkage.jsonapi.openapi.contract;

/**
 * One way in which a value breaks its schema.
 *
 * @param pointer where in the value
 */
record Violation(String pointer, String message) {

    @Override
    public String toString() {
        return pointer.isEmpty() ? message : pointer + ": " + message;
    }
}
