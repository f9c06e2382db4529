package org.imbibe.launcher.cases;

import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Draws laws, rock, gravity, drives and refinement at random. Every run must finish, bounded and conservative. */
class RandomRunsTest {
    static LongStream seeds() {
        return LongStream.range(Long.getLong("imbibe.firstSeed", 0), Long.getLong("imbibe.lastSeed", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyRunFinishesBoundedAndConservative(long seed) {
        Draw draw = new Draw(new SplittableRandom(seed));
        String text = draw.text();
        assertAll(text, () -> Ran.run(text).boundedAndConservative(draw.low, draw.high));
    }

    private static final class Draw {
        private final SplittableRandom random;
        private final List<String> lines = new ArrayList<>();
        private final boolean solid;
        private final double low;
        private final double high;

        Draw(SplittableRandom random) {
            this.random = random;
            solid = random.nextInt(4) == 0;
            low = random.nextBoolean() ? 0 : random.nextDouble(0.25);
            high = random.nextBoolean() ? 1 : 1 - random.nextDouble(0.25);
        }

        String text() {
            lines.add(
                    solid ? "mesh.size = 100, 80, 10\nmesh.cells = 4, 4, 3" : "mesh.size = 100, 80\nmesh.cells = 9, 7");
            add("wetting.viscosity = 1 cP\nnonwetting.viscosity = %s cP", logarithmic(0.05, 50));
            add("wetting.density = 1000\nnonwetting.density = %s", random.nextDouble(100, 1500));
            add("residual.wetting = %s\nresidual.nonwetting = %s", low, 1 - high);
            add(
                    "initial.saturation = %s\ninitial.pressure = 100 bar\ntime.end = 100 d",
                    pick(List.of(low, low, high, random.nextDouble(low, high))));
            rock();
            laws("");
            if (random.nextInt(3) == 0) {
                add("region.other.where = sin(x / %s) > cos(y / 15)", random.nextDouble(10, 30));
                laws("region.other.");
            }
            if (random.nextBoolean()) {
                add("gravity = %s", solid ? "0, 0, -9.81" : "0, -9.81");
            }
            drive();
            if (random.nextBoolean()) {
                add(
                        "refinement = %s\nadapt.max-level = %s",
                        pick(List.of("entropy-residual", "saturation-jump")), solid ? 1 : 2);
                add(
                        "adapt.marking = %s\nadapt.rock-contrast = %s",
                        pick(List.of("threshold", "fraction")), pick(List.of(1.001, 100)));
            }
            return String.join("\n", lines);
        }

        private void rock() {
            double decades = pick(List.of(0.5, 2.0, 4.0, 8.0));
            add(
                    "rock.permeability = 10^(%s * (tanh(4 * sin(x / %s + z) * cos(y / %s + %s)) - 1) / 2) * %s D",
                    decades,
                    random.nextDouble(5, 20),
                    random.nextDouble(5, 20),
                    random.nextDouble(6),
                    logarithmic(0.1, 10));
            add(
                    "rock.porosity = %s",
                    pick(List.of(
                            "0.2", "0.15 + 0.1 * sin(x / 9) * sin(y / 7)", "if(sin(x) * cos(y) > 0.8, 1e-4, 0.2)")));
        }

        private void laws(String prefix) {
            switch (random.nextInt(4)) {
                case 0 ->
                    add("%srelperm = brooks-corey\n%srelperm.lambda = %s", prefix, prefix, random.nextDouble(0.7, 4));
                case 1 -> add("%srelperm = van-genuchten\n%srelperm.n = %s", prefix, prefix, random.nextDouble(1.5, 6));
                default ->
                    add(
                            "%srelperm = corey\n%srelperm.wetting-exponent = %s\n%srelperm.nonwetting-exponent = %s",
                            prefix, prefix, random.nextDouble(1, 5), prefix, random.nextDouble(1, 4));
            }
            String key = prefix + "capillary";
            double pressure = logarithmic(100, 5e4);
            switch (random.nextInt(6)) {
                case 0 ->
                    add(
                            "%s = brooks-corey\n%s.lambda = %s\n%s.entry-pressure = %s",
                            key, key, random.nextDouble(1, 4), key, pressure);
                case 1 ->
                    add(
                            "%s = van-genuchten\n%s.n = %s\n%s.alpha = %s",
                            key, key, random.nextDouble(1.8, 5), key, 1 / pressure);
                case 2 -> add("%s = logarithmic\n%s.offset = 0.05\n%s.coefficient = %s", key, key, key, -pressure / 50);
                default -> add("%s = none", key);
            }
        }

        private void drive() {
            double rate = logarithmic(0.2, 20) * (solid ? 10 : 1);
            switch (random.nextInt(4)) {
                case 0 ->
                    add(
                            "boundary.xmin.pressure = %s bar\nboundary.xmin.saturation = %s\nboundary.xmax.pressure = 100 bar",
                            100 + logarithmic(0.1, 20), pick(List.of(low, high, high)));
                case 1 ->
                    add("boundary.xmin.inflow = %s m/d\nboundary.ymax.pressure = 100 bar", logarithmic(0.005, 0.2));
                case 2 -> wells("rate = " + rate + " m3/d", "pressure = 95 bar");
                default -> wells("rate = " + rate + " m3/d", "rate = " + -rate + " m3/d");
            }
        }

        private void wells(String injector, String producer) {
            add("well.I.position = %s, %s\nwell.I.%s", random.nextDouble(2, 40), random.nextDouble(2, 78), injector);
            add("well.I.wetting-fraction = %s", pick(List.of(1, 1, 0, 0.5)));
            add("well.P.position = %s, %s\nwell.P.%s", random.nextDouble(60, 98), random.nextDouble(2, 78), producer);
        }

        private double logarithmic(double from, double to) {
            return from * Math.pow(to / from, random.nextDouble());
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        /** Adds lines, with the values in place of each %s in turn. */
        private void add(String template, Object... values) {
            String text = template;
            for (Object value : values) {
                text = text.replaceFirst("%s", String.valueOf(value));
            }
            lines.add(text);
        }
    }
}
