package org.imbibe.adaptivity.change;

import java.util.Arrays;
import java.util.List;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.setup.MeshModel;
import org.imbibe.physics.twophase.setup.RockSampler;

/** Carries the rock onto a changed mesh, keeping the pore volume: read anew in refined cells, averaged in merged ones. */
final class RockTransfer {
    private RockTransfer() {}

    static PorousMedium of(MeshModel old, Mesh.Change change) {
        Mesh mesh = change.mesh();
        PorousMedium before = old.medium();
        double[] volumes = old.mesh().volumes();
        double[] material = new double[mesh.cellsWithGhosts()];
        double[] porosity = SolutionTransfer.average(change, before.porosity(), 1, volumes);
        double[] permeability = SolutionTransfer.average(change, before.permeability(), PorousMedium.ENTRIES, volumes);
        double[] pores = new double[mesh.cellsWithGhosts()];
        RockSampler survey = new RockSampler(old.problem().keys(), mesh);
        double[] read = new double[PorousMedium.ENTRIES];
        for (int first = 0; first < mesh.cells(); first = SolutionTransfer.familyEnd(change, first)) {
            int source = change.source(first);
            int end = SolutionTransfer.familyEnd(change, first);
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
                        System.arraycopy(read, 0, permeability, PorousMedium.ENTRIES * cell, PorousMedium.ENTRIES);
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
        mesh.halo().share(permeability, PorousMedium.ENTRIES);
        double[] history = SolutionTransfer.average(
                change, before.history(), old.materials().historySize(), before.poreVolume());
        return new PorousMedium(
                mesh,
                Arrays.stream(material).mapToInt(index -> (int) index).toArray(),
                porosity,
                pores,
                permeability,
                history);
    }
}
