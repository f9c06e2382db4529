package org.imbibe.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.builtin.Gmsh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshTest {
    /** Three by two points of the plane, and the same again at z = 1. The elements begin on line 21. */
    private static final String NODES = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            12
            1 0 0 0
            2 1 0 0
            3 2 0 0
            4 0 1 0
            5 1 1 0
            6 2 1 0
            11 0 0 1
            12 1 0 1
            13 2 0 1
            14 0 1 1
            15 1 1 1
            16 2 1 1
            $EndNodes
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "22", "22-binary", "22-parametric", "22-partitioned",
                "41", "41-binary", "41-parametric", "41-partitioned"
            })
    void everyFormatGivesTheGroupsAndBoundariesOfTheGeometry(String format) throws IOException {
        Mesh mesh = read(fixture("mixed-" + format)).build(1, 3, Workers.SERIAL, Communicator.ALONE);
        MeshValidity.check(mesh);
        assertThat(mesh.groupNames()).containsExactly("30", "grès fin", "sand");
        for (int cell = 0; cell < mesh.cells(); cell++) {
            boolean left = mesh.centre(cell, 0) < 1;
            assertThat(List.of(mesh.inGroup(cell, 0), mesh.inGroup(cell, 1), mesh.inGroup(cell, 2)))
                    .containsExactly(true, !left, left);
            assertThat(mesh.shape(cell)).isEqualTo(left ? Shape.TRIANGLE : Shape.QUADRILATERAL);
        }
        assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(6, within(1e-12));
        assertThat(mesh.boundaryNames()).containsExactly("xmin", "xmax", "ymin", "ymax", "40", "inlet");
        assertThat(areas(mesh)).containsExactly(new double[] {3, 3, 6, 6, 9, 3}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetrahedra-22", "tetrahedra-41-binary", "hexahedra-22-binary", "hexahedra-41"})
    void aBlockHasItsVolumeAndItsSides(String name) throws IOException {
        Mesh mesh = SampleMesh.stir(build(read(fixture(name))), 1).mesh();
        MeshValidity.check(mesh);
        assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(2, within(1e-12));
        assertThat(mesh.boundaryNames()).endsWith("zmax", "inlet");
        assertThat(areas(mesh)).containsExactly(new double[] {1, 1, 2, 2, 2, 2, 1}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "5 0 11 12 15 14 1 2 5 4; 5 0 12 13 16 15 2 3 6 5, 2",
        "3 0 1 4 5 2; 2 0 2 5 3; 2 0 5 6 3, 2",
        "3 0 1 2 5 4; 2 0 2 5 3; 2 0 5 3 6, 2",
        "5 0 1 2 5 4 11 12 15 14; 5 0 12 13 16 15 2 3 6 5, 2",
        "3 0 11 12 15 14, 1",
        "4 0 1 4 2 11, 0.16666666666666666"
    })
    void cellsMayRunEitherWayRound(String elements, double volume) throws IOException {
        Mesh mesh = build(read(withElements(elements).getBytes(UTF_8)));
        MeshValidity.check(mesh);
        assertThat(Arrays.stream(mesh.volumes()).sum()).isCloseTo(volume, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3 0 1 2 5 4; 2 0 2 5 1|is inverted, or overlaps element",
                "3 0 1 2 4 5|:21: element 1 is tangled",
                "5 0 1 2 5 4 15 14 11 12|:21: element 1 is degenerate",
                "2 0 1 2 5; 2 0 1 2 3|:22: element 2 is degenerate",
                "3 0 1 2 5 5|:21: element 1 is degenerate",
                "2 2 1 1 1 2 4; 2 2 1 2 2 1 5|is inverted, or overlaps element",
                "2 0 1 2 5; 2 0 2 3 5; 2 0 2 6 5|overlaps",
                "6 0 1 2 4 11 12 14|:21: element 1 is a prism",
                "7 0 1 2 5 4 11|:21: element 1 is a pyramid",
                "9 0 1 3 4 2 5 6|:21: element 1 has type 9, which is of higher order",
                "5 0 1 2 5 4 11 12 15 14; 4 0 2 3 5 12|:22: element 2 is not of the shape of element 1",
                "3 0 1 2 12 11|:21: element 1 leaves the plane",
                "2 0 1 2 7|:21: element 1 has the node 7, which is not defined",
                "2 0 1 2; 2 0 2 3 5|:21: the line has too few numbers",
                "2 0 1 2 5 4|:21: expected the end of the line",
                "1 0 1 2|there are no triangles"
            })
    void aBadElementIsNamedWithItsLine(String elements, String message) {
        requireRefused(withElements(elements), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.2 0 8|4 0 8|:2: the format is '4'",
                "$MeshFormat|Point(1)|has no $MeshFormat",
                "$Nodes~12|$Nodes~99999999999|:5: $Nodes announces 99999999999 nodes",
                "$Nodes~12|$Nodes~-1|:5: $Nodes announces -1 nodes",
                "$Nodes~12|$Nodes~11|:17: expected $EndNodes",
                "$Nodes~12|$Nodes~13|:18: expected a whole number",
                "6 2 1 0|5 2 1 0|:11: node 5 is defined twice",
                "6 2 1 0|6 2,5 1 0|:11: expected a number with a decimal point",
                "6 2 1 0|6 NaN 1 0|:11: expected a number",
                "6 2 1 0|6 1e999 1 0|:11: node 6 has a coordinate"
            })
    void aMalformedFileIsRefusedAtItsLine(String good, String bad, String message) {
        requireRefused(withElements("2 0 1 2 5").replace(good.replace('~', '\n'), bad.replace('~', '\n')), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mixed-22", "mixed-22-binary", "mixed-41", "mixed-41-binary"})
    void aTruncatedOrDamagedFileNeverCrashesTheReader(String name) throws IOException {
        byte[] whole = fixture(name);
        Random random = new Random(5);
        for (int trial = 0; trial < 60; trial++) {
            byte[] cut = Arrays.copyOf(whole, random.nextInt(whole.length - 1));
            assertThatThrownBy(() -> read(cut)).isInstanceOf(InputException.class);
            byte[] damaged = whole.clone();
            damaged[random.nextInt(whole.length)] = (byte) (trial % 2 == 0 ? random.nextInt() : '0' + trial % 10);
            try {
                assertThat(Arrays.stream(build(read(damaged)).volumes())).allMatch(volume -> volume > 0);
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("case.msh");
            }
        }
    }

    @Test
    void aPlaneKeepsItsHeight() throws IOException {
        Mesh mesh =
                read(withElements("3 0 11 12 15 14").getBytes(UTF_8)).build(1, 1, Workers.SERIAL, Communicator.ALONE);
        assertThat(IntStream.range(0, mesh.vertices())).allMatch(vertex -> mesh.coordinate(vertex, 2) == 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"22", "41", "41-ghosts"})
    void onePartitionIsNotAMesh(String format) {
        assertThatThrownBy(() -> read(fixture("mixed-" + format + "-split")))
                .hasMessageContaining("holds only partition 1");
    }

    @Test
    void aGroupThatSaveAllEmptiedIsExplained() throws IOException {
        assertThat(build(read(fixture("mixed-22-save-all"))).unusableNames().get("sand"))
                .contains("sand is named", "no elements", "Mesh.SaveAll");
        assertThat(build(read(fixture("mixed-22"))).unusableNames()).doesNotContainKeys("sand", "inlet");
    }

    @Test
    void aBigEndianFileWithShortSizesIsRead() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(400).order(ByteOrder.BIG_ENDIAN);
        file.put("$MeshFormat\n4.1 1 4\n".getBytes(ISO_8859_1)).putInt(1);
        file.put("\n$EndMeshFormat\n$Nodes\n".getBytes(ISO_8859_1));
        IntStream.of(1, 3, 7, 9, 2, 1, 0, 3, 7, 8, 9).forEach(file::putInt);
        DoubleStream.of(0, 0, 0, 3, 0, 0, 0, 4, 0).forEach(file::putDouble);
        file.put("\n$EndNodes\n$Elements\n".getBytes(ISO_8859_1));
        IntStream.of(1, 1, 1, 1, 2, 1, 2, 1, 1, 7, 8, 9).forEach(file::putInt);
        file.put("\n$EndElements\n".getBytes(ISO_8859_1));
        assertThat(build(read(Arrays.copyOf(file.array(), file.position()))).volumes())
                .containsExactly(6);
    }

    @Test
    void aHugeFileIsRefusedUnread() throws IOException {
        Path path = folder.resolve("huge.msh");
        try (FileChannel file = FileChannel.open(path, CREATE_NEW, WRITE, SPARSE)) {
            file.write(ByteBuffer.allocate(1), 1L << 30);
        }
        assertThatThrownBy(() -> Gmsh.of(new Saved(path, ""))).hasMessageContaining("has 1024 MiB");
    }

    private void requireRefused(String text, String message) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static String withElements(String elements) {
        String[] rows = elements.split(";", -1);
        return NODES + "$Elements\n" + rows.length + "\n"
                + IntStream.range(0, rows.length)
                        .mapToObj(row -> (row + 1) + " " + rows[row] + "\n")
                        .collect(Collectors.joining())
                + "$EndElements\n";
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream stream = GmshTest.class.getResourceAsStream(name + ".msh")) {
            return stream.readAllBytes();
        }
    }

    private MeshSource read(byte[] content) throws IOException {
        return Gmsh.of(new Saved(Files.write(folder.resolve("case.msh"), content), new String(content, UTF_8)));
    }

    private static Mesh build(MeshSource source) {
        return source.build(0, 1, Workers.SERIAL, Communicator.ALONE);
    }

    static double[] areas(Mesh mesh) {
        return IntStream.range(0, mesh.boundaryNames().size())
                .mapToDouble(boundary -> IntStream.range(0, mesh.faces().count())
                        .filter(face -> mesh.onBoundary(face, boundary))
                        .mapToDouble(face -> mesh.faces().areas()[face])
                        .sum())
                .toArray();
    }

    private record Saved(Path path, String text) implements DataFile {}
}
