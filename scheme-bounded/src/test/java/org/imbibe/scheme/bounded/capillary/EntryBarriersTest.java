package org.imbibe.scheme.bounded.capillary;

import static org.assertj.core.api.Assertions.assertThat;

import org.imbibe.mesh.builtin.Box;
import org.imbibe.testkit.SmallCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntryBarriersTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1, 0.99, true",
        "1, 1, 1, false",
        "1, 0.99, 0.98, false",
        "0.3, 1, 0.99, false",
    })
    void onlyTheFirstEntryIntoRockThatStartedFullIsABreach(double start, double before, double after, boolean breach) {
        EntryBarriers barriers = SmallCase.on(Box.of(new double[] {2, 1}, new int[] {2, 1}))
                .with("rock.permeability", (x, y, z, t) -> x < 1 ? 1e-12 : 1e-14)
                .with("capillary", "leverett")
                .with("capillary.reference-porosity", 0.2)
                .with("capillary.reference-permeability", 1e-12)
                .with("capillary.base", "brooks-corey")
                .with("capillary.base.entry-pressure", 2000)
                .with("capillary.base.lambda", 2)
                .with("initial.saturation", (x, y, z, t) -> x < 1 ? 0.3 : start)
                .start()
                .components()
                .get(EntryBarriers.class);
        assertThat(barriers.breached(new double[] {2e3, 2e4}, new double[] {0.3, before}, new double[] {0.3, after}))
                .isEqualTo(breach);
    }
}
