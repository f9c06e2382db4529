package org.imbibe.physics.twophase.capillary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.Medium;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.Model;
import org.imbibe.physics.twophase.model.RockType;

/**
 * The mesh as a network of two-point links. Its <em>sites</em> are the cells, the ghosts, and one outside each open
 * boundary face, which has the rock of the cell within.
 */
final class Network {
    /** How the rocks on the two sides of a face compare. */
    enum Contact {
        /** One tabulated curve at one scale. */
        SAME,
        /** The same laws in the same rock, which no table holds. */
        SAME_UNTABULATED,
        /** Two tabulated curves, or two scales. */
        DIFFERENT,
        /** Different rocks, one of which has no table. */
        DIFFERENT_UNTABULATED,
        /** No capillarity acts across the face. */
        NONE;

        boolean different() {
            return this == DIFFERENT || this == DIFFERENT_UNTABULATED;
        }
    }

    final Model model;
    final Faces faces;
    final int cells;
    final int sites;

    /** The site on each side of a face; the outer one is -1 on a closed boundary. */
    final int[] inner;

    final int[] outer;

    /** The cell whose rock each site has, and the factor on its capillary curve. */
    final int[] cell;

    final double[] scale;
    final Contact[] contact;

    /** The conductance of each side's half of the link, and of the two in series. */
    final double[] half;

    final double[] transmissibility;

    /** On each side, g · (face centre − cell centre), with the sign that sums to g · (outer centre − inner centre). */
    final double[] descent;

    /** For each face, T times the {@link Curves#strength} of the stronger side, and the greatest γ on either. */
    final double[] strength;

    final double[] greatestCounterflow;

    /** Whether all cells of all processes have the same scale. */
    final boolean oneScale;

    /** Whether rocks of different capillarity meet in any process. */
    final boolean mixed;

    private final Curves[] curves;
    private final RockType[] types;
    private final int[] material;

    private Network(Model model) {
        this.model = model;
        Mesh mesh = model.mesh();
        faces = mesh.faces();
        cells = mesh.cells();
        int[] open = model.boundaries().open();
        sites = mesh.cellsWithGhosts() + open.length;
        inner = faces.inner();
        outer = faces.outer().clone();
        cell = IntStream.range(0, sites).toArray();
        for (int k = 0; k < open.length; k++) {
            outer[open[k]] = mesh.cellsWithGhosts() + k;
            cell[outer[open[k]]] = inner[open[k]];
        }
        material = model.medium().material();
        types = model.problem().rockTypes().toArray(RockType[]::new);
        Map<RockType, Curves> tables = new HashMap<>();
        curves = Arrays.stream(types)
                .map(type -> tables.computeIfAbsent(type, Curves::new))
                .toArray(Curves[]::new);
        scale = new double[sites];
        Arrays.setAll(scale, site -> model.closure().at(cell[site]).capillaryScale());
        Communicator communicator = model.problem().communicator();
        oneScale = communicator.min(Arrays.stream(scale).min().orElse(Double.MAX_VALUE))
                == communicator.max(Arrays.stream(scale).max().orElse(0));
        contact = new Contact[faces.count()];
        half = new double[2 * faces.count()];
        transmissibility = new double[faces.count()];
        descent = new double[2 * faces.count()];
        strength = new double[faces.count()];
        greatestCounterflow = new double[faces.count()];
        model.problem().workers().split(faces.count(), 2048, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                link(face);
            }
        });
        mixed = communicator.max(Arrays.stream(contact).anyMatch(Contact::different) ? 1 : 0) > 0;
    }

    static Network of(Model model) {
        return model.derived(Network.class, Network::new);
    }

    RockType type(int site) {
        return types[material[cell[site]]];
    }

    Curves curves(int site) {
        return curves[material[cell[site]]];
    }

    /** Returns the site on the other side of a side. */
    int across(int side) {
        return (side & 1) == 0 ? outer[side >> 1] : inner[side >> 1];
    }

    /** Returns one component of the vector from a face's inner site to its outer one. */
    double span(int face, int axis) {
        double[] centres = model.mesh().centres();
        double end = face < faces.interior() ? centres[3 * outer[face] + axis] : faces.centres()[3 * face + axis];
        return end - centres[3 * inner[face] + axis];
    }

    private void link(int face) {
        int i = inner[face];
        int j = outer[face];
        contact[face] = Contact.NONE;
        if (j < 0) {
            return;
        }
        measure(2 * face, i);
        transmissibility[face] = half[2 * face];
        if (face < faces.interior()) {
            measure(2 * face + 1, j);
            transmissibility[face] = MobilityTable.series(half[2 * face], half[2 * face + 1]);
        }
        greatestCounterflow[face] =
                Math.max(curves(i).greatestCounterflow(), curves(j).greatestCounterflow());
        boolean free = face >= faces.interior()
                && Objects.requireNonNull(model.boundaries().of(face)).saturation == null;
        if (!free && transmissibility[face] > 0 && (type(i).hasCapillarity() || type(j).hasCapillarity())) {
            contact[face] = compare(i, j);
            strength[face] = transmissibility[face] * Math.max(strengthAt(i), strengthAt(j));
        }
    }

    private double strengthAt(int site) {
        return scale[site] * curves(site).strength();
    }

    private void measure(int side, int of) {
        int face = side >> 1;
        double[] normals = faces.normals();
        double sign = 1 - 2 * (side & 1);
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
            double offset = faces.centres()[3 * face + axis] - model.mesh().centres()[3 * of + axis];
            distance += normals[3 * face + axis] * offset;
            descent[side] += sign * model.problem().gravity()[axis] * offset;
        }
        half[side] = faces.areas()[face]
                * model.medium().permeability(of, normals, 3 * face, normals, 3 * face)
                / Math.abs(distance);
    }

    private Contact compare(int i, int j) {
        boolean same = type(i).equals(type(j)) && scale[i] == scale[j];
        if (tabulated(type(i)) && tabulated(type(j))) {
            return same ? Contact.SAME : Contact.DIFFERENT;
        }
        Medium medium = model.medium();
        boolean sameRock = medium.porosity()[cell[i]] == medium.porosity()[cell[j]]
                && medium.meanPermeability(cell[i]) == medium.meanPermeability(cell[j]);
        return same && (sameRock || !type(i).localCapillarity())
                ? Contact.SAME_UNTABULATED
                : Contact.DIFFERENT_UNTABULATED;
    }

    private static boolean tabulated(RockType type) {
        return type.hasCapillarity() && !type.localCapillarity() && !type.localMobility();
    }
}
