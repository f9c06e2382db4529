package org.imbibe.adaptivity.change;

import jakarta.inject.Inject;
import java.util.Objects;
import java.util.stream.IntStream;
import org.imbibe.api.Domain;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Adaptation;
import org.imbibe.physics.twophase.model.Accounts;
import org.imbibe.physics.twophase.model.Boundary;
import org.imbibe.physics.twophase.model.BoundaryConditions;
import org.imbibe.physics.twophase.model.MaterialLaws;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Source;
import org.imbibe.physics.twophase.model.State;
import org.imbibe.physics.twophase.model.Tensors;

/** Lets a family merge only if nothing would be lost: its rock, a source, a boundary or a slope of saturation. */
final class CoarseningRule implements Mesh.Mergeable {
    /** Rates that differ by more than this factor mark the edge of a source or an inlet. */
    private static final double RATE_CONTRAST = 2;

    private final Mesh mesh;
    private final PorousMedium medium;
    private final MaterialLaws materials;
    private final BoundaryConditions boundaries;
    private final Accounts accounts;
    private final double time;
    private final double[] saturation;
    private final int finest;
    private final double extent;
    private final double rockContrast;
    private final double saturationContrast;

    @Inject
    CoarseningRule(
            State state,
            Adaptation limits,
            int finest,
            PorousMedium medium,
            MaterialLaws materials,
            BoundaryConditions boundaries,
            Accounts accounts,
            Domain domain) {
        mesh = medium.mesh();
        this.medium = medium;
        this.materials = materials;
        this.boundaries = boundaries;
        this.accounts = accounts;
        saturationContrast = limits.saturationContrast;
        time = state.time();
        saturation = state.saturation();
        this.finest = finest;
        extent = Math.sqrt(IntStream.range(0, domain.dimension())
                .mapToDouble(axis -> Math.pow(domain.high(axis) - domain.low(axis), 2))
                .sum());
        rockContrast = limits.rockContrast;
    }

    @Override
    public boolean test(int first, int count) {
        if (steep(first, count)) {
            return false;
        }
        for (int a = first; a < first + count; a++) {
            for (int b = first; b < a; b++) {
                if (!sameRock(a, b) || !sameBoundary(a, b)) {
                    return false;
                }
            }
            if (a > first && !sameSources(a, first)) {
                return false;
            }
        }
        return true;
    }

    /** The error of a smooth slope falls as h², and that of a front as h, so they are alike where h² is h_finest. */
    private boolean steep(int first, int count) {
        double least = saturation[first];
        double most = least;
        for (int cell = first + 1; cell < first + count; cell++) {
            least = Math.min(least, saturation[cell]);
            most = Math.max(most, saturation[cell]);
        }
        double smallest = Math.scalb(mesh.diameter(first), mesh.level(first) - finest);
        return most - least > saturationContrast * Math.sqrt(smallest / extent);
    }

    private boolean sameRock(int a, int b) {
        boolean same = medium.material()[a] == medium.material()[b]
                && materials.alike(a, b)
                && close(medium.porosity()[a], medium.porosity()[b], rockContrast);
        for (int entry = 0; same && entry < PorousMedium.ENTRIES; entry++) {
            same = close(
                    medium.permeability()[PorousMedium.ENTRIES * a + entry],
                    medium.permeability()[PorousMedium.ENTRIES * b + entry],
                    rockContrast);
        }
        return same;
    }

    private boolean sameSources(int a, int b) {
        double[] x = mesh.centres();
        for (Source source : accounts.sources()) {
            double atA = source.rate().at(x[3 * a], x[3 * a + 1], x[3 * a + 2], time);
            double atB = source.rate().at(x[3 * b], x[3 * b + 1], x[3 * b + 2], time);
            if (!close(atA, atB, RATE_CONTRAST)) {
                return false;
            }
        }
        return true;
    }

    /** Compares the boundary faces of two cells that look the same way, and would become one. */
    private boolean sameBoundary(int a, int b) {
        Faces faces = mesh.faces();
        for (int i = faces.start()[a]; i < faces.start()[a + 1]; i++) {
            int face = faces.sides()[i] >> 1;
            for (int j = faces.start()[b]; face >= faces.interior() && j < faces.start()[b + 1]; j++) {
                int other = faces.sides()[j] >> 1;
                if (other >= faces.interior() && parallel(faces, face, other) && !sameCondition(face, other)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean parallel(Faces faces, int a, int b) {
        return Tensors.dot(faces.directions(), faces.direction(a), faces.directions(), faces.direction(b)) > 0.95;
    }

    private boolean sameCondition(int a, int b) {
        Boundary boundary = boundaries.of(a);
        if (!Objects.equals(boundary, boundaries.of(b))) {
            return false;
        }
        return boundary == null
                || boundary.inflow() == null
                || close(
                        boundaries.at(boundary.inflow(), a, time),
                        boundaries.at(boundary.inflow(), b, time),
                        RATE_CONTRAST);
    }

    private static boolean close(double a, double b, double factor) {
        return Math.abs(a - b) <= (factor - 1) * Math.min(Math.abs(a), Math.abs(b));
    }
}
