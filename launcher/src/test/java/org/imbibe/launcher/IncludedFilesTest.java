package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncludedFilesTest {
    @Test
    void anIncludedFileIsDecodedAndMustNotChangeBeforeAResume(@TempDir Path folder) throws IOException {
        Path edits = Files.createDirectory(folder.resolve("inc")).resolve("match.inc");
        Files.writeString(edits, "-- Justert på nytt\r\nMULTIPLY\r\nPORO 2 /\r\n/\r\n", StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("rock.inc"), "PORO\n4*0.1 /\nINCLUDE\n'inc\\match.inc' /\n");
        Case flood = Case.of("""
                        mesh.size = 4, 1
                        mesh.cells = 4, 1
                        rock.porosity = file
                        rock.permeability = 1 D
                        wetting.viscosity = 1 cP
                        wetting.density = 1000
                        nonwetting.viscosity = 1 cP
                        nonwetting.density = 800
                        initial.saturation = 0.5
                        boundary.xmin.inflow = 1e-6
                        boundary.xmax.pressure = 0
                        time.end = 10
                        output.formats = none
                        """)
                .with("rock.porosity.path", folder.resolve("rock.inc").toString());
        Path out = folder.resolve("out");
        assertThat(flood.run(out).history("wetting_in_place")[0]).isCloseTo(0.4, within(1e-12));
        flood.with("time.end", 20).resume(out);
        Files.writeString(edits, "MULTIPLY\nPORO 3 /\n/\n");
        assertThatThrownBy(() -> flood.with("time.end", 30).resume(out))
                .hasMessageContainingAll("an included file has changed", "match.inc");
    }
}
