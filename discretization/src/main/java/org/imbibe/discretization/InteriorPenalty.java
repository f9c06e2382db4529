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
    private final Local[] locals;

    /** Makes an assembler whose quadrature is exact to the given degree. */
    public InteriorPenalty(EgSpace space, int exactness, Workers workers) {
        this.space = space;
        this.workers = workers;
        faces = space.mesh().faces();
        locals = new Local[workers.count()];
        Arrays.setAll(locals, worker -> new Local(exactness));
    }

    /** Adds the form to a system of this space, taking one instance of it for each thread. */
    public void assemble(Supplier<? extends DiffusionForm> forms, EgSystem system) {
        DiffusionForm[] form = instances(forms);
        space.forCells(workers, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                locals[worker].assemble(cell, form[worker], system);
            }
        });
    }

    /** Returns the integral of F over each face, out of its inner cell. */
    public double[] fluxes(Supplier<? extends DiffusionForm> forms, CellPolynomials solution) {
        DiffusionForm[] form = instances(forms);
        double[] fluxes = new double[faces.count()];
        workers.split(fluxes.length, 512, (from, to, worker) -> {
            for (int face = from; face < to; face++) {
                fluxes[face] = locals[worker].flux(face, form[worker], solution);
            }
        });
        return fluxes;
    }

    private DiffusionForm[] instances(Supplier<? extends DiffusionForm> forms) {
        DiffusionForm[] instances = new DiffusionForm[locals.length];
        Arrays.setAll(instances, worker -> forms.get());
        return instances;
    }

    /** One thread's cursors and local matrices. Local function n, after the n Lagrange ones, is the constant −1. */
    private final class Local {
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

        Local(int exactness) {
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

        void assemble(int number, DiffusionForm form, EgSystem system) {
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
                    addBoundary(side >> 1, form);
                } else if ((side & 1) == 0) {
                    addInterior(side >> 1, form, system);
                }
            }
            scatter(system);
        }

        double flux(int face, DiffusionForm form, CellPolynomials p) {
            boolean between = enter(face, form);
            double flux = 0;
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, between, form);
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
            double weight = cell.weight(q);
            for (int i = 0; i < width - 1; i++) {
                for (int axis = 0; axis < 3; axis++) {
                    gradient[axis] = weight
                            * (a[3 * axis] * cell.shapeGradient(q, i, 0)
                                    + a[3 * axis + 1] * cell.shapeGradient(q, i, 1)
                                    + a[3 * axis + 2] * cell.shapeGradient(q, i, 2));
                }
                for (int j = 0; j <= i; j++) {
                    symmetric[width * i + j] += slope(cell, q, j, gradient);
                }
                right[i] += weight * slope(cell, q, i, volume.drive);
            }
        }

        /** Adds (factor·p − load)·w at a point. Only the lower triangle of the symmetric part is kept. */
        private void addPointValue(ShapeValues at, int q, double factor, double load) {
            for (int i = 0; i < width; i++) {
                shapes[i] = i < width - 1 ? at.shape(q, i) : -1;
                right[i] += at.weight(q) * load * shapes[i];
                for (int j = 0; j <= i && factor != 0; j++) {
                    symmetric[width * i + j] += at.weight(q) * factor * shapes[i] * shapes[j];
                }
            }
        }

        private void addBoundary(int face, DiffusionForm form) {
            enter(face, form);
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, false, form);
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
        private void addInterior(int face, DiffusionForm form, EgSystem system) {
            enter(face, form);
            Arrays.fill(innerFlux, 0);
            Arrays.fill(outerFlux, 0);
            double penalty = 0;
            double known = 0;
            for (int q = 0; q < inner.points(); q++) {
                evaluate(q, true, form);
                double weight = inner.weight(q);
                penalty += weight * surface.penalty;
                known += weight * surface.known;
                for (int j = 0; j < inner.size(); j++) {
                    innerFlux[j] -= weight * slope(inner, q, j, surface.inner);
                }
                for (int j = 0; j < outer.size(); j++) {
                    outerFlux[j] -= weight * slope(outer, q, j, surface.outer);
                }
            }
            int from = space.ofCell(inner.cell());
            int to = space.ofCell(outer.cell());
            system.link(from, to, penalty);
            system.addRight(from, known);
            system.addRight(to, -known);
            addFlux(system, from, to, inner, innerFlux);
            addFlux(system, from, to, outer, outerFlux);
        }

        private void addFlux(EgSystem system, int from, int to, SideValues side, double[] flux) {
            for (int j = 0; j < side.size(); j++) {
                system.addRemainder(from, space.ofNode(side.cell(), j), -flux[j]);
                system.addRemainder(to, space.ofNode(side.cell(), j), flux[j]);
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
        private boolean enter(int face, DiffusionForm form) {
            inner.at(2 * face);
            if (face < faces.interior()) {
                outer.at(2 * face + 1);
            }
            form.enterFace(face);
            return face < faces.interior();
        }

        private void evaluate(int q, boolean between, DiffusionForm form) {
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
