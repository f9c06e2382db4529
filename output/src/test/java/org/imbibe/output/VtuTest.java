package org.imbibe.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.imbibe.api.output.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class VtuTest {
    @TempDir
    Path folder;

    @Test
    void fieldsOfManyBlocksKeepEveryBit() throws Exception {
        SampleGrid grid = SampleGrid.whole(Shape.QUADRILATERAL, 128);
        SampleRun.in(folder, 1).play(grid);
        Path file = folder.resolve("fields-0001.vtu");
        SampleSnapshot front = new SampleSnapshot(1, grid);
        for (String name : front.names()) {
            assertThat(Arrays.equals(doubles(file, name), front.field(name)))
                    .as(name)
                    .isTrue();
        }
        assertThat(Files.size(file)).isLessThan(13L * Double.BYTES * grid.cells() / 2);
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE, 5", "QUADRILATERAL, 9", "TETRAHEDRON, 10", "HEXAHEDRON, 12"})
    void cellsHaveTheirVtkTypeAndOnlyUsedPoints(Shape shape, byte type) throws Exception {
        SampleRun.in(folder, 1).play(SampleGrid.whole(shape, 2));
        assertThat(array(folder.resolve("fields-0000.vtu"), "types").array()).containsOnly(type);
        assertThat(doubles(folder.resolve("fields-0000.vtu"), "Points")).hasSize(3 * (shape.dimension() == 2 ? 9 : 27));
    }

    @ParameterizedTest
    @EnumSource(Shape.class)
    void everyBaseGoesRoundItsCellCounterclockwise(Shape shape) throws Exception {
        SampleGrid grid = SampleGrid.whole(shape, 2);
        SampleRun.in(folder, 1).play(grid);
        double[] points = doubles(folder.resolve("fields-0000.vtu"), "Points");
        ByteBuffer connectivity = array(folder.resolve("fields-0000.vtu"), "connectivity");
        int base = shape.simplex() ? 3 : 4;
        for (int cell = 0; cell < grid.cells(); cell++) {
            int[] at = IntStream.range(0, shape.vertices())
                    .map(corner -> 3 * connectivity.getInt())
                    .toArray();
            // The vector area of the base, times the height of the corner above its first.
            double measure = 0;
            for (int axis = 0; axis < 3; axis++) {
                int u = (axis + 1) % 3;
                int v = (axis + 2) % 3;
                double height =
                        shape.dimension() == 3 ? points[at[base] + axis] - points[at[0] + axis] : axis == 2 ? 1 : 0;
                for (int i = 0; i < base; i++) {
                    int next = at[(i + 1) % base];
                    measure +=
                            height * (points[at[i] + u] * points[next + v] - points[at[i] + v] * points[next + u]) / 2;
                }
            }
            assertThat(measure / (shape == Shape.TETRAHEDRON ? 3 : 1)).isCloseTo(grid.volume(cell), within(1e-14));
        }
    }

    @Test
    void thePiecesOfSeveralProcessesHoldEachCellOnce() throws Exception {
        SampleGrid grid = SampleGrid.whole(Shape.TETRAHEDRON, 3);
        ThreadCommunicator.run(3, communicator -> {
            new SampleRun(folder, communicator, "well", 1, 0).play(grid.share(communicator));
            return 0;
        });
        List<Element> series = elements(folder.resolve("fields.pvd"), "DataSet");
        assertThat(series).extracting(entry -> entry.getAttribute("timestep")).containsExactly("0.0", "1.0");
        DoubleStream.Builder joined = DoubleStream.builder();
        for (Element piece : elements(folder.resolve(series.get(1).getAttribute("file")), "Piece")) {
            Path file = folder.resolve(piece.getAttribute("Source"));
            Arrays.stream(doubles(file, "pressure")).forEach(joined);
            assertThat(named(file, "velocity").getAttribute("NumberOfComponents"))
                    .isEqualTo("3");
        }
        assertThat(joined.build().toArray()).isEqualTo(new SampleSnapshot(1, grid).field("pressure"));
    }

    private static List<Element> elements(Path file, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    private static Element named(Path file, String name) throws Exception {
        return elements(file, "DataArray").stream()
                .filter(array -> array.getAttribute("Name").equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static ByteBuffer array(Path file, String name) throws Exception {
        String text = named(file, name).getTextContent();
        int blocks = (int) decode(text.substring(0, 12)).getLong();
        int split = (Long.BYTES * (3 + blocks) + 2) / 3 * 4;
        ByteBuffer header = decode(text.substring(0, split));
        byte[] packed = decode(text.substring(split)).array();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        int from = 0;
        for (int block = 0; block < blocks; block++) {
            int length = (int) header.getLong(Long.BYTES * (3 + block));
            byte[] bytes = ResultReaders.inflate(packed, from, length);
            assertThat((long) bytes.length).isEqualTo(header.getLong(Long.BYTES * (block == blocks - 1 ? 2 : 1)));
            plain.writeBytes(bytes);
            from += length;
        }
        return ByteBuffer.wrap(plain.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static double[] doubles(Path file, String name) throws Exception {
        ByteBuffer bytes = array(file, name);
        double[] values = new double[bytes.capacity() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    private static ByteBuffer decode(String text) {
        return ByteBuffer.wrap(Base64.getDecoder().decode(text)).order(ByteOrder.LITTLE_ENDIAN);
    }
}
