package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;

class CarlsonNoteTest {
    private static final Case PLUG = Case.of(Ran.FLUIDS + """
            mesh = core
            mesh.length = 0.1
            mesh.diameter = 0.04
            mesh.cells = 4
            relperm = carlson
            relperm.base = scaled
            relperm.base.sowcr = 0.2
            relperm.imbibition = scaled
            boundary.xmin.rate = 1e-8
            boundary.xmax.pressure = 0
            time.end = 1 s
            """).with("initial.saturation", 0.3);

    @Test
    void onlyAnImbibitionCurveThatTrapsLessThanDrainageIsNoted() {
        assertThat(PLUG.with("relperm.imbibition.sowcr", 0.1).run().summary().notes())
                .singleElement()
                .asString()
                .contains("exchanged");
        assertThat(PLUG.with("relperm.imbibition.sowcr", 0.3).run().summary().notes())
                .isEmpty();
    }
}
