package org.imbibe.discretization;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Faces;

/**
 * Assembles the incomplete interior penalty form (c·p, w) + (A∇p − g, ∇w) + ⟨F, [w]⟩ = (f, w), where F is the flux density
 * on faces, from coefficients that are given point by point. A form that knows more of their structure does better to set
 * the {@link #elements} itself.
 */
public final class InteriorPenalty {
    private final EgSpace space;
    private final Faces faces;
    private final Workers workers;
    private final int stride;
    private final CellValues cells;
    private final SideValues sides;
    private final ElementMatrices elements;

    /** Makes an assembler whose quadrature is exact to the given degree. */
    public InteriorPenalty(EgSpace space, int exactness, Workers workers) {
        this.space = space;
        this.workers = workers;
        faces = space.mesh().faces();
        stride = CellPolynomials.stride(space.mesh(), space.degree());
        cells = new CellValues(space.mesh(), space.degree(), exactness);
        sides = new SideValues(space.mesh(), space.degree(), exactness);
        elements = new ElementMatrices(space);
    }

    /** Returns the integrals over cells and the faces between them. */
    public ElementMatrices elements() {
        return elements;
    }

    /** Adds the form to a system of this space. Each thread asks for an instance of its own. */
    public void assemble(Supplier<? extends DiffusionForm> forms, EgSystem system) {
        Loops.split(workers, space.mesh().cells(), 128, () -> new Local(forms.get()), (from, to, local) -> {
            for (int cell = from; cell < to; cell++) {
                local.setCell(cell);
            }
        });
        Loops.split(workers, faces.interior(), 256, () -> new Local(forms.get()), (from, to, local) -> {
            for (int face = from; face < to; face++) {
                local.setFace(face);
            }
        });
        elements.addTo(system);
        addBoundary(
                forms.get(), IntStream.range(faces.interior(), faces.count()).toArray(), system);
    }

    /** Adds the terms of some boundary faces to a system. */
    public void addBoundary(BoundaryForm form, int[] boundary, EgSystem system) {
        BoundaryTerms terms = new BoundaryTerms(space, sides.fork());
        for (int face : boundary) {
            terms.add(face, form, system);
        }
    }

    /** Returns the integral of F over each face, out of its inner cell. */
    public double[] fluxes(Supplier<? extends DiffusionForm> forms, CellPolynomials solution) {
        double[] fluxes = new double[faces.count()];
        Loops.split(workers, fluxes.length, 512, () -> new Local(forms.get()), (from, to, local) -> {
            for (int face = from; face < to; face++) {
                fluxes[face] = local.flux(face, solution);
            }
        });
        return fluxes;
    }

    /** One thread's cursors. */
    private final class Local {
        private final DiffusionForm form;
        private final CellValues cell = cells.fork();
        private final SideValues inner = sides.fork();
        private final SideValues outer = sides.fork();
        private final DiffusionForm.CellTerms volume = new DiffusionForm.CellTerms();
        private final DiffusionForm.FaceTerms surface = new DiffusionForm.FaceTerms();
        private final double[] gradient = new double[3];

        Local(DiffusionForm form) {
            this.form = form;
        }

        void setCell(int number) {
            cell.at(number);
            Arrays.fill(elements.matrices, elements.triangle() * number, elements.triangle() * (number + 1), 0);
            Arrays.fill(elements.load(), stride * number, stride * (number + 1), 0);
            form.enterCell(number);
            for (int q = 0; q < cell.points(); q++) {
                volume.clear();
                form.cell(cell, q, volume);
                addDiffusion(q);
                if (volume.storage != 0) {
                    BoundaryTerms.addProducts(cell, q, volume.storage, elements.matrices, elements.triangle() * number);
                }
            }
        }

        void setFace(int face) {
            enter(face);
            Arrays.fill(elements.slopes, 2 * stride * face, 2 * stride * (face + 1), 0);
            double penalty = 0;
            double known = 0;
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, true);
                double weight = inner.weight(q);
                penalty += weight * surface.penalty;
                known += weight * surface.known;
                addSlopes(inner, q, weight, surface.inner, elements.slopes, 2 * stride * face);
                addSlopes(outer, q, weight, surface.outer, elements.slopes, (2 * face + 1) * stride);
            }
            elements.setFace(face, penalty, known);
        }

        double flux(int face, CellPolynomials p) {
            boolean between = enter(face);
            double flux = 0;
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, between);
                double density = surface.known - along(inner, q, surface.inner, p);
                double jump = inner.value(q, p);
                if (between) {
                    density -= along(outer, q, surface.outer, p);
                    jump -= outer.value(q, p);
                }
                flux += inner.weight(q) * (density + surface.penalty * jump);
            }
            return flux;
        }

        private void addDiffusion(int q) {
            double[] a = volume.tensor;
            double[] drive = volume.drive;
            double[] slopes = cell.table.gradients;
            double[] matrices = elements.matrices;
            double weight = cell.weight(q);
            int size = cell.size();
            int first = 3 * size * q;
            for (int i = 0, place = elements.triangle() * cell.cell; i < size; i++) {
                double x = weight * slopes[first + 3 * i];
                double y = weight * slopes[first + 3 * i + 1];
                double z = weight * slopes[first + 3 * i + 2];
                double alongX = a[0] * x + a[1] * y + a[2] * z;
                double alongY = a[3] * x + a[4] * y + a[5] * z;
                double alongZ = a[6] * x + a[7] * y + a[8] * z;
                for (int j = 0, k = first; j <= i; j++, k += 3) {
                    matrices[place++] += alongX * slopes[k] + alongY * slopes[k + 1] + alongZ * slopes[k + 2];
                }
                elements.load()[stride * cell.cell + i] +=
                        drive[0] * x + drive[1] * y + drive[2] * z + weight * volume.source * cell.shape(q, i);
            }
        }

        private static void addSlopes(ShapeValues at, int q, double factor, double[] direction, double[] sums, int to) {
            double[] slopes = at.table.gradients;
            double x = factor * direction[0];
            double y = factor * direction[1];
            double z = factor * direction[2];
            for (int j = 0, size = at.size(), k = 3 * size * q; j < size; j++, k += 3) {
                sums[to + j] += x * slopes[k] + y * slopes[k + 1] + z * slopes[k + 2];
            }
        }

        /** Moves to a face, and tells whether it lies between two cells. */
        private boolean enter(int face) {
            inner.at(2 * face);
            if (face < faces.interior()) {
                outer.at(2 * face + 1);
            }
            form.enterFace(face);
            return face < faces.interior();
        }

        private void evaluate(int q, boolean between) {
            surface.clear();
            if (between) {
                form.interior(inner, outer, q, surface);
            } else {
                form.boundary(inner, q, surface);
            }
        }

        private double along(SideValues side, int q, double[] direction, CellPolynomials p) {
            side.gradient(q, p, gradient);
            return gradient[0] * direction[0] + gradient[1] * direction[1] + gradient[2] * direction[2];
        }
    }
}
