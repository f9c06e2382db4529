package org.imbibe.forms.start;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.LawEvaluator;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.Tensors;
import org.imbibe.physics.twophase.scheme.InitialState;
import org.jspecify.annotations.Nullable;

/**
 * Capillary-gravity equilibrium at the centres of the cells, as for the Eclipse keywords EQUIL and SWATINIT. Each phase is
 * hydrostatic, and the drainage curve turns the difference of their pressures into a saturation.
 */
@Plugin(name = "equilibrium", description = "Both phases at rest about a contact.")
public final class Equilibrium implements InitialState {
    /** A curve that is below this many pascals at the matched saturation cannot be scaled to hold it. */
    private static final double LEAST_SCALABLE = 1;

    private static final int BISECTIONS = 52;

    @Parameter(value = "The depth at which the pressure is given.", unit = Quantity.LENGTH)
    Field datum;

    @Parameter(value = "At the datum, of the phase on that side of the contact.", unit = Quantity.PRESSURE)
    Field pressure;

    @Parameter(value = "The depth of the contact.", unit = Quantity.LENGTH)
    Field contact;

    @Parameter(value = "The capillary pressure at the contact.", unit = Quantity.PRESSURE)
    Field capillaryPressure = Field.constant(0);

    @Parameter(value = "The saturation beyond the transition zone, if not residual.wetting.", min = 0, max = 1)
    @Nullable
    Field leastSaturation;

    @Parameter(value = "The saturation on the wetting phase's side of the transition zone.", min = 0, max = 1)
    Field greatestSaturation = Field.constant(1);

    @Parameter(value = "A saturation that each cell's capillary curve is scaled to hold at rest.", min = 0, max = 1)
    @Nullable
    Field matchedSaturation;

    @Parameter(
            value = "A cell takes the mean of this many level slices. Only with 1 is it exactly at rest.",
            min = 1,
            max = 1000)
    Field slices = Field.constant(1);

    @Inject
    Notes notes;

    @Override
    public Field roughPressure() {
        return pressure;
    }

    @Override
    public void fill(MaterialLaws materials, Fluids fluids, double[] pressures, double[] saturations) {
        Mesh mesh = materials.medium().mesh();
        boolean[] restless = new boolean[pressures.length];
        mesh.workers().split(pressures.length, 256, (from, to, worker) -> {
            Balance balance = new Balance(materials, fluids);
            for (int cell = from; cell < to; cell++) {
                balance.at(cell);
                pressures[cell] = balance.wettingPressure;
                saturations[cell] = balance.saturation;
                restless[cell] = balance.restless;
            }
        });
        double count = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            count += restless[cell] ? 1 : 0;
        }
        long total = (long) mesh.halo().communicator().sum(count);
        if (total > 0) {
            notes.add(
                    "start.matched-saturation",
                    total + " cells have no capillary pressure to hold this saturation, and may not start at rest");
        }
    }

    @Override
    public double[] capillaryFactors(MaterialLaws materials, Fluids fluids) {
        Mesh mesh = materials.medium().mesh();
        double[] factors = new double[matchedSaturation == null ? 0 : mesh.cellsWithGhosts()];
        mesh.workers().split(factors.length, 256, (from, to, worker) -> {
            Balance balance = new Balance(materials, fluids);
            for (int cell = from; cell < to; cell++) {
                factors[cell] = balance.at(cell).factor;
            }
        });
        return factors;
    }

    /** The state of one cell at a time. */
    private final class Balance {
        private final MaterialLaws materials;
        private final Fluids fluids;
        private final Mesh mesh;
        private final double gravity;
        private final double[] down = new double[3];
        private double[] region = {};
        private @Nullable FluidColumns columns;
        private int cell;

        double wettingPressure;
        double saturation;
        double factor;
        boolean restless;

        Balance(MaterialLaws materials, Fluids fluids) {
            this.materials = materials;
            this.fluids = fluids;
            mesh = materials.medium().mesh();
            double[] g = fluids.gravity();
            gravity = Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]);
            Arrays.setAll(down, axis -> gravity > 0 ? g[axis] / gravity : axis == mesh.dimension() - 1 ? -1 : 0);
        }

        Balance at(int next) {
            cell = next;
            double centre =
                    down[0] * mesh.centre(cell, 0) + down[1] * mesh.centre(cell, 1) + down[2] * mesh.centre(cell, 2);
            int count = matchedSaturation == null ? (int) read(slices) : 1;
            if (count <= 1) {
                balance(centre);
                return this;
            }
            double height = height();
            double meanSaturation = 0;
            double meanNonwetting = 0;
            for (int slice = 0; slice < count; slice++) {
                LawEvaluator laws = balance(centre + height * ((slice + 0.5) / count - 0.5));
                meanSaturation += saturation;
                meanNonwetting += wettingPressure + laws.capillaryPressure(saturation);
            }
            saturation = meanSaturation / count;
            meanNonwetting /= count;
            wettingPressure =
                    meanNonwetting - materials.atRest(cell, meanNonwetting).capillaryPressure(saturation);
            return this;
        }

        /** Returns the fall between the middles of the two sides that lie most nearly one above the other; a simplex's whole fall. */
        private double height() {
            int corners = 1 << mesh.dimension();
            if (mesh.cornersPerCell() != corners) {
                DoubleSummaryStatistics depths = IntStream.range(0, mesh.cornersPerCell())
                        .mapToDouble(corner -> Tensors.dot(down, 0, corner(corner), 0))
                        .summaryStatistics();
                return depths.getMax() - depths.getMin();
            }
            double height = 0;
            double steepest = 0;
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                double[] edge = new double[3];
                for (int corner = 0; corner < corners; corner++) {
                    double[] point = corner(corner);
                    double weight = (4.0 * (corner >> axis & 1) - 2) / corners;
                    Arrays.setAll(edge, n -> edge[n] + weight * point[n]);
                }
                double fall = Math.abs(Tensors.dot(down, 0, edge, 0));
                double slope = fall / Math.sqrt(Tensors.dot(edge, 0, edge, 0));
                if (slope > steepest) {
                    steepest = slope;
                    height = fall;
                }
            }
            return height;
        }

        private double[] corner(int corner) {
            double[] point = new double[3];
            Arrays.setAll(
                    point, axis -> axis < mesh.dimension() ? mesh.coordinate(mesh.vertex(cell, corner), axis) : 0);
            return point;
        }

        /** Finds the state at a depth, and returns the laws there. */
        private LawEvaluator balance(double depth) {
            FluidColumns phases = columns();
            double wetting = phases.wetting(depth);
            double nonwetting = phases.nonwetting(depth);
            double needed = nonwetting - wetting;
            LawEvaluator laws = materials.atRest(cell, nonwetting);
            double least = leastSaturation == null ? laws.type().residualWetting() : read(leastSaturation);
            double greatest = read(greatestSaturation);
            if (least > greatest) {
                throw new InputException(
                        "start.least-saturation", "exceeds the greatest saturation at " + Positions.of(mesh, cell));
            }
            factor = 1;
            restless = false;
            if (matchedSaturation != null) {
                match(laws, needed, least, greatest, read(matchedSaturation));
            } else if (laws.capillaryPressure(least) == laws.capillaryPressure(greatest)) {
                saturation = phases.inWettingZone(depth) ? greatest : least;
            } else {
                saturation = invert(laws, needed, least, greatest);
            }
            // Where only one phase is continuous, the other's pressure follows from the curve.
            wettingPressure =
                    saturation >= greatest ? wetting : nonwetting - factor * laws.capillaryPressure(saturation);
            return laws;
        }

        private void match(LawEvaluator laws, double needed, double least, double greatest, double wanted) {
            saturation = needed < 0 ? greatest : Math.max(least, Math.min(greatest, wanted));
            double unscaled = laws.capillaryPressure(saturation);
            if (needed > 0 && unscaled > LEAST_SCALABLE) {
                factor = needed / unscaled;
            } else {
                restless = needed > LEAST_SCALABLE && laws.wettingRelperm(saturation) > 0;
            }
        }

        private FluidColumns columns() {
            double[] own = {read(datum), read(pressure), read(contact), read(capillaryPressure)};
            if (columns == null || !Arrays.equals(own, region)) {
                region = own;
                columns = new FluidColumns(fluids, gravity, own[0], own[1], own[2], own[3]);
            }
            return columns;
        }

        private double read(Field field) {
            return field.at(mesh.centre(cell, 0), mesh.centre(cell, 1), mesh.centre(cell, 2), 0);
        }
    }

    /** Returns the saturation within a range at which the capillary pressure is nearest to a given one. */
    private static double invert(LawEvaluator laws, double capillary, double least, double greatest) {
        if (capillary <= laws.capillaryPressure(greatest)) {
            return greatest;
        }
        if (capillary >= laws.capillaryPressure(least)) {
            return least;
        }
        double low = least;
        double high = greatest;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (laws.capillaryPressure(middle) > capillary) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
