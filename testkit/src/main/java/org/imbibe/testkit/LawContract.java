package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;

/** The contracts of relative permeabilities and capillary pressures, in several rocks and after several histories. */
final class LawContract {
    private static final int INTERVALS = 500;
    private static final double ROUND_OFF = 1e-12;
    private static final List<SampleRock> ROCKS = List.of(
            SampleRock.SAND.withAnyProperty(0.5),
            SampleRock.SAND.withPores(0.05, 1e-16).withFlow(2e7, 1e-7).withAnyProperty(0.1),
            SampleRock.SAND
                    .withPores(0.35, 1e-10)
                    .withResiduals(0.15, 0.1)
                    .withFlow(1e6, 1e-3)
                    .withAnyProperty(0.9));

    private LawContract() {}

    private interface Curve {
        double at(double se, Rock rock);
    }

    static void relperm(Checks<RelativePermeability> checks) {
        checks.add("values are within [0, 1]", law -> {
            range("wetting", law, law::wetting, (se, value) -> value >= 0 && value <= 1 + ROUND_OFF);
            range("nonwetting", law, law::nonwetting, (se, value) -> value >= 0 && value <= 1 + ROUND_OFF);
        });
        checks.add("an absent phase does not flow", law -> {
            // A law in s, such as a table, is tied to its own residual saturations.
            for (Rock rock : states(law).stream()
                    .filter(rock -> rock.residualWetting() == 0)
                    .toList()) {
                require(!(law.wetting(0, rock) > 0), () -> "wetting is " + law.wetting(0, rock) + " at se = 0, not 0");
                require(
                        !(law.nonwetting(1, rock) > 0),
                        () -> "nonwetting is " + law.nonwetting(1, rock) + " at se = 1, not 0");
            }
        });
        checks.add(
                "some phase flows at every saturation",
                law -> range(
                        "wetting + nonwetting",
                        law,
                        (se, rock) -> law.wetting(se, rock) + law.nonwetting(se, rock),
                        (se, value) -> value != 0));
        checks.add("curves are monotone", law -> {
            monotone("wetting", law, law::wetting, 1);
            monotone("nonwetting", law, law::nonwetting, -1);
        });
        checks.add("slopes agree with differences", law -> {
            slopes("wettingSlope", law, law::wetting, law::wettingSlope);
            slopes("nonwettingSlope", law, law::nonwetting, law::nonwettingSlope);
        });
        checks.add("phases start to flow at their critical saturations", LawContract::critical);
        checks.add("the end points are in order", LawContract::endPoints);
        checks.add("history is finite", LawContract::history);
        checks.add(
                ThreadSafety.FACT,
                law -> threads(law, law::wetting, law::nonwetting, law::wettingSlope, law::nonwettingSlope));
    }

    static void capillary(Checks<CapillaryPressure> checks) {
        checks.add(
                "values are finite between the ends",
                law -> range(
                        "pressure",
                        law,
                        law::pressure,
                        (se, value) -> Double.isFinite(value) || (se == 0 && value > 0) || (se == 1 && value < 0)));
        checks.add("the curve is monotone", law -> monotone("pressure", law, law::pressure, -1));
        checks.add("slopes agree with differences", law -> slopes("slope", law, law::pressure, law::slope));
        checks.add(
                "the scale is positive",
                law -> ROCKS.forEach(rock -> require(
                        law.scale(rock) > 0 && Double.isFinite(law.scale(rock)),
                        () -> "scale is " + law.scale(rock) + " (" + rock + ")")));
        checks.add(
                "the scale does not read the flow",
                law -> ROCKS.forEach(rock -> require(
                        Double.compare(law.scale(rock), law.scale(rock.withFlow(3e6, 2e-5))) == 0,
                        () -> "scale changes with the flow; read that in the method pressure (" + rock + ")")));
        checks.add("the end points are in order", LawContract::endPoints);
        checks.add(
                "the relaxation is finite and not negative",
                law -> range("relaxation", law, law::relaxation, (se, value) -> value >= 0 && Double.isFinite(value)));
        checks.add("history is finite", LawContract::history);
        checks.add(
                ThreadSafety.FACT,
                law -> threads(law, law::pressure, law::slope, law::relaxation, (se, rock) -> law.scale(rock)));
    }

    /** Each rock: fresh and wet; and for a law with history also fresh and dry, drained, and cycled. */
    private static List<SampleRock> states(Law law) {
        List<SampleRock> states = new ArrayList<>();
        for (SampleRock rock : ROCKS) {
            states.add(rock.withHistory(law, 1));
            if (law.historySize() > 0) {
                states.add(rock.withHistory(law, 0));
                states.add(rock.withHistory(law, 1, 0.8, 0.55, 0.3));
                states.add(rock.withHistory(law, 0.9, 0.5, 0.2, 0.6, 0.7, 0.4));
            }
        }
        return states;
    }

    private interface Allowed {
        boolean test(double se, double value);
    }

    private static void range(String name, Law law, Curve curve, Allowed allowed) {
        for (Rock rock : states(law)) {
            for (int i = 0; i <= INTERVALS; i++) {
                double se = (double) i / INTERVALS;
                double value = curve.at(se, rock);
                require(allowed.test(se, value), () -> name + " is " + value + " at se = " + se + " (" + rock + ")");
            }
        }
    }

    private static void monotone(String name, Law law, Curve curve, int direction) {
        for (Rock rock : states(law)) {
            for (int i = 0; i < INTERVALS; i++) {
                double low = (double) i / INTERVALS;
                double high = (i + 1.0) / INTERVALS;
                double from = curve.at(low, rock);
                double to = curve.at(high, rock);
                require(
                        !(direction * (from - to) > ROUND_OFF * Math.min(Math.abs(from), Math.abs(to))),
                        () -> name + (direction > 0 ? " falls" : " rises") + " from " + from + " at se = " + low
                                + " to " + to + " at " + high + " (" + rock + ")");
            }
        }
    }

    private static void slopes(String name, Law law, Curve curve, Curve slope) {
        for (Rock rock : states(law)) {
            for (int i = 0; i < 100; i++) {
                // Off the round numbers at which laws put their kinks.
                double se = (i + 0.437) / 100;
                Checks.requireSlope(name, x -> curve.at(x, rock), slope.at(se, rock), se, rock);
            }
        }
    }

    private static void critical(RelativePermeability law) {
        for (Rock rock : states(law)) {
            double wetting = law.criticalWetting(rock);
            double nonwetting = law.criticalNonwetting(rock);
            require(
                    (wetting <= rock.residualWetting() || !(law.wetting(rock.effective(wetting - 1e-9), rock) > 0))
                            && law.wetting(rock.effective(wetting + 0.01), rock) != 0,
                    () -> "criticalWetting is " + wetting + ", but wetting does not leave 0 there (" + rock + ")");
            require(
                    (nonwetting <= rock.residualNonwetting()
                                    || !(law.nonwetting(rock.effective(1 - nonwetting + 1e-9), rock) > 0))
                            && law.nonwetting(rock.effective(1 - nonwetting - 0.01), rock) != 0,
                    () -> "criticalNonwetting is " + nonwetting + ", but nonwetting does not leave 0 there (" + rock
                            + ")");
        }
    }

    private static void endPoints(Law law) {
        for (Rock rock : states(law)) {
            double lowest = law.lowestSaturation(rock);
            double highest = law.highestSaturation(rock);
            require(
                    lowest >= 0 && lowest < highest && highest <= 1,
                    () -> "lowestSaturation is " + lowest + " and highestSaturation " + highest + " (" + rock + ")");
        }
    }

    private static void history(Law law) {
        for (Rock rock : states(law)) {
            for (int i = 0; i < law.historySize(); i++) {
                require(Double.isFinite(rock.history(i)), () -> "the history is not finite (" + rock + ")");
            }
        }
    }

    private static void threads(Law law, Curve... curves) throws InterruptedException {
        ThreadSafety.check(law, INTERVALS, 4, i -> {
            double se = (i + 0.5) / INTERVALS;
            Rock rock = ROCKS.get(i % ROCKS.size()).withHistory(law, 1, se * se);
            return Arrays.stream(curves)
                    .mapToDouble(curve -> curve.at(se, rock))
                    .toArray();
        });
    }
}
