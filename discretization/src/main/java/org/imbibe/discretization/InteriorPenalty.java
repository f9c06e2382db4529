package org.imbibe.discretization;

import java.util.Arrays;
import java.util.function.Supplier;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Faces;

/**
 * Assembles the incomplete interior penalty form (c·p, w) + (A∇p − g, ∇w) + ⟨F, [w]⟩ = (f, w), where F is the flux
 * density on faces.
 */
public final class InteriorPenalty {
    private final EgSpace space;
    private final Faces faces;
    private final Workers workers;
    private final int exactness;

    /** Makes an assembler whose quadrature is exact to the given degree. */
    public InteriorPenalty(EgSpace space, int exactness, Workers workers) {
        this.space = space;
        this.workers = workers;
        this.exactness = exactness;
        faces = space.mesh().faces();
    }

    /** Adds the form to a system of this space. Each thread asks for an instance of its own. */
    public void assemble(Supplier<? extends DiffusionForm> forms, EgSystem system) {
        int dimension = space.mesh().dimension();
        int degree = space.degree();
        int size = CellPolynomials.stride(space.mesh(), degree);
        system.expect(
                (int) Math.pow(degree + 2, dimension) + space.mesh().cornersPerCell(),
                size + 1 + 2 * dimension,
                size + 2 * dimension * size * degree / (degree + 1));
        space.forCells(workers, Loops.withScratch(workers, () -> new Local(forms.get()), (from, to, local) -> {
            for (int cell = from; cell < to; cell++) {
                local.assemble(cell, system);
            }
        }));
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

    /** One thread's cursors and local matrices. Local function n, after the n Lagrange ones, is the constant −1. */
    private final class Local {
        private final DiffusionForm form;
        private final CellValues cell;
        private final SideValues inner;
        private final SideValues outer;
        private final DiffusionForm.CellTerms volume = new DiffusionForm.CellTerms();
        private final DiffusionForm.FaceTerms surface = new DiffusionForm.FaceTerms();
        private final double[] symmetric;
        private final double[] remainder;
        private final double[] right;
        private final double[] shapes;
        private final double[] innerFlux;
        private final double[] outerFlux;
        private final int[] unknowns;
        private final double[] gradient = new double[3];
        private int width;

        Local(DiffusionForm form) {
            this.form = form;
            cell = new CellValues(space.mesh(), space.degree(), exactness);
            inner = new SideValues(space.mesh(), space.degree(), exactness);
            outer = new SideValues(space.mesh(), space.degree(), exactness);
            int most = CellPolynomials.stride(space.mesh(), space.degree()) + 1;
            symmetric = new double[most * most];
            remainder = new double[most * most];
            right = new double[most];
            shapes = new double[most];
            innerFlux = new double[most];
            outerFlux = new double[most];
            unknowns = new int[most];
        }

        void assemble(int number, EgSystem system) {
            cell.at(number);
            width = cell.size() + 1;
            for (int i = 0; i < width; i++) {
                unknowns[i] = i < cell.size() ? space.ofNode(number, i) : space.ofCell(number);
            }
            Arrays.fill(symmetric, 0);
            Arrays.fill(remainder, 0);
            Arrays.fill(right, 0);
            form.enterCell(number);
            for (int q = 0; q < cell.points(); q++) {
                volume.clear();
                form.cell(cell, q, volume);
                addDiffusion(q);
                addPointValue(cell, q, volume.storage, volume.source);
            }
            for (int k = faces.start()[number]; k < faces.start()[number + 1]; k++) {
                int side = faces.sides()[k];
                if (side >> 1 >= faces.interior()) {
                    addBoundary(side >> 1);
                } else if ((side & 1) == 0) {
                    addInterior(side >> 1, system);
                }
            }
            scatter(system);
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
            double weight = cell.weight(q);
            int size = width - 1;
            int first = 3 * size * q;
            for (int i = 0; i < size; i++) {
                double x = weight * slopes[first + 3 * i];
                double y = weight * slopes[first + 3 * i + 1];
                double z = weight * slopes[first + 3 * i + 2];
                double alongX = a[0] * x + a[1] * y + a[2] * z;
                double alongY = a[3] * x + a[4] * y + a[5] * z;
                double alongZ = a[6] * x + a[7] * y + a[8] * z;
                for (int j = width * i, k = first; j <= width * i + i; j++, k += 3) {
                    symmetric[j] += alongX * slopes[k] + alongY * slopes[k + 1] + alongZ * slopes[k + 2];
                }
                right[i] += drive[0] * x + drive[1] * y + drive[2] * z;
            }
        }

        /** Adds (factor·p − load)·w at a point. Only the lower triangle of the symmetric part is kept. */
        private void addPointValue(ShapeValues at, int q, double factor, double load) {
            double weight = at.weight(q);
            for (int i = 0; i < width; i++) {
                shapes[i] = i < width - 1 ? at.shape(q, i) : -1;
                right[i] += weight * load * shapes[i];
            }
            for (int i = 0; i < width && factor != 0; i++) {
                double scale = weight * factor * shapes[i];
                for (int j = 0, row = width * i; j <= i; j++) {
                    symmetric[row + j] += scale * shapes[j];
                }
            }
        }

        private void addBoundary(int face) {
            enter(face);
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, false);
                addPointValue(inner, q, surface.penalty, -surface.known);
                for (int j = 0; j < width - 1; j++) {
                    double flux = -inner.weight(q) * slope(inner, q, j, surface.inner);
                    for (int i = 0; i < width && flux != 0; i++) {
                        remainder[width * i + j] += shapes[i] * flux;
                    }
                }
            }
        }

        /** Only the constants jump, so only the two cells' equations see the face. */
        private void addInterior(int face, EgSystem system) {
            enter(face);
            Arrays.fill(innerFlux, 0);
            Arrays.fill(outerFlux, 0);
            double penalty = 0;
            double known = 0;
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, true);
                double weight = inner.weight(q);
                penalty += weight * surface.penalty;
                known += weight * surface.known;
                addSlopes(inner, q, -weight, surface.inner, innerFlux);
                addSlopes(outer, q, -weight, surface.outer, outerFlux);
            }
            int from = space.ofCell(inner.cell());
            int to = space.ofCell(outer.cell());
            system.link(from, to, penalty);
            system.addRight(from, known);
            system.addRight(to, -known);
            for (int j = 0; j < width - 1; j++) {
                remainder[width * (width - 1) + j] -= innerFlux[j];
                system.addRemainder(to, unknowns[j], innerFlux[j]);
            }
            for (int j = 0; j < outer.size(); j++) {
                int node = space.ofNode(outer.cell(), j);
                system.addRemainder(from, node, -outerFlux[j]);
                system.addRemainder(to, node, outerFlux[j]);
            }
        }

        private static void addSlopes(ShapeValues at, int q, double factor, double[] direction, double[] sums) {
            double[] slopes = at.table.gradients;
            double x = factor * direction[0];
            double y = factor * direction[1];
            double z = factor * direction[2];
            for (int j = 0, size = at.size(), k = 3 * size * q; j < size; j++, k += 3) {
                sums[j] += x * slopes[k] + y * slopes[k + 1] + z * slopes[k + 2];
            }
        }

        private void scatter(EgSystem system) {
            for (int i = 0; i < width; i++) {
                system.addRight(unknowns[i], right[i]);
                for (int j = 0; j < width; j++) {
                    double value = symmetric[width * Math.max(i, j) + Math.min(i, j)];
                    if (value != 0 || Math.max(i, j) < width - 1) {
                        system.addSymmetric(unknowns[i], unknowns[j], value);
                    }
                    if (remainder[width * i + j] != 0) {
                        system.addRemainder(unknowns[i], unknowns[j], remainder[width * i + j]);
                    }
                }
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

        private static double slope(ShapeValues at, int q, int i, double[] direction) {
            return at.shapeGradient(q, i, 0) * direction[0]
                    + at.shapeGradient(q, i, 1) * direction[1]
                    + at.shapeGradient(q, i, 2) * direction[2];
        }
    }
}
