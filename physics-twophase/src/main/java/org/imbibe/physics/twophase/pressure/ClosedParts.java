package org.imbibe.physics.twophase.pressure;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.InputException;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.Taps;
import org.imbibe.physics.twophase.wells.Wellbore;

/** The duties toward parts of the domain where no pressure is held: what enters must leave, or be stored. */
final class ClosedParts {
    /** Rates that differ by less than this share are taken as equal, and the withdrawals are scaled to match. */
    private static final double TYPED = 1e-6;
    /** The same, where a rate varies in space and so is only known to the accuracy of its quadrature. */
    private static final double INTEGRATED = 0.02;
    /** The same, once adaptation may have changed that quadrature. */
    private static final double ADAPTED = 0.25;

    private final Model model;
    private final Parts parts;
    private final Coefficients coefficients;
    /** The storage of each part; zero if it is rigid. */
    private final double[] storage;

    ClosedParts(Model model, Parts parts, Coefficients coefficients) {
        this.model = model;
        this.parts = parts;
        this.coefficients = coefficients;
        storage = model.problem().fluids().compressible() && parts.count() > 1
                ? parts.sums(cell -> coefficients.storage[cell])
                : new double[parts.count()];
    }

    /** Makes the withdrawals of each rigid part equal to its injections, or refuses the case if they are far apart. */
    void matchRates(Supply supply, List<Wellbore> wells) {
        // Injections at even places, withdrawals at odd ones.
        double[] totals = new double[2 * parts.count()];
        Taps taps = supply.taps();
        for (int tap = 0; tap < taps.count(); tap++) {
            book(totals, parts.ofCell(taps.cell(tap)), taps.rate(tap));
        }
        for (int face : model.boundaries().open()) {
            book(totals, parts.ofCell(model.mesh().faces().inner()[face]), supply.inflow(face));
        }
        model.problem().communicator().sum(totals);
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
        double[] pores = model.medium().poreVolume();
        double[] volumes = parts.sums(cell -> pores[cell]);
        double[] lost = parts.sums(cell -> pores[cell] * (coefficients.pressure(cell) - means[cell]));
        double[] gains = parts.gains(excess);
        for (int part = Parts.OPEN + 1; part < rises.length; part++) {
            rises[part] =
                    !rigid(part) ? gains[part] / storage[part] : volumes[part] > 0 ? lost[part] / volumes[part] : 0;
        }
        for (int cell = 0; cell < excess.length; cell++) {
            int part = parts.ofCell(cell);
            if (part != Parts.OPEN) {
                excess[cell] -= gains[part]
                        * (rigid(part) ? pores[cell] / volumes[part] : coefficients.storage[cell] / storage[part]);
            }
        }
        return rises;
    }

    private boolean rigid(int part) {
        return part != Parts.OPEN && storage[part] == 0;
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
        double[] volumes = parts.sums(cell -> model.mesh().volumes()[cell]);
        String place = "";
        if (volumes[part] < Arrays.stream(volumes).sum()) {
            place = IntStream.range(0, model.mesh().dimension())
                    .mapToObj(axis -> parts.sums(cell ->
                                    model.mesh().volumes()[cell] * model.mesh().centre(cell, axis))[part]
                            / volumes[part])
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
        Case keys = model.problem().keys();
        boolean integrated = Stream.concat(
                        keys.sources.values().stream().map(source -> source.rate),
                        keys.boundaries.values().stream()
                                .filter(boundary -> boundary.inflow != null)
                                .flatMap(boundary -> Stream.of(boundary.inflow, boundary.where)))
                .anyMatch(field -> field != null && (field.dependsOn(0) || field.dependsOn(1) || field.dependsOn(2)));
        if (!integrated) {
            return TYPED;
        }
        boolean adapted = IntStream.range(0, model.mesh().cells())
                .anyMatch(cell -> model.mesh().level(cell) != keys.level);
        return model.problem().communicator().max(adapted ? ADAPTED : INTEGRATED);
    }
}
