package org.imbibe.output.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.CollectiveIo;
import org.imbibe.output.files.NumberedFiles;
import org.imbibe.output.files.OutputText;

/** Writes one file for each output time or, with several processes, a piece for each and an index of the pieces. */
final class VtuWriter implements Observer {
    private static final String PIECES = "pieces";

    private final Path folder;
    private final Communicator communicator;
    private final PvdFile series;
    private final VtuEncoder encoder;

    VtuWriter(Run run, Workers workers) throws IOException {
        folder = run.folder();
        communicator = run.communicator();
        series = new PvdFile(folder.resolve("fields.pvd"));
        encoder = new VtuEncoder(workers, communicator);
        CollectiveIo.first(communicator, () -> {
            series.keep(run.resumedOutputs());
            NumberedFiles.dropFrom(run.resumedOutputs(), folder, "fields-#\\.p?vtu");
            NumberedFiles.dropFrom(run.resumedOutputs(), folder.resolve(PIECES), "fields-#-\\d+\\.vtu");
            if (communicator.size() > 1) {
                Files.createDirectories(folder.resolve(PIECES));
            }
        });
    }

    @Override
    public void fields(int index, Snapshot snapshot) throws IOException {
        VtuPiece piece = encoder.encode(snapshot);
        String stem = "fields-" + NumberedFiles.number(index);
        boolean alone = communicator.size() == 1;
        String name = stem + (alone ? ".vtu" : ".pvtu");
        Path mine = folder.resolve(alone ? name : pieceName(stem, communicator.rank()));
        CollectiveIo.each(communicator, () -> AtomicFile.write(mine, out -> writePiece(out, piece, snapshot.time())));
        CollectiveIo.first(communicator, () -> {
            if (!alone) {
                AtomicFile.write(folder.resolve(name), index(stem, piece));
            }
            series.add(index, snapshot.time(), name);
        });
    }

    private static String pieceName(String stem, int rank) {
        return PIECES + "/" + stem + "-" + NumberedFiles.number(rank) + ".vtu";
    }

    private static String opening(String type) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"" + type + "\" version=\"1.0\""
                + " byte_order=\"LittleEndian\" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n";
    }

    private static void writePiece(OutputStream out, VtuPiece piece, double time) throws IOException {
        VtuGeometry geometry = piece.geometry();
        print(
                out,
                opening("UnstructuredGrid") + "<UnstructuredGrid>\n<FieldData>\n"
                        + "<DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">"
                        + OutputText.number(time) + "</DataArray>\n</FieldData>\n"
                        + "<Piece NumberOfPoints=\"" + geometry.pointCount() + "\" NumberOfCells=\""
                        + geometry.cellCount()
                        + "\">\n<Points>\n");
        writeArrays(out, List.of(geometry.points()));
        print(out, "</Points>\n<Cells>\n");
        writeArrays(out, geometry.cells());
        print(out, "</Cells>\n<CellData Scalars=\"saturation\">\n");
        writeArrays(out, piece.fields());
        print(out, "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static void writeArrays(OutputStream out, List<DataArray> arrays) throws IOException {
        for (DataArray array : arrays) {
            print(out, "<DataArray " + array.attributes() + " format=\"binary\">");
            array.writeBase64(out);
            print(out, "</DataArray>\n");
        }
    }

    private String index(String stem, VtuPiece piece) {
        StringBuilder xml = new StringBuilder(opening("PUnstructuredGrid"));
        xml.append("<PUnstructuredGrid GhostLevel=\"0\">\n<PPoints>\n<PDataArray ");
        xml.append(piece.geometry().points().attributes())
                .append("/>\n</PPoints>\n<PCellData Scalars=\"saturation\">\n");
        for (DataArray field : piece.fields()) {
            xml.append("<PDataArray ").append(field.attributes()).append("/>\n");
        }
        xml.append("</PCellData>\n");
        for (int rank = 0; rank < communicator.size(); rank++) {
            xml.append("<Piece Source=\"").append(pieceName(stem, rank)).append("\"/>\n");
        }
        return xml.append("</PUnstructuredGrid>\n</VTKFile>\n").toString();
    }

    private static void print(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
