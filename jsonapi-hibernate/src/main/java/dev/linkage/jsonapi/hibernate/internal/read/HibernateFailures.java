package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.spi.StorageException;
import dev.linkage.jsonapi.spi.StorageException.Kind;
import jakarta.persistence.OptimisticLockException;
import java.util.List;
import java.util.Map;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.PropertyValueException;
import org.hibernate.StaleStateException;
import org.hibernate.TransientObjectException;
import org.hibernate.exception.DataException;
import org.hibernate.exception.GenericJDBCException;

/** Tells what Hibernate's exceptions mean for a client. */
public final class HibernateFailures {

    private HibernateFailures() {}

    /** Translates a failure of the storage, and returns any other as it is. */
    public static RuntimeException translate(RuntimeException failure) {
        if (failure instanceof StorageException || failure instanceof JsonApiException) {
            return failure;
        }
        for (Throwable cause : Causes.of(failure)) {
            if (cause instanceof StaleStateException || cause instanceof OptimisticLockException) {
                return new StorageException(Kind.CONTENDED, failure);
            } else if ((cause instanceof DataException || cause instanceof GenericJDBCException)
                    && String.valueOf(cause.getMessage()).startsWith("Could not extract column")) {
                // Its SQL state would blame the client.
                JsonApiException refusal = ApiError.of(409, "Value can't be loaded")
                        .detail("A row has a value that the server can't load, such as a decimal that is not a number.")
                        .toException();
                refusal.addSuppressed(failure);
                return refusal;
            } else if (cause instanceof NonUniqueObjectException) {
                return new StorageException(Kind.DUPLICATE, failure);
            } else if (cause instanceof TransientObjectException) {
                return new StorageException(Kind.REFERENCED, failure);
            } else if (cause instanceof PropertyValueException missing) {
                return new StorageException(
                        List.of(Map.entry(missing.getPropertyName().split("\\.", 2)[0], "must not be null")), failure);
            }
        }
        return SqlFailures.translate(failure);
    }

    /** Translates a failure while changes are stored, when Bean Validation also has its say. */
    public static RuntimeException translateChange(RuntimeException failure) {
        for (Throwable cause : Causes.of(failure)) {
            // By name, since the API may be absent.
            if (cause.getClass().getName().equals("jakarta.validation.ConstraintViolationException")) {
                return StorageException.ofValidation(Violations.of(cause), failure);
            }
        }
        return translate(failure);
    }

    /** The only class that needs Bean Validation's API. */
    private static final class Violations {

        static List<Map.Entry<String, String>> of(Throwable failure) {
            return ((jakarta.validation.ConstraintViolationException) failure)
                    .getConstraintViolations().stream()
                            .map(violation ->
                                    Map.entry(violation.getPropertyPath().toString(), violation.getMessage()))
                            .sorted(Map.Entry.<String, String>comparingByKey()
                                    .thenComparing(Map.Entry.comparingByValue()))
                            .toList();
        }
    }
}
