package org.imbibe.output.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.imbibe.api.Plugin;
import org.imbibe.api.output.Grid;
import org.imbibe.api.output.Observer;
import org.imbibe.api.output.OutputFormat;
import org.imbibe.api.output.Run;
import org.imbibe.api.output.Snapshot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.CollectiveIo;
import org.imbibe.output.files.LinePoints;
import org.imbibe.output.files.NumberedFiles;
import org.imbibe.output.files.OutputText;

/** Writes {@code cells-NNNN.csv} and {@code line-NAME-NNNN.csv}. */
@Plugin(name = "csv", description = "Tables of the cell means and of the solution along lines, at each output time.")
public final class CsvFormat implements OutputFormat {
    @Override
    public Observer open(Run run) throws IOException {
        CollectiveIo.first(
                run.communicator(),
                () -> NumberedFiles.dropFrom(run.resumedOutputs(), run.folder(), "(?:cells|line-.+)-#\\.csv"));
        return new Observer() {
            @Override
            public void fields(int index, Snapshot snapshot) throws IOException {
                String ending = "-" + NumberedFiles.number(index) + ".csv";
                for (Run.Line line : run.lines()) {
                    Path file = run.folder().resolve("line-" + OutputText.fileName(line.name()) + ending);
                    writeLine(file, line, snapshot, run.communicator());
                }
                writeCells(run.folder().resolve("cells" + ending), snapshot, run.communicator());
            }
        };
    }

    private static void writeCells(Path file, Snapshot snapshot, Communicator communicator) throws IOException {
        Grid grid = snapshot.grid();
        double[][] fields = {snapshot.field("porosity"), snapshot.field("saturation"), snapshot.field("pressure")};
        AtomicFile.join(file, AtomicFile.Durability.PROCESS, communicator, out -> {
            NumberRows rows = new NumberRows(out);
            if (communicator.rank() == 0) {
                rows.header(axes(grid) + ",volume,level,porosity,saturation,pressure");
            }
            for (int cell = 0; cell < grid.cells(); cell++) {
                addCell(rows, grid, cell, fields);
            }
            rows.flush();
        });
    }

    private static void addCell(NumberRows rows, Grid grid, int cell, double[][] fields) throws IOException {
        for (int axis = 0; axis < grid.dimension(); axis++) {
            rows.add(grid.centre(cell, axis));
        }
        rows.add(grid.volume(cell));
        rows.addCount(grid.level(cell));
        for (double[] field : fields) {
            rows.add(field[cell]);
        }
        rows.endRow();
    }

    private static void writeLine(Path file, Run.Line line, Snapshot snapshot, Communicator communicator)
            throws IOException {
        LinePoints points = LinePoints.of(line, line.points());
        double[] solution = snapshot.sample(points.coordinates());
        Grid grid = snapshot.grid();
        CollectiveIo.first(communicator, () -> AtomicFile.write(file, out -> addPoints(out, grid, points, solution)));
    }

    private static void addPoints(OutputStream out, Grid grid, LinePoints points, double[] solution)
            throws IOException {
        NumberRows rows = new NumberRows(out);
        rows.header("distance," + axes(grid) + ",saturation,pressure");
        for (int point = 0; point < points.distance().length; point++) {
            rows.add(points.distance()[point]);
            for (int axis = 0; axis < grid.dimension(); axis++) {
                rows.add(points.coordinates()[3 * point + axis]);
            }
            rows.add(solution[2 * point]);
            rows.add(solution[2 * point + 1]);
            rows.endRow();
        }
        rows.flush();
    }

    private static String axes(Grid grid) {
        return grid.dimension() == 2 ? "x,y" : "x,y,z";
    }
}
