package org.imbibe.forms.wells;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.wells.Well;

/**
 * One well during a step, the same on every process: its control, the weight of the fluid in it, and which of its
 * connections are open. A connection closes while it would flow against the well as a whole.
 */
public final class Wellbore {
    /** A connection changes its state only for a drawdown above this share of the well's greatest. */
    private static final double SLACK = 1e-6;

    private final Mesh mesh;
    private final Fluids fluids;
    private final String name;
    private final Well well;
    private final Completion completion;
    private final int size;
    private final boolean[] closed;
    /** For each connection: its index times the mobility, the flowing density, and what the cell adds to its pressure. */
    private final double[] conductance;

    private final double[] density;
    private final double[] offset;
    /** The pressure in the bore less the bottom-hole pressure. */
    private final double[] head;

    private final double[] rates;
    private double control;
    private double wettingShare;
    private double injectedDensity;
    private double bottomHole;
    /** 1 for an injector, −1 for a producer, and 0 for a shut well. */
    private int direction;

    /** Finds the connections. All processes call this together. */
    public Wellbore(
            PorousMedium medium,
            BoundaryConditions boundaries,
            Fluids fluids,
            String name,
            Well well,
            EquivalentRadius radius) {
        mesh = medium.mesh();
        this.fluids = fluids;
        this.name = name;
        this.well = well;
        completion = Completion.of(medium, boundaries, name, well, radius);
        size = completion.connections().size();
        closed = new boolean[size];
        conductance = new double[size];
        density = new double[size];
        offset = new double[size];
        head = new double[size];
        rates = new double[size];
    }

    /** Returns the number of connections. */
    public int size() {
        return size;
    }

    /** Returns the cell of a connection, or -1 if another process has it. */
    public int cell(int k) {
        return completion.connections().get(k).cell();
    }

    /** Returns the well index of a connection, or zero while it is closed. */
    public double openIndex(int k) {
        return closed[k] || direction == 0 ? 0 : completion.connections().get(k).index();
    }

    /** Returns whether the pressure is given, and not the rate. */
    public boolean held() {
        return well.pressure() != null;
    }

    /** Returns the given bottom-hole pressure, or the given rate as an amount. */
    public double control() {
        return control;
    }

    /** Multiplies the given rate. */
    public void scaleRate(double factor) {
        control *= factor;
    }

    /** Returns what a connection injects. */
    public double rate(int k) {
        return rates[k];
    }

    /** Changes what a connection injects. */
    public void addRate(int k, double amount) {
        rates[k] += amount;
    }

    /** Returns the bottom-hole pressure. */
    public double bottomHole() {
        return bottomHole;
    }

    /** Follows a rise of the pressure around the well. */
    public void raise(double rise) {
        bottomHole += held() ? 0 : rise;
    }

    /** Returns a connection's index times the mobility, or zero while it is closed. */
    public double conductance(int k) {
        return openIndex(k) == 0 ? 0 : conductance[k];
    }

    /** Returns what to add to the cell's mean pressure less the bottom-hole pressure, to get the drawdown. */
    public double drop(int k) {
        return offset[k] - head[k];
    }

    /** Reads the controls at a time. All processes call this together. */
    public void begin(WellCells reservoir, double time) {
        double[] shared = new double[4 * size];
        for (int k = 0; k < size; k++) {
            int cell = cell(k);
            if (cell >= 0) {
                shared[k] = completion.connections().get(k).index() * reservoir.mobility(cell);
                shared[size + k] = reservoir.density(cell);
                shared[2 * size + k] = reservoir.capillaryOffset(cell) + reservoir.density(cell) * fall(k);
                shared[3 * size + k] = reservoir.pressure(cell);
            }
        }
        mesh.halo().communicator().sum(shared);
        System.arraycopy(shared, 0, conductance, 0, size);
        System.arraycopy(shared, size, density, 0, size);
        System.arraycopy(shared, 2 * size, offset, 0, size);
        double pressure = mean(k -> shared[3 * size + k]);
        double fraction = at(well.wettingFraction(), time);
        wettingShare = Fluids.share(fraction, fluids.packingRatio(pressure));
        injectedDensity = fraction * fluids.density(fluids.wetting(), pressure)
                + (1 - fraction) * fluids.density(fluids.nonwetting(), pressure);
        if (well.pressure() != null) {
            control = at(well.pressure(), time);
            turn(fixedDirection() != 0 ? fixedDirection() : direction != 0 ? direction : control > pressure ? 1 : -1);
        } else {
            control = at(Objects.requireNonNull(well.rate()), time)
                    * (fraction * fluids.packing(fluids.wetting(), pressure)
                            + (1 - fraction) * fluids.packing(fluids.nonwetting(), pressure));
            if (control * fixedDirection() < 0) {
                throw new InputException(
                        "well." + name + ".rate",
                        "well " + name + " is "
                                + (control < 0
                                        ? "an injector, but its rate is negative"
                                        : "a producer, but its rate is positive")
                                + " at t = " + time + " s; a positive rate injects");
            }
            turn((int) Math.signum(control));
        }
    }

    /**
     * Takes the result of a solve.
     *
     * @param drawdown the pressure of each connection's cell over that in the bore
     */
    public void accept(double[] drawdown, double pressure) {
        bottomHole = pressure;
        Arrays.setAll(rates, k -> -conductance(k) * drawdown[k]);
    }

    /** Opens and closes connections, or turns the well around, and tells whether anything changed. */
    public boolean reconsider(double[] drawdown, boolean mayOpen) {
        double slack = SLACK * Arrays.stream(drawdown).map(Math::abs).max().orElse(0) + 1e-12 * Math.abs(bottomHole);
        if (held() && fixedDirection() == 0 && mayOpen && direction * mean(k -> drawdown[k]) > slack) {
            boolean unchanged =
                    fluids.gravity()[2] == 0 && IntStream.range(0, size).noneMatch(k -> closed[k]);
            turn(-direction);
            if (!unchanged) {
                return true;
            }
        }
        boolean changed = false;
        for (int k = 0; k < size; k++) {
            double against = direction * drawdown[k];
            if (closed[k] ? mayOpen && against < -slack : against > slack) {
                closed[k] = !closed[k];
                changed = true;
            }
        }
        return changed;
    }

    /** Adds this process's connections to the source terms. */
    public void addTerms(int account, SourceTerms terms) {
        for (int k = 0; k < size; k++) {
            if (cell(k) >= 0 && rates[k] != 0) {
                terms.add(
                        cell(k),
                        account,
                        rates[k],
                        direction > 0 && rates[k] > 0 ? wettingShare * rates[k] : SourceTerms.RESIDENT);
            }
        }
    }

    /** Returns the mean of a value over all connections, weighted by their conductances. */
    public double mean(IntToDoubleFunction value) {
        double sum = 0;
        double weight = 0;
        for (int k = 0; k < size; k++) {
            sum += conductance[k] * value.applyAsDouble(k);
            weight += conductance[k];
        }
        return sum / weight;
    }

    private int fixedDirection() {
        return well.type() == Well.Type.INJECTOR ? 1 : well.type() == Well.Type.PRODUCER ? -1 : 0;
    }

    /** Sets the direction and weighs the bore: what is injected, or else the mixture of all that enters further down. */
    private void turn(int towards) {
        if (towards != direction) {
            Arrays.fill(closed, false);
        }
        direction = towards;
        double g = fluids.gravity()[2];
        double mass = 0;
        double volume = 0;
        for (int k = size - 1; k >= 0; k--) {
            mass += conductance[k] * density[k];
            volume += conductance[k];
            double above = k > 0 ? elevation(k - 1) : completion.datum();
            head[k] = (direction > 0 ? injectedDensity : mass / volume) * g * (elevation(k) - above);
        }
        for (int k = 1; k < size; k++) {
            head[k] += head[k - 1];
        }
    }

    /** Returns g · (connection − centre of its cell). */
    private double fall(int k) {
        double[] g = fluids.gravity();
        double[] centres = mesh.centres();
        int at = 3 * cell(k);
        return g[0] * (well.position()[0] - centres[at])
                + g[1] * (well.position()[1] - centres[at + 1])
                + g[2] * (elevation(k) - centres[at + 2]);
    }

    private double elevation(int k) {
        return completion.connections().get(k).elevation();
    }

    private double at(Field field, double time) {
        return field.at(well.position()[0], well.position()[1], completion.datum(), time);
    }
}
