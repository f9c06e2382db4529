package org.imbibe.discretization.hdiv;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.imbibe.discretization.DenseSystems;
import org.imbibe.discretization.Quadrature;
import org.imbibe.discretization.SideValues;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;

/**
 * Gives the small faces that make up one face of a large cell a single polynomial as their normal component: the nearest
 * one that keeps the flux through each of them. So every cell keeps its balance.
 */
final class HangingTraces {
    private static final int MOST_PARTS = 4;

    private final Mesh mesh;
    private final Faces faces;
    private final IntFunction<FluxElement> elements;
    private final SideValues side;
    /** The share of a face that each of its points stands for, in reference coordinates. */
    private final double[] shares;

    private final int width;
    private final double[] point = new double[3];
    private final double[] tests;
    private final double[] system;

    HangingTraces(Mesh mesh, int exactness, FluxElement largest, IntFunction<FluxElement> elements) {
        this.mesh = mesh;
        this.elements = elements;
        faces = mesh.faces();
        side = new SideValues(mesh, 1, exactness);
        shares = Quadrature.onFace(largest.shape, exactness).weights();
        width = largest.faces * largest.perFace;
        tests = new double[largest.perFace];
        system = new double[(tests.length + MOST_PARTS) * (tests.length + MOST_PARTS + 1)];
    }

    /** Replaces the normal components on all hanging faces. All processes call this together. */
    void conform(PointField flux) {
        double[] traces = new double[width * mesh.cellsWithGhosts()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            int split = 0;
            for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
                split |= large(faces.sides()[k]) ? 1 << localFace(faces.sides()[k]) : 0;
            }
            for (; split != 0; split &= split - 1) {
                fit(cell, Integer.numberOfTrailingZeros(split), flux, traces);
            }
        }
        mesh.halo().share(traces, width);
        for (int face = 0; face < faces.interior(); face++) {
            if (large(2 * face + 1)) {
                restrict(face, traces, flux);
            }
        }
    }

    private boolean large(int number) {
        return (number & 1) == 1 && mesh.level(faces.outer()[number >> 1]) < mesh.level(faces.inner()[number >> 1]);
    }

    private int localFace(int number) {
        return faces.placement(faces.placements()[number]).localFace();
    }

    /** Solves the least-squares problem, with a Lagrange multiplier for each small face. */
    private void fit(int cell, int local, PointField flux, double[] traces) {
        int n = tests.length;
        int most = n + (1 << mesh.dimension() - 1);
        int stride = most + 1;
        Arrays.fill(system, 0);
        int row = n;
        for (int k = faces.start()[cell]; k < faces.start()[cell + 1]; k++) {
            int number = faces.sides()[k];
            if (large(number) && localFace(number) == local) {
                side.at(number);
                for (int q = 0; q < side.points(); q++) {
                    evaluateTests(local, q);
                    double amount = side.weight(q) * flux.normal(side.face(), q);
                    system[stride * row + most] += amount;
                    for (int i = 0; i < n; i++) {
                        system[stride * i + most] += amount * tests[i];
                        system[stride * i + row] += shares[q] * tests[i];
                        system[stride * row + i] += shares[q] * tests[i];
                        for (int j = 0; j < n; j++) {
                            system[stride * i + j] += shares[q] * tests[i] * tests[j];
                        }
                    }
                }
                row++;
            }
        }
        DenseSystems.reduce(system, row, stride);
        for (int i = 0; i < n; i++) {
            traces[width * cell + n * local + i] = system[stride * i + most];
        }
    }

    private void restrict(int face, double[] traces, PointField flux) {
        side.at(2 * face + 1);
        int local = localFace(2 * face + 1);
        for (int q = 0; q < side.points(); q++) {
            evaluateTests(local, q);
            double trace = 0;
            for (int i = 0; i < tests.length; i++) {
                trace += traces[width * side.cell() + tests.length * local + i] * tests[i];
            }
            flux.setNormal(face, q, trace * shares[q] / side.weight(q));
        }
    }

    private void evaluateTests(int local, int q) {
        FluxElement element = elements.apply(side.cell());
        side.reference(q, point);
        for (int i = 0; i < tests.length; i++) {
            tests[i] = element.test(tests.length * local + i, point);
        }
    }
}
