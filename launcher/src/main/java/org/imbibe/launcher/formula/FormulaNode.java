package org.imbibe.launcher.formula;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.law.Rock;
import org.jspecify.annotations.Nullable;

/** An immutable expression tree. Truth is 1 and falsehood 0; any other number counts as true. */
final class FormulaNode {
    static final FormulaNode ZERO = constant(0);
    static final FormulaNode ONE = constant(1);

    final Operation op;
    /** The value of a constant. */
    final double value;
    /** Bit i is set if variable i occurs. */
    final int variables;

    final int depth;
    // An operand that the operation does not have is the node itself.
    final FormulaNode a;
    final FormulaNode b;
    final FormulaNode c;

    private final @Nullable ToDoubleFunction<Rock> reader;

    private FormulaNode(
            Operation op,
            double value,
            int variables,
            @Nullable ToDoubleFunction<Rock> reader,
            FormulaNode... operands) {
        this.reader = reader;
        int deepest = 0;
        for (FormulaNode operand : operands) {
            deepest = Math.max(deepest, operand.depth);
        }
        this.op = op;
        this.value = value;
        this.variables = variables;
        this.depth = deepest + 1;
        this.a = operands.length > 0 ? operands[0] : this;
        this.b = operands.length > 1 ? operands[1] : this;
        this.c = operands.length > 2 ? operands[2] : this;
    }

    static FormulaNode constant(double value) {
        return new FormulaNode(Operation.CONSTANT, value, 0, null);
    }

    static FormulaNode variable(int number) {
        return new FormulaNode(Operation.VARIABLE, 0, 1 << number, null);
    }

    /** Makes a leaf that asks the cell for its value. It counts as a fifth variable. */
    static FormulaNode reading(ToDoubleFunction<Rock> reader) {
        return new FormulaNode(Operation.VARIABLE, 0, 1 << 4, reader);
    }

    /** Applies an operation, and folds it if its operands are constant. */
    static FormulaNode of(Operation op, FormulaNode... operands) {
        int variables = 0;
        for (FormulaNode operand : operands) {
            variables |= operand.variables;
        }
        if (op == Operation.IF && operands[0].variables == 0) {
            return operands[0].value != 0 ? operands[1] : operands[2];
        }
        if (op == Operation.POWER && operands[1].is(1)) {
            return operands[0];
        }
        if (op == Operation.POWER && operands[1].is(2)) {
            return of(Operation.SQUARE, operands[0]);
        }
        FormulaNode node = new FormulaNode(op, 0, variables, null, operands);
        return variables == 0 ? constant(node.at(0, 0, 0, 0, null)) : node;
    }

    boolean is(double number) {
        return op == Operation.CONSTANT && value == number;
    }

    /** Constants, half of all nodes, are settled here, where the compiler inlines them. */
    double at(double x, double y, double z, double t, @Nullable Rock rock) {
        return op == Operation.CONSTANT ? value : compute(x, y, z, t, rock);
    }

    private double compute(double x, double y, double z, double t, @Nullable Rock rock) {
        if (op == Operation.VARIABLE) {
            if (reader != null) {
                return reader.applyAsDouble(Objects.requireNonNull(rock));
            }
            return variables == 1 ? x : variables == 2 ? y : variables == 4 ? z : t;
        }
        double u = a.at(x, y, z, t, rock);
        return switch (op) {
            case ADD -> u + b.at(x, y, z, t, rock);
            case SUBTRACT -> u - b.at(x, y, z, t, rock);
            case MULTIPLY -> u * b.at(x, y, z, t, rock);
            case DIVIDE -> u / b.at(x, y, z, t, rock);
            case POWER -> Math.pow(u, b.at(x, y, z, t, rock));
            case SQUARE -> u * u;
            case NEGATE -> -u;
            case LESS -> u < b.at(x, y, z, t, rock) ? 1 : 0;
            case AT_MOST -> u <= b.at(x, y, z, t, rock) ? 1 : 0;
            case EQUAL -> u == b.at(x, y, z, t, rock) ? 1 : 0;
            case AND -> u != 0 && b.at(x, y, z, t, rock) != 0 ? 1 : 0;
            case OR -> u != 0 || b.at(x, y, z, t, rock) != 0 ? 1 : 0;
            case NOT -> u == 0 ? 1 : 0;
            case IF -> (u != 0 ? b : c).at(x, y, z, t, rock);
            case ABS -> Math.abs(u);
            case MIN -> Math.min(u, b.at(x, y, z, t, rock));
            case MAX -> Math.max(u, b.at(x, y, z, t, rock));
            case FLOOR -> Math.floor(u);
            case MOD -> mod(u, b.at(x, y, z, t, rock));
            case SQRT -> Math.sqrt(u);
            case EXP -> Math.exp(u);
            case LOG -> Math.log(u);
            case SIN -> Math.sin(u);
            case COS -> Math.cos(u);
            case TAN -> Math.tan(u);
            case ATAN -> Math.atan(u);
            case TANH -> Math.tanh(u);
            case CONSTANT, VARIABLE -> throw new AssertionError(op);
        };
    }

    /** The remainder has the sign of the divisor, so a pattern repeats across zero. */
    private static double mod(double dividend, double divisor) {
        return dividend - divisor * Math.floor(dividend / divisor);
    }
}
