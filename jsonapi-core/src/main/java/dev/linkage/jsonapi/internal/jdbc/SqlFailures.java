package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what a driver's exception means. No two databases that are known give one code two meanings. */
public final class SqlFailures {

    private SqlFailures() {}

    /** Returns a {@link StorageException} if one of the causes has a known meaning, and otherwise the failure itself. */
    public static RuntimeException translate(RuntimeException failure) {
        if (failure instanceof StorageException || failure instanceof JsonApiException) {
            return failure;
        }
        for (Throwable cause : Causes.of(failure)) {
            if (cause instanceof SQLException sql && "25P02".equals(sql.getSQLState())) {
                // Its cause is an earlier failure that someone caught, and not a fault of this request.
                break;
            }
            Kind kind = cause instanceof SQLException sql ? kindOf(sql) : null;
            if (kind != null) {
                return StorageException.ofConstraint(kind, constraintOf(failure), failure);
            }
        }
        return failure;
    }

    /** Returns whether a failure says that the transaction can't go on, and must be tried again from its start. */
    public static boolean asksForRestart(Throwable failure) {
        return Causes.of(failure).stream()
                .anyMatch(cause -> cause instanceof SQLException sql && "40001".equals(sql.getSQLState()));
    }

    /** Returns whether a failure comes of a conflict with another transaction. */
    public static boolean isConflict(Throwable failure) {
        return Causes.of(failure).stream()
                .anyMatch(cause -> cause instanceof StorageException storage && storage.kind() == Kind.CONTENDED);
    }

    private static @Nullable String constraintOf(Throwable failure) {
        return Causes.of(failure).stream()
                .flatMap(cause -> cause instanceof SQLException sql
                        ? Vendors.KNOWN.stream().map(vendor -> vendor.constraintOf(sql))
                        : Stream.empty())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Kind kindOf(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        for (Vendor vendor : Vendors.KNOWN) {
            Kind own = vendor.meaningOf(failure, state);
            if (own != null) {
                return own;
            }
        }
        return switch (state) {
            case "23505" -> Kind.DUPLICATE;
            case "23001", "23503" -> Kind.REFERENCED;
            case "40001" -> Kind.CONTENDED;
            case "57014" -> Kind.TIMEOUT;
            case "25006", "44000" -> Kind.DENIED;
            default -> kindByClass(failure, state);
        };
    }

    private static @Nullable Kind kindByClass(SQLException failure, String state) {
        if (state.startsWith("22") || state.startsWith("23")) {
            return Kind.INVALID;
        }
        // The standard has class 45 for an application's own refusals, and leaves it those that start with these
        // letters.
        if (state.matches("45...|[I-RT-W]....") && !state.startsWith("P0")) {
            return Kind.REFUSED;
        }
        // One driver gives this class to each answer of the server that it can't place.
        boolean fromServer = failure.getErrorCode() > 0 && failure.getCause() == null;
        if (state.startsWith("08")
                || (failure instanceof SQLTransientConnectionException && !fromServer)
                || failure instanceof SQLNonTransientConnectionException
                || failure instanceof SQLRecoverableException) {
            return Kind.UNAVAILABLE;
        }
        return failure instanceof SQLTimeoutException ? Kind.TIMEOUT : null;
    }
}
