package org.imbibe.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ContractsTest {
    private static List<String> failures(String type, String flaw) throws ClassNotFoundException {
        Class<?> plugin = Class.forName(FlawedPlugins.class.getName() + "$" + type);
        return Outcomes.failures(Contracts.of(Fixture.of(plugin).with("flaw", flaw)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Relperm", "Capillary", "Both", "Solver", "Ramp"})
    void aSoundPluginPasses(String type) throws Exception {
        assertThat(failures(type, "none")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "Relperm, above-one, values are within",
        "Relperm, nan, wetting is NaN at se = 0.0",
        "Relperm, leak, wetting is 0.1 at se = 0",
        "Relperm, hump, wetting falls",
        "Relperm, tight-hump, permeability 1.0E-16",
        "Relperm, fast-hump, wetting falls",
        "Relperm, oil-wet-hump, wetting falls",
        "Relperm, scanning-hump, wetting falls",
        "Relperm, critical, criticalWetting is 0.3",
        "Relperm, percent, lowestSaturation is 20",
        "Capillary, scale-of-flow, scale changes with the flow",
        "Capillary, relaxation, relaxation is -0.002",
        "Relperm, stuck, some phase flows",
        "Relperm, slope, nonwettingSlope is -1.01",
        "Relperm, history, history is not finite",
        "Relperm, scratch, the field scratch changes",
        "Capillary, rising, pressure rises",
        "Capillary, nan, pressure is NaN",
        "Capillary, scale, scale is -0.05",
        "Both, negative, viscosity is -0.5",
        "Both, at-rest, indicator is NaN",
        "Solver, stale, follows new values",
        "Solver, silent, must throw a SimulationException",
        "Ramp, hidden-time, it changes with t"
    })
    void aFlawedPluginFailsForItsOwnReasonAlone(String type, String flaw, String reason) throws Exception {
        assertThat(failures(type, flaw)).singleElement().asString().contains(reason);
    }

    @Test
    void aSolverIsHeldToItsOwnTolerance() throws Exception {
        assertThat(failures("Solver", "loose"))
                .isNotEmpty()
                .allMatch(failure -> failure.contains("above the tolerance 1.0E-7"));
    }

    @Test
    void faultsOfADeclarationAreNamed() throws Exception {
        assertThat(failures("Misdeclared", "none"))
                .satisfiesExactly(
                        name -> assertThat(name).contains("Bad Name"),
                        range -> assertThat(range).contains("default 0.0 of lambda"));
    }
}
