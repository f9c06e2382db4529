package org.imbibe.launcher.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.imbibe.api.Scheme;
import org.imbibe.api.engine.Physics;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.api.solver.LinearSolver;
import org.imbibe.launcher.plugins.Catalog;
import org.imbibe.launcher.plugins.Provider;
import org.imbibe.testkit.Architecture;
import org.imbibe.testkit.Contracts;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The built-in plugins are held to the kit that other authors' are. */
class BuiltInPluginsTest {
    private final Catalog catalog = new Catalog(List.of());

    @TempDir
    static Path folder;

    /** Parameters for which no trial value can be guessed. */
    private static Map<String, String> settings(String plugin) throws IOException {
        String table = Files.writeString(
                        folder.resolve("curves.csv"), "sw,krw,krn,pc (kPa)\n0.1,0,1,9\n0.5,0.2,0.3,2\n0.9,0.7,0,-1\n")
                .toString();
        String cells = Files.writeString(folder.resolve("cells.txt"), "1 2 3 4").toString();
        return switch (plugin) {
            case "table" ->
                Map.of(
                        "relperm.path",
                        table,
                        "capillary.path",
                        table,
                        "pvt.pressures",
                        "1, 100, 200 bar",
                        "pvt.volume-factors",
                        "1.1, 1.05, 1.02",
                        "pvt.viscosities",
                        "1, 1.1, 1.3 cP");
            case "slightly-compressible" -> Map.of("pvt.compressibility", "1e-9");
            case "equilibrium" -> Map.of("start.datum", "0", "start.pressure", "1 bar", "start.contact", "0");
            case "box" -> Map.of("mesh.size", "1, 2", "mesh.cells", "3, 2");
            case "blocks" -> Map.of("mesh.dx", "1, 2", "mesh.dy", "3, 1");
            case "gmsh" -> Map.of("mesh.path", "../examples/gmsh/meander.msh");
            case "corner-point" -> Map.of("mesh.path", "../examples/deck/FAULTED.DATA");
            case "formula" ->
                Map.of(
                        "relperm.wetting",
                        "s * se^(1 + phi)",
                        "relperm.nonwetting",
                        "cos(pi * se / 2)",
                        "capillary.pressure",
                        "sqrt(phi / k) * 0.01 / se - s");
            case "file" -> Map.of("field.path", cells, "field.cells", "2, 2");
            case "lognormal" -> Map.of("field.correlation-length", "0.1");
            case "schedule" -> Map.of("field.times", "0, 1 h", "field.values", "1, 2");
            case "foam" ->
                Map.of(
                        "relperm.base",
                        "killough",
                        "relperm.base.max-trapped",
                        "0.25",
                        "relperm.base.base",
                        "van-genuchten");
            case "killough", "carlson" ->
                Map.of(
                        "relperm.imbibition",
                        "scaled",
                        "relperm.imbibition.sowcr",
                        "0.3",
                        "relperm.wetting",
                        plugin.equals("killough") ? "scanning" : "imbibition",
                        "capillary.imbibition",
                        "formula",
                        "capillary.imbibition.pressure",
                        "1e4 * (0.5 - se)");
            case "scaled" ->
                Map.of(
                        "relperm.points",
                        "3",
                        "relperm.swcr",
                        "0.3",
                        "relperm.sowcr",
                        "0.2",
                        "relperm.krwr",
                        "0.4",
                        "relperm.krorw",
                        "0.7",
                        "capillary.base",
                        "table",
                        "capillary.base.path",
                        table,
                        "capillary.swl",
                        "0.2",
                        "capillary.pcw",
                        "1 bar");
            case "let" ->
                Map.of(
                        "capillary.max-pressure",
                        "1 bar",
                        "capillary.min-pressure",
                        "-1 bar",
                        "relperm.wetting-t",
                        "0.8");
            case "dynamic" -> Map.of("capillary.relaxation", "1e4 * (1 - s)^2");
            default -> Map.of();
        };
    }

    @TestFactory
    List<DynamicNode> everyPluginKeepsItsContract() throws IOException {
        List<DynamicNode> tests = new ArrayList<>();
        for (Class<?> slot : catalog.slots()) {
            for (Provider provider : catalog.plugins(slot).values()) {
                String name = provider.plugin().name();
                // The physics needs a whole case, hypre a native library, and pore-multiplier a deck's mesh.
                if (slot != Physics.class && !Set.of("hypre", "pore-multiplier").contains(name)) {
                    PluginUnderTest trial = new PluginUnderTest(catalog, slot, provider, settings(name));
                    tests.add(DynamicContainer.dynamicContainer(trial.toString(), Contracts.of(trial)));
                }
            }
        }
        assertThat(tests).hasSizeGreaterThan(25);
        return tests;
    }

    @TestFactory
    Stream<DynamicNode> theModulesOfExtensionsKeepTheArchitectureRules() {
        return Stream.of(
                        catalog.plugins(Stabilizer.class).get("entropy-viscosity"),
                        catalog.plugins(RelativePermeability.class).get("corey"),
                        catalog.plugins(LinearSolver.class).get("gmres"),
                        catalog.plugins(Scheme.class).get("bounded"),
                        catalog.plugins(Scheme.class).get("lee-wheeler"))
                .map(provider -> DynamicContainer.dynamicContainer(
                        provider.type().getPackageName(), Architecture.of(provider.type())));
    }
}
