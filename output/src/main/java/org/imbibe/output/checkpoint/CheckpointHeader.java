package org.imbibe.output.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.imbibe.api.engine.CheckpointStore.Checkpoint;

/**
 * All of a checkpoint but its cells, stored in the order of the components. A map is an int count and its pairs; a
 * string is an int length and UTF-8.
 *
 * @param widths how many numbers a cell has in each array, in the order in which blocks hold the arrays
 */
record CheckpointHeader(
        int step,
        int outputs,
        double wallSeconds,
        long cells,
        Map<String, String> settings,
        Map<String, Double> scalars,
        Map<String, Integer> widths) {
    static CheckpointHeader of(Checkpoint checkpoint, long cells, Map<String, Integer> widths) {
        return new CheckpointHeader(
                checkpoint.step(),
                checkpoint.outputs(),
                checkpoint.wallSeconds(),
                cells,
                checkpoint.settings(),
                checkpoint.state().scalars(),
                widths);
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(step);
        out.writeInt(outputs);
        out.writeDouble(wallSeconds);
        out.writeLong(cells);
        out.writeInt(settings.size());
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            writeString(out, setting.getKey());
            writeString(out, setting.getValue());
        }
        out.writeInt(scalars.size());
        for (Map.Entry<String, Double> scalar : scalars.entrySet()) {
            writeString(out, scalar.getKey());
            out.writeDouble(scalar.getValue());
        }
        out.writeInt(widths.size());
        for (Map.Entry<String, Integer> width : widths.entrySet()) {
            writeString(out, width.getKey());
            out.writeInt(width.getValue());
        }
        return bytes.toByteArray();
    }

    static CheckpointHeader decode(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        CheckpointHeader header = new CheckpointHeader(
                in.readInt(),
                in.readInt(),
                in.readDouble(),
                in.readLong(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>());
        for (int left = in.readInt(); left > 0; left--) {
            header.settings.put(readString(in), readString(in));
        }
        for (int left = in.readInt(); left > 0; left--) {
            header.scalars.put(readString(in), in.readDouble());
        }
        for (int left = in.readInt(); left > 0; left--) {
            header.widths.put(readString(in), in.readInt());
        }
        return header;
    }

    private static void writeString(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readString(DataInputStream in) throws IOException {
        return new String(in.readNBytes(in.readInt()), UTF_8);
    }
}
