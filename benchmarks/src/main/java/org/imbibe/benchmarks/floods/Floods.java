package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The floods of the benchmarks. */
public final class Floods {
    static final double FOOT = 0.3048;
    private static final Flood.Oil LIGHT_OIL = new Flood.Oil(3, Flood.WATER_DENSITY, 0);

    private Floods() {}

    /** A quarter of a five-spot on n² cells, shortly before breakthrough. */
    public static Flood fiveSpot(int n) {
        double[] permeability = new double[n * n];
        Arrays.fill(permeability, 1000);
        return new Flood(
                isotropic(new int[] {n, n, 1}, new double[] {100.0 / n, 100.0 / n, 1}, permeability),
                LIGHT_OIL,
                quadratic(0.2),
                List.of(new Flood.Well("I", 1, 1, 8), new Flood.Well("P", n, n, 0)),
                0,
                60);
    }

    /** The section of SPE10 model 1, laid flat and flooded from end to end. */
    public static Flood spe10Section(PublicData data) throws IOException {
        Flood.Grid grid =
                isotropic(new int[] {100, 20, 1}, new double[] {25 * FOOT, 2.5 * FOOT, 1}, data.spe10Model1());
        return new Flood(grid, LIGHT_OIL, quadratic(0.2), List.of(), 100, 700);
    }

    /** Layer 85 of SPE10 model 2, turned so that its length lies along x. */
    public static Flood spe10Layer(PublicData data) throws IOException {
        Flood.Grid grid =
                isotropic(new int[] {220, 60, 1}, new double[] {10 * FOOT, 20 * FOOT, 1}, spe10Layers(data, 85, 85));
        return new Flood(grid, LIGHT_OIL, quadratic(0.2), List.of(), 100, 900);
    }

    /** Layers of SPE10 model 2 under its five wells, with uniform porosity, for about 0.7 movable pore volumes. */
    public static Flood spe10Block(PublicData data, int first, int last) throws IOException {
        int layers = last - first + 1;
        double[] horizontal = spe10Layers(data, first, last);
        Map<String, double[]> arrays = new TreeMap<>(Map.of(
                "PERMX",
                horizontal,
                "PERMZ",
                Arrays.stream(horizontal).map(k -> k / 10).toArray()));
        return new Flood(
                new Flood.Grid(new int[] {220, 60, layers}, new double[] {10 * FOOT, 20 * FOOT, 2 * FOOT}, arrays),
                new Flood.Oil(10, 850, 1e-5),
                quadratic(0.2),
                List.of(
                        new Flood.Well("I", 110, 30, 6.3 * layers),
                        new Flood.Well("P1", 1, 1, 0, 275),
                        new Flood.Well("P2", 220, 1, 0, 275),
                        new Flood.Well("P3", 1, 60, 0, 275),
                        new Flood.Well("P4", 220, 60, 0, 275)),
                0,
                2000);
    }

    private static double[] spe10Layers(PublicData data, int first, int last) throws IOException {
        double[] turned = new double[220 * 60 * (last - first + 1)];
        for (int number = first; number <= last; number++) {
            double[] layer = data.spe10Layer(number);
            for (int cell = 0; cell < layer.length; cell++) {
                turned[(number - first) * layer.length + cell] = layer[60 * (cell % 220) + cell / 220];
            }
        }
        return turned;
    }

    /** The Egg model, with its eight injectors and four producers. */
    public static Flood egg(PublicData data) throws IOException {
        int[] columns = {5, 57, 30, 53, 2, 35, 27, 29, 50, 35, 8, 9, 32, 2, 57, 6, 16, 43, 35, 40, 23, 16, 43, 18};
        List<Flood.Well> wells = IntStream.range(0, 12)
                .mapToObj(w -> new Flood.Well("W" + (w + 1), columns[2 * w], columns[2 * w + 1], w < 8 ? 79.5 : 0))
                .toList();
        double[] horizontal = data.egg("PERM.INC", "PERMX");
        Map<String, double[]> arrays = new TreeMap<>(Map.of(
                "PERMX", horizontal,
                "PERMZ", Arrays.stream(horizontal).map(k -> k / 10).toArray(),
                "ACTNUM", data.egg("ACTIVE.INC", "ACTNUM")));
        return new Flood(
                new Flood.Grid(new int[] {60, 60, 7}, new double[] {8, 8, 4}, arrays),
                new Flood.Oil(5, 900, 1e-5),
                data.egg("EGG_MODEL_FLOW.DATA", "SWOF"),
                wells,
                0,
                3600);
    }

    /** Returns Lee and Wheeler's example 4 as a case, with the default scheme, adapted down to a level. */
    public static String example4(int level) {
        return """
                mesh.size = 1, 1, 1
                mesh.cells = 1, 1, 1
                mesh.level = %s
                rock.porosity = 0.2
                rock.permeability = max(exp(-100 * if(y > 0.5, y - 0.75 - 0.1 * sin(10 * x), y - 0.25 - 0.2 * sin(x))^2), 0.01) D
                wetting.viscosity = 1 cP
                wetting.density = 1000
                wetting.compressibility = 1e-8 1/atm
                nonwetting.viscosity = 3 cP
                nonwetting.density = 830
                initial.saturation = 0
                initial.pressure = 0
                boundary.xmin.pressure = 1 atm
                boundary.xmin.saturation = 1
                boundary.xmax.pressure = 0
                time.end = 18000
                refinement = entropy-residual
                adapt.min-level = 2
                adapt.max-level = %s
                """.formatted(Math.min(4, level), level);
    }

    /**
     * Returns example 4 on its finest grid, 100 times as large and 10,000 times as slow. The saturations are the same, and
     * the rates suit the absolute tolerances of a reservoir simulator.
     */
    public static Flood example4Grid(int level) {
        int n = 1 << level;
        double[] permeability = new double[n * n * n];
        Arrays.setAll(permeability, cell -> {
            double x = (cell % n + 0.5) / n;
            double y = (cell / n % n + 0.5) / n;
            double d = y > 0.5 ? y - 0.75 - 0.1 * Math.sin(10 * x) : y - 0.25 - 0.2 * Math.sin(x);
            return 1000 * Math.max(Math.exp(-100 * d * d), 0.01);
        });
        double h = 100.0 / n;
        Flood.Grid grid = isotropic(new int[] {n, n, n}, new double[] {h, h, h}, permeability);
        return new Flood(grid, LIGHT_OIL, quadratic(0), List.of(), 1.01325, 18000 * 1e4 / 86400);
    }

    private static Flood.Grid isotropic(int[] cells, double[] spacing, double[] permeability) {
        return new Flood.Grid(cells, spacing, new TreeMap<>(Map.of("PERMX", permeability, "PERMZ", permeability)));
    }

    /** Tabulates Corey's curves of exponent 2, with the same residual saturation for both phases. */
    private static double[] quadratic(double residual) {
        return IntStream.rangeClosed(0, 100)
                .mapToDouble(row -> row / 100.0)
                .flatMap(se -> DoubleStream.of(residual + (1 - 2 * residual) * se, se * se, (1 - se) * (1 - se), 0))
                .toArray();
    }
}
