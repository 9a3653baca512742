package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;

/** One subject of the contract. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ContractPart {

    private final List<League> leagues;

    ContractPart(List<League> leagues) {
        this.leagues = leagues;
    }

    Stream<League> leagues() {
        return leagues.stream().map(League::reset);
    }

    @AfterEach
    void everyConnectionIsBackAsItWas() {
        for (League league : leagues) {
            assertThat(league.database().dataSource().unreturned())
                    .as("connections of %s", league)
                    .isZero();
        }
    }
}
