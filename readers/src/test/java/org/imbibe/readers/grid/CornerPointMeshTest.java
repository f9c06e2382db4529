package org.imbibe.readers.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.testkit.Fixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CornerPointMeshTest {
    @TempDir
    Path folder;

    private Fixture<CornerPointMesh> file(String text) throws IOException {
        return Fixture.of(CornerPointMesh.class).with("path", Files.writeString(folder.resolve("g.grdecl"), text));
    }

    private static Mesh build(MeshSource source) {
        return source.build(0, 1, Workers.SERIAL, Communicator.ALONE);
    }

    /** Returns the area times the multiplier of each interior face, by the indices of its cells. */
    private static Map<String, Double> connections(Mesh mesh) {
        Faces faces = mesh.faces();
        Map<String, Double> found = new TreeMap<>();
        for (int face = 0; face < faces.interior(); face++) {
            int a = mesh.logicalIndex(faces.inner()[face]);
            int b = mesh.logicalIndex(faces.outer()[face]);
            double area = Math.round(1e9 * faces.areas()[face] * faces.multiplier(face)) / 1e9;
            assertThat(found.put(Math.min(a, b) + "-" + Math.max(a, b), area)).isNull();
        }
        return found;
    }

    /** Two columns of two layers, 10 m square. Each row of depths is one surface, i fastest. */
    private static String twoColumns(int yEnd, String zcorn) {
        StringBuilder text = new StringBuilder("SPECGRID\n2 1 2 /\nCOORD\n");
        for (int pillar = 0; pillar < 6; pillar++) {
            String place = 10 * (pillar % 3) + " " + yEnd * (pillar / 3);
            text.append(place).append(" 0 ").append(place).append(" 1\n");
        }
        return text + "/\nZCORN\n" + zcorn + " /\n";
    }

    /** The right column is turned about the middle of the fault, so that each overlap is a triangle or a hexagon. */
    @ParameterizedTest
    @ValueSource(ints = {10, -10})
    void aScissorFaultHasTheAreasOfItsOverlapsInEitherHandedness(int yEnd) throws IOException {
        Mesh mesh = build(file(twoColumns(yEnd, "0 0 -1 -1 0 0 1 1  4 4 3 3 4 4 5 5  4 4 3 3 4 4 5 5  8 8 7 7 8 8 9 9"))
                .get());
        assertThat(connections(mesh))
                .isEqualTo(Map.of(
                        "0-1",
                        35.0,
                        "0-3",
                        2.5,
                        "1-2",
                        2.5,
                        "2-3",
                        35.0,
                        "0-2",
                        100.0,
                        "1-3",
                        Math.round(1e9 * Math.hypot(100, 20)) / 1e9));
        assertThat(mesh.volumes()).containsOnly(new double[] {400}, within(1e-10));
        assertThat(mesh.vertices()).as("the columns share no vertex").isEqualTo(24);
    }

    @Test
    void aWedgeHasNoFaceAtItsEdgeAndIsNotRefined() throws IOException {
        MeshSource source = file(twoColumns(10, "8*0  4 0 0 4 4 0 0 4  4 0 0 4 4 0 0 4  8*8"))
                .get();
        Mesh mesh = build(source);
        assertThat(connections(mesh)).containsOnlyKeys("0-2", "1-3", "2-3");
        assertThat(IntStream.range(0, 4).filter(mesh::pinched).map(mesh::logicalIndex))
                .containsOnly(0, 1);
        assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(1600, within(1e-10));
        assertThatThrownBy(() -> source.build(1, 1, Workers.SERIAL, Communicator.ALONE))
                .hasMessageContaining("pinch out");
    }

    /** The middle cell is 1 m thick and has 20 m3 of pores. */
    @ParameterizedTest
    @CsvSource({
        "ACTNUM~1 0 1 /, 0",
        "ACTNUM~1 0 1 /~PINCH~0.5 /, 0",
        "ACTNUM~1 0 1 /~PINCH~1.5 /, 100",
        "MINPV~30 /, 0",
        "MINPV~30 /~PINCH~/, 100",
        "MINPVV~30 30 10 /~PINCH~/, 100",
        "MINPV~30 /~PINCH~4* ALL /~MULTNUM~1 1 2 /~MULTREGT~1 2 0.25 /~/, 25",
        "MINPV~30 /~PINCH~0.5 NOGAP /, 0",
        "MINPV~30 /~PINCH~/~MULTZ~0.5 0.1 1 /, 50",
        "MINPV~30 /~PINCH~4* ALL /~MULTZ~0.5 0.1 1 /, 10"
    })
    void pinchConnectsAcrossThinAndSmallCells(String keywords, double area) throws IOException {
        String column = "DIMENS\n1 1 3 /\nDXV\n10 /\nDYV\n10 /\nDZV\n5 1 3 /\nTOPS\n1000 /\n";
        Mesh mesh = build(file(column + keywords.replace('~', '\n')).get().withPores(Field.constant(0.2)));
        assertThat(mesh.cells()).isEqualTo(2);
        assertThat(connections(mesh)).isEqualTo(area == 0 ? Map.of() : Map.of("0-2", area));
    }

    @Test
    void aFaultOfTheCaseOverridesThatOfTheFileAndZeroSealsIt() throws IOException {
        Fixture<CornerPointMesh> grid = file(twoColumns(10, "8*0 16*4 8*8")
                + "FAULTS\n'F1' 2 2 1 1 1 1 X- /\n/\nMULTFLT\n'F*' 0.5 /\n/\nMULTX\n0.1 1 1 1 /\n");
        assertThat(connections(build(grid.get()))).containsEntry("0-1", 2.0).containsEntry("2-3", 40.0);
        FaultKeys sealed = new FaultKeys();
        sealed.multiplier = 0.0;
        FaultKeys added = new FaultKeys();
        added.faces = "1 1 1 1 2 2 x, 2 2 1 1 1 1 z";
        added.multiplier = 0.25;
        assertThat(connections(build(
                        grid.with("fault", Map.of("f1", sealed, "new", added)).get())))
                .isEqualTo(Map.of("2-3", 10.0, "1-3", 25.0, "0-2", 100.0));
    }

    /** The right column lies half a layer lower, so that the cell 1 meets the cell 2 too. */
    @ParameterizedTest
    @CsvSource({
        "2 1 0.5 /, 10, 10, 50",
        "1 2 0.1 /~1 1* 0.5 Z /, 20, 20, 50",
        "1 2 0.5 XY NNC /, 20, 10, 100",
        "1 2 0.5 1* NONNC M /, 10, 20, 50",
        "2 3 0 /, 20, 20, 100"
    })
    void regionsMultiplyTheConnectionsBetweenThem(String records, double beside, double across, double below)
            throws IOException {
        String grid = twoColumns(10, "0 0 2 2 0 0 2 2  4 4 6 6 4 4 6 6  4 4 6 6 4 4 6 6  8 8 10 10 8 8 10 10");
        Mesh mesh = build(file(grid + ("MULTNUM~1 2 1 1 /~MULTREGT~" + records + "~/~").replace('~', '\n'))
                .get());
        assertThat(connections(mesh))
                .isEqualTo(Map.of("0-1", beside, "1-2", across, "1-3", below, "0-2", 100.0, "2-3", 20.0));
    }

    /** With all columns between the same two planes, the overlaps of each pair of columns must add up to their side. */
    @Test
    void randomLayersLoseNoAreaAndEachCentreFindsItsCell() throws IOException {
        Random random = new Random(3);
        for (int trial = 0; trial < 10; trial++) {
            StringBuilder text = new StringBuilder("SPECGRID\n3 3 4 /\nCOORD\n");
            for (int pillar = 0; pillar < 16; pillar++) {
                int x = 10 * (pillar % 4);
                text.append(x + " " + 10 * (pillar / 4) + " 0 " + (x + 6) + " " + 10 * (pillar / 4) + " 8\n");
            }
            double[][] depths = new double[36][];
            Arrays.setAll(
                    depths,
                    corner -> IntStream.concat(IntStream.of(0, 8), random.ints(3, 0, 9))
                            .sorted()
                            .asDoubleStream()
                            .toArray());
            text.append("/\nZCORN\n");
            IntStream.range(0, 8 * 36)
                    .forEach(at ->
                            text.append(depths[at % 36][(at / 36 + 1) / 2]).append('\n'));
            Mesh mesh = build(file(text + "/\n").get());
            Faces faces = mesh.faces();
            double[] areas = new double[3];
            for (int face = 0; face < faces.interior(); face++) {
                areas[faces.placement(faces.placements()[2 * face]).localFace() / 2] += faces.areas()[face];
            }
            assertThat(areas[0]).isCloseTo(2 * 30 * 10, within(1e-9));
            assertThat(areas[1]).isCloseTo(2 * 30 * 8, within(1e-9));
            assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(30 * 30 * 8, within(1e-9));
            LogicalGrid grid = mesh.logicalGrid().orElseThrow();
            assertThat(IntStream.range(0, mesh.cells()))
                    .allMatch(cell -> grid.indexAt(mesh.centre(cell, 0), mesh.centre(cell, 1), mesh.centre(cell, 2))
                            == mesh.logicalIndex(cell));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "8*0 16*4 8*8|NNC~1 1 1 2 1 2 5 /~/|NNC would change the grid",
                "8*0 16*4 8*8|MULTREGT~1 2 0.1 /~/|there is no MULTNUM",
                "8*0 16*4 8*8|MULTNUM~4*1 /~MULTREGT~1 1 0.1 /~/|within one region",
                "8*0 16*4 8*8|MULTFLT~F9 0.1 /~/|FAULTS has no fault F9",
                "8*0 16*4 8*8|FAULTS~F 1 2 1 1 1 1 X /~/|expected one value of i",
                "8*0 16*-4 8*-8||if they are elevations",
                "8*0 16*4 7*8||the grid needs 32"
            })
    void whatCannotBeUsedIsRefusedByName(String zcorn, String keywords, String message) throws IOException {
        Fixture<CornerPointMesh> grid =
                file(twoColumns(10, zcorn) + (keywords == null ? "" : keywords.replace('~', '\n')));
        assertThatThrownBy(grid::get).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
