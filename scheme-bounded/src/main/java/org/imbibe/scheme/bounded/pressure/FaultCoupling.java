package org.imbibe.scheme.bounded.pressure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.imbibe.discretization.EgSpace;
import org.imbibe.discretization.EgSystem;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.model.HalfTransmissibilities;
import org.imbibe.physics.twophase.model.Tensors;

/**
 * Joins the continuous part c of {@link LinearPressure} across the faces at which it is cut, by Nitsche's method. With F
 * the face's flux, T its conductance and m its multiplier, the nodes of the inner cell pass m F + T [c] to those of the
 * outer, where [c] is the jump at the face's centroid. That is F itself if the jump is the fall of pressure that the
 * multiplier causes, (1 − m) F / T.
 */
final class FaultCoupling {
    private static final int CORNERS = 8;

    private final Faces faces;
    private final EgSpace space;
    private final HalfTransmissibilities halves;
    private final LinearStiffness stiffness;

    /** The cut faces of which this process owns the inner cell. */
    private final int[] cut;

    /** For each of them, the factors with which the corners of the inner cell, and then of the outer, enter [c]. */
    private final double[] jumps;

    FaultCoupling(EgSpace space, HalfTransmissibilities halves, LinearStiffness stiffness) {
        this.space = space;
        this.halves = halves;
        this.stiffness = stiffness;
        Mesh mesh = space.mesh();
        faces = mesh.faces();
        cut = IntStream.range(0, mesh.regular() ? 0 : faces.interior())
                .filter(face -> !faces.conforming(face) && faces.inner()[face] < mesh.cells())
                .toArray();
        jumps = new double[2 * CORNERS * cut.length];
        for (int k = 0; k < 2 * cut.length; k++) {
            interpolate(mesh, 2 * cut[k / 2] + k % 2, CORNERS * k);
        }
    }

    /** Finds the bilinear weights of a side's corners at the face's centroid, taking the side for a parallelogram. */
    private void interpolate(Mesh mesh, int side, int at) {
        int face = side >> 1;
        int cell = cell(side);
        int local = faces.placement(faces.placements()[side]).localFace();
        int first = (local / 2 + 1) % 3;
        int second = (local / 2 + 2) % 3;
        double[] a = new double[3];
        double[] b = new double[3];
        double[] offset = Arrays.copyOfRange(faces.centres(), 3 * face, 3 * face + 3);
        for (int corner = 0; corner < CORNERS; corner++) {
            for (int axis = 0; axis < 3 && (corner >> local / 2 & 1) == local % 2; axis++) {
                double x = mesh.coordinate(mesh.vertex(cell, corner), axis);
                offset[axis] -= x / 4;
                a[axis] += ((corner >> first & 1) - 0.5) * x;
                b[axis] += ((corner >> second & 1) - 0.5) * x;
            }
        }
        double aa = Tensors.dot(a, 0, a, 0);
        double ab = Tensors.dot(a, 0, b, 0);
        double bb = Tensors.dot(b, 0, b, 0);
        double ao = Tensors.dot(a, 0, offset, 0);
        double bo = Tensors.dot(b, 0, offset, 0);
        double s = Math.max(0, Math.min(1, 0.5 + (ao * bb - bo * ab) / (aa * bb - ab * ab)));
        double t = Math.max(0, Math.min(1, 0.5 + (bo * aa - ao * ab) / (aa * bb - ab * ab)));
        for (int corner = 0; corner < CORNERS; corner++) {
            if ((corner >> local / 2 & 1) == local % 2) {
                jumps[at + corner] = (1 - 2 * (side & 1))
                        * ((corner >> first & 1) == 1 ? s : 1 - s)
                        * ((corner >> second & 1) == 1 ? t : 1 - t);
            }
        }
    }

    /** Adds the terms, given each face's T and the part of its flux over T that no unknown enters. */
    void add(double[] conductance, double[] known, EgSystem system) {
        int[] nodes = new int[2 * CORNERS];
        for (int k = 0; k < cut.length; k++) {
            int face = cut[k];
            int at = nodes.length * k;
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = space.ofNode(cell(2 * face + i / CORNERS), i % CORNERS);
            }
            for (int i = 0; i < nodes.length && conductance[face] > 0; i++) {
                if (jumps[at + i] != 0) {
                    double weight = jumps[at + i] * conductance[face];
                    for (int j = 0; j < i; j++) {
                        if (jumps[at + j] != 0 && nodes[i] != nodes[j]) {
                            system.link(nodes[i], nodes[j], -weight * jumps[at + j]);
                        }
                    }
                    addFlux(face, nodes[i], nodes, weight * halves.multiplier(face), system);
                    system.addRight(nodes[i], -weight * halves.multiplier(face) * known[face]);
                }
            }
        }
    }

    /** Adds a multiple of the unknowns' part of F / T to a row. */
    private void addFlux(int face, int row, int[] nodes, double factor, EgSystem system) {
        for (int side = 2 * face; side < 2 * face + 2; side++) {
            double signed = (side & 1) == 0 ? -factor : factor;
            system.addRemainder(row, space.ofCell(cell(side)), signed);
            for (int j = 0; halves.skewed(side) && j < CORNERS; j++) {
                double skew = halves.skew(side, stiffness.gradients(), stiffness.gradientAt(cell(side), j));
                system.addRemainder(row, nodes[CORNERS * (side & 1) + j], signed * skew);
            }
        }
    }

    private int cell(int side) {
        return ((side & 1) == 0 ? faces.inner() : faces.outer())[side >> 1];
    }
}
