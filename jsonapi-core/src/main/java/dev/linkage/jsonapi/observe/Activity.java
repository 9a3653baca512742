package dev.linkage.jsonapi.observe;

import java.time.Duration;
import java.util.Optional;

/**
 * One request, or one call to the storage. It has names from the configuration, and numbers, but never a value or an id.
 * Its figures are final once it has {@linkplain ActivityListener#ended ended}. Only Linkage implements this interface.
 */
public interface Activity {
    /** What is being done. All but the first are calls to the storage. */
    enum Kind {
        REQUEST,
        SELECT,
        COUNT,
        INSERT,
        UPDATE,
        DELETE,
        RELINK,
        /** Locking the rows that a deletion would take along. */
        LOCK
    }

    /** Returns what is being done. */
    Kind kind();

    /** Returns the request that a call to the storage is for, if it is for one. */
    Optional<Activity> request();

    /** Returns the name of the request's route, such as {@code albums.list}. It is empty until a route has been found. */
    Optional<String> route();

    /** Returns the name of the type: the route's, or that whose rows are read or changed. */
    Optional<String> type();

    /** Returns the request's HTTP status. A call to the storage has 200, or else the status that its failure stands for. */
    int status();

    /** Returns how long it took. A request with a streamed body lasts until that is written. */
    Duration time();

    /** Returns how many SQL statements it ran. Those of a request include what its hooks ran on their session. */
    long statements();

    /** Returns how many rows it read or changed. */
    long rows();

    /** Returns the length of a response's body. It is 0 for a call to the storage. */
    long bytes();
}
