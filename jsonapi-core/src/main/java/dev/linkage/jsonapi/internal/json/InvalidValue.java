package dev.linkage.jsonapi.internal.json;

/** A value from a client that its field can't take. The message says what it can, as in "a whole number". */
public final class InvalidValue extends Exception {

    private static final long serialVersionUID = 1L;

    private final String expected;

    public InvalidValue(String expected) {
        super(expected, null, false, false);
        this.expected = expected;
    }

    public String expected() {
        return expected;
    }
}
