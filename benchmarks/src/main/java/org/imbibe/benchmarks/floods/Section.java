package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A vertical section, one metre thick, with gravity and Leverett's capillarity. It is stated as one deck for both simulators,
 * with each cell cut 2 × 2. Units are m, d, bar, mD and cP.
 *
 * @param facies the rock of each cell, along x and then downward, as a place in {@code rocks} from 1; 0 is inactive
 * @param horizontal the permeability of each cell
 * @param outlet the cell of the producer, which is held 1 bar below its first pressure
 */
public record Section(
        int columns,
        double dx,
        double dz,
        int[] facies,
        double[] horizontal,
        double verticalRatio,
        List<Rock> rocks,
        Fluids fluids,
        List<Injector> injectors,
        int outlet,
        double days) {
    private static final int ROWS = 41;

    /** Corey's curves between two saturations, and the capillary pressure against Se at 100 mD and a porosity of 0.2. */
    record Rock(double porosity, double low, double high, double exponent, DoubleUnaryOperator capillary) {
        double[] table() {
            return IntStream.range(0, ROWS)
                    .mapToDouble(row -> row / (ROWS - 1.0))
                    .flatMap(se -> DoubleStream.of(
                            low + (high - low) * se,
                            Math.pow(se, exponent),
                            Math.pow(1 - se, exponent),
                            capillary.applyAsDouble(se)))
                    .toArray();
        }
    }

    /** The rock starts with as much as it can hold of the phase that is not injected. */
    record Fluids(double waterViscosity, double oilViscosity, double oilDensity, boolean injectsWater) {}

    /** It injects throughout, or in the second half of the run alone. */
    record Injector(int cell, double rate, boolean late) {}

    /** Returns SPE10 model 1 under a waterflood, with an entry pressure. */
    public static Section spe10(PublicData data, double entry) throws IOException {
        double[] permeability = data.spe10Model1();
        int[] facies = new int[permeability.length];
        Arrays.fill(facies, 1);
        return new Section(
                100,
                25 * Floods.FOOT,
                2.5 * Floods.FOOT,
                facies,
                permeability,
                1,
                List.of(new Rock(0.2, 0.2, 0.8, 2, se -> entry / Math.sqrt(0.95 * se + 0.05))),
                new Fluids(1, 3, 800, true),
                List.of(new Injector(mostPermeable(permeability, 0), 0.25, false)),
                mostPermeable(permeability, 99),
                2000);
    }

    private static int mostPermeable(double[] permeability, int column) {
        return IntStream.iterate(column, cell -> cell < permeability.length, cell -> cell + 100)
                .reduce((a, b) -> permeability[b] > permeability[a] ? b : a)
                .orElseThrow();
    }

    /** Returns the facies of SPE11B in cells of 40 m, with carbon dioxide that neither dissolves nor compresses. */
    public static Section spe11b(PublicData data) throws IOException {
        int[] fine = data.spe11bFacies();
        int[] facies = IntStream.range(0, 210 * 30)
                .map(cell -> fine[4 * (cell % 210) + 2 + 840 * (4 * (cell / 210) + 2)] % 7)
                .toArray();
        double[] permeability = {1, 0.1, 100, 200, 500, 1000, 2000};
        double[] porosity = {0.1, 0.2, 0.2, 0.2, 0.25, 0.35};
        double[] residual = {0.32, 0.14, 0.12, 0.12, 0.12, 0.1};
        DoubleUnaryOperator capillary = se -> 0.05 * Math.pow(0.98 * se + 0.02, -1 / 1.5);
        return new Section(
                210,
                40,
                40,
                facies,
                Arrays.stream(facies).mapToDouble(rock -> permeability[rock]).toArray(),
                0.1,
                IntStream.range(0, 6)
                        .mapToObj(rock -> new Rock(porosity[rock], residual[rock], 1, 1.5, capillary))
                        .toList(),
                new Fluids(0.5, 0.08, 830, false),
                List.of(new Injector(67 + 210 * 22, 3.6, false), new Injector(127 + 210 * 12, 3.6, true)),
                209 + 210 * 24,
                36500);
    }

    /** Returns the deck for the first share of the run, in an even number of equal report steps. */
    public String deck(int steps, double share) {
        int count = 4 * facies.length;
        int rows = count / (2 * columns);
        Lines deck = new Lines().add("RUNSPEC\nMETRIC\nWATER\nOIL\nUNIFOUT\nENDSCALE\n/\nSTART\n1 JAN 2000 /");
        deck.keyword("DIMENS", 2 * columns, 1, rows).keyword("TABDIMS", rocks.size(), 1, ROWS);
        deck.keyword("WELLDIMS", 4, 4, 1, 4).add("GRID");
        deck.add("DX\n" + count + "*" + dx / 2, "/\nDY\n" + count + "*1 /\nDZ\n" + count + "*" + dz / 2, "/");
        deck.add("TOPS\n" + 2 * columns + "*0 /");
        deck.keyword("ACTNUM", cut(cell -> Math.signum(facies[cell])));
        deck.keyword("PORO", cut(cell -> rock(cell).porosity));
        deck.keyword("PERMX", cut(cell -> horizontal[cell])).keyword("PERMY", cut(cell -> horizontal[cell]));
        deck.keyword("PERMZ", cut(cell -> verticalRatio * horizontal[cell]));
        deck.add("PROPS").keyword("DENSITY", fluids.oilDensity, Flood.WATER_DENSITY, 1);
        deck.keyword("ROCK", Flood.PRESSURE, 0).keyword("PVTW", Flood.PRESSURE, 1, 1e-6, fluids.waterViscosity, 0);
        deck.keyword("PVCDO", Flood.PRESSURE, 1, 1e-6, fluids.oilViscosity, 0).add("SWOF");
        rocks.forEach(rock -> deck.keyword("", rock.table()));
        deck.keyword("PCW", cut(cell -> capillary(cell, 0)));
        deck.add("REGIONS").keyword("SATNUM", cut(cell -> Math.max(1, facies[cell])));
        deck.add("SOLUTION").keyword("SWAT", cut(cell -> fluids.injectsWater ? rock(cell).low : 1));
        deck.keyword(
                "PRESSURE",
                IntStream.range(0, count).mapToDouble(this::oilPressure).toArray());
        wells(deck);
        double step = share * days / steps;
        inject(deck, false).add("TSTEP\n" + steps / 2 + "*" + step, "/");
        inject(deck, true).add("TSTEP\n" + (steps / 2 - 1) + "*" + step, "/\nRPTRST\nBASIC=2 /");
        return deck.add("TSTEP\n" + step, "/\nEND").toString();
    }

    private void wells(Lines deck) {
        Lines connections = new Lines();
        deck.add("SCHEDULE\nWELSPECS");
        for (int well = 0; well <= injectors.size(); well++) {
            boolean producer = well == injectors.size();
            int cell = producer ? outlet : injectors.get(well).cell;
            int i = 2 * (cell % columns) + 1;
            int k = 2 * (cell / columns) + 1;
            deck.add("W" + well, "ALL", i, "1 1*", producer ? "OIL" : injected(), "/");
            connections.add("W" + well, i, 1, k, k + 1, "OPEN 1* 1.25 0.1 /");
            connections.add("W" + well, i + 1, 1, k, k + 1, "OPEN 1* 1.25 0.1 /");
        }
        double held = oilPressure(2 * (outlet % columns) + 4 * columns * (outlet / columns)) - 1;
        deck.add("/\nCOMPDAT")
                .add(connections + "/\nWCONPROD")
                .add("W" + injectors.size(), "OPEN BHP 5*", held, "/\n/");
    }

    private Lines inject(Lines deck, boolean late) {
        deck.add("WCONINJE");
        for (int well = 0; well < injectors.size(); well++) {
            Injector injector = injectors.get(well);
            deck.add(
                    "W" + well,
                    injected(),
                    late || !injector.late ? "OPEN" : "SHUT",
                    "RATE",
                    injector.rate,
                    "1* 5000 /");
        }
        return deck.add("/");
    }

    private String injected() {
        return fluids.injectsWater ? "WATER" : "OIL";
    }

    private Rock rock(int cell) {
        return rocks.get(Math.max(1, facies[cell]) - 1);
    }

    private double capillary(int cell, double se) {
        double permeability = horizontal[cell] * Math.sqrt(verticalRatio);
        return rock(cell).capillary.applyAsDouble(se) * Math.sqrt(rock(cell).porosity / 0.2 * 100 / permeability);
    }

    /** The phase in place is hydrostatic, with a slope along x: Flow wastes steps if neighbours start at equal potentials. */
    private double oilPressure(int part) {
        double depth = (Math.floorDiv(part, 2 * columns) + 0.5) * dz / 2;
        double density = fluids.injectsWater ? fluids.oilDensity : Flood.WATER_DENSITY;
        double resting = Flood.PRESSURE + 9.80665e-5 * density * depth - 0.05 * (part % (2 * columns)) / columns;
        return fluids.injectsWater ? resting : resting + capillary(whole(part), 1);
    }

    private double[] cut(IntToDoubleFunction value) {
        return IntStream.range(0, 4 * facies.length)
                .mapToDouble(part -> value.applyAsDouble(whole(part)))
                .toArray();
    }

    /** Returns the cell of which a cell of the deck is a quarter. */
    private int whole(int part) {
        return part % (2 * columns) / 2 + columns * (part / (4 * columns));
    }
}
