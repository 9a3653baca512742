package dev.linkage.jsonapi.spi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure of the storage that has a meaning for the client. Core turns it into an error that shows neither its message
 * nor its cause.
 */
public final class StorageException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private final transient List<Map.Entry<String, String>> violations;
    private final boolean ofValidation;
    private final @Nullable String constraint;

    /** Creates a failure of the given kind. */
    public StorageException(Kind kind, @Nullable Throwable cause) {
        this(kind, List.of(), false, null, cause);
    }

    /**
     * Creates an {@link Kind#INVALID} failure whose reasons are fit to show to a client.
     *
     * @param violations each the name of a property or association, or an empty name for the whole row, and words that can follow it
     */
    public StorageException(List<Map.Entry<String, String>> violations, @Nullable Throwable cause) {
        this(Kind.INVALID, violations, false, null, cause);
    }

    private StorageException(
            Kind kind,
            List<Map.Entry<String, String>> violations,
            boolean ofValidation,
            @Nullable String constraint,
            @Nullable Throwable cause) {
        super(kind.name(), cause);
        this.ofValidation = ofValidation;
        this.constraint = constraint;
        this.kind = kind;
        this.violations = List.copyOf(violations);
    }

    /**
     * Returns an {@link Kind#INVALID} failure with the messages of the application's validator, which reach the client as they are.
     *
     * @param violations each a path that starts with the name of a property or association, such as {@code address.zip}, and a message
     */
    public static StorageException ofValidation(List<Map.Entry<String, String>> violations, @Nullable Throwable cause) {
        return new StorageException(Kind.INVALID, violations, true, null, cause);
    }

    /** Returns the failure of a constraint, by its name for {@link Mapping#coveredBy}, if the storage has given one. */
    public static StorageException ofConstraint(Kind kind, @Nullable String constraint, @Nullable Throwable cause) {
        return new StorageException(kind, List.of(), false, constraint, cause);
    }

    /** Returns whether the {@link #violations} are those of the application's validator. */
    public boolean isOfValidation() {
        return ofValidation;
    }

    /** Returns the name of the constraint that would be broken, if it is known. */
    public Optional<String> constraint() {
        return Optional.ofNullable(constraint);
    }

    /** Returns what went wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns the names and messages of the reasons, if they are known. */
    public List<Map.Entry<String, String>> violations() {
        return violations;
    }

    /** What went wrong, and so which status the client gets. More kinds may be added. */
    public enum Kind {
        /** A unique key is taken: 409. */
        DUPLICATE,
        /** A foreign key would be broken: 409. */
        REFERENCED,
        /** A value breaks a check, is missing, or does not fit: 422 in a write, and 400 in a query. */
        INVALID,
        /** A deadlock, a serialization failure, a lock timeout or a lost race on a version: 409, worth a retry. */
        CONTENDED,
        /** A statement ran out of time: 503. */
        TIMEOUT,
        /** No connection could be had, or it broke: 503. */
        UNAVAILABLE,
        /** The storage's grants or row security refuse it, or the storage skipped a row that had to change: 403. */
        DENIED,
        /** A trigger refuses it: 409. */
        REFUSED,
        /** A conflict has ended the caller's own transaction, so only the whole of that can be tried again: 409. */
        ROLLED_BACK
    }
}
