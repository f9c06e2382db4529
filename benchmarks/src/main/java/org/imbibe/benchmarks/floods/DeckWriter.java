package org.imbibe.benchmarks.floods;

import java.util.stream.IntStream;

/** States a flood as a deck for OPM Flow. */
final class DeckWriter {
    /** A transmissibility of 1 mD m, in cP m³ / (d bar). */
    private static final double MILLIDARCY_METRE = 9.869233e-16 * 1e5 * 86400 / 1e-3;

    /** Flow needs some compressibility. This much, per bar, changes volumes by 1e-4 at most. */
    private static final double LEAST_COMPRESSIBILITY = 1e-6;

    private final Flood flood;
    private final int[] cells;
    private final double[] spacing;
    private final Lines deck = new Lines();
    private final Lines heads = new Lines();
    private final Lines connections = new Lines();
    private final Lines injectors = new Lines();
    private final Lines producers = new Lines();

    DeckWriter(Flood flood) {
        this.flood = flood;
        cells = flood.grid().cells();
        spacing = flood.grid().spacing();
    }

    /** Returns the deck, with equal report steps and the saturation written after the last. */
    String write(int steps) {
        deck.add("RUNSPEC\nMETRIC\nWATER\nOIL\nUNIFOUT\nSTART\n1 JAN 2000 /");
        deck.keyword("DIMENS", cells[0], cells[1], cells[2]).keyword("TABDIMS", 1, 1, flood.curves().length);
        int wells = flood.wells().size() + 2 * cells[1];
        deck.keyword("WELLDIMS", wells, Math.max(cells[1], cells[2]), 1, wells);
        grid();
        fluids();
        schedule();
        double step = flood.days() / steps;
        deck.add("TSTEP\n" + (steps - 1) + "*" + step, "/")
                .add("RPTRST\nBASIC=2 /")
                .add("TSTEP\n" + step, "/\nEND");
        return deck.toString();
    }

    private void grid() {
        deck.add("GRID");
        for (int axis = 0; axis < 3; axis++) {
            uniform("D" + "XYZ".charAt(axis), flood.grid().count(), spacing[axis]);
        }
        uniform("TOPS", cells[0] * cells[1], 0);
        uniform("PORO", flood.grid().count(), Flood.POROSITY);
        flood.grid().arrays().forEach(deck::keyword);
        deck.add("COPY\nPERMX PERMY /\n/");
    }

    private void uniform(String keyword, int count, double value) {
        deck.add(keyword).add(count + "*" + value, "/");
    }

    private void fluids() {
        Flood.Oil oil = flood.oil();
        double compressibility = Math.max(oil.compressibility(), LEAST_COMPRESSIBILITY);
        deck.add("PROPS").keyword("SWOF", flood.curves()).keyword("ROCK", Flood.PRESSURE, 0);
        deck.keyword("PVTW", Flood.PRESSURE, 1, compressibility, 1, 0);
        deck.keyword("PVCDO", Flood.PRESSURE, 1, compressibility, oil.viscosity(), 0);
        deck.keyword("DENSITY", oil.density(), Flood.WATER_DENSITY, 1).add("SOLUTION");
        uniform("SWAT", flood.grid().count(), flood.curves()[0]);
        deck.keyword(
                "PRESSURE",
                IntStream.range(0, flood.grid().count())
                        .mapToDouble(this::firstPressure)
                        .toArray());
    }

    /** Hydrostatic, and sloping along x and y: Flow wastes steps if neighbours start at equal potentials. */
    private double firstPressure(int cell) {
        double x = (cell % cells[0] + 0.5) / cells[0];
        double y = (cell / cells[0] % cells[1] + 0.5) / cells[1];
        int layer = cell / (cells[0] * cells[1]);
        double head = 1e-5 * 9.80665 * flood.oil().density() * layer * spacing[2];
        double tilt = flood.drop() > 0 ? 1e-3 * flood.drop() : 0.1;
        return Flood.PRESSURE + head + flood.drop() * (1 - x) - tilt * (x + y);
    }

    private void schedule() {
        for (Flood.Well well : flood.wells()) {
            open(well.name(), well.i(), well.j(), well.rate() > 0);
            connections.add(well.name(), well.i(), well.j(), 1, cells[2], "OPEN 2*", 2 * flood.wellRadius(), "/");
            if (well.rate() > 0) {
                injectors.add(well.name(), "WATER OPEN RATE", well.rate(), "1* 10000 /");
            } else {
                producers.add(well.name(), "OPEN BHP 5*", well.pressure(), "/");
            }
        }
        if (flood.drop() > 0) {
            side(true);
            side(false);
        }
        deck.add("SCHEDULE\nWELSPECS").add(heads + "/\nCOMPDAT").add(connections + "/");
        deck.add("WCONINJE").add(injectors + "/\nWCONPROD").add(producers + "/");
    }

    private void open(String name, int i, int j, boolean injects) {
        heads.add(name, "ALL", i, j, "1*", injects ? "WATER /" : "OIL /");
    }

    /**
     * Holds a side at its pressure by wells, each of whose connections has the transmissibility of half a cell. In 3D there
     * is one for each column, since a well couples all its cells in the matrix.
     */
    private void side(boolean inlet) {
        int i = inlet ? 0 : cells[0] - 1;
        for (int j = 0; j < cells[1]; j++) {
            String name = (inlet ? "IN" : "OUT") + (cells[2] > 1 ? j : 0);
            if (j == 0 || cells[2] > 1) {
                open(name, i + 1, j + 1, inlet);
                if (inlet) {
                    injectors.add(name, "WATER OPEN BHP 2*", Flood.PRESSURE + flood.drop(), "/");
                } else {
                    producers.add(name, "OPEN BHP 5*", Flood.PRESSURE, "/");
                }
            }
            for (int k = 0; k < cells[2]; k++) {
                double permeability = flood.grid().horizontal()[i + cells[0] * (j + cells[1] * k)];
                double factor = MILLIDARCY_METRE * permeability * 2 * spacing[1] * spacing[2] / spacing[0];
                connections.add(name, i + 1, j + 1, k + 1, k + 1, "OPEN 1*", factor, 2 * flood.wellRadius(), "/");
            }
        }
    }
}
