package org.imbibe.forms.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.forms.wells.Wellbore;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SourceTerms;

/** The duties toward parts of the domain where no pressure is held: what enters must leave, or be stored. */
final class ClosedRegions {
    /** Rates that differ by less than this share are taken as equal, and the withdrawals are scaled to match. */
    private static final double TYPED = 1e-6;
    /** The same, where a rate varies in space and so is only known to the accuracy of its quadrature. */
    private static final double INTEGRATED = 0.02;
    /** The same, once adaptation may have changed that quadrature. */
    private static final double ADAPTED = 0.25;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final BoundaryConditions boundaries;
    private final Accounts accounts;
    private final ConnectedRegions parts;
    private final PressureCoefficients coefficients;
    /** The storage of each part; zero if it is rigid. */
    private final double[] storage;

    ClosedRegions(
            PorousMedium medium,
            BoundaryConditions boundaries,
            Fluids fluids,
            Accounts accounts,
            ConnectedRegions parts,
            PressureCoefficients coefficients) {
        mesh = medium.mesh();
        this.medium = medium;
        this.boundaries = boundaries;
        this.accounts = accounts;
        this.parts = parts;
        this.coefficients = coefficients;
        storage = fluids.compressible() && parts.count() > 1
                ? parts.sums(cell -> coefficients.storage[cell])
                : new double[parts.count()];
    }

    /** Makes the withdrawals of each rigid part equal to its injections, or refuses the case if they are far apart. */
    void matchRates(PrescribedFlow supply, List<Wellbore> wells) {
        // Injections at even places, withdrawals at odd ones.
        double[] totals = new double[2 * parts.count()];
        SourceTerms terms = supply.terms();
        for (int term = 0; term < terms.count(); term++) {
            book(totals, parts.ofCell(terms.cell(term)), terms.rate(term));
        }
        for (int face : boundaries.open()) {
            book(totals, parts.ofCell(mesh.faces().inner()[face]), supply.inflow(face));
        }
        mesh.halo().communicator().sum(totals);
        for (int well = 0; well < wells.size(); well++) {
            book(
                    totals,
                    parts.ofWell(well),
                    wells.get(well).held() ? 0 : wells.get(well).control());
        }
        double[] factors = new double[parts.count()];
        Arrays.setAll(factors, part -> rigid(part) ? factor(part, totals[2 * part], totals[2 * part + 1]) : 1);
        if (Arrays.stream(factors).anyMatch(factor -> factor != 1)) {
            supply.scaleWithdrawals(cell -> factors[parts.ofCell(cell)]);
            for (int well = 0; well < wells.size(); well++) {
                if (!wells.get(well).held() && wells.get(well).control() < 0) {
                    wells.get(well).scaleRate(factors[parts.ofWell(well)]);
                }
            }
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

    private double factor(int part, double in, double out) {
        if (in == out) {
            return 1;
        }
        if (Math.abs(in - out) <= tolerance() * Math.max(in, out)) {
            return in / out;
        }
        double[] volumes = parts.sums(cell -> mesh.volumes()[cell]);
        String place = "";
        if (volumes[part] < Arrays.stream(volumes).sum()) {
            place = IntStream.range(0, mesh.dimension())
                    .mapToObj(axis ->
                            parts.sums(cell -> mesh.volumes()[cell] * mesh.centre(cell, axis))[part] / volumes[part])
                    .map(centre -> String.format(Locale.ROOT, "%.4g", centre))
                    .collect(Collectors.joining(", ", " in the closed part around (", ")"));
        }
        throw new InputException(String.format(
                Locale.ROOT,
                "the rates do not balance%s: %.7g m3/s enters and %.7g m3/s leaves at t = %.6g s. With no pressure boundary, no"
                        + " well on pressure and no compressible fluid in place, they must be equal. Correct a rate, or add one of those.",
                place,
                in,
                out,
                coefficients.moment().time()));
    }

    private double tolerance() {

        boolean integrated = Stream.concat(
                        accounts.sources().stream().map(source -> source.rate()),
                        boundaries.all().stream()
                                .filter(boundary -> boundary.inflow() != null)
                                .flatMap(boundary -> Stream.of(boundary.inflow(), boundary.where())))
                .anyMatch(field -> field != null && (field.dependsOn(0) || field.dependsOn(1) || field.dependsOn(2)));
        if (!integrated) {
            return TYPED;
        }
        double[] levels = {0, -Mesh.DEEPEST_LEVEL};
        for (int cell = 0; cell < mesh.cells(); cell++) {
            levels[0] = Math.max(levels[0], mesh.level(cell));
            levels[1] = Math.max(levels[1], -mesh.level(cell));
        }
        mesh.halo().communicator().max(levels);
        return levels[0] + levels[1] > 0 ? ADAPTED : INTEGRATED;
    }
}
