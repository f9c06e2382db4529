package lab.program;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.InputException;
import org.imbibe.api.Plugin;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.law.Rock;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Snapshot;
import org.imbibe.launcher.Case;
import org.imbibe.launcher.Result;

/** A user's program: it injects 0.01 m3 of water, and throws if the Java API does not answer as documented. */
public final class Study {
    @Plugin(name = "cubic", description = "Cubic curves.")
    public static final class Cubic implements RelativePermeability {
        @Override
        public double wetting(double se, Rock rock) {
            return se * se * se;
        }

        @Override
        public double nonwetting(double se, Rock rock) {
            return wetting(1 - se, rock);
        }
    }

    public static void main(String[] arguments) {
        List<Integer> outputs = new ArrayList<>();
        List<Object> steps = new ArrayList<>();
        Case flood = Case.of("""
                        mesh.size = 1, 1
                        rock.porosity = 0.2
                        rock.permeability = 1 D
                        wetting.viscosity = 1 cP
                        wetting.density = 1000
                        nonwetting.viscosity = 3 cP
                        nonwetting.density = 830
                        initial.saturation = 0
                        initial.pressure = 0
                        boundary.xmin.inflow = 1e-5
                        boundary.xmax.pressure = 0
                        output.count = 1
                        output.formats = csv
                        """)
                .with("mesh.cells", 20, 1)
                .with("time.end", "500 s")
                .withPlugin(Cubic.class)
                .with("relperm", "cubic")
                .withThreads(1)
                .onNote(note -> {});
        require(flood.check().get("relperm").equals("cubic"), "check() lists the keys");

        Path folder = Path.of(arguments[0]);
        flood.onStep(steps::add)
                .withObserver(new Observer() {
                    @Override
                    public void fields(int index, Snapshot snapshot) {
                        outputs.add(index);
                    }
                })
                .run(folder);
        require(outputs.equals(List.of(0, 1)) && steps.size() > 1, "observers see the run");

        Result result = flood.with("time.end", 1000).resume(folder);
        double[] injected = result.history("wetting_in");
        require(Math.abs(injected[injected.length - 1] - 0.01) < 1e-9, "the history counts the water");
        Grid grid = result.snapshot().grid();
        double[] saturation = result.field("saturation");
        double water = 0;
        for (int cell = 0; cell < grid.cells(); cell++) {
            water += 0.2 * grid.volume(cell) * saturation[cell];
        }
        require(Math.abs(water - 0.01) < 1e-9, "the cells hold the water");
        require(result.figure("mass_balance_error") < 1e-9, "the summary has the balance");
        require(result.columns().contains("time") && result.settings().containsKey("mesh.cells"), "names are listed");
        try {
            flood.with("rock.porosity", 2).run();
            require(false, "bad input is refused");
        } catch (InputException e) {
            require(e.getMessage().contains("rock.porosity"), "a refusal names the key");
        }
    }

    private static void require(boolean holds, String fact) {
        if (!holds) {
            throw new AssertionError("it is not so that " + fact);
        }
    }
}
