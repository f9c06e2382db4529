package org.imbibe.testkit;

import java.util.Optional;
import org.imbibe.api.Field;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.SimulationException;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.RefinementCriterion;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.api.solver.LinearSystem;
import org.imbibe.api.solver.SparseMatrix;

/** Plugins that are sound until their parameter {@code flaw} names what to get wrong. */
public final class FlawedPlugins {
    private FlawedPlugins() {}

    public abstract static class Flawed {
        @Parameter("What to get wrong.")
        String flaw = "none";

        boolean has(String name) {
            return flaw.equals(name);
        }
    }

    @Plugin(name = "relperm", description = "Flawed.")
    public static final class Relperm extends Flawed implements RelativePermeability {
        private double scratch;

        @Override
        public double wetting(double se, Rock rock) {
            if (has("scratch")) {
                scratch = se * se;
                return scratch;
            }
            return switch (flaw) {
                case "above-one" -> 2 * se;
                case "nan" -> se * se * se / se;
                case "leak" -> 0.1 + 0.9 * se;
                case "hump" -> 3 * se * (1.1 - se);
                case "tight-hump" -> rock.permeability() < 1e-15 ? 3 * se * (1.1 - se) : se;
                case "fast-hump" -> rock.velocity() > 1e-4 ? 3 * se * (1.1 - se) : se;
                case "oil-wet-hump" -> rock.property("wettability") > 0.8 ? 3 * se * (1.1 - se) : se;
                case "scanning-hump" -> rock.history(0) == 0.3 ? 3 * se * (1.1 - se) : se;
                case "stuck" -> Math.max(0, se - 0.6);
                default -> se * se;
            };
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return has("stuck") ? Math.max(0, 0.4 - se) : 1 - se;
        }

        @Override
        public double nonwettingSlope(double se, Rock rock) {
            return has("slope") ? -1.01 : RelativePermeability.super.nonwettingSlope(se, rock);
        }

        @Override
        public double criticalWetting(Rock rock) {
            return has("critical") ? 0.3 : RelativePermeability.super.criticalWetting(rock);
        }

        @Override
        public double lowestSaturation(Rock rock) {
            return has("percent") ? 20 : rock.residualWetting();
        }

        @Override
        public int historySize() {
            return 1;
        }

        @Override
        public void remember(double se, Rock rock, double[] history) {
            history[0] = has("history") ? se / rock.history(0) : se;
        }
    }

    @Plugin(name = "capillary", description = "Flawed.")
    public static final class Capillary extends Flawed implements CapillaryPressure {
        @Override
        public double pressure(double se, Rock rock) {
            return has("rising") ? se : has("nan") ? (1 - se) * se / se : 1 / se;
        }

        @Override
        public double scale(Rock rock) {
            return has("scale") ? rock.porosity() - 0.1 : has("scale-of-flow") ? 1 + rock.velocity() : 1;
        }

        @Override
        public double relaxation(double se, Rock rock) {
            return has("relaxation") ? 0.5 - se : 1e5;
        }
    }

    @Plugin(name = "sensor", description = "Flawed.")
    public static final class Both extends Flawed implements Stabilizer, RefinementCriterion {
        @Override
        public double viscosity(CellState cell) {
            return has("negative") ? cell.saturation() - 0.5 : cell.size() * cell.waveSpeed();
        }

        @Override
        public double indicator(CellState cell) {
            return cell.saturationJump() / (has("at-rest") ? cell.waveSpeed() : 1);
        }
    }

    /** Gauss-Seidel sweeps. */
    @Plugin(name = "solver", description = "Flawed.")
    public static final class Solver extends Flawed implements LinearSolver {
        @Parameter("The relative residual.")
        double tolerance = 1e-7;

        @Override
        public Session open() {
            return new Session() {
                private LinearSystem system;

                @Override
                public void update(LinearSystem next) {
                    SparseMatrix m = next.matrix();
                    if (!has("stale") || system == null || system.matrix().column() != m.column()) {
                        system = new LinearSystem(new SparseMatrix(
                                m.halo(), m.start(), m.column(), m.value().clone()));
                    }
                }

                @Override
                public int solve(double[] right, double[] solution, double scale) {
                    Problem problem = new Problem(system, right);
                    for (int sweep = 0; sweep < 2000; sweep++) {
                        if (!(problem.residual(solution) > (has("loose") ? 5 : 1) * tolerance)) {
                            return sweep;
                        }
                        sweep(system.matrix(), right, solution);
                    }
                    if (has("silent")) {
                        return 2000;
                    }
                    throw new SimulationException("no convergence");
                }
            };
        }

        private static void sweep(SparseMatrix matrix, double[] right, double[] solution) {
            for (int row = 0; row < right.length; row++) {
                double rest = right[row];
                double diagonal = 0;
                for (int k = matrix.start()[row]; k < matrix.start()[row + 1]; k++) {
                    rest -= matrix.value()[k] * solution[matrix.column()[k]];
                    diagonal += matrix.column()[k] == row ? matrix.value()[k] : 0;
                }
                solution[row] += rest / diagonal;
            }
        }
    }

    @Plugin(name = "field", description = "Flawed.")
    public static final class Ramp extends Flawed implements Field {
        @Override
        public double at(double x, double y, double z, double t) {
            return x + t;
        }

        @Override
        public boolean dependsOn(int variable) {
            return variable != TIME || !has("hidden-time");
        }

        @Override
        public Optional<Field> derivative(int variable) {
            return Optional.empty();
        }
    }

    @Plugin(name = "Bad Name", description = "Flawed.")
    public static final class Misdeclared extends Flawed {
        @Parameter(value = "Left at zero.", above = 0)
        double lambda;
    }
}
