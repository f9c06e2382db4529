package org.imbibe.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import org.imbibe.api.Configurable;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.law.RelativePermeability;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class FixtureTest {
    public static final class Wrapper implements Configurable {
        @Parameter(value = "A pressure.", above = 0, required = true)
        double entryPressure;

        @Parameter("A law.")
        RelativePermeability base;

        @Parameter("An option.")
        @Nullable
        Double option;

        @Inject
        Quantity quantity;

        double doubled;

        @Override
        public void prepare() {
            doubled = 2 * entryPressure;
        }
    }

    private final Fixture<Wrapper> fixture = Fixture.of(Wrapper.class).with("entry-pressure", 4);

    @Test
    void parametersAreSetBeforeThePluginIsPrepared() {
        Wrapper plugin = fixture.withInjected(Quantity.TIME).get();
        assertThat(plugin.doubled).isEqualTo(8);
        assertThat(plugin.quantity).isEqualTo(Quantity.TIME);
        assertThat(plugin.option).isNull();
    }

    @Test
    void aWrappedLawIsAStandInUnlessGiven() {
        assertThat(fixture.get().base.nonwetting(0.5, SampleRock.SAND)).isEqualTo(0.25);
        assertThat(fixture.with("base", Fixture.of(FlawedPlugins.Relperm.class))
                        .get()
                        .base
                        .nonwetting(0.5, SampleRock.SAND))
                .isEqualTo(0.5);
    }

    @Test
    void unknownMissingAndOutOfRangeParametersAreRefused() {
        assertThatThrownBy(fixture.with("entry", 1)::get)
                .hasMessageContainingAll("no parameter entry", "entry-pressure");
        assertThatThrownBy(Fixture.of(Wrapper.class)::get).hasMessageContaining("needs a value for entry-pressure");
        assertThatThrownBy(fixture.with("entry-pressure", 0)::get).hasMessageContaining("outside the declared range");
    }
}
