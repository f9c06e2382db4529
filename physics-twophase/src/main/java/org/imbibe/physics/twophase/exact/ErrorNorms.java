package org.imbibe.physics.twophase.exact;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.discretization.CellPolynomials;
import org.imbibe.discretization.CellValues;
import org.imbibe.mesh.Mesh;

/** The distance of a state from the manufactured solution. */
public final class ErrorNorms {
    private ErrorNorms() {}

    /**
     * Returns {@code h}, the largest diameter of a cell, and the norms {@code pressure_h1} (cell by cell, the L2 part
     * included), {@code pressure_l2} and {@code saturation_l2}. All processes call this together.
     */
    public static Map<String, Double> of(
            ExactSolution exact, double time, CellPolynomials pressures, CellPolynomials saturations) {
        Mesh mesh = pressures.mesh();
        double[] pressure = squares(pressures, exact.pressure(), "exact.pressure", time);
        double[] saturation = squares(saturations, exact.saturation(), "exact.saturation", time);
        double h = IntStream.range(0, mesh.cells())
                .mapToDouble(mesh::diameter)
                .max()
                .orElse(0);
        Map<String, Double> errors = new LinkedHashMap<>();
        errors.put("h", mesh.halo().communicator().max(h));
        errors.put("pressure_h1", Math.sqrt(pressure[0] + pressure[1]));
        errors.put("pressure_l2", Math.sqrt(pressure[0]));
        errors.put("saturation_l2", Math.sqrt(saturation[0]));
        return errors;
    }

    /** Integrates the square of the error and of its gradient, by a rule whose points are not superconvergent ones. */
    private static double[] squares(CellPolynomials function, Field field, String key, double time) {
        Mesh mesh = function.mesh();
        Field[] slopes = IntStream.range(0, mesh.dimension())
                .mapToObj(
                        axis -> field.derivative(axis).orElseThrow(() -> new InputException(key, "expected a formula")))
                .toArray(Field[]::new);
        CellValues cursor = new CellValues(mesh, function.degree(), 2 * function.degree() + 3);
        double[] x = new double[3];
        double[] gradient = new double[3];
        double[] squares = new double[2];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            cursor.at(cell);
            for (int q = 0; q < cursor.points(); q++) {
                cursor.position(q, x);
                cursor.gradient(q, function, gradient);
                double weight = cursor.weight(q) / mesh.thickness();
                squares[0] += weight * Math.pow(cursor.value(q, function) - field.at(x[0], x[1], x[2], time), 2);
                for (int a = 0; a < mesh.dimension(); a++) {
                    squares[1] += weight * Math.pow(gradient[a] - slopes[a].at(x[0], x[1], x[2], time), 2);
                }
            }
        }
        mesh.halo().communicator().sum(squares);
        return squares;
    }
}
