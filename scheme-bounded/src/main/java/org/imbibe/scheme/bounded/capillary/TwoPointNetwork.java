package org.imbibe.scheme.bounded.capillary;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.imbibe.api.PerMesh;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.Fluids;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.MobilityTable;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.RockType;

/**
 * The mesh as a network of two-point links. Its <em>sites</em> are the cells, the ghosts, and one outside each open
 * boundary face, which has the rock of the cell within.
 */
@PerMesh
final class TwoPointNetwork {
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

    final Mesh mesh;
    final PorousMedium medium;
    final MaterialLaws materials;
    final BoundaryConditions boundaries;
    final Fluids fluids;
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

    /** For each face, T times the {@link KirchhoffTable#strength} of the stronger side, and the greatest γ on either. */
    final double[] strength;

    final double[] greatestCounterflow;

    /** Whether all cells of all processes have the same scale. */
    final boolean oneScale;

    /** Whether rocks of different capillarity meet in any process. */
    final boolean mixed;
    /** Whether the capillary pressure is dynamic anywhere. */
    final boolean dynamic;

    final HalfTransmissibilities halves;

    /** For each cell and ghost, at how many of its faces the rock changes. */
    private final double[] changesOfRock;

    private final KirchhoffTable[] curves;
    private final RockType[] types;
    private final int[] material;

    @Inject
    TwoPointNetwork(
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Fluids fluids,
            HalfTransmissibilities halves) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.fluids = fluids;
        this.halves = halves;
        faces = mesh.faces();
        cells = mesh.cells();
        int[] open = boundaries.open();
        sites = mesh.cellsWithGhosts() + open.length;
        inner = faces.inner();
        outer = faces.outer().clone();
        cell = IntStream.range(0, sites).toArray();
        for (int k = 0; k < open.length; k++) {
            outer[open[k]] = mesh.cellsWithGhosts() + k;
            cell[outer[open[k]]] = inner[open[k]];
        }
        material = materials.typeIndex();
        types = materials.types().toArray(RockType[]::new);
        curves = new KirchhoffTable[types.length];
        mesh.workers().split(types.length, 16, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                curves[i] = new KirchhoffTable(types[i]);
            }
        });
        scale = new double[sites];
        Arrays.setAll(scale, site -> materials.evaluator().at(cell[site]).capillaryScale());
        Communicator communicator = mesh.halo().communicator();
        oneScale = communicator.min(Arrays.stream(scale).min().orElse(Double.MAX_VALUE))
                == communicator.max(Arrays.stream(scale).max().orElse(0));
        contact = new Contact[faces.count()];
        half = new double[2 * faces.count()];
        transmissibility = new double[faces.count()];
        descent = new double[2 * faces.count()];
        strength = new double[faces.count()];
        greatestCounterflow = new double[faces.count()];
        mesh.workers().split(faces.count(), 2048, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                link(face);
            }
        });
        mixed = communicator.max(Arrays.stream(contact).anyMatch(Contact::different) ? 1 : 0) > 0;
        dynamic = communicator.max(Arrays.stream(types).anyMatch(RockType::hasRelaxation) ? 1 : 0) > 0;
        changesOfRock = new double[mesh.cellsWithGhosts()];
        for (int face = 0; face < faces.interior(); face++) {
            if (contact[face].different()) {
                changesOfRock[inner[face]]++;
                changesOfRock[outer[face]]++;
            }
        }
        mesh.halo().share(changesOfRock);
    }

    /** Returns whether an interior face is the only change of rock that its two cells have. */
    boolean partsWholeBodies(int face) {
        return changesOfRock[inner[face]] <= 1 && changesOfRock[outer[face]] <= 1;
    }

    RockType type(int site) {
        return types[material[cell[site]]];
    }

    KirchhoffTable curves(int site) {
        return curves[material[cell[site]]];
    }

    /** Returns the site on the other side of a side. */
    int across(int side) {
        return (side & 1) == 0 ? outer[side >> 1] : inner[side >> 1];
    }

    /** Returns one component of the vector from a face's inner site to its outer one. */
    double span(int face, int axis) {
        double[] centres = mesh.centres();
        double end = face < faces.interior() ? centres[3 * outer[face] + axis] : faces.centre(face, axis);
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
                && Objects.requireNonNull(boundaries.of(face)).saturation() == null;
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
        descent[side] =
                (1 - 2 * (side & 1)) * fluids.gravityScale(mesh, of) * halves.along(face, of, fluids.gravity(), 0);
        half[side] = 1 / halves.resistance(side);
    }

    private Contact compare(int i, int j) {
        boolean same = type(i).equals(type(j)) && scale[i] == scale[j];
        if (tabulated(type(i)) && tabulated(type(j))) {
            return same ? Contact.SAME : Contact.DIFFERENT;
        }
        boolean sameRock = medium.porosity()[cell[i]] == medium.porosity()[cell[j]]
                && medium.meanPermeability(cell[i]) == medium.meanPermeability(cell[j]);
        return same && (sameRock || !type(i).localCapillarity())
                ? Contact.SAME_UNTABULATED
                : Contact.DIFFERENT_UNTABULATED;
    }

    private static boolean tabulated(RockType type) {
        return type.hasCapillarity() && !type.localCapillarity() && !type.localMobility() && !type.hasRelaxation();
    }
}
