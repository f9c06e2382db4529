package org.imbibe.benchmarks.floods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.imbibe.benchmarks.Skipped;
import org.imbibe.launcher.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FloodsTest {
    @TempDir
    Path folder;

    @Test
    void aMeshThatDoesNotFitTheGridIsAveragedOntoItWithoutLoss() throws IOException {
        Flood flood = Floods.fiveSpot(8);
        String text = CaseWriter.write(flood, Files.createDirectory(folder.resolve("data")));
        Path file = Files.writeString(folder.resolve("data/case.properties"), text);
        Case.read(file)
                .with("mesh.cells", 11, 11)
                .with("output.formats", "csv")
                .with("output.count", 1)
                .withThreads(1)
                .run(folder.resolve("out"));
        SaturationMap map = SaturationMap.read(folder.resolve("out/cells-0001.csv"), flood);
        // 480 m³ of water have gone into 2000 m³ of pores, and next to none has come out.
        assertThat(Arrays.stream(map.values()).average().orElseThrow()).isCloseTo(0.44, within(1e-3));
        assertThat(SaturationMap.lastMean(folder.resolve("out/history.csv"))).isCloseTo(0.44, within(1e-3));
    }

    @Test
    void keywordsAreReadWithRepeatsCommasAndComments() throws IOException {
        Path file = Files.writeString(folder.resolve("a.inc"), "-- PERMX 9 /\nPORO\n1 /\nPERMX\n2*0.5, 7/\n8 /");
        assertThat(PublicData.keyword(file, "PERMX")).containsExactly(0.5, 0.5, 7);
    }

    @Test
    void missingDataSaysWhereToGetIt() {
        assertThatThrownBy(() -> Floods.egg(new PublicData(folder)))
                .isInstanceOf(Skipped.class)
                .hasMessageContainingAll("PERM.INC", "github.com/equinor", "--data");
    }
}
