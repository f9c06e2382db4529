package org.imbibe.forms.pressure;

import jakarta.inject.Inject;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.discretization.CellValues;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.forms.wells.WellCells;
import org.imbibe.forms.wells.Wellbore;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockFactors;
import org.imbibe.physics.twophase.model.SourceTerms;
import org.imbibe.physics.twophase.wells.Wells;

/**
 * The wells' part of a pressure system. For each step: {@link #begin}, then {@link #assemble}, solve and {@link #measure}
 * until {@link #reconsider} is content. All processes make these calls together.
 *
 * <p>A well is like one more cell: it has a continuous unknown and a constant, and each connection is like a face. The
 * continuous equations and the cells' equations each deliver the well's whole rate. That keeps the matrix a sum of two
 * graph Laplacians. Where the pressure is given, the two unknowns are one, and only the two rates must agree.
 */
final class WellEquations {
    /** How many extra unknowns of the space each well takes. */
    static final int UNKNOWNS = 2;

    private final Communicator communicator;
    private final WellBasis basis;
    private final List<Wellbore> bores;
    private final double[][] drawdown;
    private int round;

    /** Finds the connections, and throws an {@link InputException} if a well has none. */
    @Inject
    WellEquations(
            WellBasis basis,
            PorousMedium medium,
            RockFactors factors,
            BoundaryConditions boundaries,
            Fluids fluids,
            Wells wells,
            Notes notes) {
        this.basis = basis;
        communicator = medium.mesh().halo().communicator();
        bores = wells.byName().entrySet().stream()
                .map(well -> new Wellbore(
                        medium, factors, boundaries, fluids, well.getKey(), well.getValue(), basis.radius(), notes))
                .toList();
        drawdown = bores.stream().map(bore -> new double[bore.size()]).toArray(double[][]::new);
    }

    /** Returns the wells, in the order of their accounts. */
    List<Wellbore> bores() {
        return bores;
    }

    /** Reads the controls at a time. */
    void begin(WellCells reservoir, double time) {
        round = 0;
        bores.forEach(bore -> bore.begin(reservoir, time));
    }

    /**
     * Adds the connections to a system whose unknowns are deviations from a reference pressure.
     *
     * @param guess receives values for the wells' unknowns that suit its others
     */
    void assemble(EgSystem system, double reference, double[] guess) {
        EgSpace space = system.space();
        CellValues cursor = cursor(space);
        for (int number = 0; number < bores.size(); number++) {
            Wellbore bore = bores.get(number);
            int constant = space.extra(UNKNOWNS * number + 1);
            if (space.degree() == 0) {
                connectCells(system, bore, constant, reference, guess);
                continue;
            }
            int continuous = bore.held() ? constant : space.extra(UNKNOWNS * number);
            for (int k = 0; k < bore.size(); k++) {
                if (bore.cell(k) >= 0 && bore.conductance(k) > 0) {
                    cursor.at(bore.cell(k));
                    connect(
                            system,
                            cursor,
                            continuous,
                            constant,
                            bore.conductance(k),
                            bore.drop(k),
                            lift(bore, reference));
                }
            }
            if (!bore.held() && communicator.rank() == 0) {
                system.addRight(continuous, bore.control());
                system.addRight(constant, -bore.control());
            }
            settle(bore, potentials(bore, space, cursor, guess), lift(bore, reference), guess, continuous, constant);
        }
    }

    /** Finds each connection's rate and each well's pressure from a solution. */
    void measure(EgSpace space, double reference, double[] solution) {
        CellValues cursor = cursor(space);
        for (int number = 0; number < bores.size(); number++) {
            Wellbore bore = bores.get(number);
            double[] cells = potentials(bore, space, cursor, solution);
            double constant = space.degree() == 0 && bore.held()
                    ? -lift(bore, reference)
                    : solution[space.extra(UNKNOWNS * number + 1)];
            double continuous = space.degree() == 0
                    ? 0
                    : bore.held() ? constant + lift(bore, reference) : solution[space.extra(UNKNOWNS * number)];
            IntToDoubleFunction inCell =
                    k -> reference + basis.scale() * (cells[2 * k] - cells[2 * k + 1]) + bore.drop(k);
            boolean flowing = IntStream.range(0, bore.size()).anyMatch(k -> bore.conductance(k) > 0);
            double pressure = bore.held()
                    ? bore.control()
                    : flowing ? reference + basis.scale() * (continuous - constant) : bore.mean(inCell);
            for (int k = 0; k < bore.size(); k++) {
                drawdown[number][k] = flowing
                        ? basis.continuous() * (cells[2 * k] - continuous)
                                - basis.constant() * (cells[2 * k + 1] - constant)
                                + bore.drop(k)
                        : inCell.applyAsDouble(k) - pressure;
            }
            bore.accept(drawdown[number], pressure);
        }
    }

    /** Closes connections that flow backward, reopens others, switches controls, and tells whether the system must be solved again. */
    boolean reconsider() {
        boolean changed = false;
        for (int number = 0; number < bores.size(); number++) {
            changed |= bores.get(number).reconsider(drawdown[number], round);
        }
        round++;
        return changed;
    }

    /** Follows a shift of the pressure in each cell. */
    void raise(IntToDoubleFunction rise) {
        for (int number = 0; number < bores.size(); number++) {
            Wellbore bore = bores.get(number);
            bore.raise(communicator.sum(bore.mean(k -> bore.cell(k) < 0 ? 0 : rise.applyAsDouble(bore.cell(k)))));
        }
    }

    /** Adds this process's connections. */
    void addTerms(SourceTerms terms) {
        for (int number = 0; number < bores.size(); number++) {
            bores.get(number).addTerms(number, terms);
        }
    }

    double[] bottomHole() {
        return bores.stream().mapToDouble(Wellbore::bottomHole).toArray();
    }

    /** Returns by how much a held well's continuous unknown exceeds its other one. */
    private double lift(Wellbore bore, double reference) {
        return bore.held() ? (bore.control() - reference) / basis.scale() : 0;
    }

    /** Without a continuous part, a well has one unknown, minus its pressure, and none if that is given. */
    private void connectCells(EgSystem system, Wellbore bore, int well, double reference, double[] guess) {
        EgSpace space = system.space();
        for (int k = 0; k < bore.size(); k++) {
            double w = bore.conductance(k);
            if (bore.cell(k) >= 0 && w > 0 && bore.held()) {
                system.hold(space.ofCell(bore.cell(k)), w, bore.drop(k) - lift(bore, reference));
            } else if (bore.cell(k) >= 0 && w > 0) {
                system.link(space.ofCell(bore.cell(k)), well, w);
                system.addRight(space.ofCell(bore.cell(k)), w * bore.drop(k));
                system.addRight(well, -w * bore.drop(k));
            }
        }
        if (!bore.held()) {
            system.addRight(well, communicator.rank() == 0 ? -bore.control() : 0);
            settle(bore, potentials(bore, space, cursor(space), guess), 0, guess, well - 1, well);
        }
    }

    /** The nodes lose W (c̄ − continuous + drop) to the well, and the cell what {@link WellBasis} says. */
    private void connect(
            EgSystem system, CellValues at, int continuous, int constant, double w, double drop, double lift) {
        EgSpace space = system.space();
        int cell = space.ofCell(at.cell());
        int n = at.size();
        for (int i = 0; i <= n; i++) {
            int row = i < n ? space.ofNode(at.cell(), i) : continuous;
            double weight = w * (i < n ? at.means()[i] : -1);
            system.addRight(row, weight * (lift - drop));
            for (int j = 0; j <= n; j++) {
                system.addSymmetric(
                        row, j < n ? space.ofNode(at.cell(), j) : continuous, weight * (j < n ? at.means()[j] : -1));
            }
            if (basis.continuous() != 0) {
                system.addRemainder(cell, row, -basis.continuous() * weight);
                system.addRemainder(constant, row, basis.continuous() * weight);
            }
        }
        system.link(cell, constant, basis.constant() * w);
        system.addRight(cell, w * (drop - basis.continuous() * lift));
        system.addRight(constant, -w * (drop - basis.continuous() * lift));
    }

    /** Solves a well's own equations, with the cells as they are. */
    private void settle(Wellbore bore, double[] cells, double lift, double[] unknowns, int continuous, int constant) {
        double total = 0;
        double nodes = 0;
        double constants = 0;
        double drop = 0;
        for (int k = 0; k < bore.size(); k++) {
            total += bore.conductance(k);
            nodes += bore.conductance(k) * cells[2 * k];
            constants += bore.conductance(k) * cells[2 * k + 1];
            drop += bore.conductance(k) * bore.drop(k);
        }
        double rest = 1 - basis.continuous();
        if (total > 0 && bore.held()) {
            unknowns[constant] =
                    (rest * (nodes / total - lift) + basis.constant() * constants / total) / (rest + basis.constant());
        } else if (total > 0) {
            unknowns[continuous] = (nodes + drop + bore.control()) / total;
            unknowns[constant] = (constants - rest * (drop + bore.control()) / basis.constant()) / total;
        }
    }

    /** Returns, for every connection, the mean of the continuous part in its cell and then the cell's unknown. */
    private double[] potentials(Wellbore bore, EgSpace space, CellValues cursor, double[] unknowns) {
        double[] values = new double[2 * bore.size()];
        for (int k = 0; k < bore.size(); k++) {
            int cell = bore.cell(k);
            if (cell >= 0) {
                cursor.at(cell);
                for (int i = 0; i < cursor.size() && space.degree() > 0; i++) {
                    values[2 * k] += cursor.means()[i] * space.value(unknowns, space.ofNode(cell, i));
                }
                values[2 * k + 1] = unknowns[space.ofCell(cell)];
            }
        }
        communicator.sum(values);
        return values;
    }

    private static CellValues cursor(EgSpace space) {
        return new CellValues(
                space.mesh(),
                Math.max(1, space.degree()),
                space.degree() + space.mesh().dimension() - 1);
    }
}
