package org.imbibe.forms.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.forms.wells.Wellbore;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SourceTerms;

/** The duties toward parts of the domain where no pressure is held: what enters must leave, or be stored. */
final class ClosedRegions {
    /** Rates that differ by less than this share are equal to the digits that people type. */
    private static final double ROUNDING = 1e-6;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final BoundaryConditions boundaries;

    private final ConnectedRegions parts;
    private final PressureCoefficients coefficients;
    /** The storage of each part; zero if it is rigid. */
    private final double[] storage;

    ClosedRegions(
            PorousMedium medium,
            BoundaryConditions boundaries,
            Fluids fluids,
            ConnectedRegions parts,
            PressureCoefficients coefficients) {
        mesh = medium.mesh();
        this.medium = medium;
        this.boundaries = boundaries;

        this.parts = parts;
        this.coefficients = coefficients;
        storage = fluids.compressible() && parts.count() > 1
                ? parts.sums(cell -> coefficients.storage[cell])
                : new double[parts.count()];
    }

    /**
     * Refuses a case in which the rates of a rigid part differ by more than rounding. Sources and inflows that withdraw
     * take up the rounding. Wells keep their rates, so without such a withdrawal the part's cells share it.
     */
    void matchRates(PrescribedFlow supply, List<Wellbore> wells) {
        if (IntStream.range(0, parts.count()).noneMatch(this::rigid)) {
            return;
        }
        supply.divertRates(cell -> rigid(parts.ofCell(cell)));
        // Injections at even places, withdrawals at odd ones.
        double[] spread = new double[2 * parts.count()];
        SourceTerms terms = supply.terms();
        for (int term = 0; term < terms.count(); term++) {
            book(spread, parts.ofCell(terms.cell(term)), terms.rate(term));
        }
        for (int face : boundaries.open()) {
            book(spread, parts.ofCell(mesh.faces().inner()[face]), supply.givenInflow(face));
        }
        mesh.halo().communicator().sum(spread);
        double[] totals = spread.clone();
        for (int well = 0; well < wells.size(); well++) {
            book(
                    totals,
                    parts.ofWell(well),
                    wells.get(well).held() ? 0 : wells.get(well).control());
        }

        double[] factors = new double[parts.count()];
        for (int part = 0; part < factors.length; part++) {
            double in = totals[2 * part];
            double out = totals[2 * part + 1];
            double gain = rigid(part) ? in - out : 0;
            if (Math.abs(gain) > ROUNDING * Math.max(in, out)) {
                if (!supply.integrateCloser()) {
                    throw imbalance(part, in, out);
                }
                matchRates(supply, wells);
                return;
            }
            factors[part] = spread[2 * part + 1] > out / 10 ? 1 + gain / spread[2 * part + 1] : 1;
        }
        if (Arrays.stream(factors).anyMatch(factor -> factor != 1)) {
            supply.scaleWithdrawals(cell -> factors[parts.ofCell(cell)]);
        }
    }

    /**
     * Returns by how much the pressure of each part must rise. A rigid part keeps its mean pressure. Any other closed part
     * stores what it gains.
     *
     * @param means the computed mean pressures
     * @param excess what each cell gains beyond what it should; changed so that no closed part has any gain
     */
    double[] settle(double[] means, double[] excess) {
        double[] rises = new double[parts.count()];
        if (rises.length == 1) {
            return rises;
        }
        double[] pores = medium.poreVolume();
        double[] volumes = parts.sums(cell -> pores[cell]);
        double[] lost = parts.sums(cell -> pores[cell] * (coefficients.pressure(cell) - means[cell]));
        double[] gains = parts.gains(excess);
        for (int part = ConnectedRegions.OPEN + 1; part < rises.length; part++) {
            rises[part] =
                    !rigid(part) ? gains[part] / storage[part] : volumes[part] > 0 ? lost[part] / volumes[part] : 0;
        }
        for (int cell = 0; cell < excess.length; cell++) {
            int part = parts.ofCell(cell);
            if (part != ConnectedRegions.OPEN) {
                excess[cell] -= gains[part]
                        * (rigid(part) ? pores[cell] / volumes[part] : coefficients.storage[cell] / storage[part]);
            }
        }
        return rises;
    }

    private boolean rigid(int part) {
        return part != ConnectedRegions.OPEN && storage[part] == 0;
    }

    private static void book(double[] totals, int part, double rate) {
        totals[2 * part + (rate > 0 ? 0 : 1)] += Math.abs(rate);
    }

    private InputException imbalance(int part, double in, double out) {
        double[] volumes = parts.sums(cell -> mesh.volumes()[cell]);
        String place = "";
        if (volumes[part] < Arrays.stream(volumes).sum()) {
            place = IntStream.range(0, mesh.dimension())
                    .mapToObj(axis ->
                            parts.sums(cell -> mesh.volumes()[cell] * mesh.centre(cell, axis))[part] / volumes[part])
                    .map(centre -> String.format(Locale.ROOT, "%.4g", centre))
                    .collect(Collectors.joining(", ", " in the closed part around (", ")"));
        }
        return new InputException(String.format(
                Locale.ROOT,
                "the rates do not balance%s: %.7g m3/s enters and %.7g m3/s leaves at t = %.6g s. With no pressure boundary, no"
                        + " well on pressure and no compressible fluid in place, they must be equal. Correct a rate, or add one of those.",
                place,
                in,
                out,
                coefficients.moment().time()));
    }
}
