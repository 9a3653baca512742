package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.spi.Adapter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What every adapter must do, on each {@link Database}. Extend it, and expose the tables of {@link League} under the
 * names that jOOQ would give them:
 *
 * <ul>
 *   <li>{@code teams}: name, founded; to-many players
 *   <li>{@code players}: name, nickname, rating, salary, joined, status (which has a default); to-one team, mentor and
 *       locker; to-many players-by-mentor, skills and awards
 *   <li>{@code skills}, whose id the client chooses: label; to-many players
 *   <li>{@code lockers}: code; to-one player
 *   <li>{@code awards}: title; to-one player, which is required
 *   <li>{@code folders}: slug; to-one parent and cover; to-many folders-by-parent
 *   <li>{@code covers}: color; to-one folder, which is its key
 * </ul>
 *
 * <p>Only the deletion of a folder cascades, to its cover and subfolders, and the mapping has each column's length, precision and nullability.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class AdapterContract {

    private final List<Database> databases = new ArrayList<>();
    private final List<League> leagues = new ArrayList<>();

    /** For subclasses. */
    protected AdapterContract() {}

    /** Returns an adapter over the database's {@linkplain Database#dataSource pool}. The tables exist already. */
    protected abstract Adapter adapter(Database database);

    /** Returns how to join a transaction. Without that, the tests that need it are skipped. */
    protected CallersCode callersCode() {
        return Assumptions.abort("The adapter's tests have no transactions of their own");
    }

    @BeforeAll
    final void createTables() {
        for (Database.Vendor vendor : Database.Vendor.available()) {
            Database database = new Database(vendor);
            databases.add(database);
            leagues.add(new League(database, this::adapter));
        }
    }

    @AfterAll
    final void dropTables() {
        databases.forEach(Database::close);
    }

    /** The other tests run on the databases that can be reached. This one shows each of the rest as skipped. */
    @ParameterizedTest
    @EnumSource(Database.Vendor.class)
    final void runsOn(Database.Vendor vendor) {
        vendor.assumeAvailable();
        assertThat(leagues)
                .filteredOn(league -> league.database().vendor() == vendor)
                .singleElement()
                .satisfies(league ->
                        assertThat(league.reset().client().get("teams").ids()).hasSize(3));
    }

    @Nested
    final class Reads extends ReadContract {
        Reads() {
            super(leagues);
        }
    }

    @Nested
    final class Filters extends FilterContract {
        Filters() {
            super(leagues);
        }
    }

    @Nested
    final class Expressions extends ExpressionContract {
        Expressions() {
            super(leagues);
        }
    }

    @Nested
    final class Narrowings extends NarrowingContract {
        Narrowings() {
            super(leagues);
        }
    }

    @Nested
    final class Pages extends PageContract {
        Pages() {
            super(leagues);
        }
    }

    @Nested
    final class Writes extends WriteContract {
        Writes() {
            super(leagues);
        }
    }

    @Nested
    final class Hooks extends HookContract {
        Hooks() {
            super(leagues);
        }
    }

    @Nested
    final class OwnCode extends OwnCodeContract {
        OwnCode() {
            super(leagues);
        }
    }

    @Nested
    final class IndirectWrites extends IndirectWriteContract {
        IndirectWrites() {
            super(leagues);
        }
    }

    @Nested
    final class Concurrency extends ConcurrencyContract {
        Concurrency() {
            super(leagues);
        }
    }

    @Nested
    final class Bounds extends LimitContract {
        Bounds() {
            super(leagues);
        }
    }

    @Nested
    final class Rules extends AccessContract {
        Rules() {
            super(leagues);
        }
    }

    @Nested
    final class LockWaits extends LockWaitContract {
        LockWaits() {
            super(leagues);
        }
    }

    @Nested
    final class Transactions extends TransactionContract {
        Transactions() {
            super(leagues, callersCode());
        }
    }

    @Nested
    final class Commits extends CommitContract {
        Commits() {
            super(leagues, callersCode());
        }
    }

    @Nested
    final class Ownership extends OwnershipContract {
        Ownership() {
            super(leagues);
        }
    }

    @Nested
    final class SoftDeletes extends SoftDeleteContract {
        SoftDeletes() {
            super(leagues);
        }
    }

    @Nested
    final class Activities extends ActivityContract {
        Activities() {
            super(leagues);
        }
    }

    @Nested
    final class Statements extends StatementContract {
        Statements() {
            super(leagues);
        }
    }

    @Nested
    final class Refusals extends RefusalContract {
        Refusals() {
            super(leagues);
        }
    }
}
