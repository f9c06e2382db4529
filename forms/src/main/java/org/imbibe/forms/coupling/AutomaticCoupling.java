package org.imbibe.forms.coupling;

import java.util.Set;
import java.util.function.Supplier;
import org.imbibe.api.Components;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.Feature;
import org.imbibe.physics.twophase.scheme.PressureStage;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.jspecify.annotations.Nullable;

/** Takes sequential steps while they are stable at about the length that their error allows, and implicit ones otherwise. */
@Plugin(name = "auto", description = "Sequential steps, and implicit ones while those would have to be much shorter.")
public final class AutomaticCoupling implements Coupling {
    /** An implicit step costs about as much as this many sequential ones that cover the same time. */
    private static final double COST = 2;

    @Parameter(value = "The coupling of the steps whose flow may lag.", plugin = "sequential")
    Coupling lagged;

    @Parameter(value = "The coupling of the other steps.", plugin = "implicit")
    Coupling stiff;

    @Override
    public Set<Feature> features() {
        return lagged.features();
    }

    @Override
    public Stage on(Components components, PressureStage pressure, SaturationStage saturation) {
        Stage sequential = lagged.on(components, pressure, saturation);
        boolean laboratory = components.get(BoundaryConditions.class).hasOutlet();
        return laboratory || !pressure.upwindsImplicitly()
                ? sequential
                : new Choice(sequential, () -> stiff.on(components, pressure, saturation), saturation);
    }

    private static final class Choice implements Stage {
        private final Stage sequential;
        private final Supplier<Stage> opening;
        private final SaturationStage saturation;
        private @Nullable Stage implicit;
        private boolean stiff;
        private double lastStep;

        /** In how many implicit steps running a sequential one would have done, and how many must before that is tried. */
        private int calm;

        private int patience = 1;

        Choice(Stage sequential, Supplier<Stage> opening, SaturationStage saturation) {
            this.sequential = sequential;
            this.opening = opening;
            this.saturation = saturation;
        }

        @Override
        public StepResult advance(State now, double step) {
            lastStep = step;
            if (!stiff) {
                StepResult result = sequential.advance(now, step);
                if (COST * saturation.longestLaggedStep() >= step) {
                    return result;
                }
                turnImplicit();
            }
            implicit = implicit != null ? implicit : opening.get();
            return implicit.advance(now, step);
        }

        @Override
        public double longestStep(double lagged, double wanted) {
            double longest =
                    stiff && implicit != null ? implicit.longestStep(lagged, wanted) : Double.POSITIVE_INFINITY;
            if (stiff) {
                calm = lagged >= lastStep ? calm + 1 : 0;
                stiff = calm < patience;
            } else if (COST * lagged < wanted) {
                turnImplicit();
            }

            return stiff ? longest : lagged;
        }

        /** The oscillation of a lagged flow shows only in sequential steps, so each return from them doubles the wait. */
        private void turnImplicit() {
            stiff = true;
            calm = 0;
            patience = Math.min(1024, 2 * patience);
        }

        @Override
        public void close() {
            sequential.close();
            if (implicit != null) {
                implicit.close();
            }
        }
    }
}
