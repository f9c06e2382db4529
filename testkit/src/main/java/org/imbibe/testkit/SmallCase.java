package org.imbibe.testkit;

import java.util.LinkedHashMap;
import java.util.Map;
import org.imbibe.api.Field;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.builtin.Box;

/**
 * A case that a test sets up in Java and runs in memory, on one thread. It never changes; each {@code with} gives a new
 * one. The plugins that it names, and the defaults, must be on the class path.
 *
 * <pre>{@code
 * SmallRun run = SmallCase.channel(20).with("saturation", MyForm.class).with("saturation.courant", 0.5).run();
 * double[] saturation = run.state().saturation();
 * }</pre>
 */
public final class SmallCase {
    private final Map<String, Object> values;

    private SmallCase(Map<String, Object> values) {
        this.values = values;
    }

    /**
     * Makes a closed rock without water, to be run for 1000 s. The porosity is 0.2 and the permeability 10⁻¹² m². The
     * wetting phase has 1 cP and 1000 kg/m³, and the other 3 cP and 830 kg/m³.
     *
     * @param mesh such as a {@link SampleMesh}
     * @return the case
     */
    public static SmallCase on(MeshSource mesh) {
        return new SmallCase(Map.of("mesh", mesh))
                .with("rock.porosity", 0.2)
                .with("rock.permeability", 1e-12)
                .with("wetting.viscosity", 1e-3)
                .with("wetting.density", 1000)
                .with("nonwetting.viscosity", 3e-3)
                .with("nonwetting.density", 830)
                .with("initial.saturation", 0)
                .with("time.end", 1000);
    }

    /**
     * Makes a flood of the same rock along a row of squares that is 1 m long, at 10⁻⁵ m/s for 0.4 pore volumes.
     *
     * @param cells how many stand in the one row
     * @return the case
     */
    public static SmallCase channel(int cells) {
        return on(Box.of(new double[] {1, 1.0 / cells}, new int[] {cells, 1}))
                .with("boundary.xmin.inflow", 1e-5)
                .with("boundary.xmax.pressure", 0)
                .with("time.end", 8000);
    }

    /**
     * Sets a key.
     *
     * @param key as in a case file
     * @param value as for {@link Fixture#with}; for a slot also a plugin's name or class
     * @return the changed case
     */
    public SmallCase with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(key, value);
        return new SmallCase(more);
    }

    /**
     * Sets a key to a field.
     *
     * @param key as in a case file
     * @param field in SI units
     * @return the changed case
     */
    public SmallCase with(String key, Field field) {
        return with(key, (Object) field);
    }

    /**
     * Builds the initial state, and solves for its pressure.
     *
     * @return the run at time zero
     * @throws InputException if the case is refused
     */
    public SmallRun start() {
        return new SmallRun(values);
    }

    /**
     * Runs to the end.
     *
     * @return the finished run
     * @throws InputException if the case is refused
     */
    public SmallRun run() {
        return start().finish();
    }
}
