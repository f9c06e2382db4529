package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnphysicalCasesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rock.porosity =                                   | rock.porosity           | required
            rock.permeability =                               | rock.permeability       | required
            initial.saturation =                              | initial.saturation      | required
            rock.porosity = 0                                 | rock.porosity           | no cell is active
            rock.permeability-xy = 2 D                        | rock.permeability-xy    | negative in some direction
            residual.wetting = 0.6;residual.nonwetting = 0.4  | residual.nonwetting     | nothing mobile
            gravity = 9.81                                    | gravity                 | 2 components
            boundary.left.pressure = 0                        | boundary.left           | xmin
            boundary.top.where = y > 7;boundary.top.inflow = 1| boundary.top            | no face
            boundary.xmin.pressure = 0                        | boundary.xmin.inflow    | not both
            boundary.xmin.saturation = 1                      | boundary.xmin.saturation| wetting-fraction
            region.sand.rock.porosity = 0.3                   | region.sand             | where
            adapt.min-level = 3;adapt.max-level = 2           | adapt.max-level         | below
            mesh.level = 14                                   | mesh.level              | heap
            relperm = formula;relperm.wetting = 0.1 + se;relperm.nonwetting = 1 - se | relperm | stop flowing
            """)
    void theKeyAndTheCauseAreNamed(String change, String key, String cause) {
        assertThat(Ran.refusal(Ran.CHANNEL, change.replace(';', '\n'))).contains(key, cause);
    }
}
