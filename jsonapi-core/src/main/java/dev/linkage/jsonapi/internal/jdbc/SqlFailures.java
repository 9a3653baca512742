package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells what a driver's exception means, alike for H2, PostgreSQL and MariaDB. */
public final class SqlFailures {

    private static final int MAX_CAUSES = 20;

    private SqlFailures() {}

    /** Returns a {@link StorageException} if one of the causes has a known meaning, and otherwise the failure itself. */
    public static RuntimeException translate(RuntimeException failure) {
        if (failure instanceof StorageException || failure instanceof JsonApiException) {
            return failure;
        }
        Throwable cause = failure;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            Kind kind = cause instanceof SQLException sql ? kindOf(sql) : null;
            if (kind != null) {
                return new StorageException(kind, failure);
            }
        }
        return failure;
    }

    private static @Nullable Kind kindOf(SQLException failure) {
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        Kind kind = switch (state) {
            case "23505", "23P01" -> Kind.DUPLICATE;
            case "23001", "23503", "23506" -> Kind.REFERENCED;
            case "40001", "40P01", "55P03", "HYT00", "90131" -> Kind.CONTENDED;
            case "57014" -> Kind.TIMEOUT;
            case "57P01", "57P02", "57P03", "53300", "90067", "90098", "90121" -> Kind.UNAVAILABLE;
            case "23000", "HY000", "01000", "70100" -> ofMariaDb(failure.getErrorCode());
            default -> null;
        };
        if (kind != null) {
            return kind;
        }
        if (state.startsWith("22") || state.startsWith("23")) {
            return Kind.INVALID;
        }
        if (state.startsWith("08")
                || failure instanceof SQLTransientConnectionException
                || failure instanceof SQLNonTransientConnectionException
                || failure instanceof SQLRecoverableException) {
            return Kind.UNAVAILABLE;
        }
        return failure instanceof SQLTimeoutException ? Kind.TIMEOUT : null;
    }

    /** MariaDB and MySQL put many failures under one state, and tell them apart by number. */
    private static @Nullable Kind ofMariaDb(int code) {
        return switch (code) {
            case 1062, 1586 -> Kind.DUPLICATE;
            case 1216, 1217, 1451, 1452 -> Kind.REFERENCED;
            case 1265, 1267, 1364, 1366, 3819 -> Kind.INVALID;
            case 1020, 1205 -> Kind.CONTENDED;
            case 1317, 1969, 3024 -> Kind.TIMEOUT;
            case 1927 -> Kind.UNAVAILABLE;
            default -> null;
        };
    }
}
