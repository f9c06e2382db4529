package org.imbibe.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.imbibe.launcher.Case;
import org.imbibe.launcher.Fit;
import org.imbibe.launcher.FitResult;
import org.imbibe.launcher.Result;

/** Case 3 of the comparison of SCAL simulators by Lenormand, Lorentzen, Maas and Ruth (SCA2016-006), and fits to it. */
final class CoreFloods {
    private static final String FLOOD = """
            mesh = core
            mesh.length = 8 cm
            mesh.diameter = 4 cm
            mesh.cells = 100
            rock.porosity = 0.25
            rock.permeability = 100 mD
            wetting.viscosity = 1 cP
            wetting.density = 1000
            nonwetting.viscosity = 5 cP
            nonwetting.density = 800
            residual.wetting = 0.2
            residual.nonwetting = 0.2
            capillary = table
            capillary.path = pc.csv
            initial.saturation = 0.20001
            boundary.xmin.rate = schedule
            boundary.xmin.rate.times = 0, 10, 13, 16, 21 h
            boundary.xmin.rate.values = 1, 10, 70, 200, 300 ml/h
            boundary.xmax.pressure = 0
            boundary.xmax.capillary-pressure = 0
            time.end = 26 h
            output.count = 1
            """;
    private static final String MEASURED = """
            measured.drop.of = xmin_pressure - xmax_pressure
            measured.drop.path = readings.csv
            measured.drop.column = drop
            measured.drop.error = 2000 Pa
            measured.water.of = mean_saturation
            measured.water.path = readings.csv
            measured.water.column = water
            measured.water.error = 0.005
            """;
    private static final List<Truth> TRUTHS = List.of(
            new Truth("relperm.wetting-exponent", 3, "1..6"),
            new Truth("relperm.nonwetting-exponent", 3, "1..6"),
            new Truth("relperm.wetting-endpoint", 0.5, "0.1..1"),
            new Truth("relperm.nonwetting-endpoint", 0.5, "0.1..1"));

    private record Truth(String key, double value, String range) {}

    private CoreFloods() {}

    static void speed(Bench bench, Consumer<Figure> figures) throws IOException {
        Path folder = bench.newFolder();
        Case flood = truth(folder, 100);
        double[] times = new double[bench.size(200, 2)];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            flood.run();
            times[i] = (System.nanoTime() - start) * 1e-6;
        }
        Arrays.sort(times, times.length / 2, times.length);
        figures.accept(
                Figure.atMost("SCAL case 3, in a warm JVM on one thread", times[3 * times.length / 4], 50, " ms"));

        writeReadings(folder, flood.run(), new Random(1));
        List<String> command = new ArrayList<>(List.of(
                bench.root.resolve("imbibe").toString(),
                "fit",
                folder.resolve("fit.properties").toString(),
                "--threads",
                "2"));
        TRUTHS.stream()
                .limit(bench.size(4, 1))
                .forEach(truth -> Collections.addAll(command, "--vary", truth.key + "=" + truth.range));
        Job job = bench.median(() -> Job.run(command, bench.newFolder(), Map.of()), Job::seconds);
        figures.accept(Figure.atMost("`imbibe fit` of its four Corey parameters", job.seconds(), 15, " s"));
    }

    static void coverage(Bench bench, Consumer<Figure> figures) throws IOException {
        Path folder = bench.newFolder();
        int cells = 20;
        Result exact = truth(folder, cells).run();
        int fits = bench.size(100, 1);
        int held = 0;
        Random noise = new Random(1);
        for (int i = 0; i < fits; i++) {
            writeReadings(folder, exact, noise);
            Fit fit = Fit.of(Case.read(folder.resolve("fit.properties")).with("mesh.cells", cells));
            for (Truth truth : TRUTHS) {
                fit = fit.vary(truth.key, truth.range);
            }
            FitResult found = fit.run();
            for (Truth truth : TRUTHS) {
                held += found.low(truth.key) <= truth.value && truth.value <= found.high(truth.key) ? 1 : 0;
            }
        }
        figures.accept(Figure.of(
                "95% intervals that hold the truth, in " + fits + " fits of noisy readings",
                100.0 * held / fits / TRUTHS.size(),
                "%"));
    }

    /** Writes the case to fit, and returns the one with the true curves. The table is that of the comparison. */
    private static Case truth(Path folder, int cells) throws IOException {
        StringBuilder table = new StringBuilder("sw,pc_bar\n");
        for (int row = 0; row < 200; row++) {
            double se = Math.max(1e-10, Math.min(1 - 1e-10, row / 199.0));
            table.append(String.format(Locale.ROOT, "%.4f,%.4f%n", 0.2 + 0.6 * se, 0.5 * Math.log((1 - se) / se)));
        }
        Files.writeString(folder.resolve("pc.csv"), table);
        Files.writeString(folder.resolve("fit.properties"), FLOOD + MEASURED);
        Case flood = Case.read(Files.writeString(folder.resolve("flood.properties"), FLOOD))
                .with("mesh.cells", cells)
                .withThreads(1);
        for (Truth truth : TRUTHS) {
            flood = flood.with(truth.key, truth.value);
        }
        return flood;
    }

    /** A reading every ten minutes, with the noise that the case states. */
    private static void writeReadings(Path folder, Result run, Random noise) throws IOException {
        double[] times = run.history("time");
        double[] drop = run.history("xmin_pressure");
        double[] water = run.history("mean_saturation");
        StringBuilder text = new StringBuilder("time (s),drop (Pa),water\n");
        int row = 1;
        for (int time = 60; time < times[times.length - 1]; time += 600) {
            while (times[row] < time) {
                row++;
            }
            double back = (times[row] - time) / (times[row] - times[row - 1]);
            text.append(String.format(
                    Locale.ROOT,
                    "%d,%.1f,%.5f%n",
                    time,
                    drop[row] + back * (drop[row - 1] - drop[row]) + 2000 * noise.nextGaussian(),
                    water[row] + back * (water[row - 1] - water[row]) + 0.005 * noise.nextGaussian()));
        }
        Files.writeString(folder.resolve("readings.csv"), text);
    }
}
