package org.imbibe.benchmarks.floods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** States a flood as a case for Imbibe. */
public final class CaseWriter {
    private CaseWriter() {}

    /** Writes the data of a flood into a folder, and returns a case that can be run from any folder beside it. */
    public static String write(Flood flood, Path folder) throws IOException {
        Lines data = new Lines().keyword("SWOF", flood.curves());
        flood.grid().arrays().forEach(data::keyword);
        Files.writeString(folder.resolve("data.inc"), data.toString());
        String path = "../" + folder.getFileName() + "/data.inc";
        Lines text = new Lines();
        rock(flood.grid(), path, text);
        fluids(flood, path, text);
        drive(flood, text);
        return text.toString();
    }

    private static void rock(Flood.Grid grid, String path, Lines text) {
        int dimension = grid.cells()[2] > 1 ? 3 : 2;
        String cells = list(dimension, axis -> grid.cells()[axis]);
        text.add("mesh.cells =", cells);
        text.add("mesh.size =", list(dimension, axis -> grid.cells()[axis] * grid.spacing()[axis]));
        text.add("rock.porosity =", Flood.POROSITY);
        Map<String, String> keys =
                Map.of("PERMX", "rock.permeability", "PERMZ", "rock.permeability-zz", "ACTNUM", "mesh.active");
        grid.arrays().forEach((keyword, values) -> {
            String key = Objects.requireNonNull(keys.get(keyword));
            if (dimension == 2 && keyword.equals("PERMZ")) {
                return;
            }
            if (keyword.startsWith("PERM") && Arrays.stream(values).allMatch(value -> value == values[0])) {
                text.add(key, "=", values[0], "mD");
            } else {
                text.add(key, "= file").add(key + ".path =", path);
                text.add(key + ".keyword =", keyword).add(key + ".cells =", cells);
            }
        });
    }

    private static void fluids(Flood flood, String path, Lines text) {
        Flood.Oil oil = flood.oil();
        text.add("relperm = table").add("relperm.path =", path);
        text.add("wetting.viscosity = 1 cP").add("wetting.density =", Flood.WATER_DENSITY);
        text.add("nonwetting.viscosity =", oil.viscosity(), "cP").add("nonwetting.density =", oil.density());
        text.add("wetting.compressibility =", oil.compressibility(), "1/bar");
        text.add("nonwetting.compressibility =", oil.compressibility(), "1/bar");
        if (oil.density() != Flood.WATER_DENSITY) {
            text.add("gravity = 0, 0, -9.80665");
        }
        text.add("initial.saturation =", flood.curves()[0]).add("initial.pressure =", Flood.PRESSURE, "bar");
    }

    private static void drive(Flood flood, Lines text) {
        text.add("time.end =", flood.days(), "d");
        if (flood.drop() > 0) {
            text.add("boundary.xmin.pressure =", Flood.PRESSURE + flood.drop(), "bar");
            text.add("boundary.xmin.saturation =", flood.curves()[flood.curves().length - 4]);
            text.add("boundary.xmax.pressure =", Flood.PRESSURE, "bar");
        }
        for (Flood.Well well : flood.wells()) {
            String key = "well." + well.name();
            int[] column = {well.i(), well.j()};
            text.add(
                    key + ".position =",
                    list(2, axis -> (column[axis] - 0.5) * flood.grid().spacing()[axis]));
            text.add(key + ".radius =", flood.wellRadius());
            if (well.rate() > 0) {
                text.add(key + ".rate =", well.rate(), "m3/d");
            } else {
                text.add(key + ".pressure =", well.pressure(), "bar");
            }
        }
    }

    private static String list(int count, IntFunction<Object> item) {
        return IntStream.range(0, count).mapToObj(item).map(String::valueOf).collect(Collectors.joining(", "));
    }
}
