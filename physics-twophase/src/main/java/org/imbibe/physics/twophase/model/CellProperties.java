package org.imbibe.physics.twophase.model;

import java.util.Arrays;
import java.util.List;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** What laws can read of some cells: those of a mesh, or the one that stands for a rock type. */
final class CellProperties {
    /** The columns that come before those of the named properties. */
    static final int POROSITY = 0;

    static final int PERMEABILITY = 1;
    static final int TYPE = 2;
    static final int NAMED = 3;

    final List<String> names;
    /** For each of the constants above and then each name, its value in each cell: NaN, or no values, where it is unset. */
    final double[][] columns;

    /** For each name, whether a law has asked for it, here or in a copy. */
    final boolean[] asked;

    double[] history = {};
    int historySize;

    /** A factor on each cell's capillary pressure; empty if all are 1. */
    double[] capillaryFactors = {};
    /** The wetting pressure and the size of the total velocity; no values before the first pressure is known. */
    double[] pressure = {};

    double[] speed = {};

    CellProperties(List<String> names, double[][] columns, boolean[] asked) {
        this.asked = asked;
        this.names = names;
        this.columns = columns;
    }

    /** Reads the fields at the centres of the cells and ghosts. */
    static CellProperties of(PorousMedium medium, List<LawDefinition> materials, @Nullable Field type) {
        Mesh mesh = medium.mesh();
        int size = mesh.cellsWithGhosts();
        List<String> names = materials.stream()
                .flatMap(laws -> laws.properties().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        double[][] columns = new double[NAMED + names.size()][];
        Arrays.setAll(
                columns, i -> i == POROSITY ? medium.porosity() : new double[i == TYPE && type == null ? 0 : size]);
        mesh.workers().split(size, 2048, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                columns[PERMEABILITY][cell] = medium.meanPermeability(cell);
                if (type != null) {
                    columns[TYPE][cell] = at(type, mesh, cell);
                    if (columns[TYPE][cell] != (int) columns[TYPE][cell]) {
                        throw new InputException(
                                "rock.type",
                                "must be a whole number, but is " + columns[TYPE][cell] + " at "
                                        + Positions.of(mesh, cell));
                    }
                }
                for (int i = 0; i < names.size(); i++) {
                    Field field =
                            materials.get(medium.material()[cell]).properties().get(names.get(i));
                    columns[NAMED + i][cell] = field == null ? Double.NaN : at(field, mesh, cell);
                }
            }
        });
        return new CellProperties(names, columns, new boolean[names.size()]);
    }

    static double at(Field field, Mesh mesh, int cell) {
        double[] centres = mesh.centres();
        return field.at(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2], 0);
    }

    /** Copies one cell, with room for a history. */
    CellProperties copyOf(int cell, int room) {
        double[][] own = new double[columns.length][];
        Arrays.setAll(own, i -> only(columns[i], cell));
        CellProperties copy = new CellProperties(names, own, asked);
        copy.historySize = room;
        copy.history = new double[room];
        copy.pressure = only(pressure, cell);
        copy.speed = only(speed, cell);
        return copy;
    }

    private static double[] only(double[] values, int cell) {
        return values.length == 0 ? values : new double[] {values[cell]};
    }
}
