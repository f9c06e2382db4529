package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Manufactured solutions, and the rates at which their errors fall. */
final class Smooth {
    /** Flow, gravity and capillarity all move this one. */
    static final String MOVING = """
            mesh.size = 1, 1
            mesh.cells = 4, 4
            rock.porosity = 0.8
            rock.permeability = 1 D
            wetting.viscosity = 1 cP
            wetting.density = 1000
            nonwetting.viscosity = 2 cP
            nonwetting.density = 830
            gravity = 0, -9.8
            capillary = logarithmic
            capillary.coefficient = -0.01 atm
            capillary.offset = 0.01
            exact.pressure = cos(t/1e4 + x - y) atm
            exact.saturation = 0.5 + 0.3*sin(t/1e4 + x - y)
            time.step = 10
            time.end = 60
            """;

    static final String CUBE = """
            mesh.size = 1, 1, 1
            mesh.cells = 2, 2, 2
            gravity = 0, 0, -9.8
            exact.pressure = cos(t/1e4 + x - y + z/2) atm
            exact.saturation = 0.5 + 0.3*sin(t/1e4 + x - y/2 + z)
            time.end = 20
            """;

    private Smooth() {}

    static String degrees(int pressure, int saturation) {
        return "pressure.degree = " + pressure + "\nsaturation.degree = " + saturation;
    }

    /** Writes a unit square of two triangles, and returns the keys that make it a mesh of 32. */
    static String triangles(Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("square.msh"), """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                4
                1 0 0 0
                2 1 0 0
                3 1 1 0
                4 0 1 0
                $EndNodes
                $Elements
                2
                1 2 0 1 2 4
                2 2 0 2 3 4
                $EndElements
                """);
        return "mesh.size =\nmesh.cells =\nmesh = gmsh\nmesh.level = 2\nmesh.path = " + file;
    }

    /** Asserts the rates of pressure in H1 and of saturation in L2 over one halving. */
    static void assertRates(double pressure, double saturation, String... parts) {
        Map<String, Double> coarse = Ran.errors(0, parts);
        Map<String, Double> fine = Ran.errors(1, parts);
        ToDoubleFunction<String> rate = name -> Math.log(coarse.get(name) / fine.get(name)) / Math.log(2);
        assertThat(rate.applyAsDouble("pressure_h1")).as("rate of pressure").isGreaterThan(pressure);
        assertThat(rate.applyAsDouble("saturation_l2")).as("rate of saturation").isGreaterThan(saturation);
    }
}
