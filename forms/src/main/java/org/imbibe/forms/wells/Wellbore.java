package org.imbibe.forms.wells;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockFactors;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.wells.Well;
import org.imbibe.physics.twophase.wells.WellControl;

/**
 * One well during a step, the same on every process: whether a rate or a pressure controls it, and which of its
 * connections are open. Without crossflow, a connection closes while it would flow against the well as a whole.
 */
public final class Wellbore {
    /** A connection or a control changes only for a drawdown above this share of the well's greatest. */
    private static final double SLACK = 1e-6;

    /** The share by which a phase's rate may miss its limit before the pressure is solved again. */
    private static final double RATE_TOLERANCE = 1e-3;

    /** After this many rounds connections only close, and after twice as many rates only give way, which must end. */
    private static final int OPENING_ROUNDS = 6;

    private final Mesh mesh;
    private final Fluids fluids;
    private final String name;
    private final Well well;
    private final Completion completion;
    private final BoreColumn column;
    private final int size;
    private final boolean[] closed;
    private final double[] multiplier;

    /** For each connection: its index times the mobility, the flowing density, and what the cell adds to its pressure. */
    private final double[] conductance;

    private final double[] density;
    private final double[] offset;

    /** The wetting share of the amount that each connection's cell gives. */
    private final double[] fraction;

    private final double[] rates;

    @SuppressWarnings("NullAway.Init")
    private RateLimit limit;

    private boolean held;

    /** Whether the rate is zero because at its pressure the well would flow backward. */
    private boolean stopped;

    private double control;
    private double injectedShare;
    private double injectedDensity;
    private double bottomHole;

    /** 1 for an injector, −1 for a producer, and 0 for a shut well. */
    private int direction;

    /**
     * Finds the connections. All processes call this together.
     *
     * @throws InputException if the well lies outside the rock
     */
    public Wellbore(
            PorousMedium medium,
            RockFactors factors,
            BoundaryConditions boundaries,
            Fluids fluids,
            String name,
            Well well,
            EquivalentRadius radius,
            Notes notes) {
        mesh = medium.mesh();
        this.fluids = fluids;
        this.name = name;
        this.well = well;
        completion = well.connections().isEmpty()
                ? Completion.of(medium, boundaries, name, well, radius)
                : new CellCompletion(medium, factors, name, well, notes).find(radius);
        if (well.referenceDepth() != null) {
            if (mesh.dimension() == 2) {
                throw new InputException("well." + name + ".reference-depth", "only a 3D mesh has depths");
            }
            completion.datum()[2] = -well.referenceDepth();
        }
        column = new BoreColumn(completion, fluids.gravity());
        size = completion.connections().size();
        closed = new boolean[size];
        multiplier = new double[size];
        conductance = new double[size];
        density = new double[size];
        offset = new double[size];
        fraction = new double[size];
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
        return closed[k] || direction == 0
                ? 0
                : multiplier[k] * completion.connections().get(k).index();
    }

    /** Returns whether the pressure now controls the well, and not a rate. */
    public boolean held() {
        return held;
    }

    /** Returns the bottom-hole pressure that is {@link #held}, or else the total amount injected a second. */
    public double control() {
        return control;
    }

    /** Multiplies the given rate. */
    public void scaleRate(double factor) {
        control *= factor;
    }

    /** Puts a well on its limit of pressure, if it has one and flows at a rate, and tells whether it did. */
    public boolean giveWay() {
        boolean able = !held && control != 0 && !Double.isNaN(pressure());
        if (able) {
            hold();
        }
        return able;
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
        bottomHole += held ? 0 : rise;
    }

    /** Returns a connection's index times the mobility, or zero while it is closed. */
    public double conductance(int k) {
        return openIndex(k) == 0 ? 0 : multiplier[k] * conductance[k];
    }

    /** Returns what to add to the cell's mean pressure less the bottom-hole pressure, to get the drawdown. */
    public double drop(int k) {
        return offset[k] - column.head(k);
    }

    /** Reads the controls at a time, and guesses which of them holds. All processes call this together. */
    public void begin(WellCells reservoir, double time) {
        double[] pressures = read(reservoir, time);
        double pressure = size == 0 ? fluids.referencePressure() : mean(k -> pressures[k]);
        WellControl given = well.control(name, completion.datum(), time);
        double share = given.wettingFraction();
        injectedShare = Fluids.share(share, fluids.packingRatio(pressure));
        injectedDensity = share * fluids.density(fluids.wetting(), pressure)
                + (1 - share) * fluids.density(fluids.nonwetting(), pressure);
        int towards = given.direction() != 0
                ? given.direction()
                : direction != 0 ? direction : given.pressure() > pressure ? 1 : -1;
        limit = new RateLimit(
                given,
                fluids,
                1 / volume(towards > 0 || fluids.linear() ? injectedShare : producedShare(), pressure),
                given.voidage() || Double.isFinite(given.reservoirRate()) ? reservoir.meanPressure() : pressure);
        for (int k = 0; k < size && towards > 0 && !fluids.linear(); k++) {
            // The volume that the cell's own mobilities let in is one of the injected fluid.
            conductance[k] *= volume(fraction[k], pressures[k]) / volume(injectedShare, pressures[k]);
        }
        double most = most(towards);
        boolean open = given.open() && Arrays.stream(multiplier).anyMatch(factor -> factor > 0);
        turn(open && (most > 0 || well.crossflow()) ? towards : 0);
        if (IntStream.range(0, size).allMatch(k -> closed[k] || multiplier[k] == 0)) {
            // It may be the only outlet for what has just begun to flow.
            Arrays.fill(closed, false);
        }
        double atPressure = sum(k -> direction * conductance(k) * (given.pressure() - pressures[k] - drop(k)));
        if (direction != 0 && most > 0 && (atPressure < most || given.direction() == 0)) {
            hold();
        } else {
            meter(direction == 0 ? 0 : most);
        }
    }

    /** Reads each connection's cell and multiplier, and returns the cells' pressures. */
    private double[] read(WellCells reservoir, double time) {
        double[] shared = new double[5 * size];
        for (int k = 0; k < size; k++) {
            Completion.Connection connection = completion.connections().get(k);
            double[] x = connection.point();
            multiplier[k] = connection.multiplier().at(x[0], x[1], x[2], time);
            int cell = connection.cell();
            if (cell >= 0) {
                shared[k] = connection.index() * reservoir.mobility(cell);
                shared[size + k] = reservoir.density(cell);
                shared[2 * size + k] = reservoir.capillaryOffset(cell)
                        + reservoir.density(cell) * column.fall(mesh.centres(), 3 * cell, k);
                shared[3 * size + k] = reservoir.fraction(cell);
                shared[4 * size + k] = reservoir.pressure(cell);
            }
        }
        mesh.halo().communicator().sum(shared);
        System.arraycopy(shared, 0, conductance, 0, size);
        System.arraycopy(shared, size, density, 0, size);
        System.arraycopy(shared, 2 * size, offset, 0, size);
        System.arraycopy(shared, 3 * size, fraction, 0, size);
        return Arrays.copyOfRange(shared, 4 * size, 5 * size);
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

    /**
     * Opens and closes connections, turns the well around or changes its control, and tells whether anything changed.
     *
     * @param round how often this was called since {@link #begin}
     */
    public boolean reconsider(double[] drawdown, int round) {
        double slack = SLACK * Arrays.stream(drawdown).map(Math::abs).max().orElse(0) + 1e-12 * Math.abs(bottomHole);
        boolean mayOpen = round < OPENING_ROUNDS;
        if (held
                && limit.control().direction() == 0
                && mayOpen
                && direction * mean(k -> multiplier[k] * drawdown[k]) > slack) {
            boolean unchanged = Arrays.stream(fluids.gravity())
                            .skip(well.connections().isEmpty() ? 2 : 0)
                            .allMatch(g -> g == 0)
                    && IntStream.range(0, size).noneMatch(k -> closed[k]);
            turn(-direction);
            if (!unchanged) {
                return true;
            }
        }
        if (direction != 0 && switchControl(slack, round < 2 * OPENING_ROUNDS)) {
            return true;
        }
        boolean changed = false;
        for (int k = 0; k < size && !well.crossflow(); k++) {
            double against = direction * drawdown[k];
            if (multiplier[k] > 0 && (closed[k] ? mayOpen && against < -slack : against > slack)) {
                closed[k] = !closed[k];
                changed = true;
            }
        }
        return changed;
    }

    /** Moves to the tightest limit. A well that would flow backward at its pressure stops. */
    private boolean switchControl(double slack, boolean freely) {
        double most = most(direction);
        double flowing = direction * sum(k -> rates[k]);
        double beyond = direction * (bottomHole - pressure());
        if (held) {
            boolean backward = well.crossflow() && flowing < -slack * sum(this::conductance);
            if (backward || freely && flowing > most * (1 + SLACK)) {
                meter(backward ? 0 : most);
                stopped = backward;
                return true;
            }
        } else if (stopped ? freely && beyond < -slack : control != 0 && beyond > slack) {
            hold();
            return true;
        } else if (freely && !stopped && Math.abs(most - Math.abs(control)) > RATE_TOLERANCE * Math.abs(control)) {
            if (most > 2 * Math.abs(control) && !Double.isNaN(pressure())) {
                hold();
            } else {
                meter(most);
            }
            return true;
        }
        return false;
    }

    private void hold() {
        held = true;
        stopped = false;
        control = pressure();
    }

    private void meter(double amount) {
        if (Double.isInfinite(amount)) {
            throw new InputException(
                    "well." + name + ".limit.pressure",
                    "no limit of well " + name + " bounds the phases that it carries; give it a limit on pressure");
        }
        held = false;
        stopped = false;
        control = direction * amount;
        // A rate needs an open connection, which the last control may not have left it.
        if (sum(this::conductance) == 0) {
            Arrays.fill(closed, false);
        }
    }

    private double pressure() {
        return limit.control().pressure();
    }

    /** Returns the greatest amount that the limits on rates allow in a direction. */
    private double most(int towards) {
        return limit.amount(towards > 0 ? injectedShare : producedShare(), towards > 0);
    }

    /** Returns the wetting share of what enters the bore from the rock: as the latest rates mix it, or as mobilities would. */
    private double producedShare() {
        double entering = sum(k -> Math.max(0, -rates[k]));
        return entering > 0 ? sum(k -> Math.max(0, -rates[k]) * fraction[k]) / entering : mean(k -> fraction[k]);
    }

    /** Returns the volume of a unit amount with some wetting share. */
    private double volume(double share, double pressure) {
        return share / fluids.packing(fluids.wetting(), pressure)
                + (1 - share) / fluids.packing(fluids.nonwetting(), pressure);
    }

    /** Returns the wetting share of the amount that leaves the bore: what is injected, mixed with any crossflow. */
    public double boreShare() {
        double entering = well.crossflow() ? sum(k -> Math.max(0, -rates[k])) : 0;
        double injected = direction > 0 ? Math.max(0, sum(k -> rates[k])) : 0;
        return entering > 0
                ? (injected * injectedShare + entering * producedShare()) / (injected + entering)
                : direction > 0 ? injectedShare : producedShare();
    }

    /** Adds this process's connections to the source terms. */
    public void addTerms(int account, SourceTerms terms) {
        double share = boreShare();
        for (int k = 0; k < size; k++) {
            if (cell(k) >= 0 && rates[k] != 0) {
                boolean injects = rates[k] > 0 && (direction > 0 || well.crossflow());
                terms.add(
                        cell(k),
                        account,
                        rates[k],
                        injects ? share * rates[k] : SourceTerms.RESIDENT,
                        held() ? conductance[k] : 0);
            }
        }
    }

    /** Returns the mean of a value over all connections, weighted by their conductances; zero if there are none. */
    public double mean(IntToDoubleFunction value) {
        return size == 0 ? 0 : sum(k -> conductance[k] * value.applyAsDouble(k)) / sum(k -> conductance[k]);
    }

    private double sum(IntToDoubleFunction value) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += value.applyAsDouble(k);
        }
        return sum;
    }

    /** Sets the direction, and fills the bore with what is injected or else with what is produced. */
    private void turn(int towards) {
        if (towards != direction) {
            Arrays.fill(closed, false);
        }
        direction = towards;

        column.fill(k -> multiplier[k] * conductance[k], k -> direction > 0 ? injectedDensity : density[k]);
    }
}
