package dev.linkage.jsonapi.internal.json;

/** A value from a client that its field can't take. The message says what it can, as in "a whole number". */
public final class InvalidValue extends Exception {

    private static final long serialVersionUID = 1L;

    private final String expected;
    private final String pointer;

    public InvalidValue(String expected) {
        this(expected, "");
    }

    InvalidValue(String expected, String pointer) {
        super(expected, null, false, false);
        this.pointer = pointer;
        this.expected = expected;
    }

    /** Returns where in the value the fault is. */
    public String pointer() {
        return pointer;
    }

    public String expected() {
        return expected;
    }
}
