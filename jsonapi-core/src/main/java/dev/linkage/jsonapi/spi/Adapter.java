package dev.linkage.jsonapi.spi;

import dev.linkage.jsonapi.config.Limits;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Connects a kind of storage. An adapter is immutable and thread-safe.
 *
 * <p>To serialize objects that the application loaded, describe the types and supply a {@link Loader}. To serve
 * queries, make that loader a {@link Querier}. To serve writes, also implement {@link #write}.
 */
public interface Adapter {

    /** Returns the exposed types. Called once for each {@code JsonApi} that is built, and supertypes come first. */
    List<? extends Mapping> describe(Inspection inspection);

    /**
     * Runs {@code work} in the caller's transaction if there is one, and otherwise in a short one that changes nothing.
     *
     * @throws StorageException for a failure that has a {@linkplain StorageException.Kind kind}; any other exception,
     *     such as one from {@code work}, passes through unchanged
     */
    <T> T read(Transaction transaction, Function<Loader, T> work);

    /**
     * Runs {@code work} in the caller's transaction if there is one, and otherwise in a new one that is committed when
     * it returns. If it throws, none of its changes may be committed.
     *
     * @throws StorageException as {@link #read} does, also for a failure of the commit
     */
    default <T> T write(Transaction transaction, Function<Editor, T> work) {
        throw new UnsupportedOperationException(getClass().getSimpleName() + " does not support writes");
    }

    /**
     * Arranges for work to run on this thread just before the caller's transaction commits, when its changes can be
     * {@linkplain #read read}. That is how a document that is made in a transaction is loaded in it.
     *
     * @return false if no transaction is under way, or its commit can't be observed
     */
    default boolean beforeCommit(Transaction transaction, Runnable work) {
        return false;
    }

    /**
     * Returns whether a read can answer a {@linkplain Selection combined selection} in one statement, with just the values that separate
     * ones would give. Core asks before and during the read, so this must be quick, and use no connection.
     */
    default boolean combines(Transaction transaction, Selection selection) {
        return false;
    }

    /** Returns whether its {@link Querier} takes an {@link Operand.Count}. If not, a filter or sort by a count gets 400. */
    default boolean countsMembers() {
        return false;
    }

    /** Returns whether its {@link Querier} heeds {@link Selection#limitPerOwner}. If not, core loads all members and drops the rest. */
    default boolean limitsMembers() {
        return false;
    }

    /** What core offers while types are described. */
    interface Inspection {

        /** Returns a name in the plural, in snake case. A name that is already plural keeps its words. */
        String plural(String name);

        /** Reports a mistake and its remedy. Carry on after it: the build fails at the end, with all of them. */
        void problem(String message);

        /**
         * Returns those of some types that are fit to serve, and warns of the others: one needs a name of its own, and a key that is
         * no secret. It is for types that the adapter found by itself. Routes reach such a type only if the application names it.
         *
         * @param settled the adapter's types so far, which keep their names
         * @param found types whose names, classes and keys are known; their associations need not be
         */
        default <M extends Mapping> List<M> fitToServe(List<? extends Mapping> settled, List<M> found) {
            return found;
        }
    }

    /** The part that a transaction manager above the adapter has in a unit of work. */
    enum Manager {
        /** None has been asked. */
        ABSENT,
        /** It has a transaction of the application's under way, or has nothing to set up for this work. */
        ASKED,
        /** It has begun a transaction just for this work, whose isolation the adapter is to set. */
        BEGUN
    }

    /** How one unit of work is to run. */
    interface Transaction {

        /** Returns what the application passed to {@code JsonApi.using}. Ignore an object of a foreign class. */
        @Nullable
        Object session();

        /** Returns whether several reads may follow, which must all see one state of the data. */
        boolean needsSnapshot();

        /** Returns how long one statement may run. */
        Duration statementTimeout();

        /** Returns the API's limits, for rows that an adapter must load of its own accord. */
        default Limits limits() {
            return Limits.defaults();
        }

        /** Returns what to run for each statement that is sent during the work, or null if nobody is counting. */
        default @Nullable Runnable statementCounter() {
            return null;
        }

        /** Returns what a transaction manager above the adapter, such as Spring's, has done for this work. */
        default Manager manager() {
            return Manager.ABSENT;
        }

        /**
         * Offers a task to a transaction manager above the adapter, such as Spring's, to run after its present transaction has
         * committed. It is for an {@linkplain Editor#afterCommit editor} that has joined a transaction.
         *
         * @param isIntact to be asked just before the commit, since a driver may take that of a failed transaction without a word
         * @return false if there is no such transaction
         */
        default boolean afterCommit(Runnable task, BooleanSupplier isIntact) {
            return false;
        }
    }
}
