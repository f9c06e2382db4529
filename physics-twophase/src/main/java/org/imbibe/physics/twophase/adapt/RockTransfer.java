package org.imbibe.physics.twophase.adapt;

import java.util.Arrays;
import java.util.List;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Medium;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.RockSurvey;

/** Carries the rock onto a changed mesh, keeping the pore volume: read anew in refined cells, averaged in merged ones. */
final class RockTransfer {
    private RockTransfer() {}

    static Medium of(Model old, Mesh.Change change) {
        Mesh mesh = change.mesh();
        Medium before = old.medium();
        double[] volumes = old.mesh().volumes();
        double[] material = new double[mesh.cellsWithGhosts()];
        double[] porosity = Transfer.average(change, before.porosity(), 1, volumes);
        double[] permeability = Transfer.average(change, before.permeability(), Medium.ENTRIES, volumes);
        double[] pores = new double[mesh.cellsWithGhosts()];
        RockSurvey survey = new RockSurvey(old.problem().keys(), mesh);
        double[] read = new double[Medium.ENTRIES];
        for (int first = 0; first < mesh.cells(); first = Transfer.familyEnd(change, first)) {
            int source = change.source(first);
            int end = Transfer.familyEnd(change, first);
            double total = 0;
            for (int member = source; member < source + change.sources(first); member++) {
                total += before.poreVolume()[member];
            }
            double found = 0;
            for (int cell = first; cell < end; cell++) {
                material[cell] = before.material()[source];
                if (end > first + 1) {
                    int own = survey.material(cell);
                    double ownPorosity = survey.porosity(cell, own);
                    // A child that would be inactive keeps its parent's rock, and with it its share of the fluids.
                    if (ownPorosity > 0 && survey.permeability(cell, own, read, 0)) {
                        material[cell] = own;
                        porosity[cell] = ownPorosity;
                        System.arraycopy(read, 0, permeability, Medium.ENTRIES * cell, Medium.ENTRIES);
                    }
                }
                found += porosity[cell] * mesh.volumes()[cell];
            }
            double scale = total / found;
            for (int cell = first; cell < end; cell++) {
                pores[cell] = end > first + 1 ? scale * porosity[cell] * mesh.volumes()[cell] : total;
                porosity[cell] *= Math.abs(scale - 1) > 1e-13 ? scale : 1;
            }
        }
        for (double[] values : List.of(material, porosity, pores)) {
            mesh.halo().share(values);
        }
        mesh.halo().share(permeability, Medium.ENTRIES);
        double[] history =
                Transfer.average(change, before.history(), old.problem().historySize(), before.poreVolume());
        return new Medium(
                mesh,
                Arrays.stream(material).mapToInt(index -> (int) index).toArray(),
                porosity,
                pores,
                permeability,
                history);
    }
}
