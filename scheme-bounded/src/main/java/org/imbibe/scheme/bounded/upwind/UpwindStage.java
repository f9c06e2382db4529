package org.imbibe.scheme.bounded.upwind;

import jakarta.inject.Inject;
import org.imbibe.api.sensor.Entropy;
import org.imbibe.discretization.Loops;
import org.imbibe.forms.saturation.CellMeanSensors;
import org.imbibe.forms.saturation.ConservativeUpdate;
import org.imbibe.forms.saturation.WettingTransfer;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Buoyancy;
import org.imbibe.physics.twophase.model.Flow;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityEvaluator;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.SensorReadings;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.scheme.SaturationStage;
import org.imbibe.physics.twophase.scheme.StepResult;
import org.imbibe.physics.twophase.scheme.StepTooLong;
import org.jspecify.annotations.Nullable;

/**
 * Forward Euler substeps of one length in all cells, with hybrid upwinding. The wetting flux through a face is f v + G λ_w
 * λ_n / (λ_w + λ_n): the total flux v carries the fractional flow f of the cell that it leaves, and buoyancy G takes each
 * phase's mobility λ from the cell that it drives the phase out of. This is monotone up to a Courant number of 1.
 */
final class UpwindStage implements SaturationStage {
    private static final int MOST_SUBSTEPS = 1 << 20;
    private static final int GRAIN = 4096;

    private final double courant;
    private final Mesh mesh;
    private final Faces faces;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Fluids fluids;
    private final Buoyancy buoyancy;
    private final ConservativeUpdate update;
    private final CellMeanSensors sensors;

    @Inject
    UpwindStage(
            double courant,
            Mesh mesh,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            Buoyancy buoyancy,
            ConservativeUpdate update,
            CellMeanSensors sensors) {
        this.courant = courant;
        this.mesh = mesh;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.buoyancy = buoyancy;
        this.update = update;
        this.sensors = sensors;
        faces = mesh.faces();
    }

    @Override
    public StepResult advance(State now, @Nullable State iterate, Flow flow, double step) {
        return update.apply(new Substeps(now, flow, step).run(), now, flow, step);
    }

    @Override
    public SensorReadings read(State now, @Nullable Entropy entropy) {
        return sensors.read(now, entropy);
    }

    /** One step in progress. The total flow is constant during it. */
    private final class Substeps {
        private final State start;
        private final Flow flow;
        private final double step;
        private final double[] sinking;
        private final double[] saturation = new double[mesh.cellsWithGhosts()];
        private final double[] fraction = new double[saturation.length];
        private final double[] rate = new double[faces.count()];

        /** For each cell: the rate at which its total amount grows, and at which its own mixture leaves it. */
        private final double[] gain = new double[saturation.length];

        private final double[] outflow = new double[saturation.length];

        Substeps(State start, Flow flow, double step) {
            this.start = start;
            this.flow = flow;
            this.step = step;
            sinking = buoyancy.fluxes(flow.pressure().means());
            for (int face = 0; face < rate.length; face++) {
                leave(faces.inner()[face], flow.flux()[face]);
                if (face < faces.interior()) {
                    leave(faces.outer()[face], -flow.flux()[face]);
                }
            }
            for (int term = 0; term < flow.terms().count(); term++) {
                leave(flow.terms().cell(term), -flow.terms().rate(term));
            }
        }

        private void leave(int cell, double total) {
            gain[cell] -= total;
            outflow[cell] += Math.max(total, 0);
        }

        WettingTransfer run() {
            SourceTerms terms = flow.terms();
            WettingTransfer moved = new WettingTransfer(new double[rate.length], new double[terms.count()]);
            double[] wetting = start.wetting().clone();
            int count = count();
            double length = step / count;
            for (int substep = 0; substep < count; substep++) {
                double elapsed = substep * length;
                Loops.split(mesh.workers(), mesh.cells(), GRAIN, materials::mobilities, (from, to, laws) -> {
                    for (int cell = from; cell < to; cell++) {
                        saturation[cell] = Fluids.share(wetting[cell] / amount(cell, elapsed), 1 / packingRatio(cell));
                        fraction[cell] = Fluids.share(laws.at(cell).fraction(saturation[cell]), mobilityRatio(cell));
                    }
                });
                mesh.halo().share(saturation);
                mesh.halo().share(fraction);
                Loops.split(mesh.workers(), rate.length, GRAIN, materials::mobilities, (from, to, laws) -> {
                    for (int face = from; face < to; face++) {
                        rate[face] = wettingFlux(face, laws, start.time() + elapsed + length / 2);
                        moved.faces()[face] += length * rate[face];
                    }
                });
                mesh.workers().split(mesh.cells(), GRAIN, (from, to, worker) -> {
                    for (int cell = from; cell < to; cell++) {
                        for (int i = faces.start()[cell]; i < faces.start()[cell + 1]; i++) {
                            wetting[cell] -= length * (1 - 2 * (faces.sides()[i] & 1)) * rate[faces.sides()[i] >> 1];
                        }
                    }
                });
                for (int term = 0; term < terms.count(); term++) {
                    int cell = terms.cell(term);
                    double added = length
                            * (terms.resident(term) ? terms.rate(term) * fraction[cell] : terms.wettingRate(term));
                    moved.terms()[term] += added;
                    wetting[cell] += added;
                }
            }
            return moved;
        }

        private double wettingFlux(int face, MobilityEvaluator laws, double time) {
            int inner = faces.inner()[face];
            int outer = faces.outer()[face];
            double total = flow.flux()[face];
            double drive = sinking.length == 0 ? 0 : sinking[face];
            double held = outer < 0 ? boundaries.saturation(face, time) : saturation[outer];
            double beyond = Double.isNaN(held) ? saturation[inner] : held;
            double carried =
                    total >= 0 ? fraction[inner] : outer >= 0 ? fraction[outer] : entering(face, laws, beyond, time);
            if (drive == 0) {
                return total * carried;
            }
            double own = drive > 0
                    ? laws.at(inner).wetting(saturation[inner])
                    : laws.at(inner).nonwetting(saturation[inner]);
            laws.at(outer < 0 ? inner : outer);
            return total * carried
                    + drive * MobilityTable.series(own, drive > 0 ? laws.nonwetting(beyond) : laws.wetting(beyond));
        }

        private double entering(int face, MobilityEvaluator laws, double outside, double time) {
            int cell = faces.inner()[face];
            double injected = boundaries.injectedFraction(face, time);
            return Double.isNaN(injected)
                    ? Fluids.share(laws.at(cell).fraction(outside), mobilityRatio(cell))
                    : Fluids.share(injected, packingRatio(cell));
        }

        /** Returns the fewest substeps that keep every cell's Courant number within the limit. */
        private int count() {
            MobilityEvaluator laws = materials.mobilities();
            double[] greatest = new double[2];
            for (int cell = 0; sinking.length > 0 && cell < mesh.cells(); cell++) {
                greatest[0] = Math.max(greatest[0], laws.at(cell).wetting(1));
                greatest[1] = Math.max(greatest[1], laws.nonwetting(0));
            }
            mesh.halo().communicator().max(greatest);
            double[] fractionSlopes = new double[materials.types().size()];
            double[] exchangeSlopes = new double[fractionSlopes.length];
            double fastest = 0;
            for (int cell = 0; cell < mesh.cells(); cell++) {
                int type = materials.typeIndex()[cell];
                if (!laws.at(cell).tabulated()) {
                    fractionSlopes[type] = laws.sampleSteepestFraction();
                    exchangeSlopes[type] =
                            sinking.length == 0 ? 0 : laws.sampleSteepestExchange(greatest[0], greatest[1]);
                } else if (fractionSlopes[type] == 0) {
                    fractionSlopes[type] = materials.type(cell).table().steepestFraction(0, 1);
                    exchangeSlopes[type] = materials.type(cell).table().steepestExchange(greatest[0], greatest[1]);
                }
                double speed = Math.max(outflow[cell], outflow[cell] + gain[cell]) * fractionSlopes[type];
                for (int i = faces.start()[cell]; sinking.length > 0 && i < faces.start()[cell + 1]; i++) {
                    speed += Math.abs(sinking[faces.sides()[i] >> 1]) * exchangeSlopes[type];
                }
                double steepening = fluids.steepening(flow.pressure().means()[cell]);
                fastest = Math.max(fastest, speed * steepening / Math.min(amount(cell, 0), amount(cell, step)));
            }
            double needed = step * mesh.halo().communicator().max(fastest) / courant;
            if (!(needed < MOST_SUBSTEPS)) {
                throw new StepTooLong("explicit upwinding would take over a million substeps", 0.1);
            }
            return Math.max(1, (int) Math.ceil(needed));
        }

        private double amount(int cell, double elapsed) {
            return start.wetting()[cell] + start.nonwetting()[cell] + elapsed * gain[cell];
        }

        private double packingRatio(int cell) {
            return fluids.unequal() ? fluids.packingRatio(flow.pressure().means()[cell]) : 1;
        }

        private double mobilityRatio(int cell) {
            return fluids.unequal() ? fluids.mobilityRatio(flow.pressure().means()[cell]) : 1;
        }
    }
}
